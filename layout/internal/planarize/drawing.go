package planarize

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
)

// dart is one end of a segment: of the stretch of an edge or a border from one
// vertex or crossing to the next. The other end of dart d is d^1. As with
// half-edges, its face is that of the corner just before it, which lies to its left.
type dart struct {
	next, prev int32 // clockwise
	edge       int32 // none on a border
	weight     int32 // the edge's; 0 on a border
	end        int32 // the half-edge, at a vertex; none at a crossing
	region     int32 // the innermost cluster round its face
	component  int32
	mark       int32 // see dual
}

// tally is what a drawing is judged by.
type tally struct {
	crossings, passages int
	twists              int // over all vertices, the runs of incoming edges beyond the first
}

// What the search pays.
const (
	clutterCost = 4
	twistCost   = 1
)

// What some steps count for, in darts visited. They keep work in step with time.
const (
	segmentWork = 8  // to draw or erase a segment
	searchWork  = 8  // to start a search
	moveWork    = 20 // to choose a move
)

func (t tally) clutter() int { return t.crossings + t.passages }

func (t tally) cost() int { return clutterCost*t.clutter() + twistCost*t.twists }

// better reports whether t is to be kept rather than u. Clutter alone comes first.
func (t tally) better(u tally) bool {
	return cmp.Or(t.clutter()-u.clutter(), t.twists+t.passages-u.twists-u.passages) < 0
}

// drawing is a plane map of some of a network's edges, and of the borders that
// they cross. A border that no edge crosses is left out. Each component lies on
// a sphere of its own: the regions of its faces say all that matters of how it
// nests with the others, so an edge may join two at any faces of one region.
type drawing struct {
	*network
	ledger
	darts  []dart
	first  []int32 // a dart at each vertex, or none
	border []int32 // a dart on each cluster's border, or none
	tip    []int32 // the dart of each half-edge, or none if its edge is not drawn
	slot   []int32 // the slot of each half-edge, or none
	runs   []int32 // at each vertex: how often an incoming edge follows an outgoing one

	// The journal of changes since the last commit.
	oldDarts  []oldDart
	oldValues []oldValue

	work  int // darts visited
	lists [2][]int32
}

// ledger is the part of a drawing's state that undo restores wholesale.
type ledger struct {
	tally
	free       int32 // the first of a list of unused pairs of darts
	used       int32 // the darts from here on are unused too
	components int32 // the labels given out
}

type oldDart struct {
	index int32
	value dart
}

type oldValue struct {
	place *int32
	value int32
}

func newDrawing(n *network) *drawing {
	nones := func(count int) []int32 { return slices.Repeat([]int32{none}, count) }
	m := &drawing{
		network: n, first: nones(n.Vertices()), border: nones(len(n.Parent)),
		tip: nones(len(n.Ends)), slot: nones(len(n.Ends)), runs: make([]int32, n.Vertices()),
	}
	m.free = none
	return m
}

// assign makes m a copy of another drawing of its network, with no marks.
func (m *drawing) assign(from *drawing) {
	m.ledger, m.darts = from.ledger, append(m.darts[:0], from.darts[:from.used]...)
	for d := range m.darts {
		m.darts[d].mark = 0
	}
	copy(m.first, from.first)
	copy(m.border, from.border)
	copy(m.tip, from.tip)
	copy(m.slot, from.slot)
	copy(m.runs, from.runs)
	m.commit()
}

// commit empties the journal.
func (m *drawing) commit() { m.oldDarts, m.oldValues = m.oldDarts[:0], m.oldValues[:0] }

// checkpoint is a state to which a drawing can return, until the next commit.
type checkpoint struct {
	ledger
	darts, values int
}

func (m *drawing) now() checkpoint { return checkpoint{m.ledger, len(m.oldDarts), len(m.oldValues)} }

func (m *drawing) undo(to checkpoint) {
	for _, old := range slices.Backward(m.oldDarts[to.darts:]) {
		m.darts[old.index] = old.value
	}
	for _, old := range slices.Backward(m.oldValues[to.values:]) {
		*old.place = old.value
	}
	m.ledger, m.oldDarts, m.oldValues = to.ledger, m.oldDarts[:to.darts], m.oldValues[:to.values]
}

// edit returns a dart for writing, until the next segment is made.
func (m *drawing) edit(d int32) *dart {
	m.oldDarts = append(arrays.Room(m.oldDarts, 1), oldDart{d, m.darts[d]})
	return &m.darts[d]
}

func (m *drawing) set(place *int32, value int32) {
	m.oldValues = append(m.oldValues, oldValue{place, *place})
	*place = value
}

// newSegment returns the first of two darts that are yet to be linked.
func (m *drawing) newSegment(a, b dart) int32 {
	d := m.free
	if d != none {
		m.free = m.darts[d].next
	} else {
		d, m.used = m.used, m.used+2
		if int(d) == len(m.darts) {
			m.darts = append(arrays.Room(m.darts, 2), dart{}, dart{})
		}
	}
	*m.edit(d), *m.edit(d ^ 1) = a, b
	return d
}

func (m *drawing) freeSegment(d int32) {
	m.edit(d&^1).next, m.free = m.free, d&^1
}

func (m *drawing) link(a, b int32) {
	m.edit(a).next = b
	m.edit(b).prev = a
}

// takeOver puts dart d in the place of old, at its vertex or crossing.
func (m *drawing) takeOver(d, old int32) {
	was := m.darts[old]
	m.edit(d).end = was.end
	if was.next == old {
		m.link(d, d)
	} else {
		m.link(was.prev, d)
		m.link(d, was.next)
	}
	if was.end != none {
		m.set(&m.tip[was.end], d)
		m.set(&m.first[m.Ends[was.end]], d)
	}
}

// ahead returns the dart by which the edge or border of d goes on from the crossing
// that d leads to.
func (m *drawing) ahead(d int32) int32 { return m.darts[m.darts[d^1].next].next }

// borderOf returns the cluster on whose border d lies.
func (m *drawing) borderOf(d int32) int32 { return between(m.darts[d].region, m.darts[d^1].region) }

func (m *drawing) drawn(e int32) bool { return m.tip[2*e] != none }
