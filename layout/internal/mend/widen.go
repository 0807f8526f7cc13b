package mend

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// widenAll grows clusters round edges of their own: round one that strays out, or
// round a better route for which there is no room inside.
func (m *mender) widenAll() {
	for _, i := range m.faulty() {
		if c := m.home(i); c != graph.None && !m.spent() {
			m.try(m.enveloping(i, c), m.widening(i))
		}
	}
}

// widening returns the change that routes edge i as if its cluster's border hardly
// mattered, and grows the cluster round it.
func (m *mender) widening(i int) change {
	const borderDiscount = 10 // a passage is so many times cheaper, and still decides a tie
	return func() bool {
		c := m.home(i)
		if c == graph.None {
			return false
		}
		m.router.Passage = m.crossing / borderDiscount
		r := m.find(i, m.ends(i), math.Inf(1))
		m.router.Passage = m.crossing
		return m.laying(i, r, rerouting)() && m.enveloping(i, c)()
	}
}

// home returns the innermost shown cluster that holds both ends of edge i, or graph.None.
func (m *mender) home(i int) int {
	e := &m.g.Edges[i]
	c := m.boxes[m.boxAt(e.Source)].frame
	for c != graph.None && !curve.Holds(m.g, graph.AtCluster(c), e.Target) {
		c = m.boxes[c].frame
	}
	return c
}

// enveloping returns the change that grows cluster c round edge i, if that takes little.
func (m *mender) enveloping(i, c int) change {
	const mostAdded = 6 // clearances on each side; more would change the cluster's look
	return func() bool {
		old, line := m.rect(c), geom.Bounds(m.edges[i].line...).Grown(m.router.Gap)
		grown := old.With(line.Min, line.Max)
		if limit := old.Grown(mostAdded * m.router.Clearance); grown == old || limit.With(grown.Min, grown.Max) != limit || !m.mayGrow(c, grown) {
			return false
		}
		return m.moving(m.enclosing([]placement{{c, grown}}), 0, false)()
	}
}
