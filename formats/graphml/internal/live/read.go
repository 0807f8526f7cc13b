package live

import (
	"cmp"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// Port is where an edge meets its node: at fractions of the node's box from its
// top left corner, moved by an offset.
type Port struct {
	Ratio, Offset graph.Point
}

// Centre is the port of an edge that names none.
var Centre = Port{Ratio: graph.Point{X: 0.5, Y: 0.5}}

// ReadPort returns the port that a location parameter, which may be nil, gives.
func (s Shared) ReadPort(parameter *etree.Element, n *graphics.Numbers) Port {
	name, object := s.simple(s.object(parameter))
	across, down := yed.Toward(word(name), "left", "right"), yed.Toward(word(name), "top", "bottom")
	port := Port{Ratio: graph.Point{X: (1 + across) / 2, Y: (1 + down) / 2}}
	if object == nil || object.Tag != "FreeNodePortLocationModelParameter" {
		return port
	}
	if p := n.List("Ratio", s.text(object, "Ratio"), 2); p != nil {
		port.Ratio = graph.Point{X: p[0], Y: p[1]}
	}
	if p := n.List("Offset", s.text(object, "Offset"), 2); p != nil {
		port.Offset = graph.Point{X: p[0], Y: p[1]}
	}
	return port
}

// at returns the place of a port on a box, or nil for its centre.
func (p Port) at(b graph.Box, n *graphics.Numbers) *graph.Point {
	x, y := b.X+(p.Ratio.X-0.5)*b.Width+p.Offset.X, b.Y+(p.Ratio.Y-0.5)*b.Height+p.Offset.Y
	if !b.Placed || graphics.Near(b.X, x) && graphics.Near(b.Y, y) {
		return nil
	}
	return n.Point("Ratio", x, y)
}

// ReadNode returns the appearance of a node or cluster.
func (s Shared) ReadNode(parts Parts, closed bool, n *graphics.Numbers) graphics.Appearance {
	l := graphics.Appearance{Closed: closed, Box: s.readBox(s.object(parts[Geometry]), n)}
	if closed {
		text, object := s.property(s.folderState(parts[ViewState]), "Layout")
		if r := n.List("Layout", text, 4); r != nil {
			l.Box = graphics.FromCorner(r[0], r[1], max(r[2], 0), max(r[3], 0))
		} else if object != nil {
			l.Box = s.readBox(object, n)
		}
	}
	style := s.readNodeStyle(s.object(parts[Style]), &l.Style)
	s.readNodeLabels(parts[Labels], &l, style != nil && style.Tag == "DemoGroupStyle")
	if l.Label == nil {
		l.Class = s.classOf(style)
		if l.Class != nil {
			l.Label, l.Style.Symbol = &graph.Label{Text: labels.ClassText(l.Class)}, "uml"
		}
	}
	return l
}

func (s Shared) folderState(state *etree.Element) *etree.Element {
	state = s.object(state)
	return cmp.Or(dom.Child(state, "FolderNodeState"), state)
}

func (Shared) readBox(rect *etree.Element, n *graphics.Numbers) *graph.Box {
	x, hasX := n.Attr(rect, "X")
	y, hasY := n.Attr(rect, "Y")
	width, height := n.Length(rect, "Width"), n.Length(rect, "Height")
	if !hasX && !hasY && width == 0 && height == 0 {
		return nil
	}
	b := graphics.FromCorner(x, y, width, height)
	n.Point("X", b.X, b.Y)
	return b
}

func (s Shared) readStroke(style *etree.Element, into *graph.Style) {
	text, stroke := s.property(style, "stroke")
	if stroke == nil {
		into.Stroke = colorOf(text)
		return
	}
	into.Stroke, into.LineWidth = s.color(stroke, "fill"), max(s.number(stroke, "thickness"), 0)
	switch name, dashes := s.property(stroke, "dashStyle"); {
	case word(name) == "dot":
		into.Dash = graph.DashDotted
	case word(name) == "solid":
		into.Dash = graph.DashSolid
	case name != "" || dashes != nil:
		into.Dash = graph.DashDashed
	}
}

// ReadEdge returns the appearance of an edge between two ports. If it has a style,
// its direction is that of its arrows.
func (s Shared) ReadEdge(parts Parts, ports [2]Port, ends graphics.Ends, directed bool, n *graphics.Numbers) graphics.Appearance {
	l := graphics.Appearance{Directed: directed}
	source, target := ends.Boxes()
	route := graph.Route{Start: ports[0].at(source, n), End: ports[1].at(target, n)}
	for _, bend := range s.items(parts[Geometry]) {
		if p := n.List("Location", s.text(bend, "Location"), 2); p != nil {
			route.Points = append(route.Points, graph.Point{X: p[0], Y: p[1]})
		}
	}
	if style := s.object(parts[Style]); style != nil {
		s.readCurve(style, &route, ends)
		s.readStroke(style, &l.Style)
		if s.number(style, "smoothingLength") > 0 {
			l.Style.Symbol = yed.SmoothBends
		}
		if hasArrows(style) {
			l.SetArrows(s.arrowOf(style, "sourceArrow"), s.arrowOf(style, "targetArrow"))
		}
	}
	l.Route = graphics.RouteOrNil(route)
	s.readEdgeLabels(parts[Labels], &l, ends)
	return l
}

// hasArrows reports whether an edge style is one whose properties say which
// arrows it shows. Others draw their own.
func hasArrows(style *etree.Element) bool {
	return style.Tag == "PolylineEdgeStyle" || style.Tag == "BezierEdgeStyle" || style.Tag == "ArcEdgeStyle" || style.Tag == "BridgeEdgeStyle"
}

func (s Shared) readCurve(style *etree.Element, route *graph.Route, ends graphics.Ends) {
	switch style.Tag {
	case "BezierEdgeStyle":
		if len(route.Points)%3 == 2 {
			route.Curve = graph.CurveCubic
		}
	case "ArcEdgeStyle":
		if start, end, known := ends.Span(route); known {
			route.Curve, route.Points = graph.CurveArc, graphics.Apex(start, end, s.number(style, "height"))
		}
	}
}

func (s Shared) arrowOf(style *etree.Element, property string) graph.Arrow {
	name, arrow := s.property(style, property)
	if arrow != nil {
		name = cmp.Or(s.text(arrow, "type"), "default")
	}
	kind := arrowTypes.Value(word(name))
	if fill := s.color(arrow, "fill"); fill == "#ffffff" || fill == yed.NoPaint {
		var line graph.Style
		s.readStroke(style, &line)
		if line.Stroke != fill {
			kind = cmp.Or(hollowArrows[kind], kind)
		}
	}
	return cmp.Or(kind, yed.ArrowOf(strings.ToLower(name)))
}

var arrowTypes = codec.NewVocabulary(map[graph.Arrow]string{
	graph.ArrowNone:    "none " + word(null),
	graph.ArrowVee:     "simple open chevron",
	graph.ArrowDiamond: "diamond deltoid kite",
	graph.ArrowDot:     "circle ellipse",
	graph.ArrowTee:     "cross",
	graph.ArrowNormal:  "triangle default short stealth",
})

var hollowArrows = map[graph.Arrow]graph.Arrow{
	graph.ArrowDiamond: graph.ArrowHollowDiamond, graph.ArrowDot: graph.ArrowHollowDot, graph.ArrowNormal: graph.ArrowHollow,
}
