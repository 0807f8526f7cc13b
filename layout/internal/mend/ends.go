package mend

import (
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout/internal/port"
	"github.com/cpconv/cpconv/layout/internal/route"
)

func endsOf(e *graph.Edge) [2]graph.End { return [2]graph.End{e.Source, e.Target} }

// from returns a line as seen from its end k: 0 for the source, 1 for the target.
func from(line []graph.Point, k int) []graph.Point {
	if k == 1 {
		line = slices.Clone(line)
		slices.Reverse(line)
	}
	return line
}

// readEnds finds the ends that must stay as they are, and the trunks.
func (m *mender) readEnds() {
	starts := map[[3]int][]int{} // the ends 2i+k, by box and point
	var keys [][3]int
	for i := range m.edges {
		e, state := &m.g.Edges[i], &m.edges[i]
		if state.was == nil {
			continue
		}
		for k, end := range endsOf(e) {
			at := state.was[k*(len(state.was)-1)]
			if end.Cluster == graph.None {
				named := m.isPorted(e, k)
				state.atRow[k] = !named && m.isAtRow(e, k, at)
				state.ported[k] = named || state.atRow[k]
			}
			key := [3]int{m.boxAt(end), int(math.Round(at.X)), int(math.Round(at.Y))}
			starts[key] = append(starts[key], 2*i+k)
			if len(starts[key]) == 2 {
				keys = append(keys, key)
			}
		}
	}
	for _, key := range keys {
		m.readTrunks(starts[key])
	}
}

// isPorted reports whether the file names a port for end k of e, or keeps the order of
// its node's edges.
func (m *mender) isPorted(e *graph.Edge, k int) bool {
	named, target := e.Ports()
	if k == 1 {
		named = target
	}
	return named != (graph.Port{}) || m.g.Ordering(endsOf(e)[k].Node) == graph.OrderingOut+graph.Ordering(k)
}

// isAtRow reports whether end k of e points at one row of its node's text.
func (m *mender) isAtRow(e *graph.Edge, k int, at graph.Point) bool {
	n := &m.g.Nodes[endsOf(e)[k].Node]
	if !settings.ViewerOf(m.g).LooseEnds || n.Box == nil || e.Route == nil {
		return false
	}
	rows := n.Class != nil || strings.Count(n.Text(), "\n") >= 3
	given := e.Route.Start
	if k == 1 {
		given = e.Route.End
	}
	placed := given != nil || math.Abs(at.Y-n.Box.Y) > 4
	return rows && placed && math.Abs(at.X-n.Box.X) > n.Box.Width/2-1
}

// readTrunks gives each of the ends at one point the longest stretch that it shares
// with another, if they part at a bend.
func (m *mender) readTrunks(ends []int) {
	const mostCompared = 64
	lines := make([][]graph.Point, len(ends))
	for n, end := range ends {
		lines[n] = from(m.router.Edge(end/2).Path.Points, end%2)
	}
	for n, end := range ends {
		longest := m.router.Gap
		for other := max(0, n-mostCompared); other < min(len(ends), n+mostCompared); other++ {
			if ends[other]/2 == end/2 || m.edges[end/2].style == route.Smooth {
				continue
			}
			if shared := sharedStart(lines[n], lines[other]); route.Length(shared) > longest {
				m.edges[end/2].trunk[end%2], longest = shared, route.Length(shared)
			}
		}
	}
}

// sharedStart returns the part of p along which q runs from the start, or nil if
// one of them ends there.
func sharedStart(p, q []graph.Point) []graph.Point {
	shared := []graph.Point{p[0]}
	for k := 1; k < len(p) && k < len(q); k++ {
		switch {
		case geom.Distance(p[k], q[k]) < 1:
			shared = append(shared, p[k])
			continue
		case geom.DistanceToSegment(p[k], q[k-1], q[k]) < 1:
			if k == len(p)-1 {
				return nil
			}
			return append(shared, p[k])
		case geom.DistanceToSegment(q[k], p[k-1], p[k]) < 1:
			if k == len(q)-1 {
				return nil
			}
			at, _ := geom.Closest(q[k], p[k-1], p[k])
			return append(shared, at)
		}
		return shared
	}
	return nil
}

