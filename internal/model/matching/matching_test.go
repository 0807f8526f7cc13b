package matching

import (
	"fmt"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
)

// file stands for a file in a format.
type file string

func (f file) Format() string { return string(f) }

// path returns nodes with some texts, numbered as yEd does, and an edge from each to the next.
func path(format file, texts ...string) *graph.Graph {
	g := &graph.Graph{Native: format}
	for v, text := range texts {
		g.Nodes[g.AddNode(fmt.Sprint("n", v), graph.None)].Label = &graph.Label{Text: text}
		if v > 0 {
			g.AddEdge(fmt.Sprint("e", v), graph.AtNode(v-1), graph.AtNode(v))
		}
	}
	return g
}

func TestOf(t *testing.T) {
	const none = graph.None
	for name, c := range map[string]struct {
		old, now     *graph.Graph
		nodes, edges []int
	}{
		"yEd's ids prove nothing":       {path("graphml", "a", "b", "c"), path("graphml", "b", "c"), []int{1, 2}, []int{1}},
		"DOT's do":                      {path("dot", "a", "b", "c"), path("dot", "x", "y"), []int{0, 1}, []int{0}},
		"unless the texts show a shift": {path("dot", "a", "b", "c"), path("dot", "b", "c"), []int{1, 2}, []int{1}},
		"neighbours tell twins apart":   {path("graphml", "x", "a", "b", "x"), path("graphml", "b", "x"), []int{2, 3}, []int{2}},
		"and find a node with new text": {path("graphml", "a", "b", "c"), path("graphml", "new", "a", "B", "c"), []int{none, 0, 1, 2}, []int{none, 0, 1}},
	} {
		if got := Of(c.old, c.now); !slices.Equal(got.Nodes, c.nodes) || !slices.Equal(got.Edges, c.edges) {
			t.Errorf("%s: got nodes %v and edges %v, want %v and %v", name, got.Nodes, got.Edges, c.nodes, c.edges)
		}
	}
}
