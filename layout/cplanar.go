// Package layout gives clustered graphs new geometry: sizes in, positions and
// routes out. It knows nothing of fonts or pictures, and does not load Graphviz.
package layout

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout/internal/orthogonal"
)

// CPlanarOptions steer [CPlanar].
type CPlanarOptions struct {
	NoSaturator bool // leave out the edges that connect the clusters
}

// CPlanar returns a copy of g that is drawn orthogonally with no crossing. res must
// be a c-planar result for g; its embedding is kept unless that was free.
//
// All geometry is replaced, and closed clusters open. Saturator edges of an earlier
// drawing give way to new ones, which have no style. If g has rotation attributes,
// they describe the new drawing.
func CPlanar(ctx context.Context, g *graph.Graph, res *checker.Result, sizes *Sizes, opts CPlanarOptions) (*graph.Graph, error) {
	if res == nil || res.Verdict != checker.CPlanar {
		return nil, errors.New("only a c-planar graph can be redrawn")
	}
	if err := sizes.check(g); err != nil {
		return nil, err
	}
	out, sizes := withoutSaturator(g, sizes)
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
	j := &job{Problem: p, solution: solution, sizes: sizes}
	in, err := j.input(ctx)
	if err != nil {
		return nil, err
	}
	in.Saturator = !opts.NoSaturator
	if j.drawing, err = orthogonal.Layout(ctx, *in); err != nil {
		return nil, err
	}
	if res.Embedding != checker.Rotations && p.HasRotations() {
		p.WriteRotations(out, j.embedding())
	}
	j.placeNodes()
	j.placeClusters()
	saturator := j.placeEdges()
	j.placeTitle()
	addSaturator(out, certificate, solution.Ends[len(p.Instance.Ends):], saturator)
	return out, nil
}

type job struct {
	*problem.Problem
	solution *clustered.Solution
	sizes    *Sizes
	slots    []int32 // each cluster's index in the layout; Root for an invisible one
	drawing  *orthogonal.Drawing
}

// withoutSaturator returns copies of a graph and its sizes that lack the saturator's edges.
func withoutSaturator(g *graph.Graph, sizes *Sizes) (*graph.Graph, *Sizes) {
	out, kept := g.Clone(), *sizes
	out.Edges = slices.DeleteFunc(out.Edges, func(e graph.Edge) bool { return e.Saturator })
	kept.Edges, kept.EdgeEnds = nil, nil
	for i := range g.Edges {
		if !g.Edges[i].Saturator {
			kept.Edges, kept.EdgeEnds = append(kept.Edges, sizes.Edges[i]), append(kept.EdgeEnds, sizes.EdgeEnds[i])
		}
	}
	return out, &kept
}

// asDrawn returns a certificate for the embedding that g is drawn with, if that is
// c-planar and res leaves the choice free. It is the better start for a layout.
func asDrawn(ctx context.Context, g *graph.Graph, res *checker.Result) *checker.Certificate {
	if res.Embedding != checker.Free || model.Unplaced(g) != graph.None {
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
	shown := func(v int) bool { return v < len(g.Nodes) && g.Nodes[v].Style.Visible() }
	for i, route := range routes {
		if source, target := int(ends[2*i]), int(ends[2*i+1]); route != nil && shown(source) && shown(target) {
			g.Edges = append(g.Edges, graph.Edge{
				ID: c.Saturator[i].ID, Source: graph.AtNode(source), Target: graph.AtNode(target), Saturator: true, Route: route,
			})
		}
	}
}
