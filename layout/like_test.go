package layout

import (
	"math"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit"
)

// swaps counts the pairs of one drawing's nodes that are clearly the other way round in another.
func swaps(before, after *graph.Graph) (count int) {
	const clearly = 10
	reversed := func(was, is float64) bool { return min(math.Abs(was), math.Abs(is)) > clearly && was*is < 0 }
	for v := range before.Nodes {
		for w := range v {
			a, b, c, d := before.Nodes[v].Box, before.Nodes[w].Box, after.Nodes[v].Box, after.Nodes[w].Box
			if reversed(a.X-b.X, c.X-d.X) || reversed(a.Y-b.Y, c.Y-d.Y) {
				count++
			}
		}
	}
	return count
}

func TestLayersKeepTheEarlierArrangement(t *testing.T) {
	swapped, pairs := 0, 0
	for seed := range 150 {
		rng := testkit.Seeded(seed)
		g, sizes := randomConstrained(rng, 2+rng.IntN(14), false)
		draw := func(like *graph.Graph) *graph.Graph {
			r, err := Layout(t.Context(), g, sizes, Options{Style: Layered, AsDot: true, Effort: 2, Like: like})
			if err != nil {
				t.Fatal(err)
			}
			return r.Graph
		}
		before := draw(nil)
		if count := swaps(before, draw(before)); count > 0 {
			t.Errorf("seed %d: %d pairs swap with no edit", seed, count)
		}
		leaf := g.AddNode("leaf", graph.None)
		g.AddEdge("twig", graph.AtNode(rng.IntN(leaf)), graph.AtNode(leaf))
		sizes.Nodes = append(sizes.Nodes, NodeSize{Size: graph.Size{Width: 80, Height: 36}})
		sizes.Edges, sizes.EdgeEnds = append(sizes.Edges, graph.Size{}), append(sizes.EdgeEnds, [2]graph.Size{})
		after := draw(before)
		for _, flaw := range collisions(t, after) {
			t.Errorf("seed %d: %s", seed, flaw)
		}
		swapped, pairs = swapped+swaps(before, after), pairs+leaf*(leaf-1)/2
	}
	if 100*swapped > pairs {
		t.Errorf("a new leaf swaps %d of %d pairs", swapped, pairs)
	}
}

func TestAnEarlierDrawingOfNoUseGetsAWarning(t *testing.T) {
	g, sizes := randomConstrained(testkit.Seeded(1), 5, false)
	unplaced, other := g.Clone(), &graph.Graph{}
	for v := range g.Nodes {
		unplaced.Nodes[v].Box = nil
	}
	other.Nodes[other.AddNode("stranger", graph.None)].Box = &graph.Box{Width: 54, Height: 36, Placed: true}
	for cause, like := range map[string]*graph.Graph{"has no positions": unplaced, "shares no node with this one": other} {
		r, err := Layout(t.Context(), g, sizes, Options{Style: Layered, Like: like})
		want := "the earlier drawing " + cause + ", so the layout is a fresh one"
		if err != nil || !slices.ContainsFunc(r.Warnings, func(w graph.Warning) bool { return w.Message == want }) {
			t.Errorf("no warning that it %s, and the error %v", cause, err)
		}
	}
}

func TestAnotherDirectionOutweighsTheEarlierDrawing(t *testing.T) {
	g, sizes := &graph.Graph{Directed: true}, &Sizes{Edges: make([]graph.Size, 1), EdgeEnds: make([][2]graph.Size, 1)}
	g.AddEdge("e", graph.AtNode(g.AddNode("a", graph.None)), graph.AtNode(g.AddNode("b", graph.None)))
	sizes.Nodes = slices.Repeat([]NodeSize{{Size: graph.Size{Width: 54, Height: 36}}}, 2)
	down, err := Layout(t.Context(), g, sizes, Options{Style: Layered})
	if err != nil {
		t.Fatal(err)
	}
	r, err := Layout(t.Context(), g, sizes, Options{Style: Layered, Direction: new(graph.LeftToRight), Like: down.Graph})
	if err != nil || len(r.Warnings) != 1 || fall(graph.LeftToRight, r.Graph.Nodes[0].Box, r.Graph.Nodes[1].Box) <= 0 {
		t.Errorf("got %+v and the error %v; want a warning, and b right of a", r, err)
	}
}
