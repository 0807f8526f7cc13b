package mend

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
)

// mark is a state to which the drawing can be taken back.
type mark struct {
	journal, moved int
	tally          tally
}

func (m *mender) mark() mark { return mark{len(m.journal), m.moved, m.tally} }

func (m *mender) undo(to mark) {
	for len(m.journal) > to.journal {
		last := len(m.journal) - 1
		m.journal[last]()
		m.journal = m.journal[:last]
	}
	m.tally, m.moved = to.tally, to.moved
}

// mostGrowth is how many times their first length all edges together may have. More ends
// more crossings, and leaves a drawing that is less like the author's.
const mostGrowth = 1.25

// gain returns how much better the drawing is than at a mark, or zero if it is not
// to be preferred. Faults must weigh less, and never be more than they first were.
// Edges keep to mostGrowth, unless that ends a collision other than with a frame.
func (m *mender) gain(since mark) float64 {
	was, now := since.tally, m.tally
	overlong := now.length > was.length && now.length > mostGrowth*m.first.length+m.crossing
	isUrgent := was.collisions-was.framed > now.collisions-now.framed
	overlong = (overlong || m.straysMore(was)) && !isUrgent
	if now.weight >= was.weight || now.collisions > was.collisions || now.faults > m.first.faults || overlong {
		return 0
	}
	gain := m.cost(was) - m.cost(now)
	removed := float64(was.weight - now.weight)
	if now.collisions == was.collisions {
		// A line that crosses nine others is not nine times as hard to follow.
		gain -= m.crossing * (removed - math.Sqrt(removed)*math.Sqrt(math.Sqrt(removed)))
	}
	return max(0, gain)
}

// straysMore reports whether more edges take too long a detour, or one through a
// cluster, than in a tally.
func (m *mender) straysMore(than tally) bool {
	const many = 3 // crossings, whose end excuses more
	now := &m.tally
	excused := !m.straight && than.weight-now.weight >= many
	if now.misread > than.misread || m.windsForLittle(than) {
		return true
	}
	return now.strays[1] > than.strays[1] || !excused && (now.passages > than.passages || !m.lenient && now.strays[0] > than.strays[0])
}

// change is something to try. It reports whether it could be made.
type change func() bool

// best returns the change that gains most and how much, and leaves the drawing as it is.
func (m *mender) best(changes []change) (best change, most float64) {
	start := m.mark()
	for _, c := range changes {
		if c() {
			if gain := m.gain(start); gain > most {
				best, most = c, gain
			}
		}
		m.undo(start)
	}
	return best, most
}

// try makes the change that gains most, and reports whether any gains.
func (m *mender) try(changes ...change) bool {
	start := m.mark()
	if len(changes) > 1 {
		best, _ := m.best(changes)
		if best == nil {
			return false
		}
		changes[0] = best
	}
	if len(changes) == 0 || !changes[0]() || m.gain(start) == 0 {
		m.undo(start)
		return false
	}
	m.earn()
	return true
}

// shortlist returns the few changes that look best if edges merely follow their ends.
func (m *mender) shortlist(changes []change) []change {
	const few = 2
	start, costs := m.mark(), make([]float64, len(changes))
	var order []int
	m.sketching = true
	for n, c := range changes {
		if c() {
			// A new route may yet mend an edge, but nothing will mend the boxes.
			order, costs[n] = append(order, n), m.cost(m.tally)-float64(m.tally.weight-misplaced*m.tally.clashes)*m.crossing/2
		}
		m.undo(start)
	}
	m.sketching = false
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(costs[a], costs[b]) })
	return arrays.Pick(changes, order[:min(few, len(order))])
}

// store replaces edge i and its line, in the model and the router but not the tally.
func (m *mender) store(i int, e graph.Edge, line []graph.Point, clutter float64) {
	put := func(e graph.Edge, state edge) {
		m.g.Edges[i], m.edges[i] = e, state
		r := m.router.Edge(i)
		r.Path = pathOf(state.line)
		m.router.SetEdge(i, r)
		for k, label := range labelsOf(&e) {
			m.router.SetBox(m.labelSlot(i, k), labelBox(*label, e.Style, state.line != nil))
		}
	}
	old, state := m.g.Edges[i], m.edges[i]
	m.journal = append(m.journal, func() { put(old, state) })
	next := state
	next.line, next.clutter, next.misread, next.version = line, clutter, 0, m.versions
	m.versions++
	put(e, next)
}

