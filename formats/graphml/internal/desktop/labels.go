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
)

// labels are the elements of a realizer that together make the model's label.
type labels struct {
	realizer *etree.Element
	tag      string
	shown    []*etree.Element // visible, not blank, and naming no lane of a table
	members  []*etree.Element // the attributes and methods of a UML class
	texts    []string         // of shown, then of members
}

func labelsOf(r *etree.Element, tag string) labels {
	ls := labels{realizer: r, tag: tag}
	for label := range dom.Children(r, tag) {
		if text := yed.Shown(label.Text()); !graphics.Blank(text) && dom.Attr(label, "visible") != "false" && !namesLane(label) {
			ls.shown, ls.texts = append(ls.shown, label), append(ls.texts, text)
		}
	}
	if uml := dom.Child(r, "UML"); dom.Attr(uml, "omitDetails") != "true" {
		for part := range dom.Children(uml, "") {
			if text := yed.Shown(part.Text()); !graphics.Blank(text) {
				ls.members, ls.texts = append(ls.members, part), append(ls.texts, text)
			}
		}
	}
	return ls
}

func namesLane(label *etree.Element) bool {
	model := dom.Child(dom.Child(label, "LabelModel"), "")
	return model != nil && (model.Tag == "RowNodeLabelModel" || model.Tag == "ColumnNodeLabelModel")
}

func (ls *labels) text() string { return strings.Join(ls.texts, "\n") }

// single returns the label that holds all the text, or nil.
func (ls *labels) single() *etree.Element {
	if len(ls.shown) != 1 || len(ls.members) > 0 {
		return nil
	}
	return ls.shown[0]
}

// read sets the text of an appearance, and its font from the first label.
func (ls *labels) read(l *graphics.Appearance, n *graphics.Numbers) {
	if len(ls.texts) > 0 {
		l.Label = &graph.Label{Text: ls.text()}
	}
	if len(ls.shown) > 0 {
		label, s := ls.shown[0], &l.Style
		s.FontName, s.FontSize = dom.Attr(label, "fontFamily"), n.Length(label, "fontSize")
		s.FontColor = yed.ColorOf(dom.Attr(label, "textColor"))
		s.Bold, s.Italic = yed.FontStyleOf(dom.Attr(label, "fontStyle"))
	}
}

func readLabelBox(label *etree.Element, origin graph.Point, n *graphics.Numbers) *graph.Box {
	if b := readBox(label, origin, n); graphics.Placed(b) && b.Width > 0 && b.Height > 0 {
		return b
	}
	return nil
}

// setText makes text the only one shown, unless it is what they show already.
// It reports whether it had to add a label, which has yet to be placed.
func (ls *labels) setText(text string) (added bool) {
	if text == ls.text() || graphics.Blank(text) && len(ls.texts) == 0 {
		return false
	}
	for _, part := range ls.members {
		dom.Clear(part)
	}
	var label *etree.Element
	if len(ls.shown) > 0 {
		label = ls.shown[0]
		dom.RemoveIf(ls.realizer, func(el *etree.Element) bool { return slices.Contains(ls.shown[1:], el) })
	} else if label = dom.Child(ls.realizer, ls.tag); label == nil || namesLane(label) {
		label, added = dom.Add(ls.realizer, ls.tag), true
	}
	dom.Unset(label, "hasText", "visible", "x", "y", "width", "height")
	if len(label.Child) > 0 || text != strings.TrimSpace(text) {
		label.CreateAttr("xml:space", "preserve")
	}
	label.SetText(yed.Quote(text))
	*ls = labelsOf(ls.realizer, ls.tag)
	return added
}

func (ls *labels) setFont(s *graph.Style) {
	var was graphics.Appearance
	if ls.read(&was, &graphics.Numbers{}); graphics.SameFont(&was.Style, s) {
		return
	}
	for _, label := range ls.shown {
		size := math.Round(s.FontSize) // yEd takes whole sizes only
		if s.FontSize > 0 {
			size = min(max(size, 1), 1000)
		}
		dom.SetOrUnset(label, "fontFamily", s.FontName)
		dom.SetOrUnset(label, "fontSize", graphics.FormatLength(size))
		dom.SetOrUnset(label, "textColor", yed.ColorName(s.FontColor))
		if dom.Unset(label, "fontStyle"); s.Bold || s.Italic {
			dom.Set(label, "fontStyle", yed.FontStyleName(s.Bold, s.Italic))
		}
	}
}

