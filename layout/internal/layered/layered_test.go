package layered

import (
	"reflect"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/contour"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// seeds is how many random problems each phase is given.
const seeds = 150

// plain returns a problem of so many boxes, and an edge for each pair.
func plain(nodes int, pairs ...[2]int) *problem {
	in := engine.Problem{Spacing: engine.Spacing{Node: nodeGap, Rank: rankGap}, Effort: 1}
	for range nodes {
		in.Nodes = append(in.Nodes, engine.Node{Size: graph.Size{Width: 54, Height: 36}, Outline: contour.Of(graph.ShapeRectangle), Core: 1, Cluster: graph.None})
	}
	for _, pair := range pairs {
		ends := [2]engine.End{{Node: pair[0], Cluster: graph.None}, {Node: pair[1], Cluster: graph.None}}
		in.Edges = append(in.Edges, engine.Edge{Ends: ends, Length: 1, Weight: 1})
	}
	return newProblem(in, 1)
}

// randomProblem returns a small problem with clusters, ranks, orderings, ports, labels,
// loops, hidden edges and ends on borders. The same seed gives an equal one.
func randomProblem(seed int) *problem {
	rng := testkit.Seeded(seed)
	oneIn := func(n int) bool { return rng.IntN(n) == 0 }
	text := func() graph.Size {
		if !oneIn(4) {
			return graph.Size{}
		}
		return graph.Size{Width: float64(10 + rng.IntN(60)), Height: 17}
	}
	nodes := 1 + rng.IntN(10)
	pairs := make([][2]int, rng.IntN(2*nodes))
	for i := range pairs {
		pairs[i] = [2]int{rng.IntN(nodes), rng.IntN(nodes)}
	}
	in := plain(nodes, pairs...).Problem
	for c := range rng.IntN(4) {
		in.Clusters = append(in.Clusters, engine.Cluster{Parent: rng.IntN(c+1) - 1, Title: text(), TitlePlace: port.Title{Side: port.Side(rng.IntN(4))}})
	}
	for v := range in.Nodes {
		n := &in.Nodes[v]
		n.Cluster, n.Elastic = rng.IntN(len(in.Clusters)+1)-1, oneIn(2)
		if oneIn(3) {
			n.Rank, n.Ordering = graph.Rank(rng.IntN(5)-2), graph.Ordering(rng.IntN(3))
		}
	}
	for i := range in.Edges {
		e := &in.Edges[i]
		e.Label, e.Hidden = text(), oneIn(12)
		if end := &e.Ends[rng.IntN(2)]; len(in.Clusters) > 0 && oneIn(6) {
			*end = engine.End{Node: graph.None, Cluster: rng.IntN(len(in.Clusters))}
		} else if oneIn(5) {
			end.Spans = []port.Span{{Side: port.Side(rng.IntN(4)), From: -18, To: 18}}
		}
	}
	return newProblem(in, 1)
}

func TestLayoutLeavesItsProblemAlone(t *testing.T) {
	for seed := range seeds {
		given := func() engine.Problem {
			in := randomProblem(seed).Problem
			in.Direction = graph.Direction(seed % 4)
			return in
		}
		in := given()
		Layout(t.Context(), in)
		if !reflect.DeepEqual(in, given()) {
			t.Fatalf("seed %d: the problem is changed", seed)
		}
	}
}
