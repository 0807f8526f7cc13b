package render

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/dot"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/graphviz"
)

func TestALargeTreeIsWithinReachIfItIsEven(t *testing.T) {
	for children, want := range map[int]bool{2: true, 10: true, 10_000: false} {
		g := &graph.Graph{Directed: true}
		g.AddNode("0", graph.None)
		for i := 1; i < 10_000; i++ {
			g.AddNode(strconv.Itoa(i), graph.None)
			g.AddEdge("e"+strconv.Itoa(i), graph.AtNode((i-1)/children), graph.AtNode(i))
		}
		if err := withinReach(g, graphviz.Dot); (err == nil) != want {
			t.Errorf("%d children a node: got %v", children, err)
		}
	}
}

// BenchmarkArrangeCost fits arrangeCost. A factor is right if took/estimate is about 1 in
// its cases, and is to be multiplied by that figure otherwise.
func BenchmarkArrangeCost(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	evenTree := func(v int) []int { return []int{(v - 1) / 3} }
	tree := func(v int) []int { return []int{random.IntN(v)} }
	tangle := func(v int) []int { return []int{random.IntN(v), random.IntN(v)} }
	grid := func(v int) (tails []int) {
		const side = 40
		if v%side > 0 {
			tails = append(tails, v-1)
		}
		if v >= side {
			tails = append(tails, v-side)
		}
		return tails
	}
	for _, c := range []struct {
		name            string
		engine          graphviz.Engine
		nodes, clusters int
		tails           func(v int) []int
		attrs           string
	}{
		{"even-tree", graphviz.Dot, 4000, 0, evenTree, ""},
		{"tree", graphviz.Dot, 2000, 0, tree, ""},
		{"grid", graphviz.Dot, 1600, 0, grid, ""},
		{"tangle", graphviz.Dot, 300, 0, tangle, ""},
		{"clusters", graphviz.Dot, 200, 10, tangle, ""},
		{"tangle", graphviz.Neato, 350, 0, tangle, ""},
		{"routed", graphviz.Neato, 80, 0, evenTree, "splines=true; overlap=scale"},
		{"tangle", "fdp", 100, 0, tangle, ""},
	} {
		var source strings.Builder
		fmt.Fprintf(&source, "digraph { %s\n", c.attrs)
		for v := 1; v < c.nodes; v++ {
			if c.clusters > 0 {
				fmt.Fprintf(&source, "subgraph cluster%d { %d }\n", v*c.clusters/c.nodes, v)
			}
			for _, tail := range c.tails(v) {
				fmt.Fprintf(&source, "%d -> %d\n", tail, v)
			}
		}
		g, _, err := dot.Read(strings.NewReader(source.String()+"}"), c.name)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(string(c.engine)+"/"+c.name, func(b *testing.B) {
			for b.Loop() {
				if _, err := runEngine(b.Context(), g, c.engine, 0); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/arrangeCost(g, c.engine).Seconds(), "took/estimate")
		})
	}
}
