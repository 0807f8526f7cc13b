// Package place gives a graph the geometry of its orthogonal layout.
package place

import (
	"context"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/clustered"
	"github.com/cpconv/cpconv/internal/problem"
	"github.com/cpconv/cpconv/render/internal/fit"
	"github.com/cpconv/cpconv/render/internal/ortho"
)

// Options steer a layout.
type Options struct {
	Saturator     bool           // route the saturator's edges too
	ClusterLabels []*graph.Label // what to leave room for on each cluster
}

// Result is what a layout gives beyond the graph's new geometry.
type Result struct {
	Saturator []*graph.Route // for each of the saturator's edges; nil if it is not drawn
	Next      []int32        // the instance's embedding as drawn
}

// Graph replaces all geometry in the problem's graph, and opens its closed
// clusters. It keeps the instance's embedding, if there is one.
func Graph(ctx context.Context, p *problem.Problem, s *clustered.Solution, opts Options) (*Result, error) {
	labelled := p.Graph.Clone()
	for i, label := range opts.ClusterLabels {
		labelled.Clusters[i].Label = label
	}
	needs, err := fit.Measure(ctx, labelled)
	if err != nil {
		return nil, err
	}
	j := &job{Problem: p, solution: s, needs: needs}
	in, err := j.input(ctx)
	if err != nil {
		return nil, err
	}
	in.Saturator = opts.Saturator
	if j.drawing, err = ortho.Layout(ctx, *in); err != nil {
		return nil, err
	}
	result := &Result{Next: j.embedding()}
	j.placeNodes()
	j.placeClusters()
	result.Saturator = j.placeEdges()
	j.placeTitle()
	return result, nil
}

type job struct {
	*problem.Problem
	solution *clustered.Solution
	needs    *fit.Needs
	slots    []int32 // each cluster's index in the layout; Root for an invisible one
	drawing  *ortho.Drawing
}
