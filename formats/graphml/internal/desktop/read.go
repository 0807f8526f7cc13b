// Package desktop reads and edits the realizers in which yEd for the desktop,
// and yFiles for Java 2, store the appearance of nodes and edges.
package desktop

import (
	"slices"
	"strconv"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// Namespace is the URI of the realizers.
const Namespace = "http://www.yworks.com/xml/graphml"

// ReadNode returns the appearance that a realizer gives a node or cluster.
func ReadNode(realizer *etree.Element, cluster bool, n *graphics.Numbers) graphics.Appearance {
	r := active(realizer)
	l := graphics.Appearance{Box: readBox(dom.Child(r, "Geometry"), graph.Point{}, n), Closed: cluster && closed(r)}
	l.Style.Shape = shapeOf(r)
	if !picture(r) {
		l.Style.Fill = readFill(dom.Child(r, "Fill"))
		readLine(dom.Child(r, "BorderStyle"), &l.Style, n)
	}
	labels := labelsOf(r, "NodeLabel")
	labels.read(&l, n)
	if l.Label == nil && !cluster && dom.Child(r, "NodeLabel") != nil {
		l.Label = &graph.Label{}
	}
	if label := labels.single(); label != nil && graphics.Placed(l.Box) {
		l.Label.Box = readLabelBox(label, graphics.Corner(l.Box), n)
	}
	return l
}

// ReadEdge returns the appearance that a realizer gives an edge, whose direction is
// that of its arrows if it states them.
func ReadEdge(r *etree.Element, ends graphics.Ends, directed bool, n *graphics.Numbers) graphics.Appearance {
	l := graphics.Appearance{Directed: directed, Route: readRoute(r, ends, n)}
	readLine(dom.Child(r, "LineStyle"), &l.Style, n)
	if arrows := dom.Child(r, "Arrows"); arrows != nil {
		l.SetArrows(yed.ArrowOf(dom.Attr(arrows, "source")), yed.ArrowOf(dom.Attr(arrows, "target")))
	}
	labels := labelsOf(r, "EdgeLabel")
	labels.read(&l, n)
	if label := labels.single(); label != nil && dom.Attr(label, "x") != "" {
		if line := ends.Visible(l.Route); line != nil {
			l.Label.Box = readLabelBox(label, line[0], n)
		}
	}
	return l
}

// active returns the realizer that is shown, from within any proxies.
func active(r *etree.Element) *etree.Element {
	for {
		list := dom.Child(r, "Realizers")
		choices := slices.Collect(dom.Children(list, ""))
		if len(choices) == 0 {
			return r
		}
		i, err := strconv.Atoi(dom.Attr(list, "active"))
		if err != nil || i < 0 || i >= len(choices) {
			i = 0
		}
		r = choices[i]
	}
}

func closed(r *etree.Element) bool { return dom.Attr(dom.Child(r, "State"), "closed") == "true" }

// picture reports whether a realizer shows an image in place of a shape.
func picture(r *etree.Element) bool { return r.Tag == "ImageNode" || r.Tag == "SVGNode" }

func shapeOf(r *etree.Element) graph.Shape {
	if r.Tag == "UMLNoteNode" {
		return graph.ShapeNote
	}
	if configuration := dom.Attr(r, "configuration"); configuration != "" {
		return yed.ConfigurationShape(configuration)
	}
	return yed.ShapeOf(dom.Attr(dom.Child(r, "Shape"), "type"))
}

// readBox returns the box in the attributes of el, whose x and y are measured
// from origin, or nil if they give none.
func readBox(el *etree.Element, origin graph.Point, n *graphics.Numbers) *graph.Box {
	x, hasX := n.Attr(el, "x")
	y, hasY := n.Attr(el, "y")
	width, height := n.Length(el, "width"), n.Length(el, "height")
	switch {
	case hasX && hasY:
		b := graphics.FromCorner(origin.X+x, origin.Y+y, width, height)
		n.Point("x", b.X, b.Y)
		return b
	case width > 0 || height > 0:
		return &graph.Box{Width: width, Height: height}
	}
	return nil
}

func readFill(el *etree.Element) string {
	if dom.Attr(el, "transparent") == "true" {
		return yed.NoPaint
	}
	return readColor(el)
}

func readColor(el *etree.Element) string {
	if dom.Attr(el, "hasColor") == "false" {
		return yed.NoPaint
	}
	return yed.ColorOf(dom.Attr(el, "color"))
}

func readLine(el *etree.Element, s *graph.Style, n *graphics.Numbers) {
	s.Stroke, s.Dash, s.LineWidth = readColor(el), yed.DashOf(dom.Attr(el, "type")), n.Length(el, "width")
}

// curveTags names the realizer of each curve that yEd has.
var curveTags = [...]string{
	graph.CurvePolyline: "PolyLineEdge", graph.CurveSpline: "SplineEdge", graph.CurveBezier: "BezierEdge",
	graph.CurveQuadratic: "QuadCurveEdge", graph.CurveArc: "ArcEdge",
}

func curveOf(r *etree.Element) graph.Curve {
	return graph.Curve(max(slices.Index(curveTags[:], r.Tag), 0))
}

func readRoute(r *etree.Element, ends graphics.Ends, n *graphics.Numbers) *graph.Route {
	path := dom.Child(r, "Path")
	source, target := ends.Boxes()
	route := graph.Route{
		Curve: curveOf(r),
		Start: readPort(path, "sx", "sy", source, n),
		End:   readPort(path, "tx", "ty", target, n),
	}
	for point := range dom.Children(path, "Point") {
		x, hasX := n.Attr(point, "x")
		y, hasY := n.Attr(point, "y")
		if hasX && hasY {
			route.Points = append(route.Points, graph.Point{X: x, Y: y})
		}
	}
	if route.Curve == graph.CurveArc && route.Points == nil {
		if start, end, known := ends.Span(&route); known {
			height, _ := n.Attr(dom.Child(r, "Arc"), "height")
			route.Points = graphics.Apex(start, end, height)
		}
	}
	return graphics.RouteOrNil(route)
}

// readPort returns the point at an offset from a box's centre, or nil for the
// centre itself.
func readPort(path *etree.Element, nameX, nameY string, box graph.Box, n *graphics.Numbers) *graph.Point {
	dx, _ := n.Attr(path, nameX)
	dy, _ := n.Attr(path, nameY)
	if !box.Placed || graphics.Near(box.X+dx, box.X) && graphics.Near(box.Y+dy, box.Y) {
		return nil
	}
	return n.Point(nameX, box.X+dx, box.Y+dy)
}
