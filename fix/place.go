package fix

import (
	"context"
	"errors"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render"
)

// Place returns the drawing that g's author gets: the file's, or else Graphviz's, as from
// [render.Place]. If Graphviz fails there is a warning, and the nodes stay where the file
// places them or else get a new layout. The error wraps [render.ErrTooLarge] if Graphviz
// would take too long.
func Place(ctx context.Context, g *graph.Graph, opts Options) (render.Placement, error) {
	isDOT := g.Native != nil && g.Native.Format() == string(formats.DOT)
	if !isDOT && !opts.AnyFormat {
		return render.Placement{Graph: g, Shown: g}, nil
	}
	opts.begin("laying out by Graphviz")
	placed, err := render.Place(ctx, g)
	switch {
	case errors.Is(err, render.ErrGraphvizFailed):
		return placeWithoutGraphviz(ctx, g, opts, err)
	case err != nil:
		return placed, err
	}
	return placed, opts.warn(placed.Warnings...)
}

// ownEngine stands for a Graphviz engine where the layout is cpconv's own.
const ownEngine = "cpconv"

func placeWithoutGraphviz(ctx context.Context, g *graph.Graph, opts Options, failed error) (render.Placement, error) {
	warn := func(outcome string) error {
		return opts.warn(formats.Warning{Kind: "graphviz-failed", Count: 1, Message: cause(failed) + "; " + outcome})
	}
	if model.IsDrawn(g) {
		routed := withPlainRoutes(g)
		return render.Placement{Graph: routed, Shown: routed, Engine: ownEngine}, warn("the file's positions stand, and edges with no route are straight")
	}
	if err := warn("cpconv's own layout takes its place"); err != nil {
		return render.Placement{}, err
	}
	opts.begin("laying out")
	sizes, err := render.Measure(ctx, g)
	if err != nil {
		return render.Placement{}, err
	}
	result, err := layout.Layout(ctx, g, sizes, layout.Options{})
	if err != nil {
		return render.Placement{}, err
	}
	return render.Placement{Graph: result.Graph, Shown: result.Graph, Engine: ownEngine}, opts.warn(model.WarningsAs[formats.Warning](result.Warnings)...)
}

// withPlainRoutes returns a copy of a drawing in which each visible edge has a route, so that
// its file has no more need of Graphviz.
func withPlainRoutes(g *graph.Graph) *graph.Graph {
	g = g.Clone()
	for i := range g.Edges {
		e := &g.Edges[i]
		if e.Route != nil || !e.Style.Visible() {
			continue
		}
		between := *e // the nodes that it aims at, since a cluster may have no box
		if e.Source.Node != graph.None && e.Target.Node != graph.None {
			between.Source, between.Target = graph.AtNode(e.Source.Node), graph.AtNode(e.Target.Node)
		}
		e.Route = curve.PlainRoute(g, &between)
	}
	return g
}
