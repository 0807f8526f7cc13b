package live

import (
	"cmp"
	"math"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// label is an element that shows a text. yEd Live stores no box, so that of its part has
// an estimated size.
type label struct {
	el    *etree.Element
	part  graph.Part
	wraps bool
}

// labelsIn returns the labels in a list that are not blank.
func (s Shared) labelsIn(list *etree.Element) (ls []label) {
	for _, el := range s.items(list) {
		if l := s.readLabel(el); !graphics.Blank(l.part.Text) {
			ls = append(ls, l)
		}
	}
	return ls
}

func (s Shared) readLabel(el *etree.Element) label {
	p := graph.Part{Text: s.text(el, "Text")}
	_, style := s.property(el, "Style")
	if style != nil && (style.Tag == "MarkupLabelStyle" || style.Tag == "HtmlLabelStyle") {
		p = yed.NewPart("<html>" + p.Text)
	}
	family, font := s.property(style, "font")
	family, _, _ = strings.Cut(cmp.Or(s.text(font, "fontFamily"), family), ",")
	p.Style = graph.Style{
		FontName: strings.Trim(family, `'" `), FontSize: max(cmp.Or(s.number(style, "textSize"), s.number(font, "fontSize")), 0),
		FontColor: s.color(style, "textFill"),
		Bold:      strings.HasPrefix(word(s.text(font, "fontWeight")), "bold"), Italic: word(s.text(font, "fontStyle")) == "italic",
	}
	if fill := s.color(style, "backgroundFill"); !yed.Unpainted(fill) {
		p.Style.Fill = fill
	}
	p.Align = yed.AlignOf(word(s.text(style, "horizontalTextAlignment")))
	p.Box.Width, p.Box.Height = yed.TextSize(p.Text, p.Style.FontSize)
	return label{el, p, strings.HasPrefix(word(s.text(style, "wrapping")), "w")}
}

// parameterOf returns the layout parameter of a label: the name of its class or model in
// lower case, the position that it names, and the object if it is one.
func (s Shared) parameterOf(el *etree.Element) (model, position string, parameter *etree.Element) {
	position, parameter = s.property(el, "LayoutParameter")
	if parameter != nil && parameter.Tag == "CompositeLabelModelParameter" {
		el = parameter
		position, parameter = s.property(el, "Parameter")
	}
	if parameter != nil {
		return word(parameter.Tag), word(s.text(parameter, "Position")), parameter
	}
	model = cmp.Or(dom.Attr(el, "LayoutParameter"), dom.Attr(el, "Parameter"))
	for holder := range dom.Children(el, "") {
		model += dom.Attr(s.object(dom.Child(holder, "")), "Member")
	}
	return word(model), word(position), nil
}

var compass = strings.NewReplacer("north", "n", "top", "n", "south", "s", "bottom", "s", "west", "w", "left", "w", "east", "e", "right", "e", "center", "")

// onNode returns the part of a label on a node of a size, measured from the node's centre.
func (s Shared) onNode(l label, node graph.Size) graph.Part {
	const distance = 4
	model, position, parameter := s.parameterOf(l.el)
	p, size := l.part, graph.Size{Width: l.part.Box.Width, Height: l.part.Box.Height}
	stretched := strings.Contains(model, "stretch")
	if stretched && position == "" {
		position = "north"
	}
	position = compass.Replace(position)
	if stretched && !strings.ContainsAny(position, "we") {
		p.Band = position != ""
		if p.Band || l.wraps && size.Width > node.Width {
			p.Box.Width = node.Width
		}
		if l.wraps && size.Width > node.Width {
			p.Style.Symbol = yed.Wrapped
		}
	}
	pair := func(name string) graph.Point {
		points, _ := graphics.ParsePoints(s.text(parameter, name))
		return cmp.Or(points...)
	}
	var at graph.Point
	switch {
	case strings.Contains(model, "exterior"):
		at, _ = yed.ModelOffset("eight_pos", position, distance, size, node)
	case strings.Contains(model, "ratioanchored"):
		onNode, onLabel, offset := pair("LayoutRatio"), pair("LabelRatio"), pair("LayoutOffset")
		at.X = (onNode.X-0.5)*node.Width + offset.X + (0.5-onLabel.X)*size.Width
		at.Y = (onNode.Y-0.5)*node.Height + offset.Y + (0.5-onLabel.Y)*size.Height
	default:
		at, _ = yed.ModelOffset("internal", strings.NewReplacer("n", "t", "s", "b", "w", "l", "e", "r").Replace(position), 0, size, node)
	}
	if math.Abs(at.X)+math.Abs(at.Y) < farthest {
		p.Box.X, p.Box.Y = at.X, at.Y
	}
	return p
}

// farthest bounds the distance of a label from what it belongs to.
const farthest = 1e6

// readNodeLabels sets the label of a node or cluster, and its font from the first label.
// With banded set, a title lies on a band of the border's colour.
func (s Shared) readNodeLabels(list *etree.Element, a *graphics.Appearance, banded bool) {
	box, centred := codec.OrZero(a.Box), true
	var parts []graph.Part
	for _, l := range s.labelsIn(list) {
		p := s.onNode(l, graph.Size{Width: box.Width, Height: box.Height})
		centred = centred && p.Box.X == 0 && p.Box.Y == 0
		if banded && p.Band {
			p.Style.Fill = a.Style.Stroke
		}
		p.Box.X, p.Box.Y = p.Box.X+box.X, p.Box.Y+box.Y
		parts = append(parts, p)
	}
	yed.SetFont(&a.Style, parts)
	if centred {
		a.Label = yed.LabelOf(parts, &a.Style, box, false)
	} else {
		a.Label = labels.Join(parts, box, box.Placed)
	}
}

// nearEnd is the share of a segment within which a label belongs to an end of its edge.
const nearEnd = 0.1

// byRole sorts the labels of an edge by the part of it that they belong to. An only label
// belongs to the middle.
func (s Shared) byRole(ls []label, route *graph.Route) (roles [len(labels.Roles)][]label) {
	for _, l := range ls {
		role := labels.Middle
		model, _, parameter := s.parameterOf(l.el)
		ratio, found, _ := graphics.Parse(cmp.Or(s.text(parameter, "SegmentRatio"), s.text(parameter, "Ratio")))
		switch segment := s.number(parameter, "SegmentIndex"); {
		case len(ls) == 1 || !found || strings.HasPrefix(model, "free"):
		case segment == 0 && ratio <= nearEnd:
			role = labels.Source
		case ratio >= 1-nearEnd && (segment <= 0 || route != nil && int(segment) >= len(route.Points)):
			role = labels.Target
		}
		roles[role] = append(roles[role], l)
	}
	return roles
}

// readEdgeLabels sets the labels of an edge, and its font from the first of them.
func (s Shared) readEdgeLabels(list *etree.Element, a *graphics.Appearance, ends graphics.Ends) {
	ls := s.labelsIn(list)
	if len(ls) == 0 {
		return
	}
	yed.SetFont(&a.Style, []graph.Part{ls[0].part})
	for role, own := range s.byRole(ls, a.Route) {
		parts, placed := make([]graph.Part, len(own)), role == int(labels.Middle)
		for i, l := range own {
			parts[i] = l.part
			if placed {
				placed = s.onEdge(l.el, &parts[i].Box, a.Route, ends)
			}
		}
		*a.LabelFor(labels.Role(role)) = yed.LabelOf(parts, &a.Style, graph.Box{}, placed)
	}
}

// onEdge moves the box of an edge's label to where its parameter puts it, if that is known.
func (s Shared) onEdge(el *etree.Element, box *graph.Box, route *graph.Route, ends graphics.Ends) (known bool) {
	model, _, parameter := s.parameterOf(el)
	line, ratio, distance := ends.Visible(route), 0.5, s.number(parameter, "Distance")
	if given, found, _ := graphics.Parse(cmp.Or(s.text(parameter, "SegmentRatio"), s.text(parameter, "Ratio"))); found {
		ratio = given
	}
	free := strings.HasPrefix(model, "freeedge")
	switch segment := s.number(parameter, "SegmentIndex"); {
	case line == nil || math.Abs(distance)+math.Abs(ratio)+math.Abs(segment) > farthest:
		return false
	case free:
		line = []graph.Point{line[0], line[len(line)-1]}
	case !strings.HasPrefix(model, "smartedge") || route != nil && route.Curve != graph.CurvePolyline:
		return false
	case segment < 0:
		line = line[max(len(line)-1+int(segment), 0):]
	default:
		line = line[min(int(segment), len(line)-2):]
	}
	length := geom.Distance(line[0], line[1])
	dx, dy := (line[1].X-line[0].X)/length, (line[1].Y-line[0].Y)/length
	if !free && distance != 0 { // it is to the label's border
		distance += math.Copysign(math.Abs(dy)*box.Width+math.Abs(dx)*box.Height, distance) / 2
	}
	at := geom.Mix(line[0], line[1], ratio)
	at.X, at.Y = at.X-dy*distance, at.Y+dx*distance
	known = !math.IsNaN(at.X+at.Y) && !math.IsInf(at.X+at.Y, 0)
	if known {
		box.X, box.Y = at.X, at.Y
	}
	return known
}
