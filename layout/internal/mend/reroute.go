package mend

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// What it costs, in bends, to change an edge at all: by
const (
	adjusting = 1 // moving its bends, or routing a part of it anew
	rerouting = 3
)

// aim tells the router the ends and style of the next route of edge i.
func (m *mender) aim(i int, ends [2]route.End) {
	m.router.Aim(i, ends[0], ends[1], m.edges[i].style)
}

func (m *mender) ends(i int) [2]route.End { return [2]route.End{m.end(i, 0), m.end(i, 1)} }

// find returns a new route for edge i that costs the router less than limit, or nil.
func (m *mender) find(i int, ends [2]route.End, limit float64) *graph.Route {
	var own [3]route.Box // its labels go with it, so they are not in its way
	for k := range own {
		own[k] = m.router.Box(m.labelSlot(i, k))
		m.router.SetBox(m.labelSlot(i, k), route.Box{Kind: route.Absent, Parent: graph.None})
	}
	m.aim(i, ends)
	options := m.router.Options
	if m.narrow {
		m.router.Clearance, m.router.Gap = options.Clearance/3, options.Gap/2
	}
	path, ok := m.router.Find(i, m.reach, limit)
	m.router.Options = options
	for k := range own {
		m.router.SetBox(m.labelSlot(i, k), own[k])
	}
	if !ok {
		return nil
	}
	for k, end := range ends {
		if m.edges[i].ported[k] && end.Stem.Points == nil { // a port may lie within its node
			at := geom.Plus(m.edges[i].was[k*(len(m.edges[i].was)-1)], m.displacement(end.Box))
			if centre := m.rect(end.Box).Centre().X; m.edges[i].atRow[k] && (at.X < centre) != (path.Points[k*(len(path.Points)-1)].X < centre) {
				at.X = 2*centre - at.X
			}
			path.Points[k*(len(path.Points)-1)] = at
			if path.Controls != nil {
				path.Controls[k*(len(path.Controls)-1)] = at
			}
		}
	}
	return m.routeOf(i, path)
}

// laying returns the change that gives edge i a route, at a price in bends.
func (m *mender) laying(i int, r *graph.Route, price float64) change {
	return func() bool {
		if m.g.Edges[i].Route == m.original.Edges[i].Route {
			m.tally.blemishes += price * m.router.Bend
		}
		return r != nil && m.lay(i, r)
	}
}

// alternatives returns the changes to edge i alone that may lessen its faults.
func (m *mender) alternatives(i int) (changes []change) {
	_, faults := m.edgeTally(i)
	if len(faults) == 0 {
		return nil
	}
	state, ends := &m.edges[i], m.ends(i)
	line := m.router.Edge(i).Path.Points
	limit := m.router.Cost(i, line)
	switch r := m.g.Edges[i].Route; {
	case state.style == route.Smooth && r != nil && r.Curve == graph.CurveCubic && len(faults) <= 3:
		if kept, ok := m.keptEnds(i, faults); ok {
			changes = append(changes, m.laying(i, m.find(i, kept, limit), adjusting))
		}
	case state.style == route.Polyline && (r == nil || r.Curve == graph.CurvePolyline) && state.trunk[0] == nil && state.trunk[1] == nil:
		m.aim(i, ends)
		changes = append(changes, m.laying(i, m.routeOf(i, m.router.Adjust(i)), adjusting))
	}
	anew, start := m.laying(i, m.find(i, ends, limit), rerouting), m.mark()
	strays := anew() && m.straysMore(start.tally)
	m.undo(start)
	if strays { // a shorter way may end some of the faults
		options := m.router.Options
		m.router.Crossing, m.router.Passage = options.Crossing/4, options.Passage/4
		changes = append(changes, m.laying(i, m.find(i, ends, m.router.Cost(i, line)), rerouting))
		m.router.Options = options
	}
	return append(changes, anew)
}

// faulty returns the edges that have faults, the worst first. Once weighing them has taken
// a quarter of the work that is left, the other suspects follow as they come.
func (m *mender) faulty() []int {
	var list []int
	weights, enough := make([]int, len(m.edges)), m.router.Work+(m.budget-m.router.Work)/4
	for i := range m.edges {
		switch {
		case !m.suspectEdges[i] || m.edges[i].line == nil || i == m.pinned || m.spent():
		case m.router.Work > enough:
			list = append(list, i)
		default:
			if t, _ := m.edgeTally(i); t.weight > 0 {
				list, weights[i] = append(list, i), t.weight
			}
		}
	}
	slices.SortStableFunc(list, func(i, j int) int { return weights[j] - weights[i] })
	return list
}

