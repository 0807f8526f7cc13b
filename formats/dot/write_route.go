package dot

import (
	"slices"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// setRoute gives an edge its pos. A straight edge between nodes needs none,
// unless the file tells Graphviz to draw it otherwise.
func (w *writer) setRoute(e *graph.Edge) {
	if w.drawing.Empty() || e.Route == nil && !w.rerouted && e.Source.Cluster == graph.None && e.Target.Cluster == graph.None &&
		w.list.index("tailport") < 0 && w.list.index("headport") < 0 {
		return
	}
	controls := w.visiblePath(e)
	if controls == nil && e.Route != nil {
		controls = w.hiddenPath(e)
	}
	if len(controls) < 4 {
		return
	}
	route := codec.OrZero(e.Route)
	source, target := e.Arrows()
	w.digits = w.digits[:0]
	if source != graph.ArrowNone {
		w.digits = append(w.appendPoint(append(w.digits, "s,"...), controls[0], splineSteps), ' ')
		controls = curve.Shorten(controls, w.arrowRoom(source, route.Start, route.StartTip))
	}
	if target != graph.ArrowNone {
		slices.Reverse(controls)
		w.digits = append(w.appendPoint(append(w.digits, "e,"...), controls[0], splineSteps), ' ')
		controls = curve.Shorten(controls, w.arrowRoom(target, route.End, route.EndTip))
		slices.Reverse(controls)
	}
	for _, p := range controls {
		w.digits = append(w.appendPoint(w.digits, p, splineSteps), ' ')
	}
	w.list.set("pos", string(w.digits[:len(w.digits)-1]))
}

// visiblePath returns the controls of an edge, clipped at its ends' outlines.
// The model only approximates the outline of a node from DOT, so a route that
// says where it meets one is taken at its word.
func (w *writer) visiblePath(e *graph.Edge) []graph.Point {
	if e.Route == nil {
		return curve.Cubic(w.g, e)
	}
	var nodes [2]graph.Node
	edge := graph.Edge{Source: e.Source, Target: e.Target, Route: e.Route}
	stops := [2]*graph.Point{e.Route.Start, e.Route.End}
	for i, end := range [2]*graph.End{&edge.Source, &edge.Target} {
		if end.Node == graph.None {
			continue
		}
		n := &nodes[i]
		*n, end.Node = w.g.Nodes[end.Node], i
		if _, native := n.Native.(*element); native && stops[i] != nil && model.Placed(n.Box) && *stops[i] != centre(n.Box) {
			n.Box = nil
		}
	}
	return curve.Cubic(&graph.Graph{Nodes: nodes[:], Clusters: w.g.Clusters}, &edge)
}

// hiddenPath returns the controls of a route of which nothing shows.
func (w *writer) hiddenPath(e *graph.Edge) []graph.Point {
	line := curve.Polyline(w.g, e)
	if line == nil {
		if len(e.Route.Points) > 0 {
			w.out.Warn("route", e.Line, "DOT cannot hold the bends of an edge whose ends have no position, such as "+codec.Excerpt(e.ID))
		}
		return nil
	}
	controls := []graph.Point{line[0]}
	for i := range max(len(line)-1, 1) {
		next := line[min(i+1, len(line)-1)]
		controls = append(controls, line[i], next, next)
	}
	return controls
}

// arrowRoom returns the length of an arrowhead: what the route leaves for it,
// or else what Graphviz draws.
func (w *writer) arrowRoom(arrow graph.Arrow, end, tip *graph.Point) float64 {
	if end != nil && tip != nil {
		return geom.Distance(*end, *tip)
	}
	length := 10.0
	switch arrow {
	case graph.ArrowTee:
		length = 5
	case graph.ArrowDot, graph.ArrowHollowDot:
		length = 8
	case graph.ArrowDiamond, graph.ArrowHollowDiamond:
		length = 12
	case graph.ArrowZeroOrOne:
		length = 13
	case graph.ArrowOneOrMany:
		length = 15
	case graph.ArrowZeroOrMany:
		length = 18
	}
	if scale, said := w.list.number("arrowsize"); said {
		length *= max(scale, 0)
	}
	return length
}
