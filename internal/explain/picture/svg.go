package picture

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"slices"
	"strings"
)

// style paints its own background, so the picture reads on any page, and follows the reader's colour scheme.
const style = `<style>
.why{--paper:#fff;--ink:#1f2328;--box:#f6f8fa;--rim:#8c959f;--strict:#424a53;--implied:#8c959f;--default:#0969da;--tied:#9a6700;--lost:#8250df;--clash:#cf222e;--subject:#ddf4ff;--goal:#dafbe1;--goal-rim:#1a7f37;font-family:-apple-system,"Segoe UI",Helvetica,Arial,sans-serif}
@media (prefers-color-scheme:dark){.why{--paper:#0d1117;--ink:#e6edf3;--box:#161b22;--rim:#6e7681;--strict:#c9d1d9;--implied:#8b949e;--default:#58a6ff;--tied:#e3b341;--lost:#bc8cff;--clash:#ff6a69;--subject:#0c2d6b;--goal:#04351a;--goal-rim:#3fb950}}
.why .paper{fill:var(--paper)}
.why text{fill:var(--ink);font-size:14px;text-anchor:middle}
.why .node rect{fill:var(--box);stroke:var(--rim)}
.why .subject rect{fill:var(--subject);stroke:var(--default);stroke-width:1.5}
.why .goal rect{fill:var(--goal);stroke:var(--goal-rim);stroke-width:1.5}
.why .nothing rect{stroke:var(--clash);stroke-width:1.5}
.why .edge{fill:none;stroke:var(--line);stroke-width:1.7}
.why .head{fill:var(--line)}
.why .tag rect{fill:var(--paper);stroke:var(--line)}
.why .tag text{fill:var(--line);font-size:11.5px}
.why .key text{font-size:11.5px;text-anchor:start}
.why .strict{--line:var(--strict)}
.why .implied{--line:var(--implied)}
.why .default{--line:var(--default)}
.why .tied{--line:var(--tied)}
.why .lost{--line:var(--lost)}
.why .clash{--line:var(--clash)}
.why .edge.implied{stroke-width:1}
.why .edge.default,.why .edge.tied,.why .edge.lost{stroke-dasharray:7 4}
.why .edge.clash{stroke-width:2.5}
</style>
`

type point struct{ x, y float64 }

func (p point) String() string { return fmt.Sprintf("%.1f %.1f", p.x, p.y) }

// A canvas is the text of an SVG image.
type canvas struct{ strings.Builder }

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(c, format, args...) }

func escaped(text string) string { return html.EscapeString(Printable(text)) }

// SVG returns the picture as an image that can stand in a file or in an HTML page. The title is for those who cannot see it.
func (g *Graph) SVG(title string) string {
	l, keys := newLayout(g), g.legend()
	width, height := max(l.width, legendWidth(keys)+2*margin), l.height+legendHeight
	l.shift((width - l.width) / 2)
	var c canvas
	tags := tagLayer{width: width}
	// Only a row that very many edges cross is still too wide.
	scale := min(maxWidth/width, 1)
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" class="why" role="img" width="%.0f" height="%.0f" viewBox="0 0 %.0f %.0f">`+"\n",
		scale*width, scale*height, width, height)
	c.printf("<title>%s</title>\n%s", escaped(title), style)
	c.printf(`<rect class="paper" width="100%%" height="100%%" rx="8"/>` + "\n")
	for i, e := range g.Edges {
		spots := c.edge(l, i, e)
		if e.Style == Clash && g.Nodes[e.To].Role != Nothing {
			e.Label = "clash"
		}
		tags.tag(spots, e)
	}
	for i, b := range l.nodes {
		c.node(b, g.Nodes[i])
	}
	c.WriteString(tags.String())
	c.legend(keys, point{(width - legendWidth(keys)) / 2, height - margin})
	return c.String() + "</svg>\n"
}

func (c *canvas) node(b *box, n Node) {
	c.printf(`<g class="%s"><title>%s</title><rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="7"/>`,
		strings.TrimSpace("node "+string(n.Role)), escaped(n.Label), b.x-b.width/2, b.y-b.height/2, b.width, b.height)
	for i, line := range b.lines {
		c.printf(`<text x="%.1f" y="%.1f">%s</text>`, b.x, b.y-b.height/2+paddingY+lineHeight*float64(i)+fontSize-0.5, escaped(line))
	}
	c.printf("</g>\n")
}

// The size of an arrow's head.
const headLength, headWidth = 9.0, 4.5

// edge draws an edge, and returns the spots for its label, the best first.
func (c *canvas) edge(l *layout, index int, e Edge) (spots []point) {
	route := l.routes[index]
	if route[0].layer == route[1].layer {
		return []point{c.levelEdge(route[0], route[1], e)}
	}
	// Each pair of points is a stretch between two rows.
	var points []point
	for i := 1; i < len(route); i++ {
		low, high := route[i-1], route[i]
		points = append(points, point{l.port(index, low, 1), low.y - low.height/2}, point{l.port(index, high, -1), high.y + high.height/2})
	}
	up := -1.0
	if route[0] != l.nodes[e.From] {
		slices.Reverse(points)
		up = 1
	}
	if tip := &points[len(points)-1]; e.Style != Clash {
		c.head(*tip, point{0, up}, e.Style)
		tip.y -= up * headLength
	}
	path := "M"
	for i := 0; i < len(points); i += 2 {
		from, to := points[i], points[i+1]
		y := (from.y + to.y) / 2
		path += fmt.Sprintf("%v C%v %v %v L", from, point{from.x, y}, point{to.x, y}, to)
	}
	c.printf(`<path class="edge %s" d="%s"/>`+"\n", e.Style, strings.TrimSuffix(path, " L"))
	// Edges fan out from a box, so there is most room for a label at the far end.
	for _, t := range []float64{0.5, 0.85, 0.12} {
		for i := len(points) - 2; i >= 0; i -= 2 {
			spots = append(spots, along(points[i], points[i+1], t))
		}
	}
	return spots
}

