package obstruct

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
)

// Move puts a node into another cluster, or at the top level.
type Move struct {
	Node, Cluster int32
}

// Apply returns the problem's instance, with its embedding, after the move.
func (m Move) Apply(p *problem.Problem) *clustered.Instance {
	g := *p.Graph
	g.Nodes = slices.Clone(g.Nodes)
	g.Nodes[m.Node].Cluster = int(m.Cluster)
	in := problem.New(&g).Instance // hidden leaves may change sides
	in.Next = p.Instance.Next
	return in
}

// NodesToMove returns a move for each node that can make a no-instance c-planar by
// changing its cluster alone, and whether the budget sufficed to try them all. Only
// the ends of core's edges can. Each goes to the cluster that holds most of its
// neighbours, of those that will do.
func NodesToMove(ctx context.Context, p *problem.Problem, core []int32, budget time.Duration) (moves []Move, complete bool) {
	j, in := newJudge(ctx, budget), p.Instance
	if j.fails(withOnly(in, nil)) {
		return nil, true
	}
	nodes := endsOf(in, core)
	slices.Sort(nodes)
	for _, v := range slices.Compact(nodes) {
		if int(v) >= len(p.Graph.Nodes) {
			break
		}
		for _, c := range destinations(p, v) {
			moved := Move{v, c}.Apply(p)
			j.work -= int64(in.Vertices() + in.Edges())
			stillFails := j.fails(moved.Restrict(core)) || j.fails(moved)
			if j.spent {
				return moves, false
			}
			if !stillFails {
				moves = append(moves, Move{v, c})
				break
			}
		}
	}
	return moves, true
}

// destinations lists the other visible clusters and the top level: first those with
// most of v's neighbours, then those nearest to its own in the cluster tree.
func destinations(p *problem.Problem, v int32) (clusters []int32) {
	in, tree := p.Instance, clustered.NewTree(p.Instance.Parent)
	neighbours, own := map[int32]int{}, in.Cluster[v]
	for h, end := range in.Ends {
		if end == v {
			neighbours[in.Cluster[in.Ends[h^1]]]++
		}
	}
	for c := int32(graph.None); int(c) < len(in.Parent); c++ {
		if c != own && (c == graph.None || p.Graph.Clusters[c].Style.Visible()) {
			clusters = append(clusters, c)
		}
	}
	distance := func(c int32) int32 { return tree.Depth(c) - 2*tree.Depth(tree.Common(c, own)) }
	slices.SortStableFunc(clusters, func(a, b int32) int {
		return cmp.Or(neighbours[b]-neighbours[a], int(distance(a)-distance(b)))
	})
	return clusters
}
