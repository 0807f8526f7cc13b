package mend

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
	"github.com/cpconv/cpconv/layout/internal/route"
	"github.com/cpconv/cpconv/lint"
)

// tally measures a drawing, or the share of one element in it. Of a drawing's, only the
// faults and the length are totals; the rest counts from the drawing as first seen.
type tally struct {
	faults     int     // as lint counts them
	collisions int     // those that are neither crossings nor passages
	framed     int     // the collisions of an edge with a frame, which hides nothing
	clashes    int     // the collisions of one box with another
	passages   int     // of an edge through a cluster
	strays     [2]int  // the edges that have gone too far out of their way, and much too far
	wound      int     // those that have come to wind round something
	misread    int     // the labels that have come to seem another edge's
	weight     int     // of the faults, in crossings
	length     float64 // of the edges
	blemishes  float64 // the cost of bends, hidden labels and change itself
}

// The weights of the faults that no drawing needs.
const (
	runningAlong = 3
	throughNode  = 4
	misplaced    = 8
)

func (t tally) plus(u tally, sign int) tally {
	return tally{
		t.faults + sign*u.faults, t.collisions + sign*u.collisions, t.framed + sign*u.framed,
		t.clashes + sign*u.clashes, t.passages + sign*u.passages,
		[2]int{t.strays[0] + sign*u.strays[0], t.strays[1] + sign*u.strays[1]},
		t.wound + sign*u.wound, t.misread + sign*u.misread, t.weight + sign*u.weight,
		t.length + float64(sign)*u.length, t.blemishes + float64(sign)*u.blemishes,
	}
}

// cost returns a tally as one length.
func (m *mender) cost(t tally) float64 { return float64(t.weight)*m.crossing + t.length + t.blemishes }

// fault is one of an edge's faults.
type fault struct {
	edge, box int // the other party; one is graph.None
	at        graph.Point
}

// edgeTally returns the share of edge i, and its faults.
func (m *mender) edgeTally(i int) (tally, []fault) {
	contacts, boxes := m.router.Along(i)
	t, crossings := m.crossingTally(i, contacts)
	u, passages := m.lineTally(i, boxes)
	return t.plus(u, 1), append(crossings, passages...)
}

func (m *mender) crossingTally(i int, contacts []route.Contact) (t tally, faults []fault) {
	if m.ignores(lint.EdgeCrossing) {
		return t, nil
	}
	e := &m.g.Edges[i]
	for _, c := range contacts {
		f := &m.g.Edges[c.Edge]
		related := e.Source == f.Source || e.Source == f.Target || e.Target == f.Source || e.Target == f.Target
		if (related || c.Crossings == 0 || m.areAsFirstSeen(i, c.Edge)) && !m.cross(i, c.Edge) {
			continue
		}
		weight := min(3, max(1, c.Crossings))
		if c.Overlaps && !related {
			weight = runningAlong
		}
		t.faults, t.weight = t.faults+1, t.weight+weight
		faults = append(faults, fault{c.Edge, graph.None, c.At})
	}
	return t, faults
}

// areAsFirstSeen reports whether two edges both have their first lines.
func (m *mender) areAsFirstSeen(i, j int) bool {
	return m.edges[i].version == i && m.edges[j].version == j
}

// versionsOf returns the key of two edges' present lines in crossed.
func (m *mender) versionsOf(i, j int) [2]int {
	return [2]int{m.edges[min(i, j)].version, m.edges[max(i, j)].version}
}

// cross reports whether two edges cross as lint sees it, which excuses a shared
// trunk and what lies under an end.
func (m *mender) cross(i, j int) (crosses bool) {
	key := m.versionsOf(i, j)
	if crosses, known := m.crossed[key]; known || m.areAsFirstSeen(i, j) {
		return crosses
	}
	pair := graph.Graph{Clusters: m.g.Clusters, Edges: []graph.Edge{m.g.Edges[i], m.g.Edges[j]}}
	place := map[int]int{}
	for _, end := range [4]*graph.End{&pair.Edges[0].Source, &pair.Edges[0].Target, &pair.Edges[1].Source, &pair.Edges[1].Target} {
		if end.Node == graph.None {
			continue
		}
		if _, ok := place[end.Node]; !ok {
			place[end.Node], pair.Nodes = len(pair.Nodes), append(pair.Nodes, m.g.Nodes[end.Node])
		}
		end.Node = place[end.Node]
	}
	m.router.Work += pairWork + pointWork*(len(m.edges[i].line)+len(m.edges[j].line))
	d, err := drawn.Trace(m.ctx, &pair, []int{0, 1})
	if err == nil {
		err = d.Search(m.ctx, nil, func(c drawn.Contact) bool { crosses = !c.Hidden; return !crosses }, nil)
	}
	m.crossed[key] = crosses || err != nil
	return m.crossed[key]
}

