package render

import (
	"fmt"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/typeface"
)

// view is a copy of a placed graph, with the same indices, in which all that a
// file may leave to the viewer has been decided.
type view struct {
	*graph.Graph
	zoom float64 // by which the graph's coordinates were multiplied
}

// newView returns the view of a valid graph. dress is as in [WriteOptions].
func newView(g *graph.Graph, dress bool) (*view, error) {
	v := &view{Graph: model.Coloured(model.WithoutUndrawnEdges(curve.Fold(g))).Clone(), zoom: 1}
	if i := model.Unplaced(v.Graph); i != graph.None {
		return nil, &graph.InputError{File: g.File, Line: g.Nodes[i].Line, Cause: fmt.Sprintf("node %s has no position", naming.New(g).Node(i))}
	}
	if wantsDarkPage(g) {
		page := model.StyleOf(g.Style)
		page.Fill = darkPage
		v.Style = &page
	}
	for i := range v.Edges {
		if e := &v.Edges[i]; model.HiddenLoop(v.Graph, e) {
			e.Style = &graph.Style{Invisible: true}
		}
	}
	v.spread()
	v.sizeNodes()
	const clusterMargin = 24
	model.Enclose(v.Graph, clusterMargin)
	if dress {
		for i, label := range clusterLabels(g) {
			v.Clusters[i].Label = label
		}
		tint(v.Graph)
	}
	for _, i := range v.placeClusterLabels() {
		if g.Clusters[i].Label == nil { // an id is shown only where it hides nothing
			v.Clusters[i].Label = nil
		}
	}
	return v, nil
}

// spread zooms in on a drawing that has positions only, in units too small to see.
func (v *view) spread() {
	const pitch = 90 // the mean distance between neighbours to aim for
	span := geom.Nowhere()
	for i := range v.Nodes {
		if box := v.Nodes[i].Box; model.Placed(box) {
			if curve.HasArea(*box) {
				return
			}
			span = span.With(graph.Point{X: box.X, Y: box.Y})
		}
	}
	w, h := span.Size()
	if span.Empty() || max(w, h) == 0 ||
		slices.ContainsFunc(v.Edges, func(e graph.Edge) bool { return e.Route != nil }) ||
		slices.ContainsFunc(v.Clusters, func(c graph.Cluster) bool { return model.Placed(c.Box) && curve.HasArea(*c.Box) }) {
		return
	}
	v.zoom = max(1, pitch*math.Sqrt(float64(len(v.Nodes)))/max(w, h))
	for i := range v.Nodes {
		if n := &v.Nodes[i]; model.Placed(n.Box) {
			n.Box = &graph.Box{X: n.Box.X * v.zoom, Y: n.Box.Y * v.zoom, Placed: true}
		}
	}
}

// sizeNodes shows each node that has no size as a dot under its label. What is
// hidden gets a place too.
func (v *view) sizeNodes() {
	const dot = 8
	var ruler typeface.Ruler
	for i := range v.Nodes {
		n := &v.Nodes[i]
		if !model.Placed(n.Box) {
			n.Box = &graph.Box{Width: dot, Height: dot, Placed: true}
		}
		if curve.HasArea(*n.Box) {
			continue
		}
		n.Box = &graph.Box{X: n.Box.X, Y: n.Box.Y, Width: dot, Height: dot, Placed: true}
		style := model.StyleOf(n.Style)
		if style.Shape == graph.ShapePoint {
			continue
		}
		_, h := ruler.Measure(typeface.In(v.Graph, n.Style), n.Text())
		style.Shape = graph.ShapeEllipse
		n.Style, n.Label = &style, &graph.Label{Text: n.Text(), Box: &graph.Box{X: n.Box.X, Y: n.Box.Y - dot/2 - h/2, Placed: true}}
	}
}
