package measure

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/contour"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout"
)

// askFor has Graphviz measure a node, and those of its fields that have the given names.
func (m *measurer) askFor(need *layout.NodeSize, n *graph.Node, names []string, direction graph.Direction) {
	asked := *n
	if !hasMarkup(n.Label) && model.Placed(n.Box) {
		asked.Attrs = append(model.Without(n.Attrs, "margin"), graph.Attr{Name: "margin", Value: "0"}) // the box has allowed for it
	}
	more := sizeAttrs(graph.Size{Width: leastWidth, Height: leastHeight})
	said, afresh := settings.SizingOf(n), m.sizedByDot(n) && !model.Placed(n.Box) && model.StyleOf(n.Style).Shape != graph.ShapePoint
	switch {
	case afresh && said.Fixed:
		more = append(sizeAttrs(least(n, said)), graph.Attr{Name: verbatim + "fixedsize", Value: "true"})
	case afresh:
		more = sizeAttrs(least(n, said))
	case m.sizedByDot(n) && hasMarkup(n.Label):
		more = sizeAttrs(graph.Size{Width: tiniest, Height: tiniest})
	}
	if len(names) > 0 && n.Label != nil && n.Label.Markup == graph.MarkupHTML {
		asked.Label = &graph.Label{Text: n.Label.Text, Markup: graph.MarkupHTML, Source: markCells(n.Label.Source, names)}
	}
	record, style := len(names) > 0 && n.Label != nil && n.Label.Markup == graph.MarkupRecord, model.StyleOf(n.Style)
	if record && style.Shape == graph.ShapeRounded {
		style.Shape, asked.Style = graph.ShapeRectangle, &style // Graphviz reports no fields of an Mrecord
	}
	m.sheet.add(asked, more, func(drawn *geometry) {
		fields := cells(drawn, names)
		switch {
		case afresh:
			*need = m.asDotDraws(drawn, n, len(fields) > 0)
		case m.sizedByDot(n):
			*need = m.holding(asDrawn(drawn, n), n)
		default:
			*need = m.enlarge(asDrawn(drawn, n), n)
		}
		if record {
			box := graph.Box{Width: need.Width, Height: need.Height} // round corners do not grow with it
			need.Outline = contour.Within(curve.Outline(model.StyleOf(n.Style).Shape, box), box)
			list, _ := recordFields(n.Label.Source, int(direction%2), 0)
			fields = recordBoxes(drawn, list, names, need.Size)
		}
		if len(fields) > 0 {
			need.Fields, need.Growth = fields, layout.Fixed
		}
	})
}

// asDotDraws returns a node at the size that Graphviz gave it. A table with no outline loses
// its margin if edges are to reach its cells.
func (m *measurer) asDotDraws(drawn *geometry, n *graph.Node, hasCells bool) layout.NodeSize {
	said, node := settings.SizingOf(n), layout.NodeSize{Size: drawn.size, Outline: m.contour(graph.ShapeRectangle)}
	if model.StyleOf(n.Style).Shape == graph.ShapeText {
		if hasCells && drawn.painted {
			node.Size = about(drawn.all())
		}
		node.Growth = layout.Fixed
		return node
	}
	if drawn.outline != nil {
		node.Size = about(drawn.shapes)
		node.Outline = outlineOf(drawn, node.Size)
	}
	node.Growth = growth(said, least(n, said), node.Size)
	if said.Fixed {
		return node
	}
	return m.holding(node, n)
}

// outlineOf returns the contour of a node of some size. Edges end at the box of a sign in
// several parts, as Graphviz's for biology are.
func outlineOf(drawn *geometry, size graph.Size) contour.Contour {
	if outline := contour.Within(drawn.outline, graph.Box{Width: size.Width, Height: size.Height}); outline.SurroundsOrigin() {
		return outline
	}
	return contour.Of(graph.ShapeRectangle)
}

// asDrawn returns a node's size and outline by its geometry.
func asDrawn(drawn *geometry, n *graph.Node) layout.NodeSize {
	shape, whole := model.StyleOf(n.Style).Shape, about(drawn.all())
	node := layout.NodeSize{Size: about(drawn.shapes), Outline: contour.Of(graph.ShapeRectangle)}
	framed := drawn.painted && whole.Width <= node.Width+padX && whole.Height <= node.Height+padY
	switch {
	case drawn.outline == nil || shape == graph.ShapeText && !framed:
		node.Size = graph.Size{Width: whole.Width + padX, Height: whole.Height + padY}
	case shape == graph.ShapeText && hasMarkup(n.Label):
		node.Growth = layout.Fixed
		return node
	default:
		node.Outline = outlineOf(drawn, node.Size)
		if math.Abs(node.Width-node.Height) < 0.06*node.Width {
			node.Growth = layout.Proportional
		}
	}
	return withStatedSize(node, n)
}

// withStatedSize allows for the size that the file gives a node: as a least size
// if it has text, and else as its size.
func withStatedSize(node layout.NodeSize, n *graph.Node) layout.NodeSize {
	if n.Box == nil {
		return node
	}
	stated := graph.Size{Width: n.Box.Width, Height: n.Box.Height}
	if node.Growth == layout.Proportional {
		side := max(stated.Width, stated.Height)
		stated = graph.Size{Width: side, Height: side * node.Height / node.Width}
	}
	bare := blank(n.Text()) && !hasMarkup(n.Label) || model.StyleOf(n.Style).Shape == graph.ShapePoint
	if bare && stated.Width > 0 && stated.Height > 0 {
		node.Size = stated
	}
	node.Size = graph.Size{Width: max(node.Width, stated.Width), Height: max(node.Height, stated.Height)}
	return node
}
