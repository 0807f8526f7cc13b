package curve

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Chain is the 3k+1 controls of k cubic Béziers, or nil.
type Chain []graph.Point

// Flattened returns the chain as a line in which no point repeats the one before.
func (c Chain) Flattened() []graph.Point {
	var buf [12]piece
	path := buf[:0]
	for ; len(c) > 3; c = c[3:] {
		if c[0] == c[1] && c[2] == c[3] {
			path = append(path, piece{[4]graph.Point(c), true})
		} else {
			path = append(path, bezier(c[0], c[1], c[2], c[3]))
		}
	}
	return flatten(path)
}

// Smoothed returns a polyline with its bends rounded, each from at most a radius before it.
// straight adds the stretch that leads on to a point.
func Smoothed(line []graph.Point, radius float64, straight func(Chain, graph.Point) Chain) Chain {
	chain := Chain{line[0]}
	for i := 1; i+1 < len(line); i++ {
		toward := func(p graph.Point) graph.Point {
			return geom.Mix(line[i], p, min(radius/geom.Distance(line[i], p), 0.5))
		}
		in, out := toward(line[i-1]), toward(line[i+1])
		chain = straight(chain, in)
		if radius > 0 {
			chain = append(chain, geom.Mix(in, line[i], 2.0/3), geom.Mix(out, line[i], 2.0/3), out)
		}
	}
	return straight(chain, line[len(line)-1])
}

// Between is Cubic for ends whose outlines are given. Those may be any polygons, or
// nil for ends that hide nothing.
func Between(g *graph.Graph, e *graph.Edge, source, target []graph.Point) Chain {
	var buf [4]piece
	path := appendPath(buf[:0], g, e)
	for i, outline := range [2][]graph.Point{source, target} {
		rest := after(path, outline)
		if nested := [2]bool{Holds(g, e.Source, e.Target), Holds(g, e.Target, e.Source)}; rest != nil || !nested[i] {
			path = rest
		}
		path = reverse(path)
	}
	return controlsOf(path)
}

// after returns a path from where it first leaves a polygon, or nil if it never does. It
// changes the path only if it returns some of it.
func after(path []piece, polygon []graph.Point) []piece {
	if len(path) == 0 || !Encloses(polygon, path[0].c[0]) {
		return path
	}
	for i, p := range path {
		if t, leaves := p.crossing(polygon); leaves {
			rest := p.from(t)
			if near(rest.c[0], rest.c[3]) && p.straight && i+1 < len(path) {
				return path[i+1:]
			}
			if !near(rest.c[0], p.c[0]) {
				path[i] = rest
			}
			return path[i:]
		}
	}
	return nil
}

// crossing returns the parameter at which p, starting inside a polygon, first leaves it.
//
// The sides cut a segment into stretches that are each wholly inside or outside, and
// the middle of a stretch says which. So nothing hangs on the rounding of a point that
// lies just on a side, as a port does.
func (p piece) crossing(polygon []graph.Point) (t float64, leaves bool) {
	if !p.straight {
		return p.leave(func(q graph.Point) bool { return Encloses(polygon, q) })
	}
	start, end := p.c[0], p.c[3]
	var buf [8]float64
	cuts := append(buf[:0], 1)
	a := polygon[len(polygon)-1]
	for _, b := range polygon {
		from, to := geom.Side(a, b, start), geom.Side(a, b, end)
		if from*to < 0 {
			cut := from / (from - to)
			if geom.DistanceToSegment(geom.Mix(start, end, cut), a, b) <= onOutline {
				cuts = append(cuts, cut)
			}
		}
		a = b
	}
	slices.Sort(cuts)
	for _, cut := range cuts {
		if !Encloses(polygon, geom.Mix(start, end, (t+cut)/2)) {
			return t, true
		}
		t = cut
	}
	return 1, !Encloses(polygon, end)
}

// Encloses reports whether a point lies inside a polygon, by the even-odd rule.
func Encloses(polygon []graph.Point, p graph.Point) (in bool) {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		if a.Y > p.Y != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
			in = !in
		}
	}
	return in
}
