package desktop

import (
	"math"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// WriteEdge does for an edge what WriteNode does for a node, and reports
// whether it changed the route.
func WriteEdge(data *etree.Element, prefix string, want *graphics.Appearance, ends graphics.Ends) (rerouted bool) {
	r := dom.Child(data, "")
	blank := r == nil
	if blank {
		r = data.CreateElement("PolyLineEdge")
		r.Space = prefix
	}
	was := ReadEdge(r, ends, want.Directed, &graphics.Numbers{})
	route := ends.Drawable(want.Route, graph.CurveSpline, graph.CurveBezier, graph.CurveQuadratic, graph.CurveArc)
	if rerouted = !graphics.SameRoute(was.Route, &route); rerouted {
		setRoute(r, &route, ends)
	}
	style := graphics.Painted(want.Style)
	if !graphics.SameLine(&was.Style, &style) {
		setLine(dom.Ensure(r, "LineStyle"), &style)
	}
	shown := graph.Edge{Directed: was.Directed, Style: &was.Style}
	source, target := shown.Arrows()
	if blank || source != style.SourceArrow {
		dom.Set(dom.Ensure(r, "Arrows"), "source", yed.ArrowName(style.SourceArrow))
	}
	if target != style.TargetArrow || was.Style.TargetArrow == "" && dom.Child(r, "Arrows") != nil {
		dom.Set(dom.Ensure(r, "Arrows"), "target", yed.ArrowName(style.TargetArrow))
	}
	labels := labelsOf(r, "EdgeLabel")
	added := labels.setText(want.Text())
	labels.setFont(&style)
	if len(labels.shown) > 0 {
		if added && !graphics.Placed(want.LabelBox()) && !style.Invisible {
			dom.Set(labels.shown[0], "backgroundColor", "#FFFFFF") // it will lie on the line
		}
		lost := was.LabelBox() != nil && want.LabelBox() == nil
		labels.placeOnEdge(ends.Visible(&route), want.LabelBox(), rerouted || added || lost)
	}
	return rerouted
}

func setRoute(r *etree.Element, route *graph.Route, ends graphics.Ends) {
	if curveOf(r) != route.Curve {
		r.Tag = curveTags[route.Curve]
		dom.Unset(r, "configuration", "straightness")
		dom.Remove(r, "Arc", "BendStyle", "StyleProperties")
	}
	path := dom.Child(r, "Path")
	if path == nil {
		path = etree.NewElement("Path")
		path.Space = r.Space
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
		height = graphics.Height(start, end, route.Points[0])
		ratio = graphics.Tidy(4 * height / math.Hypot(end.X-start.X, end.Y-start.Y))
	}
	dom.Set(arc, "height", graphics.Format(height), "ratio", graphics.Format(ratio), "type", "fixedRatio")
}
