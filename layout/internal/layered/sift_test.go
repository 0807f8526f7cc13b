package layered

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit"
)

// randomLayout returns a graph with so many nodes and clusters whose blocks are linked.
// No edge is flat, and every one has the full weight.
func randomLayout(t *testing.T, rng *rand.Rand, nodes, clusters int) *layout {
	l := &layout{Input: Input{Effort: 5}, effort: 1}
	for c := range clusters {
		l.Clusters = append(l.Clusters, Cluster{Parent: rng.IntN(c+1) - 1})
		l.depth = append(l.depth, l.depthOf(l.Clusters[c].Parent)+1)
	}
	for range nodes {
		l.Nodes = append(l.Nodes, Node{Cluster: rng.IntN(clusters+1) - 1, Rank: graph.Rank(1 + rng.IntN(3))})
	}
	for range 2 * nodes {
		if a, b := rng.IntN(nodes), rng.IntN(nodes); l.Nodes[a].Rank < l.Nodes[b].Rank {
			l.Edges = append(l.Edges, Edge{Ends: [2]End{{Node: a, Cluster: graph.None}, {Node: b, Cluster: graph.None}}, Length: 1, Weight: 1})
		}
	}
	l.rank(t.Context())
	l.makeBlocks()
	l.link()
	return l
}

// costOf counts from scratch what an order costs: each pair of segments that cross,
// borders included, and each chain that passes the top or bottom of a cluster.
func costOf(l *layout, order []int32) (cost int) {
	at := func(b int32) int { return slices.Index(order, b) }
	type segment struct{ layer, upper, lower, weight int }
	var segments []segment
	for b, p := range l.blocks {
		own := at(int32(b))
		for layer := p.top; layer < p.bottom; layer++ {
			segments = append(segments, segment{int(layer), own, own, int(p.weight)})
		}
		for _, w := range p.links[1] {
			segments = append(segments, segment{int(p.bottom), own, at(w.to), int(w.weight)})
		}
		for c, pair := range l.brackets {
			for _, layer := range []int32{l.border(c).top, l.border(c).bottom} {
				if p.kind == chain && at(pair[0]) < own && own < at(pair[1]) && p.top <= layer && layer <= p.bottom {
					cost += edgeWeight * borderWeight
				}
			}
		}
	}
	for i, s := range segments {
		for _, u := range segments[:i] {
			if s.layer == u.layer && (s.upper-u.upper)*(s.lower-u.lower) < 0 {
				cost += s.weight * u.weight
			}
		}
	}
	return cost
}

func TestSiftingKeepsTrueAccount(t *testing.T) {
	for seed := range 300 {
		rng := testkit.Seeded(seed)
		l := randomLayout(t, rng, 2+rng.IntN(12), rng.IntN(4))
		s := &sifter{layout: l, random: rng, liking: make([]int32, len(l.blocks)), reach: int32(1 + rng.IntN(30)), heat: crossingCost}
		l.position = make([]int32, len(l.blocks))
		s.adopt(s.start(false))
		s.cost = costOf(l, l.order)
		s.round(t.Context())
		s.restart()
		s.round(t.Context())
		if want := costOf(l, l.order); s.cost != want {
			t.Fatalf("seed %d: the cost is %d, but kept as %d", seed, want, s.cost)
		}
	}
}

func TestSearchFindsTheBestOrderOfSmallGraphs(t *testing.T) {
	for seed := range 150 {
		rng := testkit.Seeded(seed)
		l := randomLayout(t, rng, 4+rng.IntN(4), 0)
		if len(l.blocks) > 7 {
			continue
		}
		l.arrange(t.Context())
		found, order := costOf(l, l.order), slices.Clone(l.order)
		var permute func(k int)
		permute = func(k int) {
			if k == len(order) && costOf(l, order) < found {
				t.Fatalf("seed %d: %v is better than %v", seed, order, l.order)
			}
			for i := k; i < len(order); i++ {
				order[k], order[i] = order[i], order[k]
				permute(k + 1)
				order[k], order[i] = order[i], order[k]
			}
		}
		if found > 0 {
			permute(0)
		}
	}
}
