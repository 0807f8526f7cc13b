package picture

import (
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// reshape replaces Graphviz's idea of a polygon with the model's, at which the
// edges end. A DOT file may mean another polygon than the model's nearest, so
// there only triangles change, which Graphviz draws short of their box.
func reshape(group *scene.Group, n *graph.Node, fromDOT bool) {
	if len(group.Items) == 0 || group.Items[0].Kind != scene.Polygon {
		return
	}
	outline := &group.Items[0]
	shape := model.StyleOf(n.Style).Shape
	switch shape {
	case graph.ShapeTriangle, graph.ShapeInvTriangle:
		if fromDOT && (model.Attr(n.Attrs, "orientation") != "" || model.Attr(n.Attrs, "peripheries") != "") {
			return
		}
	case graph.ShapeHexagon, graph.ShapeOctagon, graph.ShapeParallelogram, graph.ShapeTrapezoid, graph.ShapeInvTrapezoid:
		if fromDOT {
			return
		}
	default:
		return
	}
	box := *n.Box
	if !curve.HasArea(box) {
		drawn := geom.Nowhere().With(outline.Points...)
		box.Width, box.Height = 2*(drawn.Max.X-box.X), 2*max(drawn.Max.Y-box.Y, box.Y-drawn.Min.Y)
	}
	outline.Points = curve.Outline(shape, box)
}

// confine shrinks a node's polygons to its box, which Graphviz lets those that
// are skewed or turned exceed.
func confine(group *scene.Group, n *graph.Node) {
	box, drawn := *n.Box, geom.Nowhere()
	if !curve.HasArea(box) || n.Label != nil && n.Label.Markup != graph.MarkupPlain {
		return
	}
	for _, it := range group.Items {
		if it.Kind == scene.Polygon {
			drawn = drawn.With(it.Points...)
		}
	}
	const slack = 1
	halfW, halfH := max(drawn.Max.X-box.X, box.X-drawn.Min.X), max(drawn.Max.Y-box.Y, box.Y-drawn.Min.Y)
	if drawn.Empty() || halfW < box.Width/2+slack && halfH < box.Height/2+slack {
		return
	}
	for _, it := range group.Items {
		for i := 0; it.Kind != scene.Text && i < len(it.Points); i++ {
			p := &it.Points[i]
			p.X, p.Y = box.X+(p.X-box.X)*min(1, box.Width/2/halfW), box.Y+(p.Y-box.Y)*min(1, box.Height/2/halfH)
		}
	}
}

// moveLabel puts a node's text where its label says, since Graphviz centres it.
func moveLabel(group *scene.Group, n *graph.Node) {
	if n.Label == nil || n.Label.Markup != graph.MarkupPlain || !model.Placed(n.Label.Box) {
		return
	}
	for _, item := range group.Items {
		if item.Kind == scene.Text {
			item.Points[0].X += n.Label.Box.X - n.Box.X
			item.Points[0].Y += n.Label.Box.Y - n.Box.Y
		}
	}
}

// frameImage puts a faint frame where a node consists of an image, which is not
// shown, so that its edges are seen to end somewhere.
func frameImage(group *scene.Group, n *graph.Node) {
	hasImage := model.Attr(n.Attrs, "image") != "" || model.Attr(n.Attrs, "shapefile") != "" ||
		n.Label != nil && n.Label.Markup == graph.MarkupHTML && strings.Contains(strings.ToLower(n.Label.Source), "<img")
	shows := func(it scene.Item) bool {
		return it.Kind != scene.Text && (it.Fill.Visible() || it.Stroke.Visible() && it.LineWidth > 0)
	}
	if !hasImage || !n.Style.Visible() || !curve.HasArea(*n.Box) || slices.ContainsFunc(group.Items, shows) {
		return
	}
	frame := scene.Item{Kind: scene.Polygon, Points: geom.RectOf(*n.Box).Corners(), LineWidth: 1}
	if model.StyleOf(n.Style).Shape != graph.ShapeText && len(group.Items) > 0 && group.Items[0].Kind != scene.Text {
		// The edges end at this outline, which has no paint.
		frame.Kind, frame.Points = group.Items[0].Kind, slices.Clone(group.Items[0].Points)
	}
	frame.Stroke.Color = scene.ParseColor("#9aa0a6")
	group.Items = slices.Insert(group.Items, 0, frame)
}
