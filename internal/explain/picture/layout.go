package picture

import (
	"cmp"
	"math"
	"slices"
)

// Sizes, in pixels.
const (
	fontSize   = 14.0
	labelSize  = 11.5
	lineHeight = 18.0
	paddingX   = 14.0
	paddingY   = 8.0
	gapX       = 36.0
	gapY       = 68.0
	clashGap   = 84.0
	margin     = 24.0
	arcHeight  = 34.0
	// pointGap is the room beside an edge that crosses a row.
	pointGap = 18.0
	// maxWidth is that of any picture, and maxRow what it leaves for a row.
	maxWidth = 1200.0
	maxRow   = maxWidth - 2*margin
)

// A box is a node, or the point at which a long edge crosses a layer.
type box struct {
	lines []string // nil for a point
	layer int
	// x and y are those of the centre.
	x, y, width, height float64
	place               int // in its row
	below, above, level []*box
}

// A layout is a layered drawing after Sugiyama: layers, then an order within each, then coordinates.
type layout struct {
	nodes []*box
	// routes has the boxes of each edge, from the bottom up.
	routes        [][]*box
	rows          [][]*box
	width, height float64
}

func newLayout(g *Graph) *layout {
	layers := layersOf(g)
	l := inRows(g, layers)
	for l.splitWideRow(layers) {
		l = inRows(g, layers)
	}
	l.spread()
	l.stack()
	return l
}

// inRows puts each node in its layer, and orders the rows.
func inRows(g *Graph, layers []int) *layout {
	l := &layout{}
	for node, layer := range layers {
		b := l.add(layer)
		b.lines = lines(g.Nodes[node].Label)
		for _, line := range b.lines {
			b.width = max(b.width, textWidth(line)*fontSize+2*paddingX)
		}
		b.height = float64(len(b.lines))*lineHeight + 2*paddingY
		l.nodes = append(l.nodes, b)
	}
	for _, e := range g.Edges {
		l.routes = append(l.routes, l.route(l.nodes[e.From], l.nodes[e.To]))
	}
	l.order()
	return l
}

// splitWideRow moves every other node of the first row that is too wide to a new layer above it, and reports whether there was such a row.
// The two sides of a clash stay together where they can.
func (l *layout) splitWideRow(layers []int) bool {
	for layer, row := range l.rows {
		nodes := slices.DeleteFunc(slices.Clone(row), func(b *box) bool { return b.lines == nil })
		if len(nodes) < 2 || rowWidth(row) <= maxRow {
			continue
		}
		raised := map[*box]bool{}
		for i := 1; i < len(nodes); i++ {
			raised[nodes[i]] = raised[nodes[i-1]] == slices.Contains(nodes[i].level, nodes[i-1])
		}
		if !slices.ContainsFunc(nodes, func(b *box) bool { return raised[b] }) {
			for _, b := range nodes[len(nodes)/2:] {
				raised[b] = true
			}
		}
		for node, b := range l.nodes {
			if b.layer > layer || raised[b] {
				layers[node]++
			}
		}
		return true
	}
	return false
}

// offsets returns the least distance of each box of a row from the first, centre to centre.
func offsets(row []*box) []float64 {
	all := make([]float64, len(row))
	for i := 1; i < len(row); i++ {
		left, right, gap := row[i-1], row[i], gapX
		if slices.Contains(right.level, left) {
			gap = clashGap
		} else if left.lines == nil || right.lines == nil {
			gap = pointGap
		}
		all[i] = all[i-1] + (left.width+right.width)/2 + gap
	}
	return all
}

func rowWidth(row []*box) float64 {
	last := len(row) - 1
	return offsets(row)[last] + (row[0].width+row[last].width)/2
}

func (l *layout) add(layer int) *box {
	for len(l.rows) <= layer {
		l.rows = append(l.rows, nil)
	}
	b := &box{layer: layer, place: len(l.rows[layer])}
	l.rows[layer] = append(l.rows[layer], b)
	return b
}

func (l *layout) route(low, high *box) []*box {
	if low.layer == high.layer {
		low.level = append(low.level, high)
		high.level = append(high.level, low)
		return []*box{low, high}
	}
	if low.layer > high.layer {
		low, high = high, low
	}
	route := []*box{low}
	for last := low; last != high; last = route[len(route)-1] {
		next := high
		if last.layer+1 < high.layer {
			next = l.add(last.layer + 1)
		}
		last.above = append(last.above, next)
		next.below = append(next.below, last)
		route = append(route, next)
	}
	return route
}

