package desktop

import (
	"math"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/look"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// WriteEdge does for an edge what WriteNode does for a node, and reports
// whether it changed the route.
func WriteEdge(data *etree.Element, prefix string, want *look.Look, ends look.Ends) (rerouted bool) {
	r := look.Child(data, "")
	blank := r == nil
	if blank {
		r = data.CreateElement("PolyLineEdge")
		r.Space = prefix
	}
	was := ReadEdge(r, ends, want.Directed, &look.Numbers{})
	route := ends.Drawable(want.Route, graph.CurveSpline, graph.CurveBezier, graph.CurveQuadratic, graph.CurveArc)
	if rerouted = !look.SameRoute(was.Route, &route); rerouted {
		setRoute(r, &route, ends)
	}
	style := look.Painted(want.Style)
	if !look.SameLine(&was.Style, &style) {
		setLine(look.Ensure(r, "LineStyle"), &style)
	}
	shown := graph.Edge{Directed: was.Directed, Style: &was.Style}
	source, target := shown.Arrows()
	if blank || source != style.SourceArrow {
		look.Set(look.Ensure(r, "Arrows"), "source", yed.ArrowName(style.SourceArrow))
	}
	if target != style.TargetArrow || was.Style.TargetArrow == "" && look.Child(r, "Arrows") != nil {
		look.Set(look.Ensure(r, "Arrows"), "target", yed.ArrowName(style.TargetArrow))
	}
	labels := labelsOf(r, "EdgeLabel")
	added := labels.setText(want.Text())
	labels.setFont(&style)
	if len(labels.shown) > 0 {
		if added && !look.Placed(want.LabelBox()) && !style.Invisible {
			look.Set(labels.shown[0], "backgroundColor", "#FFFFFF") // it will lie on the line
		}
		lost := was.LabelBox() != nil && want.LabelBox() == nil
		labels.placeOnEdge(ends.Visible(&route), want.LabelBox(), rerouted || added || lost)
	}
	return rerouted
}

func setRoute(r *etree.Element, route *graph.Route, ends look.Ends) {
	if curveOf(r) != route.Curve {
		r.Tag = curveTags[route.Curve]
		look.Unset(r, "configuration", "straightness")
		look.Remove(r, "Arc", "BendStyle", "StyleProperties")
	}
	path := look.Child(r, "Path")
	if path == nil {
		path = etree.NewElement("Path")
		path.Space = r.Space
		r.InsertChildAt(0, path)
	}
	look.Clear(path)
	source, target := ends.Boxes()
	setPort(path, "sx", "sy", route.Start, source)
	setPort(path, "tx", "ty", route.End, target)
	for _, p := range route.Points {
		look.Add(path, "Point", "x", look.Format(p.X), "y", look.Format(p.Y))
	}
	if route.Curve == graph.CurveArc {
		setArc(look.Ensure(r, "Arc"), route, ends)
	}
}

func setPort(path *etree.Element, nameX, nameY string, at *graph.Point, box graph.Box) {
	var dx, dy float64
	if at != nil {
		dx, dy = look.Tidy(at.X-box.X), look.Tidy(at.Y-box.Y)
	}
	look.Set(path, nameX, look.Format(dx), nameY, look.Format(dy))
}

// setArc writes the height of an arc, and its ratio to a quarter of the chord.
func setArc(arc *etree.Element, route *graph.Route, ends look.Ends) {
	var height, ratio float64
	if start, end, known := ends.Span(route); known && start != end && len(route.Points) > 0 {
		height = look.Height(start, end, route.Points[0])
		ratio = look.Tidy(4 * height / math.Hypot(end.X-start.X, end.Y-start.Y))
	}
	look.Set(arc, "height", look.Format(height), "ratio", look.Format(ratio), "type", "fixedRatio")
}
