package desktop

import (
	"cmp"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// WriteNode makes the realizer inside data show an appearance as nearly as yEd can,
// changing only what differs. If there is none it adds one.
func (c *Context) WriteNode(data *etree.Element, want *graphics.Appearance, at graphics.Owner) {
	realizer := dom.Child(data, "")
	switch {
	case realizer == nil && at.Cluster && (want.Table == nil || want.Closed):
		c.newGroup(data, want, at)
	case realizer == nil:
		c.setAppearance(data.CreateElement(c.Prefix+":ShapeNode"), want, at, true, true)
	case at.Cluster:
		switched := setClosed(realizer, want.Closed)
		if switched {
			want = opened(want, c.ReadNode(realizer, true).Style)
		}
		if c.setAppearance(active(realizer), want, at, false, switched) {
			followActive(realizer, want.Box)
		}
	default:
		c.setAppearance(active(realizer), want, at, false, false)
	}
}

// opened returns the appearance of a group that has been opened or closed. The marks of
// its symbol and the arrangement of its labels were those of its other state.
func opened(want *graphics.Appearance, state graph.Style) *graphics.Appearance {
	l := *want
	if state.Shape == l.Style.Shape {
		l.Style.Symbol = state.Symbol
	}
	if l.Label != nil {
		l.Label = &graph.Label{Text: l.Label.Text, Box: l.Label.Box}
	}
	return &l
}

// setAppearance edits one realizer, and reports whether its box changed. A blank
// realizer gets all that yEd itself always writes; a stale one has a box that is
// of no use.
func (c *Context) setAppearance(r *etree.Element, want *graphics.Appearance, at graphics.Owner, blank, stale bool) (moved bool) {
	var was graphics.Appearance
	if !blank {
		was = c.ReadNode(r, at.Cluster)
	}
	label := want.Label
	if label == nil && !at.Cluster && (blank || was.Label != nil) {
		label = &graph.Label{Text: at.ID}
	}
	shown := graphics.Appearance{Label: label, Box: want.Box, Style: graphics.Painted(want.Style), Class: cmp.Or(want.Class, was.Class)}
	shown.Class = labels.ClassOf(label, shown.Class)
	shown.Box = shown.Sized(c.Host)
	c.Host.Size = graph.Size{Width: shown.Box.Width, Height: shown.Box.Height}
	shown.Table = cmp.Or(want.Table, was.Table)
	if want.Closed && was.Table == nil {
		shown.Table = nil
	}
	moved = stale || !graphics.SameBox(was.Box, want.Box)
	if moved {
		setGeometry(dom.Ensure(r, "Geometry"), shown.Box)
	}
	if blank || !isImage(r) || shown.Style.Image != was.Style.Image {
		setPaint(r, &was.Style, &shown.Style, at.Cluster, blank)
	}
	ls := c.writeNodeLabel(r, &was, &shown, at.Cluster)
	if blank && want.Label != nil && !at.Cluster && dom.Child(r, "NodeLabel") == nil {
		dom.Add(r, "NodeLabel", "hasText", "false")
	}
	c.setKind(r, &was, &shown, at.Cluster, blank)
	setClass(r, was.Class, shown.Class)
	if moved && at.Cluster && !want.Closed {
		fitInsets(r, shown.Box, at.Content, ls)
	}
	resized := !graphics.SameBox(new(frameOf(was.Box)), new(frameOf(shown.Box)))
	if shown.Table != nil && r.Tag == "TableNode" && (resized || !graphics.SameTable(was.Table, shown.Table)) {
		c.setTable(r, was.Table, shown.Table, *shown.Box)
	}
	return moved
}

func setGeometry(el *etree.Element, b *graph.Box) {
	corner := graphics.Corner(b)
	if b.Placed {
		dom.Set(el, "height", graphics.Format(b.Height), "width", graphics.Format(b.Width), "x", graphics.Format(corner.X), "y", graphics.Format(corner.Y))
	} else {
		dom.Set(el, "height", graphics.Format(b.Height), "width", graphics.Format(b.Width))
		dom.Unset(el, "x", "y")
	}
}

func setPaint(r *etree.Element, was, want *graph.Style, cluster, blank bool) {
	if blank || was.Fill != want.Fill || was.Gradient != want.Gradient {
		fill, usual := dom.Ensure(r, "Fill"), "#ffffff"
		if cluster {
			usual = "#f5f5f5"
		}
		setColor(fill, cmp.Or(want.Fill, usual))
		dom.SetOrUnset(fill, "color2", yed.ColorName(want.Gradient))
		dom.Set(fill, "transparent", "false")
	}
	if blank || !graphics.SameLine(was, want) {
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
