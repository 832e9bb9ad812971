package picture

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestBoxesStayApartAndInside(t *testing.T) {
	for seed := range uint64(200) {
		random, g := rand.New(rand.NewPCG(seed, 1)), &Graph{}
		for i := range 2 + random.IntN(12) {
			g.Nodes = append(g.Nodes, Node{Label: strings.Repeat(fmt.Sprint("word", i, " "), 1+random.IntN(9))})
		}
		cyclic := seed%2 == 0
		for range random.IntN(20) {
			e := Edge{From: random.IntN(len(g.Nodes)), To: random.IntN(len(g.Nodes)), Style: []Style{Strict, Default, Lost, Clash}[random.IntN(4)]}
			if e.From < e.To || cyclic && e.From > e.To {
				g.Edges = append(g.Edges, e)
			}
		}
		l := newLayout(g)
		require.Less(t, l.width, maxWidth+0.5, "seed %d", seed)
		for i, a := range l.nodes {
			require.True(t, a.x > a.width/2 && a.x+a.width/2 < l.width && a.y > a.height/2 && a.y+a.height/2 < l.height, "seed %d", seed)
			for _, b := range l.nodes[:i] {
				require.True(t, math.Abs(a.x-b.x) > (a.width+b.width)/2 || math.Abs(a.y-b.y) > (a.height+b.height)/2, "seed %d", seed)
			}
		}
		for _, e := range g.Edges {
			require.True(t, cyclic || e.Style == Clash || l.nodes[e.To].y < l.nodes[e.From].y, "seed %d: an edge does not lead upwards", seed)
		}
		require.NotContains(t, g.SVG(""), "NaN", "seed %d", seed)
	}
}

func TestAWidePictureIsFoldedAndThenScaled(t *testing.T) {
	fan := func(n int) *Graph {
		g := &Graph{Nodes: []Node{{Label: "subject"}}}
		for i := range n {
			g.Nodes = append(g.Nodes, Node{Label: fmt.Sprint("a long name of a class ", i)})
			g.Edges = append(g.Edges, Edge{To: i + 1, Style: Strict})
		}
		return g
	}
	require.Less(t, newLayout(fan(20)).width, maxWidth+0.5)
	require.Contains(t, fan(80).SVG(""), `width="1200"`)
}
