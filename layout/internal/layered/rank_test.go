package layered

import (
	"reflect"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

func TestRanks(t *testing.T) {
	level := plain(3, [2]int{0, 1}, [2]int{1, 2})
	level.Nodes[1].Rank, level.Nodes[2].Rank = 1, 1
	long := plain(2, [2]int{0, 1})
	long.Edges[0].Length = 3
	for name, c := range map[string]struct {
		in   *problem
		want []int
	}{
		"a source stands just above its target": {plain(4, [2]int{0, 1}, [2]int{1, 2}, [2]int{3, 2}), []int{0, 1, 2, 1}},
		"the edge that closes a cycle climbs":   {plain(3, [2]int{0, 1}, [2]int{1, 2}, [2]int{2, 0}), []int{0, 1, 2}},
		"a rank outweighs an edge":              {level, []int{0, 1, 1}},
		"an edge keeps its length":              {long, []int{0, 3}},
	} {
		if got := rankNodes(t.Context(), c.in).nodeRank; !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestOnlyManyLonersMakeABlock(t *testing.T) {
	for nodes, want := range map[int]int{longestRow: 1, 5 * longestRow: 6} {
		in := plain(nodes).Problem
		in.Ranking, in.Clusters = engine.ByCluster, []engine.Cluster{{Parent: graph.None}}
		for v := range in.Nodes {
			in.Nodes[v].Cluster = 0
		}
		if got := rankNodes(t.Context(), newProblem(in, 1)).rankCount; got != want {
			t.Errorf("%d nodes take %d ranks, want %d", nodes, got, want)
		}
	}
}

func TestRankKeepsItsBounds(t *testing.T) {
	for seed := range 3 * seeds {
		given := func() *problem {
			in := randomProblem(seed / 3)
			in.Ranking = engine.Ranking(seed % 3)
			return in
		}
		r := rankNodes(t.Context(), given())
		if !reflect.DeepEqual(r.problem, given()) {
			t.Fatalf("seed %d: the problem is changed", seed)
		}
		for v, n := range r.Nodes {
			rank := r.nodeRank[v]
			for c := n.Cluster; c != graph.None; c = r.Clusters[c].Parent {
				if span := r.clusterRanks[c]; rank < span[0] || rank > span[1] {
					t.Fatalf("seed %d: node %d has rank %d, but cluster %d has %v", seed, v, rank, c, span)
				}
			}
			for w, m := range r.Nodes {
				level, before := n.Rank != 0 && n.Rank == m.Rank, extreme(n.Rank) < extreme(m.Rank)
				if level && rank != r.nodeRank[w] || before && rank >= r.nodeRank[w] {
					t.Fatalf("seed %d: nodes %d and %d have ranks %d and %d", seed, v, w, rank, r.nodeRank[w])
				}
			}
		}
	}
}
