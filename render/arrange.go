package render

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/render/internal/measure"
	"github.com/cpconv/cpconv/render/internal/picture"
)

// The limits of Arrange.
const (
	arrangeElements = 30_000 // nodes, edges and clusters together
	arrangeDepth    = 100
	arrangeTime     = time.Minute
)

// Arrange returns a copy of g with the geometry that Graphviz's dot gives it.
// Closed clusters open, an empty cluster may get no box, and all else stays.
//
// The error is a *graph.InputError if the graph is too much for dot: it has over
// 30,000 nodes, edges and clusters, its clusters are over 100 deep, or dot fails
// on it or needs over a minute.
func Arrange(ctx context.Context, g *graph.Graph) (*graph.Graph, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	refuse := func(cause string) error {
		return &graph.InputError{File: g.File, Cause: "dot cannot lay this graph out: " + cause}
	}
	if n := len(g.Nodes) + len(g.Edges) + len(g.Clusters); n > arrangeElements {
		return nil, refuse(fmt.Sprintf("it has %d nodes, edges and clusters, and the limit is %d", n, arrangeElements))
	}
	if depth := clusterDepth(g); depth > arrangeDepth {
		return nil, refuse(fmt.Sprintf("its clusters are nested %d deep, and the limit is %d", depth, arrangeDepth))
	}
	bare, err := withoutPlaces(ctx, g)
	if err != nil {
		return nil, err
	}
	laidOut, err := runDot(ctx, bare)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err == nil {
		err = copyPlaces(bare, laidOut)
	}
	if err != nil {
		return nil, refuse(err.Error())
	}
	return bare, nil
}

func clusterDepth(g *graph.Graph) int {
	depths, deepest := make([]int, len(g.Clusters)), 0
	for i := range g.Clusters {
		if depths[i] = 1; g.Clusters[i].Parent != graph.None {
			depths[i] += depths[g.Clusters[i].Parent]
		}
		deepest = max(deepest, depths[i])
	}
	return deepest
}

// withoutPlaces returns a copy of g that has sizes and no other geometry.
func withoutPlaces(ctx context.Context, g *graph.Graph) (*graph.Graph, error) {
	bare := g.Clone()
	bare.Label = model.LabelAt(g.Label, nil)
	for i := range bare.Clusters {
		c := &bare.Clusters[i]
		c.Closed, c.Box, c.Label = false, nil, model.LabelAt(c.Label, nil)
	}
	for i := range bare.Edges {
		e := &bare.Edges[i]
		e.Route, e.Label = nil, model.LabelAt(e.Label, nil)
	}
	for i := range bare.Nodes {
		n := &bare.Nodes[i]
		if n.Label = model.LabelAt(n.Label, nil); model.Placed(n.Box) {
			n.Box = &graph.Box{Width: n.Box.Width, Height: n.Box.Height}
		}
	}
	if model.FromDOT(g) {
		return bare, nil
	}
	// Graphviz would measure another format's fonts badly.
	sizes, err := measure.Graph(ctx, bare)
	if err != nil {
		return nil, err
	}
	for i, need := range sizes.Nodes {
		bare.Nodes[i].Box = &graph.Box{Width: need.Width, Height: need.Height}
	}
	return bare, nil
}

// runDot returns what dot makes of a graph, with tags for the ids of the edges.
func runDot(ctx context.Context, g *graph.Graph) (*graph.Graph, error) {
	var source bytes.Buffer
	if _, err := formats.Write(&source, picture.ForDot(g, clusterLabels(g)), formats.WriteOptions{Format: formats.DOT}); err != nil {
		return nil, err
	}
	out, err := graphviz.Run(ctx, graphviz.Job{Source: source.Bytes(), Engine: graphviz.Dot, Format: graphviz.DOT, Limit: arrangeTime})
	if err != nil {
		return nil, err
	}
	laidOut, _, err := formats.Read(bytes.NewReader(out), formats.ReadOptions{Name: "dot's output", Format: formats.DOT, Lean: true})
	return laidOut, err
}

// copyPlaces gives g the geometry of runDot's result.
func copyPlaces(g, from *graph.Graph) error {
	type place struct {
		box   *graph.Box
		route *graph.Route
		label *graph.Box
	}
	labelBox := func(label *graph.Label) *graph.Box {
		if label == nil {
			return nil
		}
		return label.Box
	}
	places := make(map[string]place, len(from.Nodes)+len(from.Edges)+len(from.Clusters))
	for _, c := range from.Clusters {
		places[model.Attr(c.Attrs, "id")] = place{box: c.Box, label: labelBox(c.Label)}
	}
	for _, n := range from.Nodes {
		places[model.Attr(n.Attrs, "id")] = place{box: n.Box}
	}
	for _, e := range from.Edges {
		places[e.ID] = place{route: e.Route, label: labelBox(e.Label)}
	}
	g.Label = model.LabelAt(g.Label, labelBox(from.Label))
	for i := range g.Clusters {
		c, p := &g.Clusters[i], places[picture.Tag(i)]
		c.Box, c.Label = p.box, model.LabelAt(c.Label, p.label)
	}
	for i := range g.Nodes {
		if g.Nodes[i].Box = places[picture.Tag(len(g.Clusters)+i)].box; !model.Placed(g.Nodes[i].Box) {
			return errors.New("it leaves a node with no position")
		}
	}
	for i := range g.Edges {
		e, p := &g.Edges[i], places[picture.Tag(len(g.Clusters)+len(g.Nodes)+i)]
		e.Route, e.Label = p.route, model.LabelAt(e.Label, p.label)
	}
	return nil
}
