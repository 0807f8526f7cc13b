package measure

import (
	"cmp"
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/layout"
)

// label sets size to that of a label, now or when the sheet is measured. Its parts are
// one below another, and if they may turn, as on a node or cluster, they are turned.
func (m *measurer) label(size *graph.Size, label *graph.Label, style *graph.Style, mayTurn bool) {
	switch {
	case label == nil || !style.Visible():
	case label.Shown() != nil:
		*size = stacked(label.Shown(), mayTurn, m.covered)
	case label.Markup == graph.MarkupHTML:
		m.sheet.addLabel(label, style, size)
	default:
		*size = m.plain(style, label.Text)
	}
}

func (m *measurer) plain(style *graph.Style, text string) graph.Size {
	if blank(text) {
		return graph.Size{}
	}
	w, h := m.ruler.Measure(typeface.In(m.g, style), text)
	return graph.Size{Width: math.Ceil(w), Height: math.Ceil(h)}
}

// partPadding is what yEd leaves round a part's text, both sides together.
const partPadding = 4

// extent returns the box round a part that is just large enough for its text.
func (m *measurer) extent(part graph.Part) graph.Box {
	if part.Style.Symbol == labels.Wrapping && part.Box.Width > 0 {
		text := m.ruler.Wrapped(typeface.In(m.g, &part.Style), part.Text, part.Box.Width-partPadding)
		part.Box.Height = m.plain(&part.Style, text).Height + partPadding
	} else if text := m.plain(&part.Style, part.Text); text.Width > 0 {
		part.Box.Width, part.Box.Height = text.Width+partPadding, text.Height+partPadding
	} else if part.Style.Image.Data == "" && part.Style.Shape == "" && part.Style.Symbol == "" {
		part.Box.Width, part.Box.Height = 0, 0
	}
	return labels.Extent(&part)
}

// covered is extent with the part's own box, as far as that is painted or sets the text off centre.
func (m *measurer) covered(part graph.Part) graph.Box {
	const tallestBand = 3 // in heights of its text; one that is taller is a backdrop for the members
	level := part
	level.Angle = 0
	text := m.extent(level)
	if text.Width == 0 || part.Style.Fill == "" && part.Style.Stroke == "" && part.Align == graph.AlignCentre {
		return m.extent(part)
	}
	if part.Band {
		part.Box.Width, part.Box.Height = 0, min(part.Box.Height, tallestBand*text.Height)
	}
	part.Box.Width, part.Box.Height = max(part.Box.Width, text.Width), max(part.Box.Height, text.Height)
	return labels.Extent(&part)
}

func stacked(parts []graph.Part, mayTurn bool, extent func(graph.Part) graph.Box) (size graph.Size) {
	for _, part := range parts {
		if !mayTurn {
			part.Angle = 0
		}
		box := extent(part)
		size = graph.Size{Width: max(size.Width, box.Width), Height: size.Height + box.Height}
	}
	return size
}

// edge measures the labels of edge i. A DOT edge with no label has room for its xlabel.
func (m *measurer) edge(i int, sizes *layout.Sizes) {
	e := &m.g.Edges[i]
	label, atEnds := e.Label, model.StyleOf(e.Style)
	said := settings.OfEdge(m.g, e)
	if said.XLabel != "" && (label == nil || label.Text == "" && label.Source == "") {
		label = &graph.Label{Text: labels.External(e.Attrs)}
	}
	atEnds.FontName = cmp.Or(said.EndFontName, atEnds.FontName)
	atEnds.FontSize = cmp.Or(said.EndFontSize, atEnds.FontSize)
	m.label(&sizes.Edges[i], label, e.Style, false)
	m.label(&sizes.EdgeEnds[i][0], e.SourceLabel, &atEnds, false)
	m.label(&sizes.EdgeEnds[i][1], e.TargetLabel, &atEnds, false)
}

// headers appends the size of each lane's text, before it is turned.
func (m *measurer) headers(sizes []graph.Size, lanes []graph.Lane) []graph.Size {
	for _, lane := range lanes {
		var size graph.Size
		if parts := lane.Label.Shown(); len(parts) > 0 {
			size = m.plain(&parts[0].Style, lane.Label.Text)
		} else if lane.Label != nil {
			size = m.plain(lane.Style, lane.Label.Text)
		}
		sizes = m.headers(append(sizes, size), lane.Lanes)
	}
	return sizes
}

// class returns the room for a UML class: its name between stereotype and constraint,
// and a compartment each for attributes and methods.
func (m *measurer) class(n *graph.Node) graph.Size {
	const margins = 48 // round the name and the compartments
	style := model.StyleOf(n.Style)
	if parts := n.Label.Shown(); len(parts) > 0 {
		style = parts[0].Style
	}
	size := m.plain(&style, n.Class.Name)
	style.Bold = false
	stereotype, constraint := n.Class.Stereotype, n.Class.Constraint
	if stereotype != "" {
		stereotype = "<<" + stereotype + ">>"
	}
	if constraint != "" {
		constraint = "{" + constraint + "}"
	}
	for _, text := range []string{stereotype, constraint, n.Class.Attributes, n.Class.Methods} {
		lines := m.plain(&style, text)
		size = graph.Size{Width: max(size.Width, lines.Width), Height: size.Height + lines.Height}
	}
	return graph.Size{Width: size.Width + padX + boxPadX, Height: size.Height + margins}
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
	node, size := m.asStated(n), m.plain(n.Style, n.Label.Text)
	if n.Label.Shown() != nil && curve.HasArea(*n.Label.Box) { // with another size its parts would be arranged anew
		size = graph.Size{Width: n.Label.Box.Width, Height: n.Label.Box.Height}
	}
	node.Growth = layout.Fixed
	node.Label = graph.Box{X: n.Label.Box.X - n.Box.X, Y: n.Label.Box.Y - n.Box.Y, Width: size.Width, Height: size.Height, Placed: true}
	return node
}