// ripUp takes edge i and its labels out of the drawing.
func (m *mender) ripUp(i int) {
	if m.edges[i].line != nil {
		t, _ := m.edgeTally(i)
		m.tally = m.tally.plus(t, -1)
		m.store(i, m.g.Edges[i], nil, 0)
	}
}

// lay gives edge i a route, and its labels places beside it. It reports false if
// the edge could be seen and now cannot, or must stay as it is.
func (m *mender) lay(i int, r *graph.Route) bool {
	m.ripUp(i)
	e, clutter := m.original.Edges[i], 0.0
	e.Route = r
	var line []graph.Point
	if m.isConnector(i) {
		line = curve.Visible(m.g, &e)
	}
	if line != nil && m.edges[i].was != nil {
		m.carryMarks(i, line)
		clutter = m.placeLabels(i, &e, line)
	}
	m.store(i, e, line, clutter)
	m.edges[i].clutter += max(0, m.router.Crowding(i)-m.firstCrowding(i))
	m.edges[i].misread = m.misreadings(i)
	t, faults := m.edgeTally(i)
	m.suspect(i, faults)
	m.tally = m.tally.plus(t, 1)
	isAllowed := !m.fixed.edges[i] || r == m.original.Edges[i].Route
	return isAllowed && (line != nil || m.edges[i].was == nil)
}

// drawingOf returns where g keeps the box and the label of a node or cluster.
func drawingOf(g *graph.Graph, end graph.End) (**graph.Box, **graph.Label) {
	if end.Cluster != graph.None {
		return &g.Clusters[end.Cluster].Box, &g.Clusters[end.Cluster].Label
	}
	return &g.Nodes[end.Node].Box, &g.Nodes[end.Node].Label
}

// isAsItWas reports whether box b has its first place and size.
func (m *mender) isAsItWas(b int) bool {
	now, _ := drawingOf(m.g, m.endOf(b))
	first, _ := drawingOf(m.original, m.endOf(b))
	return *now == *first
}

// place gives box b a new rectangle, with its label. Its edges must be ripped up.
func (m *mender) place(b int, r geom.Rect) {
	end := m.endOf(b)
	boxNow, labelNow := drawingOf(m.g, end)
	firstBox, firstLabel := drawingOf(m.original, end)
	oldBox, oldLabel := *boxNow, *labelNow
	if oldBox == nil || !oldBox.Placed {
		return
	}
	put := func(box *graph.Box, label *graph.Label) {
		*boxNow, *labelNow = box, label
		m.boxes[b].Obstacle, _ = obstacle.Of(m.g, end)
		next := m.routerBox(b)
		next.Parent = m.router.Box(b).Parent
		m.router.SetBox(b, next)
		m.router.SetBox(len(m.boxes)+b, m.titleBox(b))
	}
	first := geom.RectOf(**firstBox)
	box, label := r.Box(), labelAfter(*firstLabel, first, r)
	if geom.Distance(r.Min, first.Min)+geom.Distance(r.Max, first.Max) < 1e-6 {
		box, label = *firstBox, *firstLabel
	} else if end.Cluster == graph.None {
		box.X, box.Y, box.Width, box.Height = steady(box.X, oldBox.X), steady(box.Y, oldBox.Y), oldBox.Width, oldBox.Height
		if oldBox == *firstBox {
			m.moved++
		}
	}
	m.journal = append(m.journal, func() { put(oldBox, oldLabel) })
	m.tally = m.tally.plus(m.boxTally(b), -1)
	put(box, label)
	m.tally = m.tally.plus(m.boxTally(b), 1)
}

// steady returns a new coordinate, or the old one if only rounding tells them apart.
func steady(v, old float64) float64 {
	if math.Abs(v-old) < 1e-9 {
		return old
	}
	return v
}
