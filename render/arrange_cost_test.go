package render

import (
	"strconv"
	"testing"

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
