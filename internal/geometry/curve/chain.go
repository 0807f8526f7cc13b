package curve

import "github.com/cpconv/cpconv/graph"

// Chain is the 3k+1 controls of k cubic Béziers, or nil.
type Chain []graph.Point

func (c Chain) pieces() (path []piece) {
	for i := 0; i+3 < len(c); i += 3 {
		path = append(path, bezier(c[i], c[i+1], c[i+2], c[i+3]))
	}
	return path
}

// Flattened returns the chain as a line in which no point repeats the one before.
func (c Chain) Flattened() []graph.Point { return flatten(c.pieces()) }

// Between is Cubic for ends whose outlines are given. Those may be any polygons, or
// nil for ends that hide nothing.
func Between(g *graph.Graph, e *graph.Edge, source, target []graph.Point) Chain {
	path := appendPath(nil, g, e)
	for i, outline := range [2][]graph.Point{source, target} {
		rest := after(path, func(p graph.Point) bool { return Encloses(outline, p) })
		if nested := [2]bool{Holds(g, e.Source, e.Target), Holds(g, e.Target, e.Source)}; rest != nil || !nested[i] {
			path = rest
		}
		path = reverse(path)
	}
	return controlsOf(path)
}

// after returns a path from where it first fails a test, or nil if it never does. It
// changes the path only if it returns some of it.
func after(path []piece, within func(graph.Point) bool) []piece {
	if len(path) == 0 || !within(path[0].c[0]) {
		return path
	}
	for i, p := range path {
		if t, leaves := p.leave(within); leaves {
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
