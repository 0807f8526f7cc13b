package mend

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// group is boxes of one cluster that move as one, with their pieces.
type group struct {
	leader            int
	tops, boxes       []int // without and with the pieces
	edges, neighbours []int // all that end at it, and their ends outside it
}

func (g *group) has(b int) bool { return slices.Contains(g.boxes, b) }

func (m *mender) groupOf(tops []int) *group {
	g := &group{leader: tops[0], tops: tops}
	for _, top := range tops {
		for _, b := range m.piece(top) {
			if !g.has(b) {
				g.boxes, g.edges, g.neighbours = append(g.boxes, b), append(g.edges, m.boxes[b].edges...), append(g.neighbours, m.neighbours(b)...)
			}
		}
	}
	slices.Sort(g.edges)
	g.edges, g.neighbours = slices.Compact(g.edges), slices.DeleteFunc(g.neighbours, g.has)
	return g
}

// relocations returns the changes that move some boxes as one to the few free places
// that look best, judged by straight lines to their neighbours.
func (m *mender) relocations(tops []int, price float64, overEdges bool) (changes []change) {
	const mostTried = 3
	type candidate struct {
		by   graph.Point
		cost float64
		plan []placement
	}
	var candidates []candidate
	g, start := m.groupOf(tops), m.mark()
	for _, i := range g.edges {
		m.ripUp(i)
	}
	rect := m.rect(g.leader)
	var mates []graph.Point
	if m.boxes[g.leader].IsNode() {
		mates = m.rowmates(g.leader, rect.Grown(m.worth/2))
	}
	aligned := alignmentOf(rect.Centre(), mates)
	for _, p := range m.places(g) {
		c, free := candidate{by: geom.Minus(p, rect.Centre())}, false
		c.cost, free = m.placeCost(g, c.by, overEdges)
		if !free {
			continue
		}
		for _, b := range g.boxes {
			c.plan = append(c.plan, placement{b, m.rect(b).Moved(c.by)})
		}
		c.cost += geom.Distance(p, rect.Centre()) + m.disorder(aligned, alignmentOf(p, mates))
		if m.allows(c.plan) {
			candidates = append(candidates, c)
		}
	}
	m.undo(start)
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
	w, h := rect.Size()
	var tried []graph.Point
	for _, c := range candidates {
		if len(tried) < mostTried && !slices.ContainsFunc(tried, func(p graph.Point) bool { return math.Abs(p.X-c.by.X) < w && math.Abs(p.Y-c.by.Y) < h }) {
			tried = append(tried, c.by)
			changes = append(changes, m.moving(m.enclosing(c.plan), price, true))
		}
	}
	return changes
}

// places returns centres for a group's leader that line up with nodes near it or stand
// beside them, the nearest to it and its neighbours first.
func (m *mender) places(g *group) []graph.Point {
	const mostLines, mostPlaces = 24, 300
	rect, neighbours := m.rect(g.leader), g.neighbours
	centre, area := rect.Centre(), rect
	w, h := rect.Size()
	for _, n := range neighbours {
		area = area.With(m.rect(n).Centre())
	}
	gap := 2 * m.router.Clearance
	xs, ys := []float64{centre.X}, []float64{centre.Y}
	_, near := m.router.Within(area.Grown(m.crossing / 2))
	near = slices.DeleteFunc(near, func(n int) bool { return n >= len(m.boxes) })
	remoteness := func(p graph.Point) float64 {
		sum := geom.Distance(p, centre) / 2
		for _, n := range neighbours {
			sum += geom.Distance(p, m.rect(n).Centre())
		}
		return sum
	}
	slices.SortStableFunc(near, func(a, b int) int { return cmp.Compare(remoteness(m.rect(a).Centre()), remoteness(m.rect(b).Centre())) })
	add := func(lines []float64, values ...float64) []float64 {
		for _, v := range values {
			if len(lines) < mostLines && !slices.ContainsFunc(lines, func(u float64) bool { return math.Abs(u-v) < m.router.Gap }) {
				lines = append(lines, v)
			}
		}
		return lines
	}
	for _, n := range near {
		r := m.rect(n)
		xs, ys = add(xs, r.Centre().X), add(ys, r.Centre().Y)
		if m.flow.X == 0 {
			xs = add(xs, math.Round(r.Min.X-gap-w/2), math.Round(r.Max.X+gap+w/2))
		}
		if m.flow.Y == 0 {
			ys = add(ys, math.Round(r.Min.Y-gap-h/2), math.Round(r.Max.Y+gap+h/2))
		}
	}
	var places []graph.Point
	for _, x := range xs {
		for _, y := range ys {
			places = append(places, graph.Point{X: x, Y: y})
		}
	}
	places = places[1:]
	slices.SortStableFunc(places, func(p, q graph.Point) int { return cmp.Compare(remoteness(p), remoteness(q)) })
	m.router.Work += placeWork * len(places)
	return places[:min(len(places), mostPlaces)]
}

