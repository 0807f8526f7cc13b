// Package curve turns the routes and shapes of a graph into the lines that a
// viewer shows: flattened, or as Bézier curves, and clipped at the edge's ends.
package curve

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// Polyline returns the whole path of e from start to end, arrow tips included,
// flattened and not clipped. No point repeats the one before it, so a loop with
// no route is one point. The result is nil if an end has no place.
func Polyline(g *graph.Graph, e *graph.Edge) []graph.Point {
	var buf [4]piece
	return flatten(appendPath(buf[:0], g, e))
}

// Visible returns the part of Polyline that runs from where it first leaves the
// source's outline to where it last enters the target's. An end that is already
// outside its outline stays where it is. The result has at least two points, or
// is nil: an end has no place, or the ends hide the whole path.
func Visible(g *graph.Graph, e *graph.Edge) []graph.Point {
	var buf [4]piece
	line := flatten(clip(appendPath(buf[:0], g, e), g, e))
	if len(line) < 2 {
		return nil
	}
	return line
}

// Cubic returns the path of Visible as the 3k+1 controls of k cubic Béziers, or
// nil where Visible does. The stretch to an arrow tip is a curve of its own.
func Cubic(g *graph.Graph, e *graph.Edge) []graph.Point {
	return controlsOf(clip(appendPath(nil, g, e), g, e))
}

func controlsOf(path []piece) (controls []graph.Point) {
	for _, p := range path {
		if p.straight && p.c[0] == p.c[3] {
			continue
		}
		if controls == nil {
			controls = append(controls, p.c[0])
		}
		controls = append(controls, p.c[1:]...)
	}
	return controls
}

// ShapeAt returns the shape and box of the node or cluster at an end. The box is
// not Placed if the graph gives none.
func ShapeAt(g *graph.Graph, end graph.End) (graph.Shape, graph.Box) {
	var style *graph.Style
	var box *graph.Box
	if end.Cluster != graph.None {
		style, box = g.Clusters[end.Cluster].Style, g.Clusters[end.Cluster].Box
	} else {
		style, box = g.Nodes[end.Node].Style, g.Nodes[end.Node].Box
	}
	shape := graph.ShapeRectangle
	if style != nil && style.Shape != "" {
		shape = style.Shape
	}
	if box == nil {
		return shape, graph.Box{}
	}
	return shape, *box
}

// Home returns the cluster that an end is, or else that holds its node, or graph.None.
func Home(g *graph.Graph, end graph.End) int {
	if end.Cluster != graph.None {
		return end.Cluster
	}
	return g.Nodes[end.Node].Cluster
}

// Holds reports whether the end outer is a cluster with the end inner inside it.
func Holds(g *graph.Graph, outer, inner graph.End) bool {
	if outer.Cluster == graph.None {
		return false
	}
	c := Home(g, inner)
	if inner.Cluster != graph.None {
		c = g.Clusters[c].Parent
	}
	for c > outer.Cluster {
		c = g.Clusters[c].Parent
	}
	return c == outer.Cluster
}

// aim returns the point at which an edge with no port ends.
func aim(g *graph.Graph, end graph.End) (graph.Point, bool) {
	if end.Node != graph.None {
		if b := g.Nodes[end.Node].Box; b != nil && b.Placed {
			return graph.Point{X: b.X, Y: b.Y}, true
		}
	}
	_, b := ShapeAt(g, end)
	return graph.Point{X: b.X, Y: b.Y}, b.Placed
}

// appendPath appends the unclipped path of e, or nothing if an end has no place.
func appendPath(path []piece, g *graph.Graph, e *graph.Edge) []piece {
	route := mended(g, e)
	start, startOK := aim(g, e.Source)
	end, endOK := aim(g, e.Target)
	if route.Start != nil {
		start, startOK = *route.Start, true
	}
	if route.End != nil {
		end, endOK = *route.End, true
	}
	if !startOK || !endOK {
		return path
	}
	var buf [8]graph.Point
	points := append(append(append(buf[:0], start), route.Points...), end)
	last := len(points) - 1
	if route.Start == nil && Holds(g, e.Source, e.Target) {
		points[0] = borderPort(g, e.Source, points[0], points[1])
	}
	if route.End == nil && Holds(g, e.Target, e.Source) {
		points[last] = borderPort(g, e.Target, points[last], points[last-1])
	}
	if route.StartTip != nil {
		path = append(path, line(*route.StartTip, points[0]))
	}
	path = appendCurve(path, route.Curve, points)
	if route.EndTip != nil {
		path = append(path, line(points[last], *route.EndTip))
	}
	return path
}

// borderPort places the end of an edge between a cluster and its own contents:
// on the border nearest the path's next point, unless that lies outside the
// cluster, where clipping finds the border.
func borderPort(g *graph.Graph, cluster graph.End, centre, next graph.Point) graph.Point {
	_, b := ShapeAt(g, cluster)
	if !b.Placed || !HasArea(b) {
		return centre
	}
	left, right, top, bottom := b.X-b.Width/2, b.X+b.Width/2, b.Y-b.Height/2, b.Y+b.Height/2
	gaps := []float64{next.X - left, right - next.X, bottom - next.Y, next.Y - top}
	least := slices.Min(gaps)
	if !(least >= 0) {
		return centre
	}
	ports := []graph.Point{{X: left, Y: next.Y}, {X: right, Y: next.Y}, {X: next.X, Y: bottom}, {X: next.X, Y: top}}
	return ports[slices.Index(gaps, least)]
}
