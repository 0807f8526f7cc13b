package live

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/beevik/etree"
	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model"
)

// WriteEdge edits an edge that runs between two ports, and returns the ports
// that it should run between now.
func (e *Editor) WriteEdge(want *graphics.Appearance, ports [2]Port, ends graphics.Ends, blank bool) [2]Port {
	was := e.ReadEdge(e.Parts, ports, ends, want.Directed, &graphics.Numbers{})
	route := ends.Drawable(want.Route)
	if was.Route != nil && was.Route.Curve != graph.CurvePolyline && graphics.SameRoute(was.Route, want.Route) {
		route = *was.Route
	}
	rerouted := !graphics.SameRoute(was.Route, &route)
	if rerouted {
		source, target := ends.Boxes()
		ports = [2]Port{movedPort(ports[0], route.Start, source), movedPort(ports[1], route.End, target)}
		e.setBends(route.Points)
	}
	style := graphics.Painted(want.Style)
	e.setEdgeStyle(&was, &style, blank, rerouted)
	e.writeEdgeLabels(&was, want, &route, ends, rerouted)
	return ports
}

// endLabelGap is in points. More clears a wide arrowhead, and parts a label from its edge.
const endLabelGap = 6.0

// writeEdgeLabels gives an edge its labels, and places those that have moved.
func (e *Editor) writeEdgeLabels(was, want *graphics.Appearance, route *graph.Route, ends graphics.Ends, rerouted bool) {
	if cmp.Or(want.Label, want.SourceLabel, want.TargetLabel, was.Label, was.SourceLabel, was.TargetLabel) == nil {
		return
	}
	if e.Parts[Labels] != nil {
		e.ownLabels()
	}
	roles, style := e.byRole(e.labelsIn(e.Parts[Labels]), was.Route), graphics.Painted(want.Style)
	// An only label may lie at an end, where it would count as that end's once there are more.
	rerouted = rerouted || cmp.Or(was.SourceLabel, was.TargetLabel) == nil && cmp.Or(want.SourceLabel, want.TargetLabel) != nil
	for _, role := range labels.Roles {
		old, now := graphics.Appearance{Label: *was.LabelFor(role)}, graphics.Appearance{Label: *want.LabelFor(role)}
		own, added := e.setLabels(old.Text(), now.Text(), &was.Style, &style, func([]label) []label { return roles[role] })
		if !added && !rerouted && (!model.Placed(now.LabelBox()) || graphics.SameBox(old.LabelBox(), now.LabelBox())) {
			continue
		}
		for i, el := range own {
			segment, ratio, distance := 0, 0.0, endLabelGap
			if i%2 == 0 { // they take turns on the two sides
				distance = -endLabelGap
			}
			switch role {
			case labels.Middle:
				segment, ratio = nearest(route, ends, now.LabelBox(), float64(i+1)/float64(len(own)+1))
				distance = 0
			case labels.Target:
				segment, ratio = len(route.Points), 1
			case labels.Source:
			}
			parameter := setObject(el, "LayoutParameter", e.Common+"SmartEdgeLabelModelParameter",
				"SegmentIndex", strconv.Itoa(segment), "SegmentRatio", graphics.Format(math.Round(ratio*1000)/1000))
			dom.SetOrUnset(parameter, "Distance", graphics.FormatLength(distance))
			setObject(parameter, "Model", e.Common+"SmartEdgeLabelModel")
		}
	}
}

func movedPort(port Port, to *graph.Point, b graph.Box) Port {
	switch {
	case graphics.SamePoint(port.at(b, &graphics.Numbers{}), to):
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
	dom.Set(parameter, "Ratio", graphics.FormatList(",", port.Ratio.X, port.Ratio.Y))
	if port.Offset != (graph.Point{}) {
		dom.Set(parameter, "Offset", graphics.FormatList(",", port.Offset.X, port.Offset.Y))
	}
}

func (e *Editor) setBends(points []graph.Point) {
	e.Drop(ViewState)
	e.Drop(Geometry)
	if len(points) == 0 {
		return
	}
	list := e.Data(Geometry).CreateElement(e.Markup + "List")
	for _, p := range points {
		dom.Set(list.CreateElement(e.Common+"Bend"), "Location", graphics.FormatList(",", p.X, p.Y))
	}
}

func (e *Editor) setEdgeStyle(was *graphics.Appearance, want *graph.Style, blank, rerouted bool) {
	shown := graph.Edge{Directed: was.Directed, Style: &was.Style}
	source, target := shown.Arrows()
	old := e.object(e.Parts[Style])
	curved := rerouted && old != nil && hasArrows(old) && old.Tag != "PolylineEdgeStyle"
	if !blank && !curved && source == want.SourceArrow && target == want.TargetArrow && graphics.SameLine(&was.Style, want) {
		return
	}
	data := e.Data(Style)
	style := e.own(data, e.HTML+"PolylineEdgeStyle")
	had := was.Style
	if !hasArrows(style) {
		dom.Clear(data)
		style, had = data.CreateElement(e.HTML+"PolylineEdgeStyle"), graph.Style{}
	} else if curved {
		straighten(style)
	}
	if !graphics.SameLine(&had, want) {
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
	for child := range dom.Children(style, "") {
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

// nearest returns the place on a route that is nearest to a box, or with no box one on the
// middle segment, at a ratio. It keeps clear of where the labels of the ends are.
func nearest(route *graph.Route, ends graphics.Ends, box *graph.Box, ratio float64) (segment int, _ float64) {
	segment = len(route.Points) / 2
	if line := ends.Visible(route); len(line) == len(route.Points)+2 && model.Placed(box) {
		least, shift := math.Inf(1), ratio-0.5
		centre := graph.Point{X: box.X, Y: box.Y}
		for i := range len(line) - 1 {
			at, along := geom.Closest(centre, line[i], line[i+1])
			if distance := geom.Distance(centre, at); distance < least {
				segment, ratio, least = i, along+shift, distance
			}
		}
	}
	return segment, min(max(ratio, 1.5*nearEnd), 1-1.5*nearEnd)
}