// placeCost estimates what a group would cost if it moved, with its edges ripped up,
// and reports whether it can: each box finds room, and stays on the same side of its
// neighbours along the drawing's flow.
func (m *mender) placeCost(g *group, by graph.Point, overEdges bool) (cost float64, free bool) {
	for _, b := range g.tops {
		r := m.rect(b).Moved(by)
		if c := m.boxes[b].frame; c != graph.None {
			grown := m.rect(c).With(r.Min, r.Max)
			if !m.rect(c).Grown(3*m.router.Clearance).Meets(r) || grown != m.rect(c) && !m.mayGrow(c, grown) {
				return 0, false
			}
			cost += 2 * (geom.Distance(grown.Min, m.rect(c).Min) + geom.Distance(grown.Max, m.rect(c).Max))
		}
		edges, free := m.roomAt(g, r.Grown(m.router.Gap))
		if !free || edges > 0 && !overEdges {
			return 0, false
		}
		cost += m.crossing / 2 * float64(edges)
		if title := m.router.Box(len(m.boxes) + b); title.Kind == route.Label {
			edges, free = m.roomAt(g, title.Rect.Moved(by))
			if !free {
				return 0, false
			}
			cost += m.crossing * lineOnLabel * float64(edges)
		}
	}
	for _, i := range g.edges {
		ends := [2]geom.Rect{m.rect(m.boxAt(m.g.Edges[i].Source)), m.rect(m.boxAt(m.g.Edges[i].Target))}
		side := ahead(ends[0], ends[1], m.flow)
		for k, end := range endsOf(&m.g.Edges[i]) {
			if g.has(m.boxAt(end)) {
				ends[k] = ends[k].Moved(by)
			}
		}
		if m.flow != (graph.Point{}) && ahead(ends[0], ends[1], m.flow) != side {
			return 0, false
		}
		cost += m.straightCost(i, g, ends)
	}
	return cost, true
}

// mayGrow reports whether cluster c may grow for the sake of an edge: not if many edges
// end at it, nor over the title.
func (m *mender) mayGrow(c int, grown geom.Rect) bool {
	const mostEnds = 2
	title := m.router.Box(m.labelSlot(len(m.edges), 0))
	return len(m.boxes[c].edges) <= mostEnds && (title.Kind == route.Absent || title.Rect.Meets(m.rect(c)) || !title.Rect.Meets(grown))
}

// roomAt returns how many edges run through an area, and reports whether it is clear
// of the boxes and labels that are strangers to a group.
func (m *mender) roomAt(g *group, area geom.Rect) (edges int, free bool) {
	lines, near := m.router.Within(area)
	for _, n := range near {
		if m.router.Box(n).Kind != route.Cluster && (n >= 2*len(m.boxes) || !g.has(n%len(m.boxes))) {
			return 0, false
		}
	}
	for c := range m.g.Clusters {
		if m.boxes[c].shown && m.rect(c).Meets(area) && !g.has(c) && !curve.Holds(m.g, graph.AtCluster(c), m.endOf(g.leader)) {
			return 0, false
		}
	}
	return len(lines), true
}

// straightCost estimates the cost of edge i between two rectangles, of which one is
// a new place in a group. A route can go round a node, so that counts for little.
func (m *mender) straightCost(i int, g *group, ends [2]geom.Rect) float64 {
	const nodeInWay = 0.4 // crossings; more shuns places that a short detour would reach
	line := []graph.Point{ends[0].Grown(2).Closest(ends[1].Centre()), ends[1].Grown(2).Closest(ends[0].Centre())}
	r := m.router.Edge(i)
	r.Path.Points = line
	m.router.SetEdge(i, r)
	contacts, boxes := m.router.Along(i)
	r.Path.Points = nil
	m.router.SetEdge(i, r)
	boxes = slices.DeleteFunc(boxes, func(n int) bool { return g.has(n) || m.router.Box(n).Kind != route.Node })
	return route.Length(line) + m.crossing*(float64(len(contacts))+nodeInWay*float64(len(boxes)))
}