const sweeps = 8

// order sorts each row by where its boxes' neighbours are, and then swaps neighbours for as long as that helps.
func (l *layout) order() {
	for _, row := range l.rows[1:] {
		centre := func(b *box) float64 {
			return mean(b.below, float64(b.place), func(o *box) float64 { return float64(o.place) })
		}
		slices.SortStableFunc(row, func(a, b *box) int { return cmp.Compare(centre(a), centre(b)) })
		for place, b := range row {
			b.place = place
		}
	}
	for range sweeps {
		for _, row := range l.rows {
			for i := 1; i < len(row); i++ {
				before := tangle(row[i-1], row[i])
				swap(row, i)
				if tangle(row[i-1], row[i]) >= before {
					swap(row, i)
				}
			}
		}
	}
}

func swap(row []*box, i int) {
	row[i-1], row[i] = row[i], row[i-1]
	row[i-1].place, row[i].place = i-1, i
}

// tangle counts the crossings between the edges of two neighbours, and the boxes that their level edges must pass over.
func tangle(left, right *box) (n int) {
	for _, ends := range [][2][]*box{{left.below, right.below}, {left.above, right.above}} {
		for _, a := range ends[0] {
			for _, b := range ends[1] {
				if a.place > b.place {
					n++
				}
			}
		}
	}
	for _, b := range []*box{left, right} {
		for _, other := range b.level {
			n += max(b.place-other.place, other.place-b.place) - 1
		}
	}
	return n
}

func mean(boxes []*box, otherwise float64, of func(*box) float64) float64 {
	if len(boxes) == 0 {
		return otherwise
	}
	sum := 0.0
	for _, b := range boxes {
		sum += of(b)
	}
	return sum / float64(len(boxes))
}

// spread moves each box towards its neighbours in the other rows.
func (l *layout) spread() {
	for range 8 * sweeps {
		for _, row := range l.rows {
			wanted := make([]float64, len(row))
			for i, b := range row {
				x := func(o *box) float64 { return o.x }
				wanted[i] = mean(slices.Concat(b.below, b.above), mean(b.level, b.x, x), x)
			}
			pack(row, wanted)
		}
	}
	left, right := math.Inf(1), math.Inf(-1)
	for _, b := range slices.Concat(l.rows...) {
		left, right = min(left, b.x-b.width/2), max(right, b.x+b.width/2)
	}
	l.shift(margin - left)
	l.width = right - left + 2*margin
}

func (l *layout) shift(by float64) {
	for _, b := range slices.Concat(l.rows...) {
		b.x += by
	}
}

// pack puts a row's boxes as near to where they are wanted as the gaps and the picture's width allow.
// Less the room that those before it need, that is an isotonic regression, by pooling adjacent violators.
func pack(row []*box, wanted []float64) {
	type pool struct{ sum, size float64 }
	var pools []pool
	offsets := offsets(row)
	for i := range row {
		p := pool{wanted[i] - offsets[i], 1}
		for last := len(pools) - 1; last >= 0 && pools[last].sum/pools[last].size > p.sum/p.size; last-- {
			p, pools = pool{p.sum + pools[last].sum, p.size + pools[last].size}, pools[:last]
		}
		pools = append(pools, p)
	}
	// The picture is centred on 0.
	width := rowWidth(row)
	centred, slack := (row[0].width-width)/2, max(maxRow-width, 0)/2
	i := 0
	for _, p := range pools {
		for range int(p.size) {
			row[i].x = min(max(p.sum/p.size, centred-slack), centred+slack) + offsets[i]
			i++
		}
	}
}

// stack gives the rows their heights, with room above for the level edges that arch over a box.
func (l *layout) stack() {
	y := margin
	for _, row := range slices.Backward(l.rows) {
		height, arches := 0.0, false
		for _, b := range row {
			height = max(height, b.height)
			arches = arches || slices.ContainsFunc(b.level, func(o *box) bool { return o.place > b.place+1 })
		}
		if arches {
			y += arcHeight
		}
		for _, b := range row {
			b.y = y + height/2
			if b.lines == nil {
				b.height = height
			}
		}
		y += height + gapY
	}
	l.height = y - gapY + margin
}
