package render_test

import (
	"math"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
)

func boxes(g *graph.Graph) map[string]graph.Box {
	found := map[string]graph.Box{}
	for _, n := range g.Nodes {
		found[n.ID] = *n.Box
	}
	return found
}

func TestAFreeEmbeddingKeepsTheOuterFace(t *testing.T) {
	// The longest face, which is the cheapest to have outside, lies within the triangle.
	out := redraw(t, parse(t, `graph { bb="0,0,1000,900"
		x [pos="500,880"]; y [pos="30,20"]; z [pos="970,20"]
		a [pos="500,600"]; b [pos="400,400"]; c [pos="300,200"]; d [pos="500,200"]; e [pos="700,200"]; f [pos="600,400"]
		x -- y -- z -- x; a -- b -- c -- d -- e -- f -- a; x -- {a b f}; y -- {b c d}; z -- {d e f} }`), checker.Free)
	left, right := math.Inf(1), math.Inf(-1)
	for _, e := range out.Edges[:3] {
		for _, p := range append([]graph.Point{*e.Route.Start, *e.Route.End}, e.Route.Points...) {
			left, right = min(left, p.X), max(right, p.X)
		}
	}
	for _, n := range out.Nodes[3:] {
		if n.Box.X < left || n.Box.X > right {
			t.Errorf("%s has left the triangle:\n%s", n.ID, write(t, out, formats.DOT))
		}
	}
}

func TestUnlinkedNodesOfAClusterKeepWhichWayIsUp(t *testing.T) {
	at := boxes(redraw(t, parse(t, `graph { bb="0,0,200,400"; subgraph cluster_0 {
		a [pos="100,50"]; b [pos="100,150"]; c [pos="100,250"] } }`), checker.Coordinates))
	if at["c"].Y >= at["a"].Y {
		t.Errorf("c was above a: %v", at)
	}
}

func TestLoneInvisibleNodesTakeNoRoom(t *testing.T) {
	frame := func(more string) graph.Box {
		return *redraw(t, parse(t, `digraph { subgraph cluster_0 { a -> b; `+more+` } }`), checker.Free).Clusters[0].Box
	}
	equal(t, "the cluster", frame(""), frame(`node [style=invis]; edge [style=invis]; 1 -> 2 -> 3`))
}
