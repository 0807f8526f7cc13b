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

// Context is what reading or editing a realizer takes besides the realizer.
type Context struct {
	Prefix    string // that the document gives Namespace
	Resources *Resources
	Numbers   *graphics.Numbers
	// External is the text of the element's attribute xlabel. It is shown as one more
	// label, which is no part of the element's own.
	External string
	Host     yed.Host
}

// ReadNode returns the appearance that a realizer gives a node or cluster.
func (c *Context) ReadNode(realizer *etree.Element, cluster bool) graphics.Appearance {
	r := active(realizer)
	l := graphics.Appearance{Box: readBox(dom.Child(r, "Geometry"), c.Numbers), Closed: cluster && closed(r), Style: c.nodeStyle(r)}
	c.readNodeLabel(r, &l, cluster)
	if cluster {
		l.Table = c.readTable(r)
	}
	return l
}

func (c *Context) nodeStyle(r *etree.Element) (s graph.Style) {
	if isImage(r) {
		s.Image = c.Resources.imageOf(r)
		return s
	}
	readNotation(r, &s)
	fill := dom.Child(r, "Fill")
	s.Fill = readFill(fill)
	if s.Fill != yed.NoPaint && r.Tag != "UMLClassNode" && r.Tag != "TableNode" {
		s.Gradient = yed.ColorOf(dom.Attr(fill, "color2"))
	}
	readLine(dom.Child(r, "BorderStyle"), &s, c.Numbers)
	if shadow := dom.Child(r, "DropShadow"); shadow != nil {
		x, _ := c.Numbers.Attr(shadow, "offsetX")
		y, _ := c.Numbers.Attr(shadow, "offsetY")
		if color := yed.ColorOf(dom.Attr(shadow, "color")); color != "" && (x != 0 || y != 0) {
			s.Shadow, s.ShadowOffset = color, graph.Point{X: x, Y: y}
		}
	}
	return s
}

// readNotation sets the shape and the symbol that a node's realizer has.
func readNotation(r *etree.Element, s *graph.Style) {
	if configuration := dom.Attr(r, "configuration"); configuration != "" && configuration != plainTable {
		yed.SetConfiguration(s, configuration, properties(r))
		return
	}
	name := dom.Attr(dom.Child(r, "Shape"), "type")
	s.Shape, s.Symbol = yed.ShapeOf(name), yed.ShapeSymbol(name)
	switch {
	case r.Tag == "UMLNoteNode":
		s.Shape = graph.ShapeNote
	case r.Tag == "GroupNode" && s.Symbol == "":
		s.Symbol = yed.Group
	case r.Tag == "UMLClassNode" && dom.Attr(dom.Child(r, "UML"), "use3DEffect") == "true":
		s.Symbol = yed.Raised
	}
}

// properties returns a function that gives the value of a style property, or "".
func properties(r *etree.Element) func(name string) string {
	values := map[string]string{}
	for property := range dom.Children(dom.Child(r, "StyleProperties"), "Property") {
		values[dom.Attr(property, "name")] = dom.Attr(property, "value")
	}
	return func(name string) string { return values[name] }
}

// ReadEdge returns the appearance that a realizer gives an edge, whose direction is
// that of its arrows if it states them.
func (c *Context) ReadEdge(r *etree.Element, ends graphics.Ends, directed bool) graphics.Appearance {
	l := graphics.Appearance{Directed: directed, Route: readRoute(r, ends, c.Numbers)}
	if configuration := dom.Attr(r, "configuration"); configuration != "" {
		yed.SetConfiguration(&l.Style, configuration, properties(r))
	} else if dom.Attr(dom.Child(r, "BendStyle"), "smoothed") == "true" {
		l.Style.Symbol = yed.SmoothBends
	}
	readLine(dom.Child(r, "LineStyle"), &l.Style, c.Numbers)
	if arrows := dom.Child(r, "Arrows"); arrows != nil {
		source, target := dom.Attr(arrows, "source"), dom.Attr(arrows, "target")
		l.SetArrows(yed.ArrowOf(source), yed.ArrowOf(target))
		l.Style.SourceSymbol, l.Style.TargetSymbol = yed.ArrowSymbol(source), yed.ArrowSymbol(target)
	}
	c.readEdgeLabels(r, ends, &l)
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

// isImage reports whether a realizer shows an image in place of a shape.
func isImage(r *etree.Element) bool { return r.Tag == "ImageNode" || r.Tag == "SVGNode" }

// readBox returns the box in the attributes of el, or nil if they give none.
func readBox(el *etree.Element, n *graphics.Numbers) *graph.Box {
	x, hasX := n.Attr(el, "x")
	y, hasY := n.Attr(el, "y")
	width, height := n.Length(el, "width"), n.Length(el, "height")
	switch {
	case hasX && hasY:
		b := graphics.FromCorner(x, y, width, height)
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
