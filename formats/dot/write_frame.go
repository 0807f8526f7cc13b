package dot

import (
	"fmt"
	"math"
	"slices"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// chooseFrame keeps the file's coordinates if most nodes are where they were. Otherwise
// it mirrors the drawing within its own bounds, which the reader undoes exactly.
func (w *writer) chooseFrame() error {
	w.moved = w.hasMoved()
	if !w.moved {
		w.frame = w.doc.frame
		return nil
	}
	w.drawing = bounds(w.g)
	if w.drawing.Empty() {
		return nil
	}
	low, high := &w.drawing.Min, &w.drawing.Max
	if farthest := max(-low.X, -low.Y, high.X, high.Y); !(farthest <= maxNumber) {
		return &graph.InputError{File: w.g.File, Cause: fmt.Sprintf("DOT cannot hold a drawing that reaches to %g", farthest)}
	}
	low.X, low.Y, high.X, high.Y = math.Floor(low.X), math.Floor(low.Y), math.Ceil(high.X), math.Ceil(high.Y)
	w.sameFrame = w.mostlyInPlace()
	if !w.sameFrame {
		w.frame = frame{mirror: low.Y + high.Y, unit: 1, laidOut: true}
		return nil
	}
	w.frame = w.doc.frame
	if corner, opposite, ok := parseRect(w.doc.root.attrs().get("bb")); ok {
		w.drawing = grownFor(bounds(w.g), corner, opposite)
	}
	return nil
}

// grownFor returns a file's bb, grown where it does not hold a drawing. It grows up and
// down alike, so that the y axis is mirrored as before.
func grownFor(drawing geom.Rect, low, high graph.Point) geom.Rect {
	beyond := func(excess float64) float64 { return math.Ceil(max(excess-1, 0)) } // Graphviz rounds its own drawings
	up := beyond(max(low.Y-drawing.Min.Y, drawing.Max.Y-high.Y))
	return geom.Rect{
		Min: graph.Point{X: low.X - beyond(low.X-drawing.Min.X), Y: low.Y - up},
		Max: graph.Point{X: high.X + beyond(drawing.Max.X-high.X), Y: high.Y + up},
	}
}

// mostlyInPlace reports whether the drawing is still the file's, in points, with every
// node placed and over half of them unmoved.
func (w *writer) mostlyInPlace() bool {
	if w.doc == nil || w.doc.frame.unit != 1 {
		return false
	}
	if attrs := w.doc.root.attrs(); !w.doc.frame.laidOut && (attrs.get("layout") != "" || attrs.get("inputscale") != "") {
		return false
	}
	unmoved := 0
	for i := range w.g.Nodes {
		n := &w.g.Nodes[i]
		if !model.Placed(n.Box) {
			return false
		}
		if was := asRead(n.Native).box; model.Placed(was) && centre(was) == centre(n.Box) {
			unmoved++
		}
	}
	return 2*unmoved > len(w.g.Nodes)
}

// asRead returns an element's Native, or an empty one if it is not from DOT.
func asRead(from graph.Native) *element {
	if native, ok := from.(*element); ok {
		return native
	}
	return &notRead
}

var notRead element

// sameBox reports whether two boxes, which may be nil, are equal.
func sameBox(a, b *graph.Box) bool { return a == b || a != nil && b != nil && *a == *b }

func nodeMoved(n *graph.Node) bool {
	was := asRead(n.Native)
	return !sameBox(was.box, n.Box) || !sameBox(was.labelBox, boxOf(n.Label))
}

func edgeMoved(e *graph.Edge) bool {
	was := asRead(e.Native)
	ends := was.endsAsRead()
	return was.route != e.Route || !sameBox(was.labelBox, boxOf(e.Label)) ||
		!sameBox(boxOf(ends[0]), boxOf(e.SourceLabel)) || !sameBox(boxOf(ends[1]), boxOf(e.TargetLabel))
}

func clusterMoved(c *graph.Cluster) bool {
	var box, labelBox *graph.Box
	if native, ok := c.Native.(*subgraph); ok && native.details != nil {
		box, labelBox = native.details.box, native.details.labelBox
	}
	return !sameBox(box, c.Box) || !sameBox(labelBox, boxOf(c.Label))
}

// hasMoved reports whether any geometry is not what was read.
func (w *writer) hasMoved() bool {
	g := w.g
	if w.doc == nil || w.doc.nodes != len(g.Nodes) || w.doc.labelBox != boxOf(g.Label) {
		return true
	}
	if !w.doc.frame.laidOut && (w.doc.edges != len(g.Edges) || !slices.Equal(w.doc.attrs, g.Attrs)) {
		return true // the reader might now guess another unit
	}
	return anyOf(g.Nodes, nodeMoved) || anyOf(g.Edges, edgeMoved) || anyOf(g.Clusters, clusterMoved)
}

func anyOf[T graph.Node | graph.Edge | graph.Cluster](elements []T, test func(*T) bool) bool {
	for i := range elements {
		if test(&elements[i]) {
			return true
		}
	}
	return false
}

func bounds(g *graph.Graph) geom.Rect {
	all := geom.Nowhere()
	for i := range g.Nodes {
		all = codec.WithBox(all, g.Nodes[i].Box)
	}
	for i := range g.Clusters {
		all = codec.WithBox(all, g.Clusters[i].Box)
	}
	for e := range codec.Elements(g) {
		all = codec.WithBox(all, boxOf(e.Label))
	}
	for i := range g.Edges {
		for _, label := range endLabels(&g.Edges[i]) {
			all = codec.WithBox(all, boxOf(label))
		}
		if r := g.Edges[i].Route; r != nil {
			all = all.With(r.Points...)
			for _, p := range [...]*graph.Point{r.Start, r.End, r.StartTip, r.EndTip} {
				if p != nil {
					all = all.With(*p)
				}
			}
		}
	}
	return all
}
