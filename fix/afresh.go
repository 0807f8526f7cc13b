package fix

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
)

const (
	// leastGain is by how many faults a new layout must be better to be worth moving every node.
	leastGain = 3
	// mostEdges is the size beyond which a new layout would hold up the result.
	mostEdges = 600
	// headStart is how long mending runs alone. Most ends sooner, and then needs no layout.
	headStart = 200 * time.Millisecond
)

// LayoutClutter returns how many faults [render.Layout] leaves in the orthogonal style, and
// whether to advise that: it keeps every constraint and the grouping as drawn, and has at most
// half of the faults left, and at least three fewer. It may wait for that layout, under the
// context of [Diagram].
func (r *Result) LayoutClutter() (clutter int, advised bool) {
	if r.afresh == nil {
		return 0, false
	}
	clutter, ok := r.afresh()
	left := len(lint.Without(slices.Clone(r.Left), lint.OptionalKinds())) // the clutter has none of those
	return clutter, ok && 2*clutter <= left && clutter+leastGain <= left
}

// startLayout returns a function that gives faultsAfresh, and one to call if that is
// not wanted. Where mending takes a while, the layout runs beside it.
func startLayout(ctx context.Context, g *graph.Graph, opts Options) (afresh func() (int, bool), stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	afresh = sync.OnceValues(func() (int, bool) {
		defer cancel()
		defer func() { _ = recover() }() // no caller could catch it, and mere advice must not cost the result
		return faultsAfresh(ctx, g, opts)
	})
	early := time.AfterFunc(headStart, func() { afresh() })
	return afresh, func() { early.Stop(); cancel() }
}

// faultsAfresh returns how many faults g has in a new orthogonal layout, if that can be told.
func faultsAfresh(ctx context.Context, g *graph.Graph, opts Options) (int, bool) {
	if len(g.Edges) > mostEdges || hasSlip(curve.Fold(g)) {
		return 0, false
	}
	result, err := render.Layout(ctx, g, layout.Options{Style: layout.Orthogonal})
	isBreach := func(w graph.Warning) bool { return w.Kind != "ignored-attribute" }
	if err != nil || slices.ContainsFunc(result.Warnings, isBreach) {
		return 0, false
	}
	faults, err := lint.Check(ctx, result.Graph)
	return len(lint.Without(faults, opts.Ignore)), err == nil
}

// hasSlip reports whether something was drawn by hand into a cluster of which it is no
// member. A new layout would take it out, where the cure is to make it one.
func hasSlip(g *graph.Graph) bool {
	obstacles := obstacle.All(g)
	rects, index := obstacle.Index(obstacles)
	intent, found := obstacle.ReadIntent(g, obstacles, index), false
	for i := range obstacles {
		o := &obstacles[i]
		index.Search(rects[i].Meets, func(j int) {
			cluster := &obstacles[j]
			found = found || intent.IsSlip(o, cluster) && !curve.Holds(g, cluster.End, o.End) && !intent.MayOverlap(o, cluster)
		})
	}
	return found
}
