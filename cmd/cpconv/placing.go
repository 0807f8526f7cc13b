package main

import (
	"context"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render"
)

// place gives a graph the drawing that its author gets: the file's, or else
// Graphviz's. It prints the warnings. The error wraps render.ErrTooLarge if Graphviz
// would take too long, and render.ErrGraphvizFailed if it breaks down.
func (r *reader) place(ctx context.Context, j *job, g *graph.Graph) (render.Placement, error) {
	j.doing("laying out by Graphviz")
	placed, err := render.Place(ctx, g)
	if err != nil {
		return placed, err
	}
	return placed, r.report(j, placed.Warnings)
}

// ownEngine stands for a Graphviz engine where the layout is cpconv's own.
const ownEngine = "cpconv"

// placeWithoutGraphviz gives a drawing to a graph on which Graphviz has failed, and warns of that.
// Nodes that the file places stay where they are.
func (r *reader) placeWithoutGraphviz(ctx context.Context, j *job, g *graph.Graph, failed error) (render.Placement, error) {
	warn := func(outcome string) error {
		_, cause := failure(failed)
		return r.report(j, []formats.Warning{{Kind: "graphviz-failed", Count: 1, Message: cause + "; " + outcome}})
	}
	if isDrawn(g) {
		routed := withPlainRoutes(g)
		return render.Placement{Graph: routed, Shown: routed, Engine: ownEngine}, warn("the file's positions stand, and edges with no route are straight")
	}
	if err := warn("cpconv's own layout takes its place"); err != nil {
		return render.Placement{}, err
	}
	j.doing("laying out")
	if err := layout.Admit(g); err != nil {
		return render.Placement{}, err
	}
	sizes, err := render.Measure(ctx, g)
	if err != nil {
		return render.Placement{}, err
	}
	result, err := layout.Layout(ctx, g, sizes, layout.Options{})
	if err != nil {
		return render.Placement{}, err
	}
	return render.Placement{Graph: result.Graph, Shown: result.Graph, Engine: ownEngine}, r.report(j, formatWarnings(result.Warnings))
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
