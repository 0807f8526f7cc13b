package graphml

import (
	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
)

// checkRoom fails at an offset if the graph has as many elements as it may.
func (r *reader) checkRoom(at int) {
	if g := r.g; len(g.Nodes)+len(g.Edges)+len(g.Clusters) >= r.in.MaxElements() {
		r.s.Fail(at, r.in.TooManyElements())
	}
}

// refuseElements looks ahead, keeping nothing, and fails at the first node or edge
// beyond the limit.
func (r *reader) refuseElements() (refused bool) {
	ahead, depth, graphs, count := xmlscan.New(r.text), 0, 0, 0
	for kind := ahead.Next(); kind != xmlscan.Done; kind = ahead.Next() {
		if kind == xmlscan.Close {
			depth--
		}
		if kind != xmlscan.Open {
			continue
		}
		depth++
		if depth == 2 && ahead.Name == "graph" {
			graphs++
		}
		if graphs == max(r.in.Graph, 1) && (ahead.Name == "node" || ahead.Name == "edge") {
			count++
			if count > r.in.MaxElements() {
				r.s.Fail(ahead.Start, r.in.TooManyElements())
				return true
			}
		}
	}
	return false
}
