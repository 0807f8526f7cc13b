package measure

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render/internal/typeface"
)

// label sets size to that of a label, now or when the sheet is measured.
func (m *measurer) label(size *graph.Size, label *graph.Label, style *graph.Style) {
	switch {
	case label == nil || !style.Visible():
	case label.Shown() != nil:
		*size = m.parts(label.Shown())
	case label.Markup == graph.MarkupHTML:
		m.sheet.addLabel(label, style, size)
	default:
		*size = m.plain(typeface.Of(style), label.Text)
	}
}

func (m *measurer) plain(font typeface.Font, text string) graph.Size {
	if blank(text) {
		return graph.Size{}
	}
	w, h := m.ruler.Measure(font, text)
	return graph.Size{Width: math.Ceil(w), Height: math.Ceil(h)}
}

// parts returns the size of the box about a label's centre that holds its parts.
func (m *measurer) parts(parts []graph.Part) graph.Size {
	all := geom.Nowhere()
	for _, part := range parts {
		text := m.plain(typeface.Of(&part.Style), part.Text)
		if text == (graph.Size{}) {
			continue
		}
		w, h := max(text.Width, part.Box.Width), max(text.Height, part.Box.Height)
		sin, cos := math.Sincos(part.Angle * math.Pi / 180)
		sin, cos = math.Abs(sin), math.Abs(cos)
		all = all.With(geom.RectOf(graph.Box{X: part.Box.X, Y: part.Box.Y, Width: w*cos + h*sin, Height: w*sin + h*cos}).Corners()...)
	}
	return about(all)
}

var lineBreaks = strings.NewReplacer(`\n`, "\n", `\l`, "\n", `\r`, "\n", `\\`, `\`)

// edge measures the labels of edge i. A DOT edge with no label has room for its xlabel.
func (m *measurer) edge(g *graph.Graph, i int, sizes *layout.Sizes) {
	e := &g.Edges[i]
	label, atEnds := e.Label, model.StyleOf(e.Style)
	if model.FromDOT(g) {
		if text := model.Attr(e.Attrs, "xlabel"); text != "" && (label == nil || label.Text == "" && label.Source == "") {
			label = &graph.Label{Text: strings.TrimSuffix(lineBreaks.Replace(text), "\n")}
		}
		atEnds.FontName = cmp.Or(model.Attr(e.Attrs, "labelfontname"), atEnds.FontName)
		if size, err := strconv.ParseFloat(model.Attr(e.Attrs, "labelfontsize"), 64); err == nil && size > 0 {
			atEnds.FontSize = size
		}
	}
	m.label(&sizes.Edges[i], label, e.Style)
	m.label(&sizes.EdgeEnds[i][0], e.SourceLabel, &atEnds)
	m.label(&sizes.EdgeEnds[i][1], e.TargetLabel, &atEnds)
}

// headers appends the size of each lane's text, before it is turned.
func (m *measurer) headers(sizes []graph.Size, lanes []graph.Lane) []graph.Size {
	for _, lane := range lanes {
		var size graph.Size
		if parts := lane.Label.Shown(); len(parts) > 0 {
			size = m.plain(typeface.Of(&parts[0].Style), lane.Label.Text)
		} else if lane.Label != nil {
			size = m.plain(typeface.Of(lane.Style), lane.Label.Text)
		}
		sizes = m.headers(append(sizes, size), lane.Lanes)
	}
	return sizes
}

// class returns the room for a UML class: its name between stereotype and constraint,
// and a compartment each for attributes and methods.
func (m *measurer) class(n *graph.Node) graph.Size {
	const compartmentPad = 12
	font := typeface.Of(n.Style)
	bold := font
	bold.Bold = true
	size := m.plain(bold, n.Text())
	stereotype, constraint := n.Class.Stereotype, n.Class.Constraint
	if stereotype != "" {
		stereotype = "<<" + stereotype + ">>"
	}
	if constraint != "" {
		constraint = "{" + constraint + "}"
	}
	for _, text := range []string{stereotype, constraint, n.Class.Attributes, n.Class.Methods} {
		lines := m.plain(font, text)
		size = graph.Size{Width: max(size.Width, lines.Width), Height: size.Height + lines.Height}
	}
	return graph.Size{Width: size.Width + padX + boxPadX, Height: size.Height + 3*compartmentPad}
}

// arranged reports whether a node's label has a place of its own that a layout should
// keep: outside the node, or in several parts.
func arranged(n *graph.Node) bool {
	if n.Label == nil || n.Class != nil || blank(n.Label.Text) || !model.Placed(n.Label.Box) || !model.Placed(n.Box) || !curve.HasArea(*n.Box) {
		return false
	}
	return len(n.Label.Shown()) > 1 || math.Abs(n.Label.Box.X-n.Box.X) >= n.Box.Width/2 || math.Abs(n.Label.Box.Y-n.Box.Y) >= n.Box.Height/2
}

// asArranged returns a node as the file has it, with the place of its label.
func (m *measurer) asArranged(n *graph.Node) layout.NodeSize {
	node, size := m.asStated(n), m.plain(typeface.Of(n.Style), n.Label.Text)
	if parts := n.Label.Shown(); parts != nil {
		size = m.parts(parts)
	}
	node.Growth = layout.Fixed
	node.Label = graph.Box{X: n.Label.Box.X - n.Box.X, Y: n.Label.Box.Y - n.Box.Y, Width: size.Width, Height: size.Height, Placed: true}
	return node
}