// along returns a point of the curve of a stretch.
func along(from, to point, t float64) point {
	return point{from.x + (to.x-from.x)*t*t*(3-2*t), from.y + (to.y-from.y)*t*(1.5-1.5*t+t*t)}
}

// port returns where an edge meets the top (side 1) or the bottom (side -1) of a box. The edges of one side are spread over it.
func (l *layout) port(index int, b *box, side int) float64 {
	type end struct {
		edge int
		x    float64
	}
	var ends []end
	for edge, route := range l.routes {
		if at := slices.Index(route, b); at >= 0 && at+side >= 0 && at+side < len(route) && route[at+side].layer != b.layer {
			ends = append(ends, end{edge, route[at+side].x})
		}
	}
	slices.SortStableFunc(ends, func(a, b end) int { return cmp.Compare(a.x, b.x) })
	place := slices.IndexFunc(ends, func(e end) bool { return e.edge == index })
	return b.x + b.width*((float64(place)+1)/float64(len(ends)+1)-0.5)
}

// levelEdge joins two boxes of one row: straight if they are neighbours, and otherwise by an arch.
func (c *canvas) levelEdge(a, b *box, e Edge) (middle point) {
	way := float64(cmp.Compare(b.place, a.place))
	from, to, heading := point{a.x + way*a.width/2, a.y}, point{b.x - way*b.width/2, b.y}, point{way, 0}
	middle = point{(from.x + to.x) / 2, a.y}
	path := fmt.Sprintf("M%v L%v", from, to)
	if max(a.place-b.place, b.place-a.place) > 1 {
		from, to, heading = point{a.x + way*a.width/4, a.y - a.height/2}, point{b.x - way*b.width/4, b.y - b.height/2}, point{0, 1}
		top := min(from.y, to.y) - arcHeight*4/3
		path, middle = fmt.Sprintf("M%v C%v %v %v", from, point{from.x, top}, point{to.x, top}, to), point{(from.x + to.x) / 2, top + arcHeight/3}
	}
	c.printf(`<path class="edge %s" d="%s"/>`+"\n", e.Style, path)
	if e.Style != Clash {
		c.head(to, heading, e.Style)
	}
	return middle
}

// head draws the head of an arrow. A marker would need an id, which several pictures in one page would share.
func (c *canvas) head(tip, heading point, s Style) {
	base := point{tip.x - heading.x*headLength, tip.y - heading.y*headLength}
	across := point{heading.y * headWidth, heading.x * headWidth}
	c.printf(`<path class="head %s" d="M%v L%v L%vz"/>`+"\n", s, tip, point{base.x + across.x, base.y + across.y}, point{base.x - across.x, base.y - across.y})
}

// A tagLayer has the labels of the edges, which lie over everything else.
type tagLayer struct {
	canvas
	taken []box
	// width is that of the picture.
	width float64
}

const tagHeight = 18.0

// tag puts a label on the first spot at which it hides no other.
func (c *tagLayer) tag(spots []point, e Edge) {
	if e.Label == "" {
		return
	}
	all := lines(e.Label)
	text := all[0]
	if len(all) > 1 {
		text += "…"
	}
	if e.Style == Lost {
		text = "× " + text
	}
	width := textWidth(text)*labelSize + 12
	at := spots[max(slices.IndexFunc(spots, func(p point) bool {
		return !slices.ContainsFunc(c.taken, func(b box) bool { return math.Abs(b.x-p.x) < (b.width+width)/2 && math.Abs(b.y-p.y) < tagHeight })
	}), 0)]
	at.x = min(max(at.x, width/2+1), c.width-width/2-1)
	c.taken = append(c.taken, box{x: at.x, y: at.y, width: width})
	c.printf(`<g class="tag %s"><rect x="%.1f" y="%.1f" width="%.1f" height="18" rx="9"/><text x="%.1f" y="%.1f">%s</text></g>`+"\n",
		e.Style, at.x-width/2, at.y-tagHeight/2, width, at.x, at.y+4, escaped(text))
}

// A key is an entry of the legend.
type key struct {
	style Style
	text  string
}

const legendHeight, keyLength, keyGap = 34.0, 26.0, 16.0

// legend returns the keys of the styles that the picture uses.
func (g *Graph) legend() []key {
	keys := []key{{Strict, "always"}, {Implied, "by logic"}, {Default, "typically"}, {Tied, "tied"}, {Lost, "not here"}, {Clash, "never together"}}
	return slices.DeleteFunc(keys, func(k key) bool {
		return !slices.ContainsFunc(g.Edges, func(e Edge) bool { return e.Style == k.style })
	})
}

func (k key) width() float64 { return keyLength + 6 + textWidth(k.text)*labelSize + keyGap }

func legendWidth(keys []key) float64 {
	width := -keyGap
	for _, k := range keys {
		width += k.width()
	}
	return width
}

func (c *canvas) legend(keys []key, at point) {
	for _, k := range keys {
		c.printf(`<g class="key"><path class="edge %s" d="M%v h%.0f"/><text x="%.1f" y="%.1f">%s</text></g>`+"\n", k.style, at, keyLength, at.x+keyLength+6, at.y+4, k.text)
		at.x += k.width()
	}
}
