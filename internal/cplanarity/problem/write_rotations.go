package problem

import (
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// WriteRotations sets the rotation attribute of every node of dst, whose nodes
// are the problem's graph's, to an embedding of the instance. next may be a
// solution's; saturator edges are not listed. Parallel edges and loops go by
// their ids, which dst then no longer counts as made up, so writers keep them.
func (p *Problem) WriteRotations(dst *graph.Graph, next []int32) {
	in := p.Instance
	uses := make([]int32, len(dst.Nodes)+len(p.Graph.Clusters))
	named := map[string]bool{}
	var entries []string
	for v, rotation := range clustered.Rotations(in.Vertices(), in.Ends, in.Inherited(next))[:len(dst.Nodes)] {
		for _, h := range rotation {
			uses[p.far(h)]++
		}
		entries = entries[:0]
		for _, h := range rotation {
			w := p.far(h)
			id := p.elementID(w)
			if uses[w] > 1 {
				id = p.Edge(h).ID
				named[id] = true
			}
			entries = append(entries, token{id, uses[w] > 1}.String())
		}
		for _, h := range rotation {
			uses[p.far(h)] = 0
		}
		dst.Nodes[v].Rotation, dst.Nodes[v].HasRotation = strings.Join(entries, " "), true
	}
	for i := range dst.Edges {
		if e := &dst.Edges[i]; e.MadeUpID && named[e.ID] {
			e.MadeUpID = false
		}
	}
}
