package gml

import (
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// curveNames are the values of an edge's type. yEd knows all but "cubic", which
// only the extension uses.
var curveNames = []string{
	graph.CurvePolyline: "line", graph.CurveCubic: "cubic", graph.CurveSpline: "spline",
	graph.CurveBezier: "bezier", graph.CurveQuadratic: "quadCurve", graph.CurveArc: "arc",
}

// slack is how far, in points, a rounded coordinate may miss a node's centre
// or outline.
const slack = 0.01

// route returns the path of an edge between ends with these boxes, or nil for a
// straight line between their centres.
func (e *element) route(source, target graph.Box) *graph.Route {
	if note := e.content(slotExtension).block("route"); note != nil && note.text("for") == e.routeFingerprint() {
		return notedRoute(note)
	}
	return e.shownRoute(source, target)
}

// shownRoute returns the path as other programs see it.
func (e *element) shownRoute(source, target graph.Box) *graph.Route {
	graphics, anchor := e.content(slotGraphics), e.content(slotAnchor)
	r := graph.Route{
		Start:  anchored(source, anchor, "xSource", "ySource"),
		End:    anchored(target, anchor, "xTarget", "yTarget"),
		Points: linePoints(graphics),
	}
	// Line may start and end at a centre (yEd), at a port (OGDF) or at a bend
	// (Cytoscape).
	if len(r.Points) > 0 && takePort(&r.Start, r.Points[0], source) {
		r.Points = r.Points[1:]
	}
	if last := len(r.Points) - 1; last >= 0 && takePort(&r.End, r.Points[last], target) {
		r.Points = r.Points[:last]
	}
	if kind := slices.Index(curveNames, graphics.text("type")); kind > int(graph.CurveCubic) {
		r.Curve = graph.Curve(kind)
	}
	if r.Curve == graph.CurveArc && len(r.Points) == 0 && source.Placed && target.Placed {
		r.Points = apex(codec.OrCentre(r.Start, source), codec.OrCentre(r.End, target), graphics)
	}
	if len(r.Points) == 0 {
		r.Curve, r.Points = graph.CurvePolyline, nil
		if r.Start == nil && r.End == nil {
			return nil
		}
	}
	if r.Curve == graph.CurveArc && len(r.Points) > 1 {
		r.Curve = graph.CurveSpline
	}
	return new(r)
}

func linePoints(graphics list) []graph.Point {
	var points []graph.Point
	for p, inside := range graphics.block("Line").all() {
		if x, y, ok := placeOf(inside); ok && p.key == "point" {
			points = append(points, graph.Point{X: x, Y: y})
		}
	}
	return points
}

// anchored returns the port that an edgeAnchor gives in half-sizes of a box, or
// nil for the centre.
func anchored(b graph.Box, anchor list, keyX, keyY string) *graph.Point {
	x, _ := anchor.number(keyX)
	y, _ := anchor.number(keyY)
	x, y = x*b.Width/2, y*b.Height/2
	if !b.Placed || x == 0 && y == 0 {
		return nil
	}
	return usable(graph.Point{X: b.X + x, Y: b.Y + y})
}

// usable returns a computed point, or nil if it could not be read from a file.
func usable(p graph.Point) *graph.Point {
	if math.Abs(p.X) <= maxLength && math.Abs(p.Y) <= maxLength {
		return &p
	}
	return nil
}

// takePort reports whether p, an end of a Line, lies on the node with box b
// and so is no bend. Off the centre it is the port, unless there is one.
func takePort(port **graph.Point, p graph.Point, b graph.Box) bool {
	dx, dy := math.Abs(p.X-b.X), math.Abs(p.Y-b.Y)
	if !b.Placed || dx > b.Width/2+slack || dy > b.Height/2+slack {
		return false
	}
	if *port == nil && max(dx, dy) > slack {
		*port = &graph.Point{X: p.X, Y: p.Y}
	}
	return true
}

// apex returns the apex of an arc that is given by its height alone. A positive
// height bulges to the left, as seen from a towards b.
func apex(a, b graph.Point, graphics list) []graph.Point {
	height, _ := graphics.number("arcHeight")
	if ratio, ok := graphics.number("arcRatio"); ok && graphics.text("arcType") == "fixedRatio" {
		height = ratio / 4 * geom.Distance(a, b)
	}
	if height == 0 || a == b {
		return nil
	}
	if p := usable(curve.Apex(a, b, height)); p != nil {
		return []graph.Point{*p}
	}
	return nil
}

// routeFingerprint stands for the edge's Line and anchors.
func (e *element) routeFingerprint() string {
	text := pointsText(linePoints(e.content(slotGraphics))...)
	for _, key := range anchorKeys {
		v, _ := e.content(slotAnchor).number(key)
		text += " " + formatLength(v)
	}
	return fingerprint(text)
}

var anchorKeys = []string{"xSource", "ySource", "xTarget", "yTarget"}

// notedRoute returns the exact route that the extension holds.
func notedRoute(note list) *graph.Route {
	point := func(key string) *graph.Point {
		if points := parsePoints(note.text(key)); len(points) == 1 {
			return &points[0]
		}
		return nil
	}
	r := &graph.Route{
		Curve: graph.Curve(max(0, slices.Index(curveNames, note.text("curve")))),
		Start: point("start"), End: point("end"), StartTip: point("startTip"), EndTip: point("endTip"),
		Points: parsePoints(note.text("points")),
	}
	if r.Curve == graph.CurveCubic && len(r.Points)%3 != 2 || r.Curve == graph.CurveArc && len(r.Points) != 1 {
		r.Curve = graph.CurvePolyline
	}
	return r
}

// pointsText returns "x,y x,y …".
func pointsText(points ...graph.Point) string {
	var text strings.Builder
	for i, p := range points {
		if i > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(formatLength(p.X))
		text.WriteByte(',')
		text.WriteString(formatLength(p.Y))
	}
	return text.String()
}

func parsePoints(text string) []graph.Point {
	var points []graph.Point
	for field := range strings.FieldsSeq(text) {
		before, after, _ := strings.Cut(field, ",")
		x, okX := parseLength(before)
		y, okY := parseLength(after)
		if okX && okY {
			points = append(points, graph.Point{X: x, Y: y})
		}
	}
	return points
}
