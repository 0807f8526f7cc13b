package mend

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

const (
	lastFew        = 12        // the most faults that are worth a deeper search
	deeperWork     = 9_000_000 // what that search adds to the budget
	highestPremium = 4         // how many times its usual worth a fault may then cost
)

// finish searches deeper for the last few faults, and then pays more for them, since a
// clean drawing needs no more attention. If any remains even so, what it paid more for
// is taken back.
func (m *mender) finish() {
	if m.tally.faults == 0 || m.tally.faults > lastFew {
		return
	}
	m.finishing = true
	end := m.budget + deeperWork
	deepen := func(share int) { // with one part in so many of the work that is left
		m.allow(m.router.Work + (end-m.router.Work)/share)
		if m.crossing > m.worth {
			m.improve()
		}
		for m.tally.faults > 0 && m.rearrange() {
			m.improve()
		}
	}
	deepen(4)
	start := m.mark()
	m.value(highestPremium / 2 * m.worth)
	deepen(3)
	m.value(highestPremium * m.worth)
	m.lenient = true
	deepen(1)
	for forced := true; forced && m.tally.faults > 0; {
		forced = m.force()
	}
	if m.tally.faults > 0 {
		m.undo(start)
		m.lenient = false
	}
	m.value(m.worth)
}

// rearrange makes one change that pays only once the edges round it have given way:
// a narrow route, more room in a cluster, or a new place for a node. It reports
// whether it found one.
func (m *mender) rearrange() bool {
	for _, i := range m.faulty() {
		if !m.spent() && m.try(m.squeezing(i), m.settling(m.widening(i))) {
			return true
		}
	}
	for _, b := range m.suspects() {
		if m.spent() {
			break
		}
		changes := m.newPlaces(b, true)
		for n := range changes {
			changes[n] = m.settling(changes[n])
		}
		if m.try(changes...) {
			return true
		}
	}
	return false
}

// settling returns a change together with the mending of the faults that it brings.
func (m *mender) settling(c change) change {
	return func() bool {
		const mostAdded = 2
		start, faulty := m.mark(), m.faulty()
		if m.spent() || !c() || m.tally.clashes > start.tally.clashes+mostAdded {
			return false
		}
		defer m.tolerate()()
		if m.tally.clashes > start.tally.clashes {
			m.separate()
		}
		if m.tally.faults > start.tally.faults+mostAdded {
			return false
		}
		for _, i := range m.faulty() {
			if !slices.Contains(faulty, i) && !m.spent() {
				m.try(m.alternatives(i)...)
			}
		}
		return true
	}
}

// tolerate lets trials go on from more faults than there first were, until the
// function that it returns is called.
func (m *mender) tolerate() (end func()) {
	limit := m.first.faults
	m.first.faults += m.tally.faults
	return func() { m.first.faults = limit }
}

// squeezing returns the change that routes edge i through gaps narrower than usual.
func (m *mender) squeezing(i int) change {
	m.narrow = true
	r := m.find(i, m.ends(i), math.Inf(1))
	m.narrow = false
	return m.laying(i, r, rerouting)
}

// force gives one faulty edge after another a route without its present faults,
// whatever new ones that brings, and mends those by changing the rest. It stops at
// the first time that pays, and reports whether it did.
func (m *mender) force() bool {
	defer func() { m.pinned = graph.None }()
	for _, i := range m.faulty() {
		paid := !m.spent() && m.try(func() bool {
			_, faults := m.edgeTally(i)
			m.pinned = graph.None
			if !m.laying(i, m.findAvoiding(i, faults), rerouting)() {
				return false
			}
			m.pinned = i
			defer m.tolerate()()
			m.improve()
			return true
		})
		if paid {
			return true
		}
	}
	return false
}
