package layered

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

const (
	siblingCost  = 1 // of two siblings against the file's order; it only breaks ties
	nearSiblings = 6 // how many of the next each is compared with; many more would outweigh a crossing
)

// followFile puts siblings in the order of the file, as far as that adds no clutter.
func (s *sifter) followFile(ctx context.Context) {
	s.preferFileOrder()
	s.least = s.excess()
	s.best, s.cost = slices.Clone(s.order), s.least
	if s.cost > 0 && !slices.ContainsFunc(s.Clusters, func(c engine.Cluster) bool { return c.Lane }) {
		s.mirror()
		s.keepBest()
	}
	s.descend(ctx, s.work+s.budget()/8)
}

// preferFileOrder charges for siblings that are out of order: the nodes that edges join to
// the same side of another, the members of a cluster, and the clusters in one.
func (s *sifter) preferFileOrder() {
	type family struct {
		of    int // a node, or past those a cluster
		layer int32
	}
	elders := map[family][]int32{}
	join := func(f family, b int32) {
		list := elders[f]
		if len(list) > 0 && list[len(list)-1] == b {
			return
		}
		for _, elder := range list[max(0, len(list)-nearSiblings):] {
			s.prefer(elder, b, siblingCost)
		}
		elders[f] = append(list, b)
	}
	for v, n := range s.Nodes {
		layer := s.blocks[v].top
		for _, t := range s.tips[v] {
			if other := s.Edges[t.edge].Ends[1-t.end].Node; other != graph.None && s.blocks[other].top != layer {
				join(family{other, layer}, int32(v))
			}
		}
		if n.Cluster != graph.None {
			join(family{len(s.Nodes) + 1 + n.Cluster, layer}, int32(v))
		}
	}
	for c, cluster := range s.Clusters {
		join(family{len(s.Nodes) + 1 + cluster.Parent, graph.None}, s.brackets[c][0])
	}
}

// mirror goes over to the mirror image of the order.
func (s *sifter) mirror() {
	order := slices.Clone(s.order)
	for _, pair := range s.brackets {
		order[s.position[pair[0]]], order[s.position[pair[1]]] = pair[1], pair[0]
	}
	slices.Reverse(order)
	s.begin(order)
}