// rerouteAll gives each faulty edge a better route if it has one. Of two edges that
// cross only one need change, so where there are few the greatest gain goes first.
func (m *mender) rerouteAll() {
	const few = 60
	list, ready := m.faulty(), map[int][]change{}
	if len(list) <= few {
		gains := make([]float64, len(m.edges))
		for _, i := range list {
			if !m.spent() {
				var best change
				best, gains[i] = m.best(m.alternatives(i))
				if best != nil {
					ready[i] = []change{m.promising(best, gains[i])}
				}
			}
		}
		list = slices.DeleteFunc(list, func(i int) bool { return gains[i] == 0 })
		slices.SortStableFunc(list, func(i, j int) int { return cmp.Compare(gains[j], gains[i]) })
	}
	for _, i := range list {
		if !m.spent() && !m.try(ready[i]...) {
			m.try(m.alternatives(i)...)
		}
	}
}

// promising returns a change that counts only if it still gains about what it did.
func (m *mender) promising(c change, gain float64) change {
	const stillGained = 0.99 // of what was promised; the rest is rounding
	return func() bool {
		start := m.mark()
		return c() && m.gain(start) >= stillGained*gain
	}
}

// relay rips up edge i, and gives it the better of a route that it could keep
// and a new one.
func (m *mender) relay(i int, kept *graph.Route) bool {
	m.ripUp(i)
	start := m.mark()
	keeping, limit := math.Inf(1), math.Inf(1)
	if m.lay(i, kept) {
		if m.tally.weight == start.tally.weight || m.edges[i].was == nil {
			return true
		}
		keeping, limit = m.cost(m.tally), m.router.Cost(i, m.router.Edge(i).Path.Points)
	}
	r := m.find(i, m.ends(i), limit)
	if r == nil {
		return !math.IsInf(keeping, 1)
	}
	m.undo(start)
	if m.laying(i, r, rerouting)() && m.cost(m.tally) < keeping {
		return true
	}
	m.undo(start)
	return m.lay(i, kept)
}

// ripUpAll takes each faulty edge out together with others that are in its way,
// routes it, and puts the others back.
func (m *mender) ripUpAll() {
	const mostFaults = 4
	for _, i := range slices.Backward(m.faulty()) {
		if m.spent() {
			return
		}
		_, faults := m.edgeTally(i)
		if len(faults) > mostFaults {
			continue
		}
		for _, f := range faults {
			if f.edge != graph.None && f.edge != m.pinned && !m.spent() && m.try(m.exchanging(i, f.edge)) {
				break
			}
		}
		if len(faults) > 0 && !m.spent() {
			m.try(m.displacing(i))
		}
	}
}

// exchanging returns the change that routes edge i afresh without j in its way, and then j.
func (m *mender) exchanging(i, j int) change {
	return func() bool {
		m.ripUp(j)
		m.ripUp(i)
		return m.laying(i, m.find(i, m.ends(i), math.Inf(1)), rerouting)() && m.relay(j, m.g.Edges[j].Route)
	}
}

// displacing returns the change that routes edge i afresh with no regard for the
// edges that it now crosses, which it keeps clear of, and then routes the few that
// it crosses instead.
func (m *mender) displacing(i int) change {
	return func() bool {
		const mostDisplaced = 3
		_, before := m.edgeTally(i)
		r := m.findAvoiding(i, before)
		if !m.laying(i, r, rerouting)() {
			return false
		}
		_, after := m.edgeTally(i)
		if len(after) > mostDisplaced || slices.EqualFunc(before, after, func(f, g fault) bool { return f.edge == g.edge && f.box == g.box }) {
			return false
		}
		for _, f := range after {
			if f.edge != graph.None && !m.relay(f.edge, m.g.Edges[f.edge].Route) {
				return false
			}
		}
		return true
	}
}

// findAvoiding returns a route for edge i that would rather have new faults than
// the given ones.
func (m *mender) findAvoiding(i int, faults []fault) *graph.Route {
	const newDiscount, oldWeight = 3, 9 // a new crossing costs a third, and an old one three times the usual
	options := m.router.Options
	m.router.Crossing /= newDiscount
	for _, f := range faults {
		if f.edge != graph.None {
			m.router.Shun(f.edge, oldWeight)
		}
	}
	r := m.find(i, m.ends(i), math.Inf(1))
	for _, f := range faults {
		if f.edge != graph.None {
			m.router.Shun(f.edge, 1)
		}
	}
	m.router.Options = options
	return r
}
