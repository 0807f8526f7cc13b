package mend

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// isLevel reports whether a segment is horizontal or vertical, as far as a hand
// can make it.
func isLevel(a, b graph.Point) bool {
	const levelSlack = 0.6 // in points, for hand-drawn lines that are nearly level
	dx, dy := math.Abs(a.X-b.X), math.Abs(a.Y-b.Y)
	return min(dx, dy) <= levelSlack+max(dx, dy)/100
}

// styleOf returns the style that an edge shows, and whether it bends. One that does
// not is Orthogonal if it is level, and else a Polyline.
func styleOf(e *graph.Edge, line []graph.Point) (style route.Style, bends bool) {
	const mostSlanted = 0.4 // of the length of an orthogonal route with cut corners
	corners := geom.Thinned(line, 1)
	curved := e.Route != nil && e.Route.Curve != graph.CurvePolyline
	if curved && e.Route.Curve == graph.CurveQuadratic {
		corners, curved = slices.Concat(line[:1], e.Route.Points, line[len(line)-1:]), false
	}
	slanted := 0.0
	for k := 1; k < len(corners); k++ {
		if !isLevel(corners[k-1], corners[k]) {
			slanted += geom.Distance(corners[k-1], corners[k])
		}
	}
	switch bends = len(corners) > 2; {
	case slanted == 0 || len(corners) > 3 && !curved && slanted < mostSlanted*route.Length(corners):
		return route.Orthogonal, bends
	case bends && curved:
		return route.Smooth, true
	}
	return route.Polyline, bends
}

// readStyles gives each edge the style of its next route. An edge that bends keeps
// its own. A straight one takes that of the edges that bend, above all those at its
// ends, except that it does not turn orthogonal if it slants.
func (m *mender) readStyles() {
	const (
		straightVote = 0.1 // a straight edge says little about a style
		drawingVotes = 8   // the say of the whole drawing, against one for each neighbour
	)
	var all [3]float64
	votes := make([][3]float64, len(m.boxes))
	bent, straight := make([]bool, len(m.edges)), 0
	for i := range m.edges {
		e, state := &m.g.Edges[i], &m.edges[i]
		if state.was == nil {
			continue
		}
		m.readLabels(i)
		line := m.router.Edge(i).Path.Points
		state.firstLength, state.firstTurns = route.Length(line), turning(line)
		state.style, bent[i] = styleOf(e, state.was)
		if e.Source == e.Target {
			continue
		}
		vote, style := 1.0, state.style
		if !bent[i] {
			vote, straight = straightVote, straight+1
			if settings.ViewerOf(m.g).Beziers {
				style = route.Smooth
			}
		}
		all[style] += vote
		votes[m.boxAt(e.Source)][style] += vote
		votes[m.boxAt(e.Target)][style] += vote
	}
	m.straight = 10*straight >= 9*len(m.edges)
	total := all[0] + all[1] + all[2] + 1
	for i := range m.edges {
		e, state := &m.g.Edges[i], &m.edges[i]
		if !bent[i] {
			slants, most := state.style != route.Orthogonal, 0.0
			for style := range all {
				score := drawingVotes*all[style]/total + votes[m.boxAt(e.Source)][style] + votes[m.boxAt(e.Target)][style]
				if score > most && (!slants || route.Style(style) != route.Orthogonal) {
					state.style, most = route.Style(style), score
				}
			}
		}
	}
}

// readFlow finds the direction that nearly all directed edges run in, if there is one.
func (m *mender) readFlow() {
	most := 0
	for _, way := range directions {
		with, against := 0, 0
		for i := range m.edges {
			if e := &m.g.Edges[i]; e.Directed || settings.ViewerOf(m.g).Ranks {
				switch ahead(m.rect(m.boxAt(e.Source)), m.rect(m.boxAt(e.Target)), way) {
				case 1:
					with++
				case -1:
					against++
				}
			}
		}
		if with > most && with >= 3*against && 2*with > len(m.edges) {
			m.flow, most = way, with
		}
	}
}

var directions = [4]graph.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}

// extent returns the least and the greatest that a rectangle reaches in a direction.
func extent(r geom.Rect, way graph.Point) (lo, hi float64) {
	a, b := geom.Dot(r.Min, way), geom.Dot(r.Max, way)
	return min(a, b), max(a, b)
}

// ahead returns 1 if b lies wholly beyond a in a direction, -1 if wholly before it, else 0.
func ahead(a, b geom.Rect, way graph.Point) int {
	aLo, aHi := extent(a, way)
	switch bLo, bHi := extent(b, way); {
	case bLo >= aHi:
		return 1
	case bHi <= aLo:
		return -1
	}
	return 0
}

// routeOf returns a path as the route of edge i, to the hundredth of a point.
func (m *mender) routeOf(i int, path route.Path) *graph.Route {
	e := &m.original.Edges[i]
	r, points := &graph.Route{}, path.Points
	switch curved := path.Controls != nil && len(points) > 2; {
	case curved && settings.ViewerOf(m.g).Beziers:
		r.Curve, points = graph.CurveCubic, path.Controls
	case curved: // an editor has no cubic Béziers, but can draw a curve through points
		r.Curve, points = graph.CurveSpline, geom.Thinned(points, m.router.Gap)
	case e.Route != nil && e.Route.Curve == graph.CurveQuadratic:
		r.Curve = graph.CurveQuadratic
	}
	points = slices.Clone(points)
	for k, p := range points {
		points[k] = geom.Rounded(p)
	}
	last := len(points) - 1
	r.Start, r.Points, r.End = &points[0], points[1:last:last], &points[last]
	// An editor keeps an end at the centre of its node as the node moves.
	aimsAtCentre := func(end graph.End, at, next graph.Point) bool {
		return r.Curve == graph.CurvePolyline && settings.ViewerOf(m.g).LooseEnds && end.Cluster == graph.None &&
			geom.DistanceToSegment(at, m.rect(m.boxAt(end)).Centre(), next) < 0.02
	}
	if e.Source != m.whole.Edges[i].Source || aimsAtCentre(e.Source, points[0], points[1]) {
		r.Start = nil
	}
	if e.Target != m.whole.Edges[i].Target || aimsAtCentre(e.Target, points[last], points[last-1]) {
		r.End = nil
	}
	return r
}
