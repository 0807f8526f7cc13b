package dot

import (
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// route reads an edge's pos. The pieces that concentrate=true makes are joined.
func (b *builder) route(pos string, line int) *graph.Route {
	if pos == "" {
		return nil
	}
	route := graph.Route{Curve: graph.CurveCubic}
	b.controls = b.controls[:0]
	for piece := range strings.SplitSeq(strings.TrimRight(pos, "; "), ";") {
		joint := len(b.controls)
		startTip, endTip, ok := b.spline(piece)
		if !ok {
			b.badGeometry("pos", pos, "a spline of 4, 7, 10… points", line)
			return nil
		}
		route.EndTip = endTip
		if joint == 0 {
			route.StartTip = startTip
		} else {
			b.controls = slices.Insert(b.controls, joint, b.controls[joint-1], b.controls[joint])
		}
	}
	controls := b.controls
	if isPolyline(controls) {
		route.Curve = graph.CurvePolyline
		for i := 0; i < len(controls); i += 3 {
			controls[i/3] = controls[i]
		}
		controls = controls[:len(controls)/3+1]
	}
	controls = b.points.Clone(controls)
	last := len(controls) - 1
	route.Start, route.End = &controls[0], &controls[last]
	if last > 1 {
		route.Points = controls[1:last:last]
	}
	return b.routes.Put(route)
}

// spline adds one piece of a pos to b.controls, and returns its arrow tips.
func (b *builder) spline(piece string) (startTip, endTip *graph.Point, ok bool) {
	before := len(b.controls)
	for piece = skipBlanks(piece); piece != ""; piece = skipBlanks(piece) {
		mark := piece[0]
		if strings.HasPrefix(piece, "s,") || strings.HasPrefix(piece, "e,") {
			piece = piece[2:]
		}
		var p graph.Point
		if p, piece, ok = cutPoint(piece); !ok {
			return nil, nil, false
		}
		switch p = b.doc.frame.flip(p); mark {
		case 's':
			startTip = b.points.Put(p)
		case 'e':
			endTip = b.points.Put(p)
		default:
			b.controls = append(b.controls, p)
		}
	}
	count := len(b.controls) - before
	return startTip, endTip, count >= 4 && count%3 == 1
}

// isPolyline reports whether each Bézier's inner controls lie on its chord.
func isPolyline(controls []graph.Point) bool {
	const tolerance = 0.01
	for i := 0; i+3 < len(controls); i += 3 {
		for _, p := range controls[i+1 : i+3] {
			if geom.DistanceToSegment(p, controls[i], controls[i+3]) > tolerance {
				return false
			}
		}
	}
	return true
}
