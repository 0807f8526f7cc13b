package desktop

import (
	"math"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// label is an element that shows something, and what it shows: a text, an icon, or
// a text and then an icon. Their boxes are measured from the same origin as its x and y.
type label struct {
	el     *etree.Element
	parts  []graph.Part
	extent graph.Box // Placed if the element says where it is
	fresh  bool      // it has just been given its text, and has no place yet
}

// labelsOf returns the labels of a realizer that make up its element's own.
func (c *Context) labelsOf(r *etree.Element, tag string) (ls []label) {
	for el := range dom.Children(r, tag) {
		if laneOf(el) != nil || c.isExternal(el) {
			continue
		}
		if l := c.readLabel(el); len(l.parts) > 0 {
			ls = append(ls, l)
		}
	}
	return ls
}

func partsOf(ls []label) (parts []graph.Part) {
	for i := range ls {
		parts = append(parts, ls[i].parts...)
	}
	return parts
}

func (c *Context) readLabel(el *etree.Element) label {
	l, p, n := label{el: el}, yed.NewPart(el.Text()), c.Numbers
	if dom.Attr(el, "visible") == "false" || graphics.Blank(p.Text) && dom.Attr(el, "iconData") == "" {
		return l
	}
	s := &p.Style
	s.FontName, s.FontSize, s.FontColor = dom.Attr(el, "fontFamily"), n.Length(el, "fontSize"), yed.ColorOf(dom.Attr(el, "textColor"))
	s.Bold, s.Italic = yed.FontStyleOf(dom.Attr(el, "fontStyle"))
	s.Fill, s.Stroke = optionalColor(el, "backgroundColor", "hasBackgroundColor"), optionalColor(el, "lineColor", "hasLineColor")
	p.Align, p.Underline, p.Angle = yed.AlignOf(dom.Attr(el, "alignment")), dom.Attr(el, "underlinedText") == "true", c.readAngle(el)
	if dom.Attr(el, "configuration") == yed.Cropping {
		s.Symbol = yed.Wrapped
	}
	policy := dom.Attr(el, "autoSizePolicy")
	p.Band = policy == "node_width" && p.Angle == 0 || policy == "node_height" && p.Angle != 0 || policy == "node_size"
	x, hasX := n.Attr(el, "x")
	y, hasY := n.Attr(el, "y")
	p.Box.Width, p.Box.Height = n.Length(el, "width"), n.Length(el, "height")
	stated := hasX && hasY && p.Box.Width > 0 && p.Box.Height > 0
	if p.Box.Width == 0 || p.Box.Height == 0 {
		p.Box.Width, p.Box.Height = textSize(&p)
	}
	l.extent = labels.Extent(&p)
	l.extent.Placed, l.parts = stated, c.withIcon(p, el)
	l.moveTo(*n.Point("x", x+l.extent.Width/2, y+l.extent.Height/2))
	return l
}

func textSize(p *graph.Part) (width, height float64) {
	width, height = yed.TextSize(p.Text, p.Style.FontSize)
	return math.Ceil(width), math.Ceil(height)
}

func optionalColor(el *etree.Element, name, flag string) string {
	if color := yed.ColorOf(dom.Attr(el, name)); dom.Attr(el, flag) != "false" && !yed.Unpainted(color) {
		return color
	}
	return ""
}

func (c *Context) readAngle(el *etree.Element) float64 {
	angle, _ := c.Numbers.Attr(el, "rotationAngle")
	up := dom.Child(dom.Child(el, "ModelParameter"), "SmartNodeLabelModelParameter")
	if dom.Attr(el, "upX") != "" {
		up = el
	}
	x, _ := c.Numbers.Attr(up, "upX")
	if y, _ := c.Numbers.Attr(up, "upY"); x != 0 || y > 0 {
		angle += math.Round(math.Atan2(x, -y)*180/math.Pi*1e4) / 1e4
	}
	if dom.Attr(el, "configuration") == "AutoFlippingLabel" {
		return yed.Upright(angle)
	}
	return math.Remainder(angle, 360)
}

// moveTo moves a label so that its centre is at a point.
func (l *label) moveTo(centre graph.Point) {
	for i := range l.parts {
		b := &l.parts[i].Box
		b.X, b.Y, b.Placed = graphics.Tidy(b.X-l.extent.X+centre.X), graphics.Tidy(b.Y-l.extent.Y+centre.Y), true
	}
	l.extent.X, l.extent.Y = centre.X, centre.Y
}

// Which way a label's text lies from its icon.
var (
	sidesAcross = map[string]float64{"left": -1, "right": 1}
	sidesDown   = map[string]float64{"top": -1, "bottom": 1}
)

// withIcon returns the parts of a label whose text would fill it, about the origin.
func (c *Context) withIcon(text graph.Part, el *etree.Element) (parts []graph.Part) {
	if !graphics.Blank(text.Text) {
		parts = append(parts, text)
	}
	id := dom.Attr(el, "iconData")
	if id == "" {
		return parts
	}
	resource := c.Resources.find(id)
	icon, found := c.Resources.icons[id]
	if !found {
		icon = c.readIcon(dom.Child(resource, ""))
		c.Resources.icons[id] = icon
	}
	if icon == (graph.Part{}) {
		return parts
	}
	if icon.Box.Width == 0 || icon.Box.Height == 0 {
		side := min(text.Box.Width, text.Box.Height)
		icon.Box.Width, icon.Box.Height = side, side
	}
	if len(parts) == 0 {
		return []graph.Part{icon}
	}
	// The text lies to one side of the icon.
	own, across, down := &parts[0].Box, dom.Attr(el, "horizontalTextPosition"), dom.Attr(el, "verticalTextPosition")
	if side := sidesAcross[across]; side != 0 {
		icon.Box.X, own.X, own.Width = side*(icon.Box.Width-own.Width)/2, side*icon.Box.Width/2, max(own.Width-icon.Box.Width, 1)
	} else if side := sidesDown[down]; side != 0 {
		icon.Box.Y, own.Y, own.Height = side*(icon.Box.Height-own.Height)/2, side*icon.Box.Height/2, max(own.Height-icon.Box.Height, 1)
	}
	return append(parts, icon)
}

// readIcon returns the part that shows an icon, which is an image or a small node, or
// else the zero part.
func (c *Context) readIcon(icon *etree.Element) (p graph.Part) {
	for icon != nil && icon.Tag == "ScaledIcon" {
		icon = dom.Child(icon, "")
	}
	if icon != nil && icon.Tag == "ImageIcon" {
		return graph.Part{Style: graph.Style{Image: c.Resources.imageOf(icon)}}
	}
	r := dom.Child(icon, "")
	if r == nil {
		return p
	}
	geometry := dom.Child(r, "Geometry")
	p.Style, p.Box = c.nodeStyle(r), graph.Box{Width: c.Numbers.Length(geometry, "width"), Height: c.Numbers.Length(geometry, "height")}
	if el := dom.Child(r, "NodeLabel"); el != nil && !graphics.Blank(el.Text()) {
		p.Markup, p.Source = graph.MarkupHTML, yed.Escape(yed.Shown(el.Text()))
		p.Style.FontSize = c.Numbers.Length(el, "fontSize")
	}
	return p
}
