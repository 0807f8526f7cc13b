package render

import (
	"context"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/layout"
)

// Options steer [CPlanar] and [CPlanarInPlace].
type Options struct {
	NoSaturator bool // leave out the edges that connect the clusters
}

// CPlanar draws a copy of g orthogonally with no crossing. res must
// be a c-planar result for g; its embedding is kept unless that was free.
//
// Ids, labels, attributes and what the styles say stay as they are. Closed clusters open
// unless they are empty, and clusters with no colours get a soft tint. Nodes are no smaller
// than [Measure] says, and hold their labels even if their size is fixed. Saturator edges of an earlier
// redrawing give way to new ones, dashed and in their cluster's colour. If g has
// rotation attributes, they describe the new drawing.
//
// Constraints are kept where that leaves the drawing clean; each kind that is broken gets a warning.
func CPlanar(ctx context.Context, g *graph.Graph, res *checker.Result, opts Options) (*layout.Result, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	sizes, err := Measure(ctx, unfixed(g))
	if err != nil {
		return nil, err
	}
	out, err := layout.CPlanar(ctx, g, res, sizes, layout.CPlanarOptions{NoSaturator: opts.NoSaturator})
	if err != nil {
		return nil, err
	}
	tint(out.Graph)
	styleSaturator(out.Graph)
	return out, nil
}

// Layout measures any graph, and draws a copy of it as [layout.Layout] does. One that is too
// large is refused before it is measured. It tints the clusters as [CPlanar] does, unless
// the drawing is to be as dot's.
func Layout(ctx context.Context, g *graph.Graph, opts layout.Options) (*layout.Result, error) {
	out, err := layoutUntinted(ctx, g, opts)
	if err == nil && !opts.AsDot {
		tint(out.Graph)
	}
	return out, err
}

func layoutUntinted(ctx context.Context, g *graph.Graph, opts layout.Options) (*layout.Result, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	if err := layout.Admit(g); err != nil {
		return nil, err
	}
	if opts.Direction != nil {
		g = layout.Directed(g, *opts.Direction)
	}
	sizes, err := Measure(ctx, g)
	if err != nil {
		return nil, err
	}
	return layout.Layout(ctx, g, sizes, opts)
}

// styleSaturator dashes each saturator edge, in the colour of the cluster that it connects.
func styleSaturator(g *graph.Graph) {
	styles, page := make([]*graph.Style, len(g.Clusters)), background(g)
	for i := range g.Clusters {
		styles[i] = &graph.Style{Dash: graph.DashDashed, Stroke: colourOf(&g.Clusters[i], page)}
	}
	in := problem.New(g).Instance
	tree := clustered.NewTree(in.Parent)
	for i := range g.Edges {
		if e := &g.Edges[i]; e.Saturator {
			if c := tree.Common(in.Cluster[e.Source.Node], in.Cluster[e.Target.Node]); c != clustered.Root {
				e.Style = styles[c]
			}
		}
	}
}