// setModel hands a label to one of yEd's built-in label models.
func setModel(label *etree.Element, name, position string) {
	// The white space after a child that goes must not join the text.
	text := label.Text()
	dom.Remove(label, "LabelModel", "ModelParameter")
	label.SetText(text)
	dom.Unset(label, "rotationAngle")
	forgetPlace(label)
	dom.Set(label, "modelName", name, "modelPosition", position)
}

// forgetPlace removes the place of a label that yEd computes from its model.
func forgetPlace(label *etree.Element) {
	dom.Unset(label, "x", "y", "anchorX", "anchorY", "upX", "upY")
}

// setLabelBox writes where a label is, from an origin. A box with no size gets
// that of the label's text.
func setLabelBox(label *etree.Element, b graph.Box, origin graph.Point) {
	if b.Width == 0 || b.Height == 0 {
		size, _, _ := graphics.Parse(dom.Attr(label, "fontSize"))
		width, height := graphics.TextSize(yed.Shown(label.Text()), size)
		b.Width, b.Height = math.Ceil(width), math.Ceil(height)
	}
	corner := graphics.Corner(&b)
	dom.Set(label, "x", graphics.Format(graphics.Tidy(corner.X-origin.X)), "y", graphics.Format(graphics.Tidy(corner.Y-origin.Y)),
		"width", graphics.Format(b.Width), "height", graphics.Format(b.Height))
}

// placeOnNode moves the labels of a node or cluster to the model's box for
// them, or leaves them to their label models if it has none. Several labels,
// and the caption of a picture, keep their arrangement.
func (ls *labels) placeOnNode(box, want *graph.Box, cluster, resized bool) {
	label := ls.single()
	if label != nil && graphics.Placed(box) && graphics.Placed(want) {
		if graphics.SameBox(readLabelBox(label, graphics.Corner(box), &graphics.Numbers{}), want) {
			return
		}
		if !picture(ls.realizer) {
			chooseNodeModel(label, box, want, cluster)
			setLabelBox(label, *want, graphics.Corner(box))
			return
		}
	}
	for el := range dom.Children(ls.realizer, ls.tag) {
		switch {
		case dom.Attr(el, "modelName") != "free" && (resized || el == label && graphics.Placed(box)):
			forgetPlace(el)
		case el == label && cluster && resized:
			setModel(el, "internal", "t")
		case el == label && resized:
			setModel(el, "internal", "c")
		}
	}
}

// chooseNodeModel gives a label the model that shows it nearest to want. A
// cluster's label stays in a band at its top or bottom, which yEd keeps free.
func chooseNodeModel(label *etree.Element, box, want *graph.Box, cluster bool) {
	dx, dy := want.X-box.X, want.Y-box.Y
	switch {
	case cluster:
		position, alignment := "t", "center"
		if dy > 0 {
			position = "b"
		}
		side := ""
		if dx < -1 {
			side, alignment = "l", "left"
		} else if dx > 1 {
			side, alignment = "r", "right"
		}
		if dom.Attr(label, "autoSizePolicy") == "node_width" {
			side = ""
		}
		dom.Set(label, "alignment", alignment)
		setModel(label, "internal", position+side)
	case math.Hypot(dx, dy) < 1:
		setModel(label, "internal", "c")
	default:
		setModel(label, "free", "anywhere")
	}
}

// placeOnEdge stacks the labels of an edge in the model's box for them. With no
// box, labels whose place depends on an old route go to the middle of the edge.
func (ls *labels) placeOnEdge(line []graph.Point, want *graph.Box, rerouted bool) {
	if !graphics.Placed(want) || line == nil {
		for _, label := range ls.shown {
			if rerouted && (len(ls.shown) == 1 || dom.Attr(label, "modelName") == "free") {
				setModel(label, "centered", "center")
			} else if rerouted {
				forgetPlace(label)
			}
		}
		return
	}
	if label := ls.single(); label != nil && !rerouted && graphics.SameBox(readLabelBox(label, line[0], &graphics.Numbers{}), want) {
		return
	}
	whole := *want
	if len(ls.shown) > 1 && whole.Height == 0 {
		whole.Width, whole.Height = graphics.TextSize(ls.text(), 0)
	}
	top, lines := whole.Y-whole.Height/2, strings.Count(ls.text(), "\n")+1
	for i, label := range ls.shown {
		part := whole
		part.Height = graphics.Tidy(whole.Height * (float64(strings.Count(ls.texts[i], "\n")+1) / float64(lines)))
		part.Y, top = top+part.Height/2, top+part.Height
		setModel(label, "free", "anywhere")
		setLabelBox(label, part, line[0])
	}
}
