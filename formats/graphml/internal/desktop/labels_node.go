package desktop

import (
	"math"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model"
)

// frameOf returns the box of a node or cluster, which may be nil, as measured from its
// own top left corner.
func frameOf(b *graph.Box) graph.Box {
	if b == nil || b.Width == 0 || b.Height == 0 {
		return graph.Box{}
	}
	return graph.Box{X: b.Width / 2, Y: b.Height / 2, Width: b.Width, Height: b.Height, Placed: true}
}

// span stretches a band that falls short of its node's sides.
func (l *label) span(frame graph.Box) {
	switch p := &l.parts[0]; {
	case p.Angle == 0 && l.extent.Width < frame.Width-2*usualDistance:
		p.Box.Width, l.extent.Width = frame.Width, frame.Width
		l.moveTo(graph.Point{X: frame.X, Y: l.extent.Y})
	case math.Abs(p.Angle) == 90 && l.extent.Height < frame.Height-2*usualDistance:
		p.Box.Width, l.extent.Height = frame.Height, frame.Height
		l.moveTo(graph.Point{X: l.extent.X, Y: frame.Y})
	}
}

// nodeLabels returns the labels of a node or cluster where yEd shows them. yEd computes
// that from their models, so programs that write for it often leave x and y out or stale.
// said is false if nothing says more of a label's place than that it is the usual one.
func (c *Context) nodeLabels(r *etree.Element, frame graph.Box, cluster bool) (ls []label, said bool) {
	ls = c.labelsOf(r, "NodeLabel")
	for i := range ls {
		l := &ls[i]
		// A band breaks its text at the width of its node.
		if p := &l.parts[0]; p.Style.Symbol == yed.Wrapped && p.Band && p.Angle == 0 && frame.Placed && !l.extent.Placed {
			p.Box.Width, l.extent.Width = frame.Width, frame.Width
		}
		if p := &l.parts[0]; p.Band && frame.Placed && (p.Style.Fill != "" || p.Align != graph.AlignCentre) {
			l.span(frame)
		}
		at, known := modelCentre(l.el, l.extent, frame)
		switch {
		case i == 0 && r.Tag == "UMLClassNode":
			if !l.extent.Placed {
				l.moveTo(graph.Point{X: frame.X, Y: 3 + l.extent.Height/2})
			}
		case !l.extent.Placed:
			l.moveTo(at)
		case known && !cluster && frame.Placed && math.Hypot(at.X-l.extent.X, at.Y-l.extent.Y) > 1:
			l.moveTo(at)
		}
		position := dom.Attr(l.el, "modelPosition")
		said = said || l.extent.Placed || known && at != centreOf(frame) && (!cluster || position != "t")
	}
	return ls, said
}

func centreOf(b graph.Box) graph.Point { return graph.Point{X: b.X, Y: b.Y} }

// usualDistance is that of a label from its node's border.
const usualDistance = 4

// modelCentre returns where a label's model puts a box of the size of extent, or else the
// centre of the frame.
func modelCentre(el *etree.Element, extent, frame graph.Box) (at graph.Point, known bool) {
	var n graphics.Numbers
	number := func(el *etree.Element, name string) float64 {
		v, _ := n.Attr(el, name)
		return v
	}
	if smart := dom.Child(dom.Child(el, "ModelParameter"), "SmartNodeLabelModelParameter"); smart != nil {
		if number(smart, "upX") != 0 || number(smart, "upY") > 0 {
			return centreOf(frame), false
		}
		at.X = number(smart, "nodeRatioX")*frame.Width + number(smart, "offsetX") - number(smart, "labelRatioX")*extent.Width
		at.Y = number(smart, "nodeRatioY")*frame.Height + number(smart, "offsetY") - number(smart, "labelRatioY")*extent.Height
		known = true
	} else {
		distance, stated := n.Attr(el, "borderDistance")
		if !stated {
			distance = usualDistance
		}
		at, known = yed.ModelOffset(dom.Attr(el, "modelName"), dom.Attr(el, "modelPosition"), distance,
			graph.Size{Width: extent.Width, Height: extent.Height}, graph.Size{Width: frame.Width, Height: frame.Height})
	}
	at = *n.Point("", frame.X+at.X, frame.Y+at.Y)
	if n.Bad != nil {
		return centreOf(frame), false
	}
	return at, known
}

// readNodeLabel sets the label and the class of a node or cluster, and its font from
// the first label.
func (c *Context) readNodeLabel(r *etree.Element, a *graphics.Appearance, cluster bool) {
	frame := frameOf(a.Box)
	ls, said := c.nodeLabels(r, frame, cluster)
	parts := partsOf(ls)
	yed.SetFont(&a.Style, parts)
	placed := model.Placed(a.Box) && (said || len(parts) > 1)
	if placed {
		corner := graphics.Corner(a.Box)
		parts, frame = shifted(parts, corner), *a.Box
	}
	// A label that is off the middle of its node must stay so when a layout drops its box.
	if len(parts) == 1 && !cluster && (dom.Child(r, "UML") != nil || math.Hypot(parts[0].Box.X-frame.X, parts[0].Box.Y-frame.Y) > 1) {
		a.Label = labels.Join(parts, frame, placed)
	} else {
		a.Label = yed.LabelOf(parts, &a.Style, frame, placed)
	}
	a.Class = readClass(r, a.Text())
	classed := a.Class != nil && labels.ClassText(a.Class) != ""
	if a.Label == nil && (classed || !cluster) {
		a.Label = &graph.Label{}
	}
	if classed {
		a.Label.Text = labels.ClassText(a.Class)
		if a.Label.Parts != nil {
			a.Label.Parts.Text = a.Label.Text
		}
	}
}