// displacement returns how far box b has moved.
func (m *mender) displacement(b int) graph.Point {
	return geom.Minus(m.rect(b).Centre(), rectIn(m.original, m.endOf(b)).Centre())
}

// end returns what the router must keep of end k of edge i.
func (m *mender) end(i, k int) route.End {
	state, end := &m.edges[i], endsOf(&m.g.Edges[i])[k]
	b := m.boxAt(end)
	held, rect, moved := route.End{Box: b}, m.rect(b), m.displacement(b)
	switch {
	case state.trunk[k] != nil && moved == (graph.Point{}) && !m.collides(i, state.trunk[k]):
		held.Stem.Points = state.trunk[k]
	case state.ported[k]:
		at := geom.Plus(state.was[k*(len(state.was)-1)], moved)
		held.Ports = []route.Port{portAt(rect, at, geom.Plus(from(state.was, k)[1], moved))}
		if p := held.Ports[0]; state.atRow[k] && (p.Side == port.West || p.Side == port.East) {
			p.Side, p.Cost = p.Side.Opposite(), m.router.Bend
			held.Ports = append(held.Ports, p)
		}
	case end != endsOf(&m.whole.Edges[i])[k]: // a closed cluster, at whose centre the edge aims
		for _, way := range directions {
			w, h := rect.Size()
			at := geom.Plus(rect.Centre(), graph.Point{X: way.X * w / 2, Y: way.Y * h / 2})
			held.Ports = append(held.Ports, portAt(rect, at, geom.Plus(at, way)))
		}
	}
	return held
}

// portAt returns the point of a rectangle's side from which a line that starts at
// or near it goes on to next.
func portAt(r geom.Rect, at, next graph.Point) route.Port {
	gaps := [4]float64{port.North: at.Y - r.Min.Y, port.East: r.Max.X - at.X, port.South: r.Max.Y - at.Y, port.West: at.X - r.Min.X}
	way := geom.Scaled(geom.Minus(next, at), 3/max(1e-9, geom.Distance(at, next))) // settles it at a corner
	side := port.North
	for s, lean := range [4]float64{-way.Y, way.X, way.Y, -way.X} {
		gaps[s] -= lean
		if gaps[s] < gaps[side] {
			side = port.Side(s)
		}
	}
	along := at.X
	if side == port.West || side == port.East {
		along = at.Y
	}
	return route.Port{Side: side, From: along, To: along}
}

// collides reports whether a part of edge i runs through a node.
func (m *mender) collides(i int, part []graph.Point) bool {
	_, boxes := m.router.Within(geom.Bounds(part...))
	return slices.ContainsFunc(boxes, func(b int) bool {
		if b >= len(m.boxes) || m.isContainer(b) {
			return false
		}
		e := &m.g.Edges[i]
		o := &m.boxes[b]
		return o.End != e.Source && o.End != e.Target && !m.intent.MayPass(e, o.End) && o.Rect().Grown(-2).MeetsLine(part)
	})
}

// keptEnds returns the ends of a curved edge with stems that reach to some way
// short of its faults, and whether either has one.
func (m *mender) keptEnds(i int, faults []fault) (ends [2]route.End, kept bool) {
	const (
		leeway    = 6 // clearances before a fault in which the curve may change
		leastStem = 4 // clearances; a shorter one would only hinder the route
	)
	line, controls := m.edges[i].line, curve.Cubic(m.g, &m.g.Edges[i])
	length := route.Length(line)
	clean := [2]float64{length, length}
	for _, f := range faults {
		along, _ := geom.Nearest(line, f.at)
		margin := leeway * m.router.Clearance
		if f.box != graph.None {
			w, h := m.rect(f.box).Size()
			margin += max(w, h)
		}
		clean = [2]float64{min(clean[0], along-margin), min(clean[1], length-along-margin)}
	}
	for k := range ends {
		ends[k] = m.end(i, k)
		c := from(controls, k)
		n, passed := 0, 0.0
		for ; n+3 < len(c); n += 3 {
			passed += route.Length(route.Flatten(c[n : n+4]))
			if passed > clean[k] {
				break
			}
		}
		if stem := route.Flatten(c[:n+1]); route.Length(stem) > leastStem*m.router.Clearance {
			ends[k].Stem, kept = route.Path{Points: stem, Controls: c[:n+1]}, true
		}
	}
	return ends, kept
}
