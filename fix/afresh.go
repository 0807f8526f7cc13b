package fix

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
)

const (
	// leastGain is by how many faults a new layout must be better to be worth moving every node.
	leastGain = 3
	// mostEdges is the size beyond which a new layout would hold up the result.
	mostEdges = 600
	// headStart is how long mending runs alone. Most ends sooner, and then needs no layout.
	headStart = 200 * time.Millisecond
)

// LayoutClutter returns about how many crossings and passages [layout.Layout] would leave in
// the orthogonal style, and whether that is so much better as to advise it: at most half of the
// faults left, and at least three fewer. It may wait for that layout, under the context of [Diagram].
func (r *Result) LayoutClutter() (clutter int, advised bool) {
	if r.afresh == nil {
		return 0, false
	}
	clutter, ok := r.afresh()
	left := len(lint.Without(slices.Clone(r.Left), lint.OptionalKinds())) // the clutter has none of those
	return clutter, ok && 2*clutter <= left && clutter+leastGain <= left
}

// startLayout returns a function that gives quickClutter, and one to call if that is
// not wanted. Where mending takes a while, the layout runs beside it.
func startLayout(ctx context.Context, g *graph.Graph) (afresh func() (int, bool), stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	afresh = sync.OnceValues(func() (int, bool) {
		defer cancel()
		defer func() { _ = recover() }() // no caller could catch it, and mere advice must not cost the result
		return quickClutter(ctx, g)
	})
	early := time.AfterFunc(headStart, func() { afresh() })
	return afresh, func() { early.Stop(); cancel() }
}

// quickClutter returns the crossings and passages that a layout of the least effort leaves.
func quickClutter(ctx context.Context, g *graph.Graph) (int, bool) {
	if len(g.Edges) > mostEdges {
		return 0, false
	}
	sizes := &layout.Sizes{
		Nodes: make([]layout.NodeSize, len(g.Nodes)), Edges: make([]graph.Size, len(g.Edges)),
		EdgeEnds: make([][2]graph.Size, len(g.Edges)), Clusters: make([]graph.Size, len(g.Clusters)),
	}
	for i := range sizes.Nodes {
		sizes.Nodes[i].Size = graph.Size{Width: 54, Height: 36} // Graphviz's default
	}
	result, err := layout.Layout(ctx, g, sizes, layout.Options{Effort: 1})
	if err != nil {
		return 0, false
	}
	return result.Crossings + result.Passages, true
}
