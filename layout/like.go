package layout

import (
	"fmt"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/matching"
)

// earlier is the drawing whose arrangement a new one keeps. It goes by the new graph's ids, which
// last when folders are collapsed, and has only what was there before.
type earlier struct {
	boxes map[string]graph.Box     // of nodes and clusters
	lines map[string][]graph.Point // of edges, from source to target
}

// earlierOf returns what an old drawing says of g, or else nil and a warning.
func earlierOf(g, old *graph.Graph) (*earlier, []graph.Warning, error) {
	if old == nil {
		return nil, nil, nil
	}
	if err := old.Validate(); err != nil {
		return nil, nil, fmt.Errorf("the earlier drawing: %w", err)
	}
	was := matching.Of(old, g)
	e, shared := &earlier{boxes: map[string]graph.Box{}, lines: map[string][]graph.Point{}}, false
	for v, before := range was.Nodes {
		shared = shared || before != graph.None
		if before != graph.None && model.Placed(old.Nodes[before].Box) {
			e.boxes[g.Nodes[v].ID] = *old.Nodes[before].Box
		}
	}
	if len(e.boxes) == 0 {
		cause := "shares no node with this one"
		if shared {
			cause = "has no positions"
		}
		return nil, []graph.Warning{{Kind: "unlike", Message: "the earlier drawing " + cause + ", so the layout is a fresh one", Count: 1}}, nil
	}
	for c, before := range was.Clusters {
		if before != graph.None && model.Placed(old.Clusters[before].Box) {
			e.boxes[g.Clusters[c].ID] = *old.Clusters[before].Box
		}
	}
	for i, before := range was.Edges {
		if before != graph.None {
			e.lines[g.Edges[i].ID] = curve.Visible(old, &old.Edges[before])
		}
	}
	return e, nil, nil
}
