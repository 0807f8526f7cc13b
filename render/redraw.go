// Package render gives clustered graphs new geometry, and makes pictures of them.
//
// [Redraw] lays out a c-planar graph with no crossing, and [Arrange] lays out any
// graph as Graphviz's dot does. Both return a graph, which can be saved in any
// format. [Draw] pictures a graph as SVG or PNG; [DrawObstruction] and
// [DrawFaults] also point out what is wrong with it.
//
// Graphviz is built in, as WebAssembly. Importing this package loads it, through a
// cache in the user's cache folder. Each use of it runs in a short-lived copy of
// the calling program that ends before main, so every function here is safe for
// concurrent use and returns promptly when its context is done.
package render

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/clustered"
	"github.com/cpconv/cpconv/internal/problem"
	"github.com/cpconv/cpconv/render/internal/place"
)

// Options steer [Redraw].
type Options struct {
	NoSaturator bool // leave out the edges that connect the clusters
}

// Redraw returns a copy of g that is drawn orthogonally with no crossing. res must
// be a c-planar result for g; its embedding is kept unless that was free.
//
// Ids, labels, attributes and what the styles say stay as they are. Closed
// clusters open, and those with no colours get a soft tint. Nodes are at least 54
// by 36 points, dots aside, and hold their labels. Saturator edges of an earlier
// redrawing give way to new ones, dashed and in their cluster's colour. If g has
// rotation attributes, they describe the new drawing.
func Redraw(ctx context.Context, g *graph.Graph, res *checker.Result, opts Options) (*graph.Graph, error) {
	if res == nil || res.Verdict != checker.CPlanar {
		return nil, errors.New("only a c-planar graph can be redrawn")
	}
	if err := g.Validate(); err != nil {
		return nil, err
	}
	out := g.Clone()
	out.Edges = slices.DeleteFunc(out.Edges, func(e graph.Edge) bool { return e.Saturator })
	p, certificate := problem.New(out), res.Certificate()
	solution, err := solutionOf(p, certificate)
	if err != nil {
		return nil, fmt.Errorf("the result is not for this graph: %w", err)
	}
	if drawn := asDrawn(ctx, out, res); drawn != nil {
		if start, err := solutionOf(p, drawn); err == nil {
			certificate, solution = drawn, start
		}
	}
	if res.Embedding != checker.Free {
		p.Instance.Next = p.Instance.Inherited(solution.Next)
	}
	placed, err := place.Graph(ctx, p, solution, place.Options{Saturator: !opts.NoSaturator, ClusterLabels: clusterLabels(out)})
	if err != nil {
		return nil, err
	}
	if res.Embedding != checker.Rotations && p.HasRotations() {
		p.WriteRotations(out, placed.Next)
	}
	tint(out)
	addSaturator(out, certificate, solution.Ends[len(p.Instance.Ends):], placed.Saturator)
	return out, nil
}

// asDrawn returns a certificate for the embedding that g is drawn with, if that is
// c-planar and res leaves the choice free. It is the better start for a layout.
func asDrawn(ctx context.Context, g *graph.Graph, res *checker.Result) *checker.Certificate {
	if res.Embedding != checker.Free || unplaced(g) != graph.None {
		return nil
	}
	own, err := checker.Check(ctx, g, checker.Options{Embedding: checker.Coordinates})
	if err != nil { // such as a crossing
		return nil
	}
	return own.Certificate()
}

func solutionOf(p *problem.Problem, c *checker.Certificate) (*clustered.Solution, error) {
	if c == nil {
		return nil, errors.New("it has no certificate")
	}
	proof := problem.Proof{Rotations: c.Rotations, OuterIndex: -1}
	for _, e := range c.Saturator {
		proof.Saturator = append(proof.Saturator, problem.NewEdge{ID: e.ID, Source: e.Source, Target: e.Target})
	}
	if c.Outer != nil {
		proof.OuterNode, proof.OuterIndex = c.Outer.Node, c.Outer.Index
	}
	solution, err := p.Solution(proof)
	if err != nil {
		return nil, err
	}
	return solution, clustered.Verify(p.Instance, solution, p)
}

// addSaturator appends the saturator edges that have a route and visible ends.
func addSaturator(g *graph.Graph, c *checker.Certificate, ends []int32, routes []*graph.Route) {
	styles, page := make(map[string]*graph.Style, len(g.Clusters)), background(g)
	for i := range g.Clusters {
		styles[g.Clusters[i].ID] = &graph.Style{Dash: graph.DashDashed, Stroke: colourOf(&g.Clusters[i], page)}
	}
	shown := func(v int) bool { return v < len(g.Nodes) && g.Nodes[v].Style.Visible() }
	for i, route := range routes {
		source, target := int(ends[2*i]), int(ends[2*i+1])
		if route == nil || !shown(source) || !shown(target) {
			continue
		}
		g.Edges = append(g.Edges, graph.Edge{
			ID: c.Saturator[i].ID, Source: graph.AtNode(source), Target: graph.AtNode(target),
			Saturator: true, Route: route, Style: styles[c.Saturator[i].Cluster],
		})
	}
}
