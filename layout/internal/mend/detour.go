package mend

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// detours are the limits of a new route: as a rule, and for the sake of a clean drawing.
var detours = [2]struct {
	stretch, slack float64 // its length: so many first lengths, plus so many crossings' worth
	winding        float64 // in right angles
	bends          int     // where nearly all edges are straight
}{{1.5, 0.5, 2.1, 2}, {2, 1.5, 3.1, 6}}

// detour returns what a line of edge i costs beyond its length, and 1 for each of the
// limits that it exceeds. A route that winds, or is much longer than it was, is hard to
// follow, and each further turn or length makes it more so.
func (m *mender) detour(i int, line []graph.Point) (cost float64, strays [2]int) {
	const amongStraight = 1.5 // a turn stands out more where the other edges have none
	state, length, turns := &m.edges[i], route.Length(line), turning(line)
	winding, bends := max(0, turns-max(2, state.firstTurns)), 0
	if m.straight {
		winding = amongStraight * max(0, turns-max(1, state.firstTurns))
		if state.style == route.Polyline && state.was != nil && len(line) > 4 {
			bends = len(geom.Thinned(line, m.router.Gap)) - len(geom.Thinned(state.was, m.router.Gap))
		}
	}
	for k, most := range detours {
		if length > most.stretch*state.firstLength+most.slack*m.worth || winding > most.winding || bends > most.bends {
			strays[k] = 1
		}
	}
	if m.redrawsCurve(i) {
		strays[0] = 1
	}
	added := max(0, length-state.firstLength)
	return m.router.Bend*(turns+2*winding*winding) + added*added/(state.firstLength+m.crossing), strays
}

// redrawsCurve reports whether edge i was curved by hand, and has a new route though its ends
// stay, or one with other bends. No curve of ours looks like the author's.
func (m *mender) redrawsCurve(i int) bool {
	e, state := &m.g.Edges[i], &m.edges[i]
	if state.style != route.Smooth || e.Route == m.original.Edges[i].Route || !settings.ViewerOf(m.g).ByHand {
		return false
	}
	was := m.original.Edges[i].Route
	if was != nil && (e.Route == nil || e.Route.Curve != was.Curve || len(e.Route.Points) != len(was.Points)) {
		return true
	}
	return m.isAsItWas(m.boxAt(e.Source)) && m.isAsItWas(m.boxAt(e.Target))
}

// windingRound is what it costs, in crossings, to wind an edge round something.
const windingRound = 0.5

// woundStretch is how many times its first length an edge may be on a new way round
// something. Less keeps more crossings.
const woundStretch = 1.5

// windsForLittle reports whether more edges are wound than in a tally, for too few crossings.
// An author who drew the edges has seen their crossings, and put up with them. An engine's
// drawing may take a detour that is slight beside the whole, if that leaves it clean.
func (m *mender) windsForLittle(than tally) bool {
	const (
		byEngine, byHand = 2, 4 // the crossings that must go for each such edge
		slight           = 0.12 // of the length of all edges
	)
	wound, gone := m.tally.wound-than.wound, than.weight-m.tally.weight
	switch {
	case wound <= 0:
		return false
	case settings.ViewerOf(m.g).ByHand:
		return gone < byHand*wound
	case m.lenient && m.tally.length-than.length < slight*m.first.length:
		return false
	}
	return gone < byEngine*wound
}

// isWound reports whether a line of edge i goes a long way round something, on a side of its
// ends where it first did not.
func (m *mender) isWound(i int, line []graph.Point) bool {
	e, state := &m.g.Edges[i], &m.edges[i]
	if e.Source == e.Target || state.was == nil {
		return false
	}
	sides := sidesBeyond(m.g, e, line) - sidesBeyond(m.original, e, state.was)
	if sides > 1 && settings.ViewerOf(m.g).ByHand { // it hooks round, however little longer that is
		return true
	}
	return sides > 0 && route.Length(line) > woundStretch*max(state.firstLength, 2*m.router.Bend)
}

// sidesBeyond returns on how many sides a line leaves the rectangle round its edge's ends.
func sidesBeyond(g *graph.Graph, e *graph.Edge, line []graph.Point) (sides int) {
	ends, reach := rectIn(g, e.Source).Union(rectIn(g, e.Target)), geom.Bounds(line...)
	for _, way := range directions {
		_, limit := extent(ends, way)
		if _, far := extent(reach, way); far > limit+1 {
			sides++
		}
	}
	return sides
}

// turning returns how far a line turns in all, in right angles.
func turning(line []graph.Point) float64 {
	sum := 0.0
	for k := 2; k < len(line); k++ {
		u, v := geom.Minus(line[k-1], line[k-2]), geom.Minus(line[k], line[k-1])
		sum += math.Abs(math.Atan2(u.X*v.Y-u.Y*v.X, geom.Dot(u, v)))
	}
	return sum / (math.Pi / 2)
}

// shorten trades long detours for new places: of the edge's own ends, or of the nodes
// whose edges it went round.
func (m *mender) shorten() {
	if m.tally.faults > lastFew {
		return
	}
	m.finishing = true
	m.allow(max(m.budget, m.router.Work+deeperWork/3))
	added := func(i int) float64 { return route.Length(m.edges[i].line) - m.edges[i].firstLength }
	var long []int
	for i := range m.edges {
		if m.edges[i].was != nil && added(i) > m.worth/3 {
			long = append(long, i)
		}
	}
	slices.SortStableFunc(long, func(i, j int) int { return cmp.Compare(added(j), added(i)) })
	for _, i := range long {
		start := m.mark()
		var best change
		least := m.cost(m.tally)
		for _, c := range m.shortcuts(i) {
			if c() && m.isNoWorse(start.tally) && !m.straysMore(start.tally) && m.cost(m.tally) < least {
				best, least = c, m.cost(m.tally)
			}
			m.undo(start)
		}
		if best != nil {
			m.harmless(best, 0)
		}
	}
}

// shortcuts returns the changes that give edge i its first route back, and move a node
// out of the faults that this has.
func (m *mender) shortcuts(i int) (changes []change) {
	e, start := &m.original.Edges[i], m.mark()
	nodes := []int{m.boxAt(e.Source), m.boxAt(e.Target)}
	if m.spent() || !m.isAsItWas(nodes[0]) || !m.isAsItWas(nodes[1]) {
		return nil
	}
	defer m.undo(start)
	m.lay(i, e.Route)
	_, faults := m.edgeTally(i)
	for _, f := range faults {
		if f.edge == graph.None {
			nodes = append(nodes, f.box)
		} else {
			nodes = append(nodes, m.boxAt(m.g.Edges[f.edge].Source), m.boxAt(m.g.Edges[f.edge].Target))
		}
	}
	slices.Sort(nodes)
	for _, b := range slices.Compact(nodes) {
		for _, move := range m.newPlaces(b, true) {
			changes = append(changes, m.settling(func() bool { return m.lay(i, e.Route) && move() }))
		}
	}
	return changes
}
