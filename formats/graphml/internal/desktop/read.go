// Package desktop reads and edits the realizers in which yEd for the desktop,
// and yFiles for Java 2, store the look of nodes and edges.
package desktop

import (
	"slices"
	"strconv"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/look"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// Namespace is the URI of the realizers.
const Namespace = "http://www.yworks.com/xml/graphml"

// ReadNode returns the look that a realizer gives a node or cluster.
func ReadNode(realizer *etree.Element, cluster bool, n *look.Numbers) look.Look {
	r := active(realizer)
	l := look.Look{Box: readBox(look.Child(r, "Geometry"), graph.Point{}, n), Closed: cluster && closed(r)}
	l.Style.Shape = shapeOf(r)
	if !picture(r) {
		l.Style.Fill = readFill(look.Child(r, "Fill"))
		readLine(look.Child(r, "BorderStyle"), &l.Style, n)
	}
	labels := labelsOf(r, "NodeLabel")
	labels.read(&l, n)
	if l.Label == nil && !cluster && look.Child(r, "NodeLabel") != nil {
		l.Label = &graph.Label{}
	}
	if label := labels.single(); label != nil && look.Placed(l.Box) {
		l.Label.Box = readLabelBox(label, look.Corner(l.Box), n)
	}
	return l
}

// ReadEdge returns the look that a realizer gives an edge, whose direction is
// that of its arrows if it states them.
func ReadEdge(r *etree.Element, ends look.Ends, directed bool, n *look.Numbers) look.Look {
	l := look.Look{Directed: directed, Route: readRoute(r, ends, n)}
	readLine(look.Child(r, "LineStyle"), &l.Style, n)
	if arrows := look.Child(r, "Arrows"); arrows != nil {
		l.SetArrows(yed.ArrowOf(look.Attr(arrows, "source")), yed.ArrowOf(look.Attr(arrows, "target")))
	}
	labels := labelsOf(r, "EdgeLabel")
	labels.read(&l, n)
	if label := labels.single(); label != nil && look.Attr(label, "x") != "" {
		if line := ends.Visible(l.Route); line != nil {
			l.Label.Box = readLabelBox(label, line[0], n)
		}
	}
	return l
}

// active returns the realizer that is shown, from within any proxies.
func active(r *etree.Element) *etree.Element {
	for {
		list := look.Child(r, "Realizers")
		choices := slices.Collect(look.Children(list, ""))
		if len(choices) == 0 {
			return r
		}
		i, err := strconv.Atoi(look.Attr(list, "active"))
		if err != nil || i < 0 || i >= len(choices) {
			i = 0
		}
		r = choices[i]
	}
}

func closed(r *etree.Element) bool { return look.Attr(look.Child(r, "State"), "closed") == "true" }

// picture reports whether a realizer shows an image in place of a shape.
func picture(r *etree.Element) bool { return r.Tag == "ImageNode" || r.Tag == "SVGNode" }

func shapeOf(r *etree.Element) graph.Shape {
	if r.Tag == "UMLNoteNode" {
		return graph.ShapeNote
	}
	if configuration := look.Attr(r, "configuration"); configuration != "" {
		return yed.ConfigurationShape(configuration)
	}
	return yed.ShapeOf(look.Attr(look.Child(r, "Shape"), "type"))
}

// readBox returns the box in the attributes of el, whose x and y are measured
// from origin, or nil if they give none.
func readBox(el *etree.Element, origin graph.Point, n *look.Numbers) *graph.Box {
	x, hasX := n.Attr(el, "x")
	y, hasY := n.Attr(el, "y")
	width, height := n.Length(el, "width"), n.Length(el, "height")
	switch {
	case hasX && hasY:
		b := look.FromCorner(origin.X+x, origin.Y+y, width, height)
		n.Point("x", b.X, b.Y)
		return b
	case width > 0 || height > 0:
		return &graph.Box{Width: width, Height: height}
	}
	return nil
}

func readFill(el *etree.Element) string {
	if look.Attr(el, "transparent") == "true" {
		return yed.NoPaint
	}
	return readColor(el)
}

func readColor(el *etree.Element) string {
	if look.Attr(el, "hasColor") == "false" {
		return yed.NoPaint
	}
	return yed.ColorOf(look.Attr(el, "color"))
}

func readLine(el *etree.Element, s *graph.Style, n *look.Numbers) {
	s.Stroke, s.Dash, s.LineWidth = readColor(el), yed.DashOf(look.Attr(el, "type")), n.Length(el, "width")
}

// curveTags names the realizer of each curve that yEd has.
var curveTags = [...]string{
	graph.CurvePolyline: "PolyLineEdge", graph.CurveSpline: "SplineEdge", graph.CurveBezier: "BezierEdge",
	graph.CurveQuadratic: "QuadCurveEdge", graph.CurveArc: "ArcEdge",
}

func curveOf(r *etree.Element) graph.Curve {
	return graph.Curve(max(slices.Index(curveTags[:], r.Tag), 0))
}

func readRoute(r *etree.Element, ends look.Ends, n *look.Numbers) *graph.Route {
	path := look.Child(r, "Path")
	source, target := ends.Boxes()
	route := graph.Route{
		Curve: curveOf(r),
		Start: readPort(path, "sx", "sy", source, n),
		End:   readPort(path, "tx", "ty", target, n),
	}
	for point := range look.Children(path, "Point") {
		x, hasX := n.Attr(point, "x")
		y, hasY := n.Attr(point, "y")
		if hasX && hasY {
			route.Points = append(route.Points, graph.Point{X: x, Y: y})
		}
	}
	if route.Curve == graph.CurveArc && route.Points == nil {
		if start, end, known := ends.Span(&route); known {
			height, _ := n.Attr(look.Child(r, "Arc"), "height")
			route.Points = look.Apex(start, end, height)
		}
	}
	return look.RouteOrNil(route)
}

// readPort returns the point at an offset from a box's centre, or nil for the
// centre itself.
func readPort(path *etree.Element, nameX, nameY string, box graph.Box, n *look.Numbers) *graph.Point {
	dx, _ := n.Attr(path, nameX)
	dy, _ := n.Attr(path, nameY)
	if !box.Placed || look.Near(box.X+dx, box.X) && look.Near(box.Y+dy, box.Y) {
		return nil
	}
	return n.Point(nameX, box.X+dx, box.Y+dy)
}
