package desktop

import (
	"math"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// sameContent reports whether parts differ at most in their places.
func sameContent(a, b []graph.Part) bool {
	return slices.EqualFunc(a, b, func(p, q graph.Part) bool {
		p.Box, p.Angle = q.Box, q.Angle
		return p == q
	})
}

// setContent makes the labels of a realizer show parts, and returns them with the parts
// that they now show. If the parts are plain, they say nothing of decoration.
func (c *Context) setContent(r *etree.Element, tag string, ls []label, parts []graph.Part, plain bool) ([]label, []graph.Part) {
	was := partsOf(ls)
	if plain && len(was) == 1 {
		was[0].Align, was[0].Band = graph.AlignCentre, false
	}
	if sameContent(was, parts) {
		return ls, parts
	}
	parts = slices.DeleteFunc(slices.Clone(parts), func(p graph.Part) bool { return graphics.Blank(p.Text) })
	surplus := map[*etree.Element]bool{}
	for _, l := range ls[min(len(parts), len(ls)):] {
		surplus[l.el] = true
	}
	dom.RemoveIf(r, func(el *etree.Element) bool { return surplus[el] })
	kept := make([]label, len(parts))
	for i := range parts {
		var old label
		if i < len(ls) {
			old = ls[i]
		} else if el := dom.Child(r, tag); i == 0 && el != nil && laneOf(el) == nil && graphics.Blank(el.Text()) && dom.Attr(el, "iconData") == "" {
			old.el = el
		} else {
			old.el = dom.Add(r, tag)
		}
		kept[i] = c.setPart(old, &parts[i], plain)
		kept[i].fresh = i >= len(ls)
	}
	return kept, parts
}

// setPart makes one label show a part, and returns it as it then is.
func (c *Context) setPart(l label, p *graph.Part, plain bool) label {
	var was graph.Part
	if len(l.parts) > 0 {
		was = l.parts[0]
	}
	el := l.el
	dom.Unset(el, "iconData")
	if was.Text != p.Text || was.Source != p.Source {
		dom.Unset(el, "hasText", "visible", "x", "y", "width", "height")
		setText(el, c.Host.Stored(p))
	}
	if s := &p.Style; len(l.parts) == 0 || !graphics.SameFont(&was.Style, s) {
		setFont(el, s)
	}
	if !plain {
		dom.Unset(el, "hasBackgroundColor", "hasLineColor", "underlinedText")
		dom.SetOrUnset(el, "backgroundColor", yed.ColorName(p.Style.Fill))
		dom.SetOrUnset(el, "lineColor", yed.ColorName(p.Style.Stroke))
		dom.Set(el, "alignment", yed.AlignName(p.Align), "autoSizePolicy", "content")
		if p.Band && p.Angle == 0 {
			dom.Set(el, "autoSizePolicy", "node_width")
		} else if p.Band {
			dom.Set(el, "autoSizePolicy", "node_height")
		}
		if p.Style.Symbol == yed.Wrapped {
			dom.Set(el, "configuration", yed.Cropping)
		}
		if p.Underline {
			dom.Set(el, "underlinedText", "true")
		}
	}
	if now := c.readLabel(el); len(now.parts) > 0 {
		return now
	}
	return label{el: el, parts: []graph.Part{*p}, extent: labels.Extent(p)}
}

func setText(el *etree.Element, text string) {
	if len(el.Child) > 0 || text != strings.TrimSpace(text) {
		el.CreateAttr("xml:space", "preserve")
	}
	el.SetText(text)
}

func setFont(el *etree.Element, s *graph.Style) {
	size := math.Round(s.FontSize) // yEd takes whole sizes only
	if s.FontSize > 0 {
		size = min(max(size, 1), 1000)
	}
	dom.SetOrUnset(el, "fontFamily", s.FontName)
	dom.SetOrUnset(el, "fontSize", graphics.FormatLength(size))
	dom.SetOrUnset(el, "textColor", yed.ColorName(s.FontColor))
	dom.Unset(el, "fontStyle")
	if s.Bold || s.Italic {
		dom.Set(el, "fontStyle", yed.FontStyleName(s.Bold, s.Italic))
	}
}

func whole(v float64) string { return graphics.Format(math.Round(v)) }

// wanted returns a label, which may be nil, as one with parts. If it has none they are
// those of the label that is there, if that has its text, or else plain ones.
func wanted(l, there *graph.Label, style, before *graph.Style) (_ *graph.Label, plain bool) {
	if l == nil {
		return nil, true
	}
	with := *l
	switch font := yed.Font(style); {
	case l.Shown() != nil && !style.Invisible:
		with.Parts = new(*l.Parts)
		with.Parts.List = slices.Clone(l.Parts.List)
		for i := range with.Parts.List {
			if p := &with.Parts.List[i]; p.Box.Width == 0 || p.Box.Height == 0 {
				p.Box.Width, p.Box.Height = textSize(p)
			}
		}
		return &with, false
	case l.Markup == graph.MarkupPlain && there.Shown() != nil && there.Text == l.Text:
		with.Parts = new(*there.Parts)
		if !graphics.SameFont(before, style) {
			with.Parts.List = slices.Clone(with.Parts.List)
			for i := range with.Parts.List {
				with.Parts.List[i].Style = font
			}
		}
		return &with, false
	case graphics.Blank(l.Text):
		return nil, true
	default:
		p := graph.Part{Text: l.Text, Markup: l.Markup, Source: l.Source, Style: font}
		p.Box.Width, p.Box.Height = textSize(&p)
		if l.Box != nil && l.Box.Width > 0 && l.Box.Height > 0 {
			p.Box.Width, p.Box.Height = l.Box.Width, l.Box.Height
		}
		with.Parts = &graph.Parts{Text: l.Text, List: []graph.Part{p}}
		return &with, true
	}
}

// target returns the box that a label must have for its first part to be p, which is
// measured from an origin.
func (l *label) target(p *graph.Part, origin graph.Point) graph.Box {
	b := labels.Extent(p)
	if len(l.parts) > 1 || p.Text == "" {
		own := l.parts[0].Box
		b.X, b.Y, b.Width, b.Height = b.X+l.extent.X-own.X, b.Y+l.extent.Y-own.Y, l.extent.Width, l.extent.Height
	}
	b.X, b.Y = b.X-origin.X, b.Y-origin.Y
	return b
}

// isAt reports whether a label has a box, as near as matters, and an angle.
func (l *label) isAt(b graph.Box, angle float64) bool {
	const near curve.Tolerance = 1e-3
	own := l.extent
	return !l.fresh && l.parts[0].Angle == angle &&
		near.Near(own.X, b.X) && near.Near(own.Y, b.Y) && near.Near(own.Width, b.Width) && near.Near(own.Height, b.Height)
}

// setBox writes where a label is.
func (l *label) setBox(b graph.Box, p *graph.Part) {
	corner, size := graphics.Corner(&b), p.Box
	if len(l.parts) > 1 || p.Text == "" {
		size = b
	}
	dom.Set(l.el, "height", graphics.Format(graphics.Tidy(size.Height)), "width", graphics.Format(graphics.Tidy(size.Width)),
		"x", graphics.Format(corner.X), "y", graphics.Format(corner.Y))
}

// setModel hands a label to one of yEd's built-in label models.
func (l *label) setModel(name, position string, angle float64) {
	// The white space after a child that goes must not join the text.
	el, text := l.el, l.el.Text()
	dom.Remove(el, "LabelModel", "ModelParameter")
	el.SetText(text)
	dom.Unset(el, "anchorX", "anchorY", "upX", "upY")
	dom.Set(el, "modelName", name, "modelPosition", position)
	dom.SetOrUnset(el, "rotationAngle", graphics.FormatLength(math.Mod(angle+360, 360)))
}

// The models of the labels that show the attribute xlabel.
const externalOnNode, externalOnEdge = "corners", "two_pos"

func (c *Context) isExternal(el *etree.Element) bool {
	if c.External == "" {
		return false
	}
	model := dom.Attr(el, "modelName")
	return (model == externalOnNode || model == externalOnEdge) && yed.Shown(el.Text()) == c.External
}

// externalLabel returns the label that shows the attribute xlabel, if there is one to
// show. It adds one if need be.
func (c *Context) externalLabel(r *etree.Element, tag string, style *graph.Style) (l label, found bool) {
	if graphics.Blank(c.External) {
		return l, false
	}
	for el := range dom.Children(r, tag) {
		if c.isExternal(el) {
			l = c.readLabel(el)
			return l, len(l.parts) > 0
		}
	}
	l = c.setPart(label{el: dom.Add(r, tag)}, &graph.Part{Text: c.External, Style: yed.Font(style)}, true)
	l.fresh = true
	return l, true
}