// shifted moves parts, in place.
func shifted(parts []graph.Part, by graph.Point) []graph.Part {
	for i := range parts {
		b := &parts[i].Box
		b.X, b.Y = graphics.Tidy(b.X+by.X), graphics.Tidy(b.Y+by.Y)
	}
	return parts
}

// writeNodeLabel makes a realizer show the label of an appearance, whose box has a size,
// and returns its labels.
func (c *Context) writeNodeLabel(r *etree.Element, was, want *graphics.Appearance, cluster bool) []label {
	frame := frameOf(want.Box)
	whole, plain := wanted(want.Label, was.Label, &want.Style, &was.Style)
	text := want.Text()
	if want.Class != nil {
		text = want.Class.Name
	}
	if labels.Text(whole.Shown()) != text { // the parts are those of another class, or of none
		whole, plain = wanted(&graph.Label{Text: text}, nil, &want.Style, &was.Style)
	}
	owner, free := frame, whole == nil || !model.Placed(whole.Box) || !want.Box.Placed
	if !free {
		owner = *want.Box
	} else if whole != nil {
		whole = &graph.Label{Text: whole.Text, Parts: whole.Parts}
	}
	ls, _ := c.nodeLabels(r, frameOf(was.Box), cluster)
	ls, parts := c.setContent(r, "NodeLabel", ls, labels.On(whole, owner), plain)
	resized := !graphics.SameBox(new(frameOf(was.Box)), &frame)
	for i := range ls {
		l, p := &ls[i], &parts[0]
		parts = parts[len(l.parts):]
		to := l.target(p, graphics.Corner(&owner))
		switch {
		case i == 0 && want.Class != nil:
			if resized || l.fresh {
				to.X, to.Y = frame.X, 3+to.Height/2+stereotypeHeight(want.Class, p)
				l.setBox(to, p)
			}
		case plain && free:
			l.followModel(p, frame, cluster, resized, want.Style.Image.Data != "")
		case !l.isAt(to, p.Angle) || resized:
			hasSlid := !resized && !l.fresh && !p.Band && math.Abs(to.Y-l.extent.Y) < 1 // to where no model would hold it
			l.placeOnNode(to, p, frame, cluster && i == 0 && !hasSlid)
		}
	}
	if l, found := c.externalLabel(r, "NodeLabel", &want.Style); found && (l.fresh || resized) {
		if l.fresh {
			l.setModel(externalOnNode, "nw", 0)
			dom.Set(l.el, "borderDistance", "0")
		}
		l.followModel(&l.parts[0], frame, false, true, false)
	}
	return ls
}

func stereotypeHeight(class *graph.Class, name *graph.Part) float64 {
	if class.Stereotype == "" {
		return 0
	}
	_, height := yed.TextSize("", name.Style.FontSize)
	return math.Round(height) + 5
}

// followModel places a label that the model gives no place. A new one is at the top of a
// cluster, below an image, or in the middle of any other node.
func (l *label) followModel(p *graph.Part, frame graph.Box, cluster, resized, image bool) {
	model := dom.Attr(l.el, "modelName")
	if !l.fresh && !resized {
		return
	}
	if model == "" || model == "free" {
		switch {
		case cluster:
			l.setModel("internal", "t", 0)
			dom.Set(l.el, "borderDistance", "0")
		case image:
			l.setModel("sandwich", "s", 0)
		default:
			l.setModel("internal", "c", 0)
		}
	}
	own := l.parts[0]
	to := labels.Extent(&own)
	if own.Band && own.Angle == 0 {
		own.Box.Width, to.Width = frame.Width, frame.Width
	}
	at, _ := modelCentre(l.el, to, frame)
	to.X, to.Y, own.Text = at.X, at.Y, p.Text
	l.setBox(to, &own)
}

// placeOnNode puts a label in a box. It keeps its model if that puts it there, and
// otherwise gets the one that comes nearest. A cluster's title stays in a band at its top
// or bottom, which yEd keeps free.
func (l *label) placeOnNode(to graph.Box, p *graph.Part, frame graph.Box, title bool) {
	defer l.setBox(to, p)
	at, known := modelCentre(l.el, to, frame)
	own := strings.HasPrefix(dom.Attr(l.el, "configuration"), "com.yworks.entityRelationship.")
	if !l.fresh && l.parts[0].Angle == p.Angle && (own || known && math.Hypot(at.X-to.X, at.Y-to.Y) < 1) {
		return
	}
	dx, dy := to.X-frame.X, to.Y-frame.Y
	switch {
	case math.Hypot(dx, dy) < 1:
		l.setModel("internal", "c", p.Angle)
	case title && p.Angle == 0 && math.Abs(dy) < frame.Height/2:
		position := "t"
		if dy > 0 {
			position = "b"
		}
		if dx < -1 && !p.Band {
			position += "l"
		} else if dx > 1 && !p.Band {
			position += "r"
		}
		l.setModel("internal", position, 0)
		if p.Band || l.fresh {
			dom.Set(l.el, "borderDistance", "0")
		}
	default:
		l.setModel("free", "anywhere", p.Angle)
	}
}
