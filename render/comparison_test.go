package render

import (
	"strings"
	"testing"

	"github.com/cpconv/cpconv/diff"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// row returns a drawing of a path whose nodes stand in a row, from some x. "-" leaves a gap.
func row(left float64, ids string) *graph.Graph {
	g := &graph.Graph{Directed: true}
	for k, id := range strings.Fields(ids) {
		if id == "-" {
			continue
		}
		v := g.AddNode(id, graph.None)
		g.Nodes[v].Box = &graph.Box{X: left + 100*float64(k), Width: 40, Height: 30, Placed: true}
		if v > 0 {
			g.AddEdge(g.Nodes[v-1].ID+id, graph.AtNode(v-1), graph.AtNode(v))
		}
	}
	return g
}

func overlaid(t *testing.T, old, now *graph.Graph) *graph.Graph {
	t.Helper()
	comparison, err := diff.Compare(old, now)
	if err != nil {
		t.Fatal(err)
	}
	_, g, err := composer{WriteOptions: WriteOptions{Comparison: comparison}}.withOverlay(t.Context(), now)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestGhostStaysInADrawingThatHasMovedWhole(t *testing.T) {
	g := overlaid(t, row(0, "a b c"), row(500, "a b"))
	if ghost := g.Nodes[2]; ghost.ID != "c" || ghost.Box.X != 700 || ghost.Box.Y != 0 {
		t.Errorf("the ghost is %s at %v", ghost.ID, *ghost.Box)
	}
}

func TestGhostLeavesAPlaceThatIsTaken(t *testing.T) {
	for _, ids := range []string{"a b d", "a b - d"} { // by a node, and by an edge
		g := overlaid(t, row(0, "a b c d"), row(0, ids))
		ghost := geom.RectOf(*g.Nodes[3].Box)
		if geom.Distance(ghost.Centre(), graph.Point{X: 200}) > 60 {
			t.Errorf("%s: the ghost has strayed to %v", ids, ghost)
		}
		for i := range 2 {
			if ghost.Meets(geom.RectOf(*g.Nodes[i+1].Box)) || ghost.MeetsLine(curve.Visible(g, &g.Edges[i])) {
				t.Errorf("%s: the ghost at %v lies on the drawing", ids, ghost)
			}
		}
	}
}

func TestGhostOfATurnedEdgeLiesBesideIt(t *testing.T) {
	now := row(0, "a b")
	now.Edges[0].Source, now.Edges[0].Target = graph.AtNode(1), graph.AtNode(0)
	g := overlaid(t, row(0, "a b"), now)
	if _, apart := geom.Nearest(curve.Visible(g, &g.Edges[1]), graph.Point{X: 50}); apart < 10 {
		t.Errorf("the ghost is %g from the edge", apart)
	}
}

func TestGhostOfADissolvedClusterIsLaidOutRoundItsNodes(t *testing.T) {
	now := row(0, "a b c")
	for v := range now.Nodes {
		now.Nodes[v].Box = nil
	}
	old := now.Clone()
	old.Nodes[1].Cluster = old.AddCluster("team", graph.None)
	g := overlaid(t, old, now)
	for v, n := range g.Nodes {
		if inside := geom.RectOf(*g.Clusters[0].Box).Meets(geom.RectOf(*n.Box)); inside != (v == 1) {
			t.Errorf("%s is in the ghost: %t", n.ID, inside)
		}
	}
}
