package mend

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/lint"
)

// Options steer Drawing.
type Options struct {
	KeepNodes bool        // no node moves
	Ignore    []lint.Kind // such faults are no reason to change anything
}

// Drawing returns a copy of g with fewer faults where it can. found is all that lint
// finds in g, less the kinds to ignore. What does not change keeps its pointers.
// cutShort says that the work ran out while there were changes left to try. The
// only error is the context's.
func Drawing(ctx context.Context, g *graph.Graph, found []lint.Fault, options Options) (mended *graph.Graph, cutShort bool, err error) {
	const mostAttempts = 3 // each leaves alone what made the last worse
	folded, kept := curve.Fold(g), nothingFixed(g)
	for range mostAttempts {
		m := newMender(ctx, folded, g, found, options, kept)
		cutShort = m.mend()
		if ctx.Err() != nil || m.isHopeless() {
			break
		}
		if !m.blame() {
			return m.result(), cutShort, nil
		}
	}
	return g, cutShort, ctx.Err()
}

// mend tries every remedy, and reports whether the work ran out first.
func (m *mender) mend() (cutShort bool) {
	m.reach = m.crossing / 4 // near at first, where most gains are and searches are quick
	m.separate()
	m.rerouteAll()
	m.improve()
	cutShort = m.spent() && m.tally.faults > 0
	if m.isHopeless() {
		return cutShort
	}
	m.finish()
	m.shorten()
	m.tidy()
	return cutShort
}

// improve goes through the kinds of change, back to the least after each that helps.
func (m *mender) improve() {
	m.reach = m.crossing
	steps := []func(){m.rerouteAll, m.separate, m.ripUpAll, m.widenAll, m.relocateAll}
	for n := 0; n < len(steps) && m.tally.faults > 0 && !m.spent(); n++ {
		before := m.tally.weight
		steps[n]()
		if m.tally.weight < before {
			n = -1
		}
	}
}

// value sets the length of detour that is worth one crossing or passage less.
func (m *mender) value(crossing float64) {
	m.crossing, m.router.Crossing, m.router.Passage = crossing, crossing, crossing
}

// result copies the changes onto the graph as it was before folding.
func (m *mender) result() *graph.Graph {
	out := m.whole.Clone()
	for v := range out.Nodes {
		if n := &m.g.Nodes[v]; n.Box != m.original.Nodes[v].Box {
			out.Nodes[v].Box, out.Nodes[v].Label = n.Box, n.Label
		}
	}
	for c := range out.Clusters {
		if cluster := &m.g.Clusters[c]; cluster.Box != m.original.Clusters[c].Box {
			out.Clusters[c].Box, out.Clusters[c].Label = cluster.Box, cluster.Label
		}
	}
	for i := range out.Edges {
		e, o := &m.g.Edges[i], &out.Edges[i]
		o.Label, o.SourceLabel, o.TargetLabel = e.Label, e.SourceLabel, e.TargetLabel
		if e.Route == m.original.Edges[i].Route {
			continue
		}
		var route graph.Route
		if e.Route != nil {
			route = *e.Route
		}
		if o.Route != nil && e.Source != o.Source {
			route.Start, route.StartTip = o.Route.Start, o.Route.StartTip
		}
		if o.Route != nil && e.Target != o.Target {
			route.End, route.EndTip = o.Route.End, o.Route.EndTip
		}
		o.Route = &route
	}
	return out
}

// median returns the middle of some values, which it sorts, or otherwise if there are none.
func median(values []float64, otherwise float64) float64 {
	if len(values) == 0 {
		return otherwise
	}
	slices.Sort(values)
	return values[len(values)/2]
}
