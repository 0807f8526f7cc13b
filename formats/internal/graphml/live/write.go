package live

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/internal/graphml/look"
	"github.com/cpconv/cpconv/graph"
)

// Prefixes are those that a document gives the namespaces of yEd Live, each
// with its colon.
type Prefixes struct {
	Common, Markup, HTML string
}

// Editor makes the data of one element show a look as nearly as yEd Live can,
// changing only what differs.
type Editor struct {
	Shared
	Prefixes
	Parts Parts                     // what the element holds
	Data  func(Part) *etree.Element // returns a data element, adding it if need be
	Drop  func(Part)                // removes a data element
}

// WriteNode edits a node or cluster. A blank one gets a style in any case.
func (e *Editor) WriteNode(want *look.Look, at look.Place, blank bool) {
	was := e.ReadNode(e.Parts, want.Closed, &look.Numbers{})
	text := want.Text()
	if want.Label == nil && !at.Cluster && (blank || was.Label != nil) {
		text = at.ID
	}
	moved := !look.SameBox(was.Box, want.Box)
	if moved {
		e.setBox(want.Sized(text), want.Closed)
	}
	style := look.Painted(want.Style)
	if blank || was.Style.Shape != style.Shape || was.Style.Fill != style.Fill || !look.SameLine(&was.Style, &style) {
		e.setNodeStyle(&was.Style, &style)
		// The text of a class goes with its style.
		e.Parts[Style] = look.Child(e.Data(Style), "")
		was.Label = e.ReadNode(e.Parts, want.Closed, &look.Numbers{}).Label
	}
	labels, added := e.setLabels(&was, text, &style)
	if len(labels) != 1 || !added && !(moved && look.Placed(want.LabelBox())) {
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
	corner := look.Corner(b)
	if state := e.folderState(e.Parts[ViewState]); state != nil {
		state = e.folderState(e.own(e.Data(ViewState), e.Common+"FolderNodeState"))
		size := *b
		if r, _ := look.ParseList(e.text(state, "Layout")); len(r) == 4 && !closed {
			size.Width, size.Height = r[2], r[3]
		}
		setText(state, "Layout", look.FormatList(",", corner.X, corner.Y, size.Width, size.Height))
		if closed {
			return
		}
	}
	if !b.Placed {
		e.Drop(Geometry)
		return
	}
	look.Set(e.own(e.Data(Geometry), e.Common+"RectD"), "X", look.Format(corner.X), "Y", look.Format(corner.Y),
		"Width", look.Format(b.Width), "Height", look.Format(b.Height))
}

var shapeNames = map[graph.Shape]string{
	graph.ShapeRounded: "ROUND_RECTANGLE", graph.ShapeCylinder: "ROUND_RECTANGLE", graph.ShapeEllipse: "ELLIPSE",
	graph.ShapePoint: "ELLIPSE", graph.ShapeDiamond: "DIAMOND", graph.ShapeTriangle: "TRIANGLE",
	graph.ShapeInvTriangle: "TRIANGLE2", graph.ShapeHexagon: "HEXAGON", graph.ShapeOctagon: "OCTAGON",
	graph.ShapeParallelogram: "SHEARED_RECTANGLE", graph.ShapeTrapezoid: "TRAPEZ", graph.ShapeInvTrapezoid: "TRAPEZ2",
}

// setNodeStyle changes the paint of a style that has it, and otherwise replaces
// the style by a plain shape.
func (e *Editor) setNodeStyle(was, want *graph.Style) {
	data := e.Data(Style)
	style := e.own(data, e.HTML+"ShapeNodeStyle")
	fill, gradient := e.property(style, "fill")
	paintable := (fill != "" || gradient != nil) && was.Shape == want.Shape && (was.Stroke != "" || look.SameLine(was, want))
	if style.Tag != "ShapeNodeStyle" && !paintable {
		look.Clear(data)
		style, was = data.CreateElement(e.HTML+"ShapeNodeStyle"), &graph.Style{}
	}
	if was.Shape != want.Shape {
		setText(style, "shape", shapeNames[want.Shape])
	}
	if was.Fill != want.Fill {
		setText(style, "fill", colorName(cmp.Or(want.Fill, "#ffffff")))
	}
	if !look.SameLine(was, want) {
		e.setStroke(style, want)
	}
}

func (e *Editor) setStroke(style *etree.Element, want *graph.Style) {
	stroke := setObject(style, "stroke", e.HTML+"Stroke", "fill", colorName(cmp.Or(want.Stroke, "#000000")))
	look.SetOrUnset(stroke, "thickness", look.FormatLength(want.LineWidth))
	switch want.Dash {
	case graph.DashDashed:
		look.Set(stroke, "dashStyle", "Dash")
	case graph.DashDotted:
		look.Set(stroke, "dashStyle", "Dot")
	}
}

// setLabels gives an element its text and font. It returns the labels that show
// them, which may be edited, and whether they are new.
func (e *Editor) setLabels(was *look.Look, text string, want *graph.Style) (labels []*etree.Element, added bool) {
	if labels, _ = e.shownLabels(e.Parts[Labels]); len(labels) == 0 && (text == was.Text() || look.Blank(text)) {
		return nil, false
	}
	if look.Blank(text) {
		e.Drop(Labels)
		return nil, false
	}
	list := e.own(e.Data(Labels), e.Markup+"List")
	if slices.ContainsFunc(list.ChildElements(), func(item *etree.Element) bool { return e.object(item) != item }) {
		items := e.items(list)
		look.Clear(list)
		for _, item := range items {
			list.AddChild(unshared(item))
		}
	}
	if labels, _ = e.shownLabels(list); len(labels) == 0 {
		labels, added = []*etree.Element{list.CreateElement(e.Common + "Label")}, true
	}
	if added || text != was.Text() {
		look.RemoveIf(list, func(item *etree.Element) bool { return slices.Contains(labels[1:], item) })
		labels = labels[:1]
		unset(labels[0], "Text")
		look.Add(labels[0], "Label.Text").SetText(text)
	}
	if _, texts := e.shownLabels(list); added || !look.SameFont(&was.Style, want) || strings.Join(texts, "\n") != text {
		for _, label := range labels {
			e.setFont(label, want)
		}
	}
	return labels, added
}

func (e *Editor) setFont(label *etree.Element, want *graph.Style) {
	style := setObject(label, "Style", e.HTML+"DefaultLabelStyle", "horizontalTextAlignment", "CENTER")
	look.SetOrUnset(style, "textSize", look.FormatLength(want.FontSize))
	if want.FontColor != "" {
		look.Set(style, "textFill", colorName(want.FontColor))
	}
	font := setObject(style, "font", e.HTML+"Font")
	look.SetOrUnset(font, "fontSize", look.FormatLength(want.FontSize))
	if want.FontName != "" {
		look.Set(font, "fontFamily", "'"+want.FontName+"'")
	}
	if want.Bold {
		look.Set(font, "fontWeight", "BOLD")
	}
	if want.Italic {
		look.Set(font, "fontStyle", "ITALIC")
	}
}

// WriteEdge edits an edge that runs between two ports, and returns the ports
// that it should run between now.
func (e *Editor) WriteEdge(want *look.Look, ports [2]Port, ends look.Ends, blank bool) [2]Port {
	was := e.ReadEdge(e.Parts, ports, ends, want.Directed, &look.Numbers{})
	route := ends.Drawable(want.Route)
	if was.Route != nil && was.Route.Curve != graph.CurvePolyline && look.SameRoute(was.Route, want.Route) {
		route = *was.Route
	}
	rerouted := !look.SameRoute(was.Route, &route)
	if rerouted {
		source, target := ends.Boxes()
		ports = [2]Port{movedPort(ports[0], route.Start, source), movedPort(ports[1], route.End, target)}
		e.setBends(route.Points)
	}
	style := look.Painted(want.Style)
	e.setEdgeStyle(&was, &style, blank, rerouted)
	labels, added := e.setLabels(&was, want.Text(), &style)
	if added || rerouted || look.Placed(want.LabelBox()) {
		for i, label := range labels {
			e.placeOnEdge(label, &route, ends, want.LabelBox(), float64(i+1)/float64(len(labels)+1))
		}
	}
	return ports
}

func movedPort(port Port, to *graph.Point, b graph.Box) Port {
	switch {
	case look.SamePoint(port.at(b, &look.Numbers{}), to):
		return port
	case to == nil:
		return Centre
	case b.Width < 1 || b.Height < 1:
		return Port{Ratio: Centre.Ratio, Offset: graph.Point{X: to.X - b.X, Y: to.Y - b.Y}}
	}
	return Port{Ratio: graph.Point{X: 0.5 + (to.X-b.X)/b.Width, Y: 0.5 + (to.Y-b.Y)/b.Height}}
}

// WritePort puts the location of a port into its data element.
func (p Prefixes) WritePort(data *etree.Element, port Port) {
	parameter := data.CreateElement(p.Common + "FreeNodePortLocationModelParameter")
	look.Set(parameter, "Ratio", look.FormatList(",", port.Ratio.X, port.Ratio.Y))
	if port.Offset != (graph.Point{}) {
		look.Set(parameter, "Offset", look.FormatList(",", port.Offset.X, port.Offset.Y))
	}
}

func (e *Editor) setBends(points []graph.Point) {
	e.Drop(ViewState)
	if e.Drop(Geometry); len(points) == 0 {
		return
	}
	list := e.Data(Geometry).CreateElement(e.Markup + "List")
	for _, p := range points {
		look.Set(list.CreateElement(e.Common+"Bend"), "Location", look.FormatList(",", p.X, p.Y))
	}
}

func (e *Editor) setEdgeStyle(was *look.Look, want *graph.Style, blank, rerouted bool) {
	shown := graph.Edge{Directed: was.Directed, Style: &was.Style}
	source, target := shown.Arrows()
	old := e.object(e.Parts[Style])
	curved := rerouted && old != nil && hasArrows(old) && old.Tag != "PolylineEdgeStyle"
	if !blank && !curved && source == want.SourceArrow && target == want.TargetArrow && look.SameLine(&was.Style, want) {
		return
	}
	data := e.Data(Style)
	style := e.own(data, e.HTML+"PolylineEdgeStyle")
	had := was.Style
	if !hasArrows(style) {
		look.Clear(data)
		style, had = data.CreateElement(e.HTML+"PolylineEdgeStyle"), graph.Style{}
	} else if curved {
		straighten(style)
	}
	if !look.SameLine(&had, want) {
		e.setStroke(style, want)
	}
	if had.SourceArrow != want.SourceArrow {
		e.setArrow(style, "sourceArrow", want.SourceArrow, want.Stroke)
	}
	if had.TargetArrow != want.TargetArrow {
		e.setArrow(style, "targetArrow", want.TargetArrow, want.Stroke)
	}
}

// straighten turns the style of a curve into that of a polyline with the same
// stroke and arrows.
func straighten(style *etree.Element) {
	for _, name := range []string{"height", "ratio", "fixedHeight", "provideHeightHandle", "fanLength"} {
		unset(style, name)
	}
	for child := range look.Children(style, "") {
		child.Tag = strings.Replace(child.Tag, style.Tag, "PolylineEdgeStyle", 1)
	}
	style.Tag = "PolylineEdgeStyle"
}

var arrowNames = map[graph.Arrow]string{
	graph.ArrowVee: "SIMPLE", graph.ArrowCrow: "SIMPLE", graph.ArrowDiamond: "DIAMOND", graph.ArrowHollowDiamond: "DIAMOND",
	graph.ArrowDot: "CIRCLE", graph.ArrowHollowDot: "CIRCLE", graph.ArrowTee: "CROSS",
}

func (e *Editor) setArrow(style *etree.Element, property string, arrow graph.Arrow, color string) {
	if arrow == graph.ArrowNone {
		unset(style, property)
		return
	}
	stroke := colorName(cmp.Or(color, "#000000"))
	fill := stroke
	if strings.HasPrefix(string(arrow), string(graph.ArrowHollow)) {
		fill = colorName("#ffffff")
	}
	setObject(style, property, e.HTML+"Arrow", "type", cmp.Or(arrowNames[arrow], "TRIANGLE"), "stroke", stroke, "fill", fill)
}

// placeOnEdge puts a label on the segment nearest to its box, or with no box on
// the middle segment, at a ratio.
func (e *Editor) placeOnEdge(label *etree.Element, route *graph.Route, ends look.Ends, box *graph.Box, ratio float64) {
	segment := len(route.Points) / 2
	if start, end, known := ends.Span(route); known && look.Placed(box) {
		line, least := slices.Concat([]graph.Point{start}, route.Points, []graph.Point{end}), math.Inf(1)
		shift := ratio - 0.5
		for i := range len(line) - 1 {
			if along, distance := look.Project(graph.Point{X: box.X, Y: box.Y}, line[i], line[i+1]); distance < least {
				segment, ratio, least = i, min(max(along+shift, 0), 1), distance
			}
		}
	}
	parameter := setObject(label, "LayoutParameter", e.Common+"SmartEdgeLabelModelParameter",
		"SegmentIndex", strconv.Itoa(segment), "SegmentRatio", look.Format(math.Round(ratio*1000)/1000))
	setObject(parameter, "Model", e.Common+"SmartEdgeLabelModel")
}
