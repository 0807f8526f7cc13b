package layout

import (
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/matching"
	"github.com/cpconv/cpconv/internal/model/settings"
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
		return nil, unlike(cause), nil
	}
	for c, before := range was.Clusters {
		if before != graph.None && model.Placed(old.Clusters[before].Box) {
			e.boxes[g.Clusters[c].ID] = *old.Clusters[before].Box
		}
	}
	for i, before := range was.Edges {
		if before != graph.None {
			line := curve.Visible(old, &old.Edges[before])
			if was.Reversed(&old.Edges[before], &g.Edges[i]) {
				slices.Reverse(line)
			}
			e.lines[g.Edges[i].ID] = line
		}
	}
	return e, nil, nil
}

// unlike returns the warning that the earlier drawing is of no use.
func unlike(cause string) []graph.Warning {
	return []graph.Warning{{Kind: "unlike", Message: "the earlier drawing " + cause + ", so the layout is a fresh one", Count: 1}}
}

// former returns where the centre of a node or cluster was, or nil.
func (j *job) former(id string) *graph.Point {
	if j.earlier == nil {
		return nil
	}
	box := j.earlier.boxes[id]
	return centreOf(&box)
}

// ranAnotherWay reports whether the earlier drawing plainly ran in another direction than the
// one that the graph asks for, so that its rows are of no use.
func (j *job) ranAnotherWay() bool {
	if j.earlier == nil || !settings.OfGraph(j.Graph).HasDirection && settings.ViewerOf(j.Graph).ByHand {
		return false
	}
	shares, _ := j.advancing(func(end graph.End) graph.Box { return j.earlier.boxes[j.Graph.EndID(end)] })
	return slices.Max(shares[:]) >= leastAdvancing && shares[j.Graph.Direction()] < 0.5 && j.flowsAlone()
}

// flowsAlone reports whether most edges are meant to advance, and not to join level nodes.
func (j *job) flowsAlone() bool {
	g, level := j.Graph, 0
	for _, i := range j.Edges {
		e := &g.Edges[i]
		ranked := e.Source.Node != graph.None && g.Nodes[e.Source.Node].Rank != 0
		if ranked || !e.Flows() || settings.OfEdge(g, e).MinLen == 0 {
			level++
		}
	}
	return 2*level < len(j.Edges)
}