// lineTally returns the share of edge i less its crossings, given the boxes that it meets.
func (m *mender) lineTally(i int, boxes []int) (t tally, faults []fault) {
	line := m.router.Edge(i).Path.Points
	t.length, t.blemishes = route.Length(line), m.edges[i].clutter
	if line != nil {
		cost, strays := m.detour(i, line)
		t.blemishes, t.strays = t.blemishes+cost, strays
		t.misread = m.edges[i].misread
		if m.isWound(i, line) {
			t.wound = 1
		}
		t.blemishes += m.worth * (misreading*float64(t.misread) + windingRound*float64(t.wound))
	}
	for _, b := range boxes {
		if b >= len(m.boxes) {
			if b < m.labelSlot(i, 0) || b > m.labelSlot(i, 2) {
				t.blemishes += m.crossing * lineOnLabel
			}
		} else if u, at := m.passageTally(i, b); u.faults > 0 {
			t, faults = t.plus(u, 1), append(faults, fault{graph.None, b, at})
		}
	}
	return t, faults
}

func (m *mender) passageTally(i, b int) (tally, graph.Point) {
	e, o := &m.g.Edges[i], &m.boxes[b]
	m.router.Work += passageWork * len(m.edges[i].line)
	switch passages, at := o.Passages(m.g, e, m.edges[i].line); {
	case passages == 0 || !o.shown || m.intent.MayPass(e, o.End):
		return tally{}, at
	case o.IsNode() && m.ignores(lint.EdgeThroughNode), !o.IsNode() && m.ignores(lint.EdgeThroughCluster):
		return tally{}, at
	case o.IsNode() && !m.isContainer(b), m.leavesPool(i, b):
		return tally{faults: 1, collisions: 1, weight: throughNode}, at
	case o.IsNode():
		return tally{faults: 1, collisions: 1, framed: 1, weight: passages}, at
	default:
		return tally{faults: 1, passages: 1, weight: passages}, at
	}
}

// leavesPool reports whether box b is a table of lanes that holds both ends of edge i, so
// that a passage takes the edge out of the diagram.
func (m *mender) leavesPool(i, b int) bool {
	e, o := &m.g.Edges[i], &m.boxes[b]
	return !o.IsNode() && m.g.Clusters[b].Table != nil && curve.Holds(m.g, o.End, e.Source) && curve.Holds(m.g, o.End, e.Target)
}

// boxTally returns the share of box b.
func (m *mender) boxTally(b int) tally {
	n := len(m.clashes(b))
	t := tally{faults: n, collisions: n, clashes: n, weight: n * misplaced}
	edges, _ := m.router.Within(m.boxes[b].Rect().Grown(1))
	for _, i := range edges {
		u, _ := m.passageTally(i, b)
		m.suspectEdges[i] = m.suspectEdges[i] || u.faults > 0
		t = t.plus(u, 1)
	}
	return t
}

// clashes returns the boxes that b overlaps and should not, that it should be
// inside and is not, or the reverse.
func (m *mender) clashes(b int) (others []int) {
	o := &m.boxes[b]
	if !o.shown {
		return nil
	}
	judge := func(other int) {
		if p := &m.boxes[other]; other != b && p.shown && m.clash(b, other) {
			others = append(others, other)
			m.suspectBoxes[b], m.suspectBoxes[other] = true, true
		}
	}
	for c := range m.g.Clusters {
		if c == o.frame || m.boxes[c].frame == b || m.boxes[c].Rect().Meets(o.Rect()) {
			judge(c)
		}
	}
	_, near := m.router.Within(o.Rect())
	for _, other := range near {
		if other >= len(m.g.Clusters) && other < len(m.boxes) && m.boxes[other].frame != b {
			judge(other)
		}
	}
	for _, member := range m.contents(nil, b) {
		if m.boxes[member].IsNode() && m.boxes[member].frame == b {
			judge(member)
		}
	}
	m.router.Work += len(m.g.Clusters) + nearWork*len(near)
	return others
}

func (m *mender) clash(a, b int) bool {
	outer, inner := &m.boxes[min(a, b)], &m.boxes[max(a, b)]
	kind := lint.NodeInForeignCluster
	switch {
	case outer.IsNode():
		kind = lint.NodeOverlap
	case !inner.IsNode():
		kind = lint.ClusterOverlap
	case inner.frame == min(a, b):
		kind = lint.NodeOutsideCluster
	}
	if m.ignores(kind) {
		return false
	}
	if inner.frame == min(a, b) {
		return !outer.Holds(&inner.Obstacle) && !m.intent.MayStickOut(&inner.Obstacle, &outer.Obstacle)
	}
	if !outer.Rect().Meets(inner.Rect()) || curve.Holds(m.g, outer.End, inner.End) {
		return false
	}
	m.router.Work += overlapWork
	return inner.Overlaps(&outer.Obstacle) && !m.intent.MayOverlap(&inner.Obstacle, &outer.Obstacle)
}

func (m *mender) ignores(kind lint.Kind) bool { return slices.Contains(m.Ignore, kind) }

// contents appends all the boxes below b.
func (m *mender) contents(list []int, b int) []int {
	for _, child := range m.boxes[b].children {
		list = m.contents(append(list, child), child)
	}
	return list
}
