package gml

import (
	"reflect"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// tolerance is how far, in points, rounding moves a length.
const tolerance curve.Tolerance = 1e-7

func near(a, b float64) bool { return tolerance.Near(a, b) }

func sameBox(a, b graph.Box) bool {
	return a.Placed == b.Placed && near(a.X, b.X) && near(a.Y, b.Y) && near(a.Width, b.Width) && near(a.Height, b.Height)
}

func orZero[T any](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}

// sameLabel reports whether two labels, either of which may be nil, say the same.
func sameLabel(a, b *graph.Label) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Text == b.Text && a.Markup == b.Markup && a.Source == b.Source
}

func sameParts(a, b *graph.Label) bool {
	return slices.EqualFunc(a.Shown(), b.Shown(), samePart) && (a.Shown() == nil || sameBox(a.Parts.Frame, b.Parts.Frame))
}

func samePart(a, b graph.Part) bool {
	same := sameBox(a.Box, b.Box)
	a.Box = b.Box
	return same && a == b
}

func sameLabelBox(a, b *graph.Label) bool {
	return sameBox(orZero(orZero(a).Box), orZero(orZero(b).Box))
}

// settled returns the label of a node or cluster with its parts where they lie on its box now.
func settled(l *graph.Label, owner *graph.Box) *graph.Label {
	if l.Shown() == nil || owner == nil || !owner.Placed || !curve.HasArea(*owner) {
		return l
	}
	whole, joined := *l, labels.Join(labels.On(l, *owner), *owner, true)
	whole.Box, whole.Parts, joined.Parts.Text = joined.Box, joined.Parts, l.Text
	return &whole
}

func sameLabelDrawing(a, b *graph.Label) bool { return sameLabelBox(a, b) && sameParts(a, b) }

func sameNodeDrawing(a, b *graph.Node) bool {
	return sameBox(orZero(a.Box), orZero(b.Box)) && sameLabelDrawing(settled(a.Label, a.Box), settled(b.Label, b.Box)) &&
		orZero(a.Style) == orZero(b.Style)
}

func sameClusterDrawing(a, b *graph.Cluster) bool {
	return sameBox(orZero(a.Box), orZero(b.Box)) && sameLabelDrawing(settled(a.Label, a.Box), settled(b.Label, b.Box)) &&
		orZero(a.Style) == orZero(b.Style) && reflect.DeepEqual(a.Table, b.Table)
}

func sameEdgeDrawing(a, b *graph.Edge) bool {
	return tolerance.SameRoute(a.Route, b.Route) && orZero(a.Style) == orZero(b.Style) &&
		sameLabelDrawing(a.Label, b.Label) && sameLabelDrawing(a.SourceLabel, b.SourceLabel) && sameLabelDrawing(a.TargetLabel, b.TargetLabel)
}

// moved reports whether an end of an edge has another box in b than in a.
func moved(a, b *graph.Graph, end graph.End) bool {
	_, was := curve.ShapeAt(a, end)
	_, is := curve.ShapeAt(b, end)
	return !sameBox(was, is)
}

// sameElements reports whether two graphs agree, in their drawing too if that is asked.
func sameElements(a, b *graph.Graph, drawing bool) bool {
	return a.ID == b.ID && a.Directed == b.Directed && sameLabel(a.Label, b.Label) && orZero(a.Style) == orZero(b.Style) &&
		sameAttrs(a.Attrs, b.Attrs) &&
		slices.EqualFunc(a.Nodes, b.Nodes, func(a, b graph.Node) bool {
			return a.ID == b.ID && a.Cluster == b.Cluster && a.Rotation == b.Rotation && a.HasRotation == b.HasRotation && a.Rank == b.Rank &&
				orZero(a.Class) == orZero(b.Class) && sameLabel(a.Label, b.Label) && sameAttrs(a.Attrs, b.Attrs) &&
				(!drawing || sameNodeDrawing(&a, &b))
		}) &&
		slices.EqualFunc(a.Clusters, b.Clusters, func(a, b graph.Cluster) bool {
			return a.ID == b.ID && a.Parent == b.Parent && a.Closed == b.Closed && sameLabel(a.Label, b.Label) && sameAttrs(a.Attrs, b.Attrs) &&
				(!drawing || sameClusterDrawing(&a, &b))
		}) &&
		slices.EqualFunc(a.Edges, b.Edges, func(a, b graph.Edge) bool {
			return a.ID == b.ID && a.Source == b.Source && a.Target == b.Target && a.Directed == b.Directed && a.Saturator == b.Saturator &&
				sameLabel(a.Label, b.Label) && sameLabel(a.SourceLabel, b.SourceLabel) && sameLabel(a.TargetLabel, b.TargetLabel) &&
				sameAttrs(a.Attrs, b.Attrs) && (!drawing || sameEdgeDrawing(&a, &b))
		})
}

func sameAttrs(a, b []graph.Attr) bool {
	byName := func(a, b graph.Attr) int { return strings.Compare(a.Name, b.Name) }
	return slices.Equal(a, b) || slices.Equal(slices.SortedStableFunc(slices.Values(a), byName), slices.SortedStableFunc(slices.Values(b), byName))
}
