package curve

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// onOutline is the distance, in points, within which a path's end already lies
// on an outline. It keeps a path that was clipped and saved from moving again.
const onOutline = 0.01

// clip cuts off what the ends of e hide of path, in place.
func clip(path []piece, g *graph.Graph, e *graph.Edge) []piece {
	path = reverse(clipStart(path, g, e.Source, e.Target))
	return reverse(clipStart(path, g, e.Target, e.Source))
}

func reverse(path []piece) []piece {
	slices.Reverse(path)
	for i := range path {
		path[i] = path[i].reversed()
	}
	return path
}

// clipStart cuts path where it first leaves the outline of its end. A path from
// a cluster to its own contents need not leave, and is then whole.
func clipStart(path []piece, g *graph.Graph, end, other graph.End) []piece {
	if end.Cluster != graph.None && end.Node != graph.None && !g.Clusters[end.Cluster].Style.Visible() {
		end = graph.AtNode(end.Node) // an invisible border hides nothing
	}
	shape, box := ShapeAt(g, end)
	if len(path) == 0 || !box.Placed || !HasArea(box) {
		return path
	}
	var buf [maxCorners]graph.Point
	outline := AppendOutline(buf[:0], shape, box)
	if start := path[0].c[0]; !geom.Convex(outline).Holds(start) && geom.Convex(outline).Depth(start) < -onOutline {
		return path
	}
	for i, p := range path {
		if t, leaves := p.exit(outline); leaves {
			p = p.from(t)
			if i == 0 && near(p.c[0], path[0].c[0]) {
				return path
			}
			if near(p.c[0], p.c[3]) && p.straight && i+1 < len(path) {
				return path[i+1:]
			}
			path[i] = p
			return path[i:]
		}
	}
	if Holds(g, end, other) {
		return path
	}
	return nil
}

func near(a, b graph.Point) bool {
	return math.Abs(a.X-b.X) <= onOutline && math.Abs(a.Y-b.Y) <= onOutline
}

// exit returns the parameter at which p, starting inside outline, first leaves it.
func (p piece) exit(outline []graph.Point) (float64, bool) {
	if p.straight {
		return segmentExit(outline, p.c[0], p.c[3])
	}
	return p.leave(geom.Convex(outline).Holds)
}

// leave returns the parameter at which p first stops passing a test.
func (p piece) leave(within func(graph.Point) bool) (float64, bool) {
	n := p.steps()
	for i := 1; i <= n; i++ {
		in, out := float64(i-1)/float64(n), float64(i)/float64(n)
		if within(p.at(out)) {
			continue
		}
		for range 30 {
			if t := (in + out) / 2; within(p.at(t)) {
				in = t
			} else {
				out = t
			}
		}
		return in, true
	}
	return 0, false
}

func segmentExit(outline []graph.Point, from, to graph.Point) (float64, bool) {
	t, leaves := 1.0, false
	a := outline[len(outline)-1]
	for _, b := range outline {
		if end := geom.Side(a, b, to); end < 0 {
			start := max(0, geom.Side(a, b, from))
			t, leaves = min(t, start/(start-end)), true
		}
		a = b
	}
	return t, leaves
}
