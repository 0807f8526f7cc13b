package mend

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// tidy takes back the changes that later ones have made needless, and shortens and
// spreads the new routes.
func (m *mender) tidy() {
	const tidyingParts = 8 // tidying gets one such part of the budget again
	m.allow(max(m.budget, m.router.Work) + m.budget/tidyingParts)
	m.reach = m.crossing / 4
	for b := len(m.boxes) - 1; b >= 0 && !m.spent(); b-- {
		switch was := rectIn(m.original, m.endOf(b)); {
		case m.isAsItWas(b):
		case m.boxes[b].IsNode():
			m.harmless(m.moving(m.shifting(nil, b, geom.Minus(was.Min, m.rect(b).Min)), 0, false), m.crossing)
		default:
			m.harmless(m.moving([]placement{{b, was}}, 0, false), math.Inf(1))
		}
	}
	var changed []int
	for i := range m.edges {
		e, was := &m.g.Edges[i], m.original.Edges[i].Route
		if e.Route == was || m.router.Exhausted() || m.ctx.Err() != nil {
			continue
		}
		still := m.isAsItWas(m.boxAt(e.Source)) && m.isAsItWas(m.boxAt(e.Target))
		if !(still && m.harmless(func() bool { return m.lay(i, was) }, math.Inf(1))) && m.edges[i].was != nil {
			changed = append(changed, i)
		}
	}
	for _, i := range changed {
		if line := m.router.Edge(i).Path.Points; len(line) > 2 && !m.spent() {
			m.harmless(m.laying(i, m.find(i, m.ends(i), m.router.Cost(i, line)-m.router.Bend), 0), 0)
		}
	}
	for _, i := range changed {
		if m.edges[i].style == route.Orthogonal && !m.router.Exhausted() && m.ctx.Err() == nil {
			m.harmless(m.laying(i, m.spread(i), 0), 2*m.router.Bend)
		}
	}
}

// harmless makes a change if it adds no fault and costs less than slack, and
// reports whether it did.
func (m *mender) harmless(c change, slack float64) bool {
	start := m.mark()
	if c() && m.isNoWorse(start.tally) && !m.straysMore(start.tally) && m.cost(m.tally) < m.cost(start.tally)+slack {
		return true
	}
	m.undo(start)
	return false
}

// isNoWorse reports whether the drawing has no more faults, by any count, than a tally.
func (m *mender) isNoWorse(than tally) bool {
	return m.tally.weight <= than.weight && m.tally.faults <= than.faults && m.tally.collisions <= than.collisions
}

// spread returns the orthogonal route of edge i with its new segments in the middle
// of their channels. An end that is where it was stays.
func (m *mender) spread(i int) *graph.Route {
	ends, state := m.ends(i), &m.edges[i]
	for k := range ends {
		if line := from(state.line, k); ends[k].Ports == nil && geom.Distance(line[0], from(state.was, k)[0]) < 0.1 {
			ends[k].Ports = []route.Port{portAt(m.rect(ends[k].Box), line[0], line[1])}
		}
	}
	m.aim(i, ends)
	before := m.router.Edge(i)
	m.router.Spread([]int{i})
	path := m.router.Edge(i).Path
	m.router.SetEdge(i, before)
	if r := m.g.Edges[i].Route; slices.Equal(path.Points, before.Path.Points) || r == nil || r.Curve != graph.CurvePolyline {
		return nil
	}
	return m.routeOf(i, path)
}
