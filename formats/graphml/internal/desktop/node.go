package desktop

import (
	"cmp"
	"math"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// WriteNode makes the realizer inside data show an appearance as nearly as yEd can,
// changing only what differs. If there is none it adds one, under the prefix
// that the document gives Namespace.
func WriteNode(data *etree.Element, prefix string, want *graphics.Appearance, at graphics.Owner) {
	realizer := dom.Child(data, "")
	switch {
	case realizer == nil && at.Cluster:
		newGroup(data, prefix, want, at)
	case realizer == nil:
		r := data.CreateElement("ShapeNode")
		r.Space = prefix
		dress(r, want, at, true, true)
	case at.Cluster:
		switched := setClosed(realizer, want.Closed)
		if dress(active(realizer), want, at, false, switched) {
			followActive(realizer, want.Box)
		}
	default:
		dress(active(realizer), want, at, false, false)
	}
}

// dress gives one realizer an appearance, and reports whether its box changed. A blank
// realizer gets all that yEd would otherwise fill in badly; a stale one has a
// box that is of no use.
func dress(r *etree.Element, want *graphics.Appearance, at graphics.Owner, blank, stale bool) (moved bool) {
	var was graphics.Appearance
	if !blank {
		was = ReadNode(r, at.Cluster, &graphics.Numbers{})
	}
	text := want.Text()
	if want.Label == nil && !at.Cluster && (blank || was.Label != nil) {
		text = at.ID
	}
	box, style := want.Sized(text), graphics.Painted(want.Style)
	if moved = stale || !graphics.SameBox(was.Box, want.Box); moved {
		setGeometry(dom.Ensure(r, "Geometry"), box)
	}
	if !picture(r) {
		setPaint(r, &was.Style, &style, at.Cluster, blank)
	}
	labels := setNodeText(r, text, want.Label != nil, at.Cluster)
	labels.setFont(&style)
	resized := was.Box == nil || !graphics.Near(was.Box.Width, box.Width) || !graphics.Near(was.Box.Height, box.Height)
	if label := labels.single(); label != nil && moved && want.LabelBox() == nil && outside(was.LabelBox(), was.Box) && !picture(r) && !at.Cluster {
		setModel(label, "internal", "c") // a new layout has kept no room beside the node
	}
	labels.placeOnNode(box, want.LabelBox(), at.Cluster, resized)
	if was.Style.Shape != style.Shape {
		setShape(r, style.Shape, at.Cluster)
	}
	if moved && at.Cluster && !want.Closed {
		fitInsets(r, box, at.Content, labels)
	}
	if moved && resized {
		fitTable(dom.Child(r, "Table"), box)
	}
	return moved
}

// setNodeText makes a realizer show a text, and returns its labels. A node whose
// label is said has a label element even if that is empty.
func setNodeText(r *etree.Element, text string, said, cluster bool) labels {
	ls := labelsOf(r, "NodeLabel")
	if ls.setText(text) && len(ls.shown) > 0 && cluster {
		dom.Set(ls.shown[0], "autoSizePolicy", "node_width", "borderDistance", "0", "modelName", "internal", "modelPosition", "t")
	} else if said && !cluster && dom.Child(r, "NodeLabel") == nil {
		dom.Add(r, "NodeLabel", "hasText", "false")
	}
	return ls
}

// outside reports whether a label, which may be nil, has its centre outside a box.
func outside(label, box *graph.Box) bool {
	return label != nil && (math.Abs(label.X-box.X) > box.Width/2 || math.Abs(label.Y-box.Y) > box.Height/2)
}

func setGeometry(el *etree.Element, b *graph.Box) {
	if corner := graphics.Corner(b); b.Placed {
		dom.Set(el, "height", graphics.Format(b.Height), "width", graphics.Format(b.Width), "x", graphics.Format(corner.X), "y", graphics.Format(corner.Y))
	} else {
		dom.Set(el, "height", graphics.Format(b.Height), "width", graphics.Format(b.Width))
		dom.Unset(el, "x", "y")
	}
}

func setPaint(r *etree.Element, was, want *graph.Style, cluster, blank bool) {
	if blank || was.Fill != want.Fill {
		fill, usual := dom.Ensure(r, "Fill"), "#ffffff"
		if cluster {
			usual = "#f5f5f5"
		}
		dom.Unset(fill, "color2", "transparent")
		setColor(fill, cmp.Or(want.Fill, usual))
	}
	if !graphics.SameLine(was, want) {
		border := dom.Ensure(r, "BorderStyle")
		setLine(border, want)
		setColor(border, cmp.Or(want.Stroke, "#000000"))
	}
}

func setColor(el *etree.Element, color string) {
	if color == yed.NoPaint {
		dom.Unset(el, "color")
		dom.Set(el, "hasColor", "false")
	} else {
		dom.Unset(el, "hasColor")
		dom.Set(el, "color", yed.ColorName(color))
	}
}

// setLine writes colour, type and width, since yEd wants all three or none.
func setLine(el *etree.Element, s *graph.Style) {
	dom.Unset(el, "hasColor")
	dom.Set(el, "color", yed.ColorName(cmp.Or(s.Stroke, "#000000")), "type", yed.DashName(s.Dash), "width", graphics.Format(cmp.Or(s.LineWidth, 1)))
}

// setShape turns a realizer into the kind that can show a shape. Pictures,
// classes and tables stay as they are.
func setShape(r *etree.Element, shape graph.Shape, cluster bool) {
	configuration := yed.ConfigurationName(shape)
	if picture(r) || r.Tag == "UMLClassNode" || r.Tag == "TableNode" {
		return
	}
	dom.Remove(r, "StyleProperties")
	dom.Unset(r, "configuration")
	switch {
	case cluster:
		r.Tag = "GroupNode"
	case configuration != "":
		r.Tag = "GenericNode"
		dom.Set(r, "configuration", configuration)
		dom.Remove(r, "Shape")
		return
	default:
		r.Tag = "ShapeNode"
	}
	dom.Set(dom.Ensure(r, "Shape"), "type", yed.ShapeName(shape))
}
