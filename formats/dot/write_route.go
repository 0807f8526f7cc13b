package dot

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// setRoute gives an edge its pos. A straight edge between nodes needs none,
// unless the file tells Graphviz to draw it otherwise.
func (w *writer) setRoute(e *graph.Edge) {
	if !w.drawing.any || e.Route == nil && !w.rerouted && e.Source.Cluster == graph.None && e.Target.Cluster == graph.None &&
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
	var route graph.Route
	if e.Route != nil {
		route = *e.Route
	}
	source, target := e.Arrows()
	w.digits = w.digits[:0]
	if source != graph.ArrowNone {
		w.digits = append(w.appendPoint(append(w.digits, "s,"...), controls[0], splineSteps), ' ')
		controls = shorten(controls, w.arrowRoom(source, route.Start, route.StartTip))
	}
	if target != graph.ArrowNone {
		slices.Reverse(controls)
		w.digits = append(w.appendPoint(append(w.digits, "e,"...), controls[0], splineSteps), ' ')
		controls = shorten(controls, w.arrowRoom(target, route.End, route.EndTip))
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
		if _, native := n.Native.(*element); native && stops[i] != nil && isPlaced(n.Box) && *stops[i] != centre(n.Box) {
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

// shorten cuts the start off a chain of Béziers, in place, up to where it is
// a length away. It never cuts beyond the first Bézier, so no bend is lost.
func shorten(controls []graph.Point, length float64) []graph.Point {
	const samples, slack = 8, 0.01
	first := [4]graph.Point(controls)
	reach := func(t float64) float64 { return geom.Distance(first[0], splitBezier(first, t)[0]) }
	if len(controls) == 4 {
		length = min(length, reach(0.5))
	} else if max(reach(0.5), reach(1)) <= length+slack {
		return controls[3:]
	}
	near, far := 0.0, 1.0/samples
	for far < 1 && reach(far) < length {
		near, far = far, far+1.0/samples
	}
	// Over so short a stretch the reach is nearly linear, so interpolation converges fast.
	t, atNear, atFar := far, reach(near), reach(far)
	for i := 0; i < 20 && atFar > atNear; i++ {
		t = near + (far-near)*min((length-atNear)/(atFar-atNear), 1)
		at := reach(t)
		if math.Abs(at-length) <= 1e-6 {
			break
		}
		if at < length {
			near, atNear = t, at
		} else {
			far, atFar = t, at
		}
	}
	rest := splitBezier(first, t)
	copy(controls, rest[:])
	return controls
}

// splitBezier returns the part of a Bézier from t on, by de Casteljau's construction.
func splitBezier(c [4]graph.Point, t float64) [4]graph.Point {
	for last := 3; last > 0; last-- {
		for i := range last {
			c[i] = geom.Mix(c[i], c[i+1], t)
		}
	}
	return c
}
