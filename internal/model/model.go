// Package model holds the small questions and edits that several stages put to a graph.
package model

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Placed reports whether a box, which may be nil, has a place.
func Placed(box *graph.Box) bool { return box != nil && box.Placed }

// Unplaced returns a visible node that has no position, or graph.None.
func Unplaced(g *graph.Graph) int {
	return slices.IndexFunc(g.Nodes, func(n graph.Node) bool { return n.Style.Visible() && !Placed(n.Box) })
}

// IsDrawn reports whether g has a position for each node that a viewer shows.
func IsDrawn(g *graph.Graph) bool { return Unplaced(curve.Fold(g)) == graph.None }

// StyleOf returns a copy of a style, which may be nil.
func StyleOf(style *graph.Style) graph.Style {
	if style == nil {
		return graph.Style{}
	}
	return *style
}

// Attr returns the value of the named attribute, or "". It is for formats and for our own
// tags; package settings reads those that steer layout and style.
func Attr(attrs []graph.Attr, name string) string {
	for _, a := range attrs {
		if a.Name == name {
			return a.Value
		}
	}
	return ""
}

// Without returns a new list that lacks the named attributes.
func Without(attrs []graph.Attr, names ...string) []graph.Attr {
	return slices.DeleteFunc(slices.Clone(attrs), func(a graph.Attr) bool { return slices.Contains(names, a.Name) })
}

// LabelAt returns a copy of a label with another box, or nil for nil.
func LabelAt(label *graph.Label, box *graph.Box) *graph.Label {
	if label == nil || label.Box == box {
		return label
	}
	moved := *label
	moved.Box = box
	return &moved
}

// Enclose gives each cluster that has no box one that holds its placed contents,
// with a margin.
func Enclose(g *graph.Graph, margin float64) {
	contents := slices.Repeat([]geom.Rect{geom.Nowhere()}, len(g.Clusters))
	add := func(cluster int, box *graph.Box) {
		if cluster != graph.None && Placed(box) {
			contents[cluster] = contents[cluster].With(geom.RectOf(*box).Corners()...)
		}
	}
	for i := range g.Nodes {
		add(g.Nodes[i].Cluster, g.Nodes[i].Box)
	}
	for i := len(g.Clusters) - 1; i >= 0; i-- {
		c := &g.Clusters[i]
		if r := contents[i].Grown(margin); !r.Empty() && (!Placed(c.Box) || !curve.HasArea(*c.Box)) {
			c.Box = r.Box()
		}
		add(c.Parent, c.Box)
	}
}

// The place of a label at an end of an edge: so far from the end, and from the route.
const (
	EndLabelDistance = 16
	LabelGap         = 4
)
