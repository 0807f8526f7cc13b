package render

import (
	"context"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout"
)

// CPlanarInPlace measures g, adds the saturator and the clusters' regions to its own drawing
// as [layout.CPlanarInPlace] does, and colours them as [CPlanar] does.
func CPlanarInPlace(ctx context.Context, g *graph.Graph, res *checker.Result, opts Options) (*layout.Result, error) {
	sizes, err := Measure(ctx, g)
	if err != nil {
		return nil, err
	}
	labelled, labels := g.Clone(), clusterLabels(g)
	for i := range labelled.Clusters {
		labelled.Clusters[i].Label = labels[i]
	}
	r, err := layout.CPlanarInPlace(ctx, labelled, res, sizes, layout.CPlanarOptions{NoSaturator: opts.NoSaturator})
	if err != nil {
		return nil, err
	}
	out := r.Graph
	for i := range out.Clusters {
		// An id that stands in for a label is kept only to hold its place beside a region.
		if c := &out.Clusters[i]; c.Outline == nil && g.Clusters[i].Label == nil {
			c.Label = nil
		}
	}
	tint(out)
	styleSaturator(out)
	return r, nil
}
