package desktop

import (
	"math"
	"strconv"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
)

// WriteEdge does for an edge what WriteNode does for a node, and reports
// whether it changed the route.
func (c *Context) WriteEdge(data *etree.Element, want *graphics.Appearance, ends graphics.Ends) (rerouted bool) {
	r := dom.Child(data, "")
	blank := r == nil
	if blank {
		r = data.CreateElement(c.Prefix + ":PolyLineEdge")
	}
	was := c.ReadEdge(r, ends, want.Directed)
	route := drawable(want, ends)
	rerouted = !graphics.SameRoute(was.Route, &route)
	if rerouted || blank {
		setRoute(r, &route, ends)
	}
	style := graphics.Painted(want.Style)
	if blank || !graphics.SameLine(&was.Style, &style) {
		setLine(dom.Ensure(r, "LineStyle"), &style)
	}
	setArrows(r, &was, &style, blank)
	c.writeEdgeLabels(r, &was, want, ends, &route, rerouted)
	if was.Style.Symbol != style.Symbol && route.Curve == graph.CurvePolyline {
		setEdgeSymbol(r, &style)
	}
	return rerouted
}

// drawable returns the route that yEd is to show. Only a polyline can have a symbol, such as
// BPMN's marks, so an edge with one does not become a spline.
func drawable(want *graphics.Appearance, ends graphics.Ends) graph.Route {
	symbol := graphics.Painted(want.Style).Symbol
	if want.Route != nil && want.Route.Curve == graph.CurveCubic && symbol != "" && symbol != yed.SmoothBends {
		return ends.Drawable(want.Route)
	}
	return ends.Drawable(want.Route, graph.CurveSpline, graph.CurveBezier, graph.CurveQuadratic, graph.CurveArc)
}

func setArrows(r *etree.Element, was *graphics.Appearance, want *graph.Style, blank bool) {
	shown := graph.Edge{Directed: was.Directed, Style: &was.Style}
	source, target := shown.Arrows()
	if blank || source != want.SourceArrow || was.Style.SourceSymbol != want.SourceSymbol {
		dom.Set(dom.Ensure(r, "Arrows"), "source", yed.ArrowType(want.SourceArrow, want.SourceSymbol))
	}
	if target != want.TargetArrow || was.Style.TargetSymbol != want.TargetSymbol || was.Style.TargetArrow == "" && dom.Child(r, "Arrows") != nil {
		dom.Set(dom.Ensure(r, "Arrows"), "target", yed.ArrowType(want.TargetArrow, want.TargetSymbol))
	}
}

// setEdgeSymbol turns the realizer of a polyline into the kind that shows a symbol.
func setEdgeSymbol(r *etree.Element, s *graph.Style) {
	configuration, list := yed.Configuration(&graph.Style{Symbol: s.Symbol})
	dom.Remove(r, "BendStyle")
	r.Tag = "GenericEdge"
	if configuration == "" {
		r.Tag = "PolyLineEdge"
		dom.Add(r, "BendStyle", "smoothed", strconv.FormatBool(s.Symbol == yed.SmoothBends))
	}
	setConfiguration(r, configuration, list)
}

func setRoute(r *etree.Element, route *graph.Route, ends graphics.Ends) {
	if curveOf(r) != route.Curve {
		r.Tag = curveTags[route.Curve]
		dom.Unset(r, "configuration", "straightness")
		dom.Remove(r, "Arc", "BendStyle", "StyleProperties")
	}
	path := dom.Child(r, "Path")
	if path == nil {
		path = dom.New(r.Space, "Path")
		r.InsertChildAt(0, path)
	}
	dom.Clear(path)
	source, target := ends.Boxes()
	setPort(path, "sx", "sy", route.Start, source)
	setPort(path, "tx", "ty", route.End, target)
	for _, p := range route.Points {
		dom.Add(path, "Point", "x", graphics.Format(p.X), "y", graphics.Format(p.Y))
	}
	if route.Curve == graph.CurveArc {
		setArc(dom.Ensure(r, "Arc"), route, ends)
	}
}

func setPort(path *etree.Element, nameX, nameY string, at *graph.Point, box graph.Box) {
	var dx, dy float64
	if at != nil {
		dx, dy = graphics.Tidy(at.X-box.X), graphics.Tidy(at.Y-box.Y)
	}
	dom.Set(path, nameX, graphics.Format(dx), nameY, graphics.Format(dy))
}

// setArc writes the height of an arc, and its ratio to a quarter of the chord.
func setArc(arc *etree.Element, route *graph.Route, ends graphics.Ends) {
	var height, ratio float64
	if start, end, known := ends.Span(route); known && start != end && len(route.Points) > 0 {
		height = graphics.Tidy(curve.ArcHeight(start, end, route.Points[0]))
		ratio = graphics.Tidy(4 * height / math.Hypot(end.X-start.X, end.Y-start.Y))
	}
	dom.Set(arc, "height", graphics.Format(height), "ratio", graphics.Format(ratio), "type", "fixedRatio")
}
