package picture

import "slices"

// layersOf numbers the layers from the bottom, so that every edge but a clash, or one that closes a cycle, leads upwards.
func layersOf(g *Graph) []int {
	above, order := acyclic(g)
	layer, entered := make([]int, len(g.Nodes)), make([]bool, len(g.Nodes))
	rise := func() {
		for _, node := range order {
			for _, next := range above[node] {
				layer[next], entered[next] = max(layer[next], layer[node]+1), true
			}
		}
	}
	rise()
	// The two sides of a clash belong next to each other, so the lower one rises unless it leads to the other.
	for _, e := range g.Edges {
		low, high := e.From, e.To
		if layer[low] > layer[high] {
			low, high = high, low
		}
		if e.Style == Clash && g.Nodes[low].Role != Subject && !leadsTo(above, low, high) {
			layer[low] = layer[high]
			rise()
		}
	}
	for _, node := range order {
		if !entered[node] && g.Nodes[node].Role != Subject && len(above[node]) > 0 {
			layer[node] = layer[slices.MinFunc(above[node], func(a, b int) int { return layer[a] - layer[b] })] - 1
		}
	}
	used := slices.Compact(slices.Sorted(slices.Values(layer)))
	for node := range layer {
		layer[node], _ = slices.BinarySearch(used, layer[node])
	}
	return layer
}

// acyclic returns the nodes that must stand above each, and the nodes from the bottom up.
func acyclic(g *Graph) (above [][]int, order []int) {
	above = make([][]int, len(g.Nodes))
	open, done := make([]bool, len(g.Nodes)), make([]bool, len(g.Nodes))
	var visit func(node int)
	visit = func(node int) {
		if open[node] || done[node] {
			return
		}
		open[node] = true
		for _, e := range g.Edges {
			if e.From == node && !open[e.To] && (e.Style != Clash || g.Nodes[e.To].Role == Nothing) {
				above[node] = append(above[node], e.To)
				visit(e.To)
			}
		}
		open[node] = false
		done[node] = true
		order = append(order, node)
	}
	for node := range g.Nodes {
		visit(node)
	}
	slices.Reverse(order)
	return above, order
}

func leadsTo(above [][]int, from, to int) bool {
	reached := []int{from}
	for i := 0; i < len(reached); i++ {
		for _, next := range above[reached[i]] {
			if !slices.Contains(reached, next) {
				reached = append(reached, next)
			}
		}
	}
	return slices.Contains(reached, to)
}
