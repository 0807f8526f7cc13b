package live

import (
	"cmp"
	"slices"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// Prefixes are those that a document gives the namespaces of yEd Live, each
// with its colon.
type Prefixes struct {
	Common, Markup, HTML string
}

// Editor makes the data of one element show an appearance as nearly as yEd Live can,
// changing only what differs.
type Editor struct {
	Shared
	Prefixes
	Parts Parts                     // what the element holds
	Data  func(Part) *etree.Element // returns a data element, adding it if need be
	Drop  func(Part)                // removes a data element
}

// WriteNode edits a node or cluster. A blank one gets a style in any case.
func (e *Editor) WriteNode(want *graphics.Appearance, at graphics.Owner, blank bool) {
	was := e.ReadNode(e.Parts, want.Closed, &graphics.Numbers{})
	text := want.Text()
	if want.Label == nil && !at.Cluster && (blank || was.Label != nil) {
		text = at.ID
	}
	moved := !graphics.SameBox(was.Box, want.Box)
	if moved {
		e.setBox((&graphics.Appearance{Label: &graph.Label{Text: text}, Box: want.Box, Style: want.Style}).Sized(yed.Host{}), want.Closed)
	}
	style := graphics.Painted(want.Style)
	if blank || was.Style.Shape != style.Shape || was.Style.Fill != style.Fill || !graphics.SameLine(&was.Style, &style) {
		e.setNodeStyle(&was.Style, &style)
		// The text of a class goes with its style.
		e.Parts[Style] = dom.Child(e.Data(Style), "")
		was.Label = e.ReadNode(e.Parts, want.Closed, &graphics.Numbers{}).Label
	}
	labels, added := e.setLabels(was.Text(), text, &was.Style, &style, nil)
	if placed := moved && model.Placed(want.LabelBox()) && want.Label.Shown() == nil; len(labels) != 1 || !added && !placed {
		return
	}
	position := "Center"
	if at.Cluster {
		position = "North"
	}
	if added || !at.Cluster {
		setText(labels[0], "LayoutParameter", "{"+e.Markup+"Static "+e.Common+"InteriorLabelModel."+position+"}")
	}
}

func (e *Editor) setBox(b *graph.Box, closed bool) {
	corner := graphics.Corner(b)
	if state := e.folderState(e.Parts[ViewState]); state != nil {
		state = e.folderState(e.own(e.Data(ViewState), e.Common+"FolderNodeState"))
		size := *b
		if r, _ := graphics.ParseList(e.text(state, "Layout")); len(r) == 4 && !closed {
			size.Width, size.Height = r[2], r[3]
		}
		setText(state, "Layout", graphics.FormatList(",", corner.X, corner.Y, size.Width, size.Height))
		if closed {
			return
		}
	}
	if !b.Placed {
		e.Drop(Geometry)
		return
	}
	dom.Set(e.own(e.Data(Geometry), e.Common+"RectD"), "X", graphics.Format(corner.X), "Y", graphics.Format(corner.Y),
		"Width", graphics.Format(b.Width), "Height", graphics.Format(b.Height))
}

var shapeNames = map[graph.Shape]string{
	graph.ShapeRounded: "ROUND_RECTANGLE", graph.ShapeEllipse: "ELLIPSE",
	graph.ShapeDiamond: "DIAMOND", graph.ShapeTriangle: "TRIANGLE",
	graph.ShapeInvTriangle: "TRIANGLE2", graph.ShapeHexagon: "HEXAGON", graph.ShapeOctagon: "OCTAGON",
	graph.ShapeParallelogram: "SHEARED_RECTANGLE", graph.ShapeTrapezoid: "TRAPEZ", graph.ShapeInvTrapezoid: "TRAPEZ2",
}

// setNodeStyle changes the paint of a style that has it, and otherwise replaces
// the style by a plain shape.
func (e *Editor) setNodeStyle(was, want *graph.Style) {
	data := e.Data(Style)
	style := e.own(data, e.HTML+"ShapeNodeStyle")
	fill, gradient := e.property(style, "fill")
	paintable := (fill != "" || gradient != nil) && was.Shape == want.Shape && (was.Stroke != "" || graphics.SameLine(was, want))
	if style.Tag != "ShapeNodeStyle" && !paintable {
		dom.Clear(data)
		style, was = data.CreateElement(e.HTML+"ShapeNodeStyle"), &graph.Style{}
	}
	if was.Shape != want.Shape {
		setText(style, "shape", shapeNames[yed.Nearest(want.Shape)])
	}
	if was.Fill != want.Fill {
		setText(style, "fill", colorName(cmp.Or(want.Fill, "#ffffff")))
	}
	if !graphics.SameLine(was, want) {
		e.setStroke(style, want)
	}
}

func (e *Editor) setStroke(style *etree.Element, want *graph.Style) {
	stroke := setObject(style, "stroke", e.HTML+"Stroke", "fill", colorName(cmp.Or(want.Stroke, "#000000")))
	dom.SetOrUnset(stroke, "thickness", graphics.FormatLength(want.LineWidth))
	switch want.Dash {
	case graph.DashDashed:
		dom.Set(stroke, "dashStyle", "Dash")
	case graph.DashDotted:
		dom.Set(stroke, "dashStyle", "Dot")
	}
}

// setLabels gives an element a text and a font in place of others. It returns the labels
// that show them, which may be edited, and whether they are new. Of the labels that are
// there it takes only those that choose returns, if that is not nil.
func (e *Editor) setLabels(old, text string, was, want *graph.Style, choose func([]label) []label) (own []*etree.Element, added bool) {
	find := func(list *etree.Element) (found []*etree.Element) {
		ls := e.labelsIn(list)
		if choose != nil {
			ls = choose(ls)
		}
		for _, l := range ls {
			found = append(found, l.el)
		}
		return found
	}
	own = find(e.Parts[Labels])
	if len(own) == 0 && (text == old || graphics.Blank(text)) {
		return nil, false
	}
	list := e.ownLabels()
	own = find(list)
	if graphics.Blank(text) {
		dom.RemoveIf(list, func(item *etree.Element) bool { return slices.Contains(own, item) })
		return nil, false
	}
	if len(own) == 0 {
		own, added = []*etree.Element{list.CreateElement(e.Common + "Label")}, true
	}
	if added || text != old {
		dom.RemoveIf(list, func(item *etree.Element) bool { return slices.Contains(own[1:], item) })
		own = own[:1]
		unset(own[0], "Text")
		dom.Add(own[0], "Label.Text").SetText(text)
	}
	if added || !graphics.SameFont(was, want) || text != old && e.readLabel(own[0]).part.Text != text {
		for _, label := range own {
			e.setFont(label, want)
		}
	}
	return own, added
}

// ownLabels returns the list of an element's labels, with copies in place of shared ones.
func (e *Editor) ownLabels() *etree.Element {
	list := e.own(e.Data(Labels), e.Markup+"List")
	if slices.ContainsFunc(list.ChildElements(), func(item *etree.Element) bool { return e.object(item) != item }) {
		items := e.items(list)
		dom.Clear(list)
		for _, item := range items {
			list.AddChild(unshared(item))
		}
	}
	e.Parts[Labels] = list
	return list
}

func (e *Editor) setFont(label *etree.Element, want *graph.Style) {
	style := setObject(label, "Style", e.HTML+"DefaultLabelStyle", "horizontalTextAlignment", "CENTER")
	dom.SetOrUnset(style, "textSize", graphics.FormatLength(want.FontSize))
	if want.FontColor != "" {
		dom.Set(style, "textFill", colorName(want.FontColor))
	}
	font := setObject(style, "font", e.HTML+"Font")
	dom.SetOrUnset(font, "fontSize", graphics.FormatLength(want.FontSize))
	if want.FontName != "" {
		dom.Set(font, "fontFamily", "'"+want.FontName+"'")
	}
	if want.Bold {
		dom.Set(font, "fontWeight", "BOLD")
	}
	if want.Italic {
		dom.Set(font, "fontStyle", "ITALIC")
	}
}
