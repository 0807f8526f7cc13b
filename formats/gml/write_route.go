package gml

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// addEdgeGraphics adds an edge's line style, arrowheads and path.
func (w *writer) addEdgeGraphics(e *graph.Edge) {
	if e.Style == nil && e.Route == nil && !e.Directed && !w.old.has(slotGraphics) {
		return
	}
	w.style.SourceArrow, w.style.TargetArrow = e.Arrows()
	w.styled = true
	_, source := curve.ShapeAt(w.g, e.Source)
	_, target := curve.ShapeAt(w.g, e.Target)
	old := w.old.content(slotGraphics)
	unchanged := w.old.drawn() && w.sameDialect() && w.old.dialect.yEdish == w.dialect.yEdish &&
		tolerance.SameRoute(w.old.shownRoute(source, target), e.Route)
	var r graph.Route
	at := w.pairs.open("graphics")
	w.addProperties(graphicsProperties[roleEdge], old, &w.style)
	if unchanged {
		for p, inside := range old.all() {
			if slices.Contains(geometryKeys[roleEdge], p.key) && (p.key != "Line" || !w.dialect.ogdf || e.Route != nil) {
				w.pairs.addCopy(p, inside)
			}
		}
	} else if e.Route != nil {
		r = w.drawable(e, source, target)
		w.addLine(r, source, target)
	}
	w.addUnmodelled(func(string) bool { return false })
	w.pairs.close(at)
	if unchanged && w.old.has(slotAnchor) {
		w.pairs.addList("edgeAnchor", w.old.content(slotAnchor))
	} else if !w.dialect.ogdf {
		w.addAnchors(r, source, target)
	}
	if e.Route != nil && !unchanged {
		w.noteRoute(e.Route, source, target)
	}
}

// How far, in points, the bends that stand for a curve may be from it. Less is smoother,
// and leaves more bends to drag in yEd.
const (
	ogdfStraying = 0.25
	straying     = 0.5
)

// drawable returns the nearest route to e's that the dialect can draw.
func (w *writer) drawable(e *graph.Edge, source, target graph.Box) graph.Route {
	r := *e.Route
	unknown := r.Curve == graph.CurveCubic || int(r.Curve) >= len(curveNames) || w.dialect.ogdf && r.Curve != graph.CurvePolyline
	if unknown || r.StartTip != nil || r.EndTip != nil {
		line := curve.Polyline(w.g, e)
		if w.dialect.ogdf {
			r.Curve, line = graph.CurvePolyline, curve.Thinned(line, ogdfStraying)
		} else {
			r.Curve, line = curve.Bends(line, straying)
		}
		if len(line) >= 2 {
			for i, p := range line {
				line[i] = graph.Point{X: math.Round(p.X*1000) / 1000, Y: math.Round(p.Y*1000) / 1000}
			}
			last := len(line) - 1
			r.Start, r.Points, r.End = &line[0], line[1:last], &line[last]
		}
	}
	if r.Start != nil && !w.isPort(*r.Start, source) {
		r.Start, r.Points = nil, slices.Concat([]graph.Point{*r.Start}, r.Points)
	}
	if r.End != nil && !w.isPort(*r.End, target) {
		r.End, r.Points = nil, slices.Concat(r.Points, []graph.Point{*r.End})
	}
	return r
}

// isPort reports whether the dialect can end an edge at p, on a node with box b.
func (w *writer) isPort(p graph.Point, b graph.Box) bool {
	var port *graph.Point
	return takePort(&port, p, b) || !w.dialect.ogdf && b.Placed && curve.HasArea(b)
}

// addLine adds the kind of curve and its points. They run from centre to centre
// for yEd, and from port to port for OGDF.
func (w *writer) addLine(r graph.Route, source, target graph.Box) {
	// OGDF drops a point at either centre, and fails on a Line that is left empty.
	offCentre := func(p graph.Point) bool {
		return !tolerance.SamePoint(&p, new(codec.OrCentre(nil, source))) && !tolerance.SamePoint(&p, new(codec.OrCentre(nil, target)))
	}
	if w.dialect.ogdf && !slices.ContainsFunc(r.Points, offCentre) && !offCentre(codec.OrCentre(r.Start, source)) && !offCentre(codec.OrCentre(r.End, target)) ||
		!w.dialect.ogdf && len(r.Points) == 0 {
		return
	}
	if r.Curve != graph.CurvePolyline || w.dialect.ogdf {
		w.pairs.addString("type", curveNames[r.Curve])
	}
	if r.Curve == graph.CurveArc && len(r.Points) == 1 && source.Placed && target.Placed {
		w.addArc(codec.OrCentre(r.Start, source), r.Points[0], codec.OrCentre(r.End, target))
	}
	if !w.dialect.ogdf {
		r.Start, r.End = nil, nil
	}
	at := w.pairs.open("Line")
	if source.Placed {
		w.addPoint(codec.OrCentre(r.Start, source))
	}
	for _, p := range r.Points {
		w.addPoint(p)
	}
	if target.Placed {
		w.addPoint(codec.OrCentre(r.End, target))
	}
	w.pairs.close(at)
}

func (w *writer) addPoint(p graph.Point) {
	at := w.pairs.open("point")
	w.pairs.addReal("x", p.X)
	w.pairs.addReal("y", p.Y)
	w.pairs.close(at)
}

// addArc adds the height and ratio from which yEd draws an arc.
func (w *writer) addArc(a, apex, b graph.Point) {
	if chord := geom.Distance(a, b); chord > slack {
		height := curve.ArcHeight(a, b, apex)
		w.pairs.addString("arcType", "fixedRatio")
		w.pairs.addReal("arcHeight", height)
		w.pairs.addReal("arcRatio", 4*height/chord)
	}
}

// addAnchors adds the ports of a route in half-sizes of their nodes.
func (w *writer) addAnchors(r graph.Route, source, target graph.Box) {
	start, end := codec.OrCentre(r.Start, source), codec.OrCentre(r.End, target)
	offsets := [...]float64{start.X - source.X, start.Y - source.Y, end.X - target.X, end.Y - target.Y}
	sizes := [...]float64{source.Width, source.Height, target.Width, target.Height}
	at := w.pairs.open("edgeAnchor")
	for i, key := range anchorKeys {
		if offsets[i] != 0 && sizes[i] > 0 {
			w.pairs.addReal(key, math.Round(2*offsets[i]/sizes[i]*1e12)/1e12)
		}
	}
	w.pairs.closeOrDrop(at)
}

// noteRoute notes the exact route if what is drawn does not read back as it.
func (w *writer) noteRoute(r *graph.Route, source, target graph.Box) {
	w.shown.load(w.pairs, roleEdge, w.dialect)
	if tolerance.SameRoute(w.shown.shownRoute(source, target), r) {
		return
	}
	at := w.notes.open("route")
	if int(r.Curve) < len(curveNames) {
		w.notes.addString("curve", curveNames[r.Curve])
	}
	point := func(key string, p *graph.Point) {
		if p != nil {
			w.notes.addString(key, pointsText(*p))
		}
	}
	point("startTip", r.StartTip)
	point("start", r.Start)
	w.notes.addSaid("points", pointsText(r.Points...))
	point("end", r.End)
	point("endTip", r.EndTip)
	w.notes.addString("for", w.shown.routeFingerprint())
	w.notes.close(at)
}
