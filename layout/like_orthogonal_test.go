package layout

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/layout/internal/steady"
)

func drawLike(t *testing.T, g *graph.Graph, sizes *Sizes, style Style, like *graph.Graph) *Result {
	t.Helper()
	r, err := Layout(t.Context(), g, sizes, Options{Style: style, Effort: 1, Like: like, Ignore: Ranks | Ordering})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func anyCluster(rng *rand.Rand, g *graph.Graph) int { return rng.IntN(len(g.Clusters)+1) - 1 }

func join(g *graph.Graph, sizes *Sizes, v, w int, label graph.Size) {
	g.AddEdge(fmt.Sprint("added", len(g.Edges)), graph.AtNode(v), graph.AtNode(w))
	sizes.Edges, sizes.EdgeEnds = append(sizes.Edges, label), append(sizes.EdgeEnds, [2]graph.Size{})
}

func TestRightAnglesKeepTheEarlierArrangement(t *testing.T) {
	edits := []struct {
		name  string
		moves bool // an old node
		apply func(*rand.Rand, *graph.Graph, *Sizes)
	}{
		{"no edit", false, func(*rand.Rand, *graph.Graph, *Sizes) {}},
		{"a leaf", false, func(rng *rand.Rand, g *graph.Graph, sizes *Sizes) {
			leaf := g.AddNode("leaf", anyCluster(rng, g))
			sizes.Nodes = append(sizes.Nodes, NodeSize{Size: graph.Size{Width: 80, Height: 36}})
			join(g, sizes, rng.IntN(leaf), leaf, graph.Size{})
		}},
		{"a labelled edge", false, func(rng *rand.Rand, g *graph.Graph, sizes *Sizes) {
			join(g, sizes, rng.IntN(len(g.Nodes)), rng.IntN(len(g.Nodes)), graph.Size{Width: 70, Height: 14})
		}},
		{"a larger node", false, func(rng *rand.Rand, g *graph.Graph, sizes *Sizes) {
			sizes.Nodes[rng.IntN(len(g.Nodes))].Size = graph.Size{Width: 220, Height: 90}
		}},
		{"another cluster", true, func(rng *rand.Rand, g *graph.Graph, _ *Sizes) {
			g.Nodes[rng.IntN(len(g.Nodes))].Cluster = anyCluster(rng, g)
		}},
		{"a new cluster", true, func(rng *rand.Rand, g *graph.Graph, sizes *Sizes) {
			c := g.AddCluster("group", graph.None)
			sizes.Clusters = append(sizes.Clusters, graph.Size{Width: 60, Height: 14})
			g.Nodes[rng.IntN(len(g.Nodes))].Cluster, g.Nodes[rng.IntN(len(g.Nodes))].Cluster = c, c
		}},
	}
	for seed := range 60 {
		g, sizes := randomConstrained(testkit.Seeded(seed), 3+seed%10, false)
		before := drawLike(t, g, sizes, Orthogonal, nil)
		for _, edit := range edits {
			edited, room := g.Clone(), *sizes
			room.Nodes = slices.Clone(sizes.Nodes)
			edit.apply(testkit.Seeded(seed), edited, &room)
			after := drawLike(t, edited, &room, Orthogonal, before.Graph)
			for _, flaw := range collisions(t, after.Graph) {
				t.Errorf("seed %d, %s: %s", seed, edit.name, flaw)
			}
			if count := swaps(before.Graph, after.Graph); count > 0 && !edit.moves {
				t.Errorf("seed %d, %s: %d pairs swap", seed, edit.name, count)
			}
			if len(after.Warnings) > len(before.Warnings) {
				t.Errorf("seed %d, %s: %v", seed, edit.name, after.Warnings)
			}
			if edit.name == "no edit" && after.clutter() != before.clutter() {
				t.Errorf("seed %d: the clutter goes from %d to %d with no edit", seed, before.clutter(), after.clutter())
			}
		}
	}
}

// chain returns nodes of one size at some places, each with an edge to the next.
func chain(places ...graph.Point) (*graph.Graph, *Sizes) {
	g, sizes, size := &graph.Graph{Directed: true}, &Sizes{}, graph.Size{Width: 60, Height: 30}
	for v, p := range places {
		g.Nodes[g.AddNode(fmt.Sprint("node ", v), graph.None)].Box = geom.RectAt(p, size).Box()
		if sizes.Nodes = append(sizes.Nodes, NodeSize{Size: size}); v > 0 {
			join(g, sizes, v-1, v, graph.Size{})
		}
	}
	return g, sizes
}

func TestARoughDrawingIsTidied(t *testing.T) {
	g, sizes := chain(graph.Point{}, graph.Point{X: 62, Y: 5}, graph.Point{X: 200, Y: -3}, graph.Point{X: 206, Y: 100}, graph.Point{X: 100, Y: 160})
	out := drawLike(t, g, sizes, Orthogonal, g).Graph
	a, b, c, d := out.Nodes[0].Box, out.Nodes[1].Box, out.Nodes[2].Box, out.Nodes[3].Box
	if a.Y != b.Y || b.Y != c.Y || c.X != d.X || b.X-a.X < a.Width+20 || swaps(g, out) > 0 {
		t.Errorf("got %v, %v, %v and %v; want an airy row, and a column", a, b, c, d)
	}
	for i, line := range linesOf(out) {
		if !steady.IsSquare(line) {
			t.Errorf("edge %d runs along %v", i, line)
		}
	}
}

func TestTheRoomOfALostNodeIsGivenBack(t *testing.T) {
	old, _ := chain(graph.Point{}, graph.Point{X: 90}, graph.Point{X: 180})
	old.Nodes[1].ID, old.Nodes[2].ID = old.Nodes[2].ID, old.Nodes[1].ID
	g, sizes := chain(graph.Point{}, graph.Point{})
	out := drawLike(t, g, sizes, Orthogonal, old).Graph
	if apart := out.Nodes[1].Box.X - out.Nodes[0].Box.X; apart < 80 || apart > 90 {
		t.Errorf("the nodes are %g apart", apart)
	}
}

func TestAutoKeepsTheEarlierStyle(t *testing.T) {
	g, sizes := chain(make([]graph.Point, 4)...)
	join(g, sizes, 0, 2, graph.Size{})
	join(g, sizes, 0, 3, graph.Size{})
	for _, style := range []Style{Orthogonal, Layered} {
		if got := drawLike(t, g, sizes, Auto, drawLike(t, g, sizes, style, nil).Graph).Style; got != style {
			t.Errorf("got %s, want %s", got, style)
		}
	}
}
