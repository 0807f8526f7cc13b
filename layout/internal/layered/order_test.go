package layered

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// randomRanking returns a ranked graph with so many nodes and clusters. No edge is flat,
// and every one has the full weight.
func randomRanking(t *testing.T, rng *rand.Rand, nodes, clusters int) *ranking {
	in := engine.Problem{Effort: engine.DefaultEffort}
	for c := range clusters {
		in.Clusters = append(in.Clusters, engine.Cluster{Parent: rng.IntN(c+1) - 1})
	}
	for range nodes {
		in.Nodes = append(in.Nodes, engine.Node{Cluster: rng.IntN(clusters+1) - 1, Rank: graph.Rank(1 + rng.IntN(3))})
	}
	for range 2 * nodes {
		if a, b := rng.IntN(nodes), rng.IntN(nodes); in.Nodes[a].Rank < in.Nodes[b].Rank {
			in.Edges = append(in.Edges, engine.Edge{Ends: [2]engine.End{{Node: a, Cluster: graph.None}, {Node: b, Cluster: graph.None}}, Length: 1, Weight: 1})
		}
	}
	return rankNodes(t.Context(), newProblem(in, 1))
}

// costOf counts from scratch what an order costs: each pair of segments that cross,
// borders included, and each chain that passes the top or bottom of a cluster.
func costOf(o *ordering, order []int32) (cost int) {
	at := func(b int32) int { return slices.Index(order, b) }
	type segment struct{ layer, upper, lower, weight int }
	var segments []segment
	for b, p := range o.blocks {
		own := at(int32(b))
		for layer := p.top; layer < p.bottom; layer++ {
			segments = append(segments, segment{int(layer), own, own, int(p.weight)})
		}
		for _, w := range p.links[below] {
			segments = append(segments, segment{int(p.bottom), own, at(w.to), int(w.weight)})
		}
		for c, pair := range o.brackets {
			for _, layer := range []int32{o.border(c).top, o.border(c).bottom} {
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
		o := unordered(randomRanking(t, rng, 2+rng.IntN(12), rng.IntN(4)))
		s := newSifter(o)
		s.random, s.reach, s.heat = rng, int32(1+rng.IntN(30)), crossingCost
		s.begin(s.start(false))
		s.round(t.Context())
		s.restart()
		s.round(t.Context())
		if want := costOf(o, o.order) - o.unavoidable(); s.cost != want || want < 0 {
			t.Fatalf("seed %d: the cost is %d, but kept as %d", seed, want, s.cost)
		}
	}
}

func TestSearchFindsTheBestOrderOfSmallGraphs(t *testing.T) {
	for seed := range 150 {
		rng := testkit.Seeded(seed)
		o := orderBlocks(t.Context(), randomRanking(t, rng, 4+rng.IntN(4), 0))
		if len(o.blocks) > 7 {
			continue
		}
		found, order := costOf(o, o.order), slices.Clone(o.order)
		var permute func(k int)
		permute = func(k int) {
			if k == len(order) && costOf(o, order) < found {
				t.Fatalf("seed %d: %v is better than %v", seed, order, o.order)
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

func TestOrderNestsTheClusters(t *testing.T) {
	for seed := range seeds {
		given := func() *ranking { return rankNodes(t.Context(), randomProblem(seed)) }
		o := orderBlocks(t.Context(), given())
		if !reflect.DeepEqual(o.ranking, given()) {
			t.Fatalf("seed %d: the ranking is changed", seed)
		}
		checkNesting(t, seed, o)
	}
}

// checkNesting fails unless each node and cluster stands between the borders of just those that hold it.
func checkNesting(t *testing.T, seed int, o *ordering) {
	t.Helper()
	between := func(b int32, c int) bool {
		return o.position[o.brackets[c][0]] < o.position[b] && o.position[b] < o.position[o.brackets[c][1]]
	}
	for c, cluster := range o.Clusters {
		for _, b := range o.brackets[c] {
			if cluster.Parent != graph.None && !between(b, cluster.Parent) {
				t.Fatalf("seed %d: cluster %d is outside its parent", seed, c)
			}
		}
		for v, n := range o.Nodes {
			layer := o.blocks[v].top
			inside := between(int32(v), c) && o.border(c).top <= layer && layer <= o.border(c).bottom
			if member := o.common(n.Cluster, c) == c; inside != member {
				t.Fatalf("seed %d: node %d is in cluster %d: %t, want %t", seed, v, c, inside, member)
			}
		}
	}
}

func TestSiblingsKeepTheOrderOfTheFile(t *testing.T) {
	for seed := range seeds {
		rng := testkit.Seeded(seed)
		var pairs [][2]int
		for v := range 5 + rng.IntN(25) {
			pairs = append(pairs, [2]int{rng.IntN(v + 1), v + 1})
		}
		o := orderBlocks(t.Context(), rankNodes(t.Context(), plain(len(pairs)+1, pairs...)))
		for i, younger := range pairs {
			for _, elder := range pairs[:i] {
				if elder[0] == younger[0] && o.position[elder[1]] > o.position[younger[1]] {
					t.Fatalf("seed %d: node %d is left of node %d", seed, younger[1], elder[1])
				}
			}
		}
	}
}

// modules returns a problem like a program's imports: most edges lead to a node nearby,
// and every so many nodes share a cluster.
func modules(seed, nodes, perCluster int) *problem {
	rng := testkit.Seeded(seed)
	var pairs [][2]int
	for v := 1; v < nodes; v++ {
		for range 1 + rng.IntN(2) {
			pairs = append(pairs, [2]int{v, v - 1 - rng.IntN(min(v, 12<<(rng.IntN(8)/7*3)))})
		}
	}
	in := plain(nodes, pairs...).Problem
	in.Lines, in.Effort = engine.Smooth, engine.DefaultEffort
	for v := range in.Nodes {
		if v%perCluster == 0 {
			in.Clusters = append(in.Clusters, engine.Cluster{Parent: graph.None})
		}
		if rng.IntN(4) > 0 {
			in.Nodes[v].Cluster = v / perCluster
		}
	}
	return newProblem(in, 1)
}

func TestOtherRanksSaveClutterAndKeepTheFlow(t *testing.T) {
	gains := 0
	for seed := range 40 {
		in := modules(seed, 16, 5)
		in.Nodes[seed%16].Rank, in.Edges[0].Length = graph.Rank(seed%4-2), 2
		first := newSifter(unordered(rankNodes(t.Context(), in)))
		first.search(t.Context())
		before := first.excess()
		s := first.rerank(t.Context())
		checkNesting(t, seed, s.ordering)
		if s.cost != s.excess() || s.cost > before {
			t.Fatalf("seed %d: the cost went from %d to %d, and is kept as %d", seed, before, s.excess(), s.cost)
		}
		if s.cost < before {
			gains++
		}
		for i, e := range in.Edges {
			descent := func(r *ranking) int { return r.nodeRank[e.Ends[1].Node] - r.nodeRank[e.Ends[0].Node] }
			if was, now := descent(first.ranking), descent(s.ranking); now < min(was, e.Length) {
				t.Fatalf("seed %d: edge %d descended %d ranks, and now %d", seed, i, was, now)
			}
		}
		if bound := s.nodeRank[seed%16]; in.Nodes[seed%16].Rank < 0 && len(slices.DeleteFunc(slices.Clone(s.nodeRank), func(r int) bool { return r != bound })) > 1 {
			t.Fatalf("seed %d: the first or last node is not alone", seed)
		}
	}
	if gains == 0 {
		t.Error("no graph gained")
	}
}

func BenchmarkLayout(b *testing.B) {
	for _, nodes := range []int{30, 150, 1000} {
		b.Run(strconv.Itoa(nodes), func(b *testing.B) {
			in := modules(1, nodes, 10).Problem
			for b.Loop() {
				Layout(b.Context(), in)
			}
		})
	}
}
