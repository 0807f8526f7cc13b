package mend

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// relocating is what it costs, in crossings, to give a leaf a new place. Each
// further edge adds half as much.
const relocating = 0.5

// mostEdges is the most edges that a node may have and yet get a new place.
const mostEdges = 5

// relocateAll tries new places for the nodes with few edges that are at the end
// of a faulty edge or in its way. Few nodes move.
func (m *mender) relocateAll() {
	var nodes []int
	for _, i := range m.faulty() {
		_, faults := m.edgeTally(i)
		nodes = append(nodes, m.boxAt(m.g.Edges[i].Source), m.boxAt(m.g.Edges[i].Target))
		for _, f := range faults {
			nodes = append(nodes, f.box)
		}
	}
	nodes = slices.DeleteFunc(nodes, func(b int) bool {
		return b == graph.None || m.isContainer(b) || len(m.boxes[b].edges) > mostEdges || m.isAnchored(b)
	})
	slices.SortFunc(nodes, func(a, b int) int { return cmp.Or(len(m.boxes[a].edges)-len(m.boxes[b].edges), a-b) })
	for _, b := range slices.Compact(nodes) {
		if m.KeepNodes || m.spent() || m.moved >= m.mostMoved() {
			return
		}
		weight := m.boxTally(b).weight
		for _, i := range m.boxes[b].edges {
			t, _ := m.edgeTally(i)
			weight += t.weight
		}
		if weight > 0 {
			m.try(append(m.relocations(b, relocating*float64(1+len(m.boxes[b].edges))/2), m.swaps(b)...)...)
		}
	}
}

// isAnchored reports whether a node's place means something that a new one might
// not: it is on a trunk, ordered by a neighbour, or held by an invisible edge.
func (m *mender) isAnchored(b int) bool {
	return slices.ContainsFunc(m.boxes[b].edges, func(i int) bool {
		e, state := &m.g.Edges[i], &m.edges[i]
		for k, end := range endsOf(e) {
			if state.trunk[k] != nil || end.Cluster == graph.None && m.g.Ordering(end.Node) == graph.OrderingOut+graph.Ordering(k) {
				return true
			}
		}
		return state.was == nil
	})
}

// relocations returns the changes that move node b to the few free places that
// look best, judged by straight lines to its neighbours.
func (m *mender) relocations(b int, price float64) (changes []change) {
	const mostTried = 3
	if m.KeepNodes || m.isContainer(b) {
		return nil
	}
	start := m.mark()
	for _, i := range m.boxes[b].edges {
		m.ripUp(i)
	}
	type candidate struct {
		by   graph.Point
		cost float64
	}
	var candidates []candidate
	rect := m.rect(b)
	for _, p := range m.places(b) {
		by := minus(p, rect.Centre())
		if cost, free := m.placeCost(b, shifted(rect, by)); free && m.allows(m.shifting(nil, b, by)) {
			candidates = append(candidates, candidate{by, cost + geom.Distance(p, rect.Centre())})
		}
	}
	m.undo(start)
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
	w, h := rect.Size()
	var tried []graph.Point
	for _, c := range candidates {
		if len(tried) < mostTried && !slices.ContainsFunc(tried, func(p graph.Point) bool { return math.Abs(p.X-c.by.X) < w && math.Abs(p.Y-c.by.Y) < h }) {
			tried = append(tried, c.by)
			changes = append(changes, m.moving(m.enclosing(m.shifting(nil, b, c.by)), price, true))
		}
	}
	return changes
}

// swaps returns the changes that have node b trade places with the next node of its
// cluster on either side in its row, across the drawing's flow.
func (m *mender) swaps(b int) (changes []change) {
	rect := m.rect(b)
	for _, way := range directions {
		if way.X*m.flow.X+way.Y*m.flow.Y != 0 || m.moved+2 > m.mostMoved() {
			continue
		}
		lo, hi := extent(rect, way)
		next, least := graph.None, math.Inf(1)
		_, near := m.router.Within(geom.Bounds(rect.Centre(), plus(rect.Centre(), scaled(way, m.crossing))))
		for _, n := range near {
			if start, _ := extent(m.router.Box(n).Rect, way); n < len(m.boxes) && start >= hi && start < least {
				next, least = n, start
			}
		}
		if next == graph.None || m.isContainer(next) || m.parent(next) != m.parent(b) || len(m.boxes[next].edges) > mostEdges || m.isAnchored(next) {
			continue
		}
		if _, end := extent(m.rect(next), way); isLevel(rect.Centre(), m.rect(next).Centre()) {
			plan := m.shifting(m.shifting(nil, b, scaled(way, end-hi)), next, scaled(way, lo-least))
			changes = append(changes, m.moving(plan, relocating/2, true))
		}
	}
	return changes
}

// mostMoved returns how many nodes may move for the sake of edges.
func (m *mender) mostMoved() int { return max(2, len(m.g.Nodes)/8) }

// places returns centres for node b that line up with nodes near it or stand beside
// them, the nearest to it and its neighbours first.
func (m *mender) places(b int) []graph.Point {
	const mostLines, mostPlaces = 24, 300
	rect, neighbours := m.rect(b), m.neighbours(b)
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
		if xs, ys = add(xs, r.Centre().X), add(ys, r.Centre().Y); m.flow.X == 0 {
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
	m.router.Work += 200 * len(places)
	return places[:min(len(places), mostPlaces)]
}

// placeCost estimates what node b would cost at r, with its edges ripped up, and
// reports whether it can stand there: clear of other boxes, in or beside its own
// cluster, and on the same side of its neighbours along the drawing's flow.
func (m *mender) placeCost(b int, r geom.Rect) (cost float64, free bool) {
	if c := m.boxes[b].frame; c != graph.None {
		if !m.rect(c).Grown(3 * m.router.Clearance).Meets(r) {
			return 0, false
		}
		grown := m.rect(c).With(r.Min, r.Max)
		cost = 2 * (geom.Distance(grown.Min, m.rect(c).Min) + geom.Distance(grown.Max, m.rect(c).Max))
	}
	edges, near := m.router.Within(r.Grown(m.router.Gap))
	if len(edges) > 0 && len(m.clashes(b)) == 0 {
		return 0, false
	}
	cost += m.crossing * throughNode * float64(len(edges))
	for _, n := range near {
		if m.router.Box(n).Kind != route.Cluster && !slices.Contains(m.piece(b), n%len(m.boxes)) {
			return 0, false
		}
	}
	for c := range m.g.Clusters {
		if m.boxes[c].shown && m.rect(c).Grown(m.router.Gap).Meets(r) && !slices.Contains(m.ancestors(b), c) {
			return 0, false
		}
	}
	for _, i := range m.boxes[b].edges {
		ends := [2]geom.Rect{m.rect(m.boxAt(m.g.Edges[i].Source)), m.rect(m.boxAt(m.g.Edges[i].Target))}
		side := ahead(ends[0], ends[1], m.flow)
		for k, end := range endsOf(&m.g.Edges[i]) {
			if m.boxAt(end) == b {
				ends[k] = r
			}
		}
		if m.flow != (graph.Point{}) && ahead(ends[0], ends[1], m.flow) != side {
			return 0, false
		}
		cost += m.straightCost(i, b, ends)
	}
	return cost, true
}

// straightCost estimates the cost of edge i between two rectangles, of which one is
// a new place for box b. A route can go round a node, so that counts for little.
func (m *mender) straightCost(i, b int, ends [2]geom.Rect) float64 {
	nearestTo := func(r geom.Rect, p graph.Point) graph.Point {
		return graph.Point{X: min(max(p.X, r.Min.X), r.Max.X), Y: min(max(p.Y, r.Min.Y), r.Max.Y)}
	}
	line := []graph.Point{nearestTo(ends[0].Grown(2), ends[1].Centre()), nearestTo(ends[1].Grown(2), ends[0].Centre())}
	r := m.router.Edge(i)
	r.Path.Points = line
	m.router.SetEdge(i, r)
	contacts, boxes := m.router.Along(i)
	r.Path.Points = nil
	m.router.SetEdge(i, r)
	boxes = slices.DeleteFunc(boxes, func(n int) bool { return n == b || m.router.Box(n).Kind != route.Node })
	return route.Length(line) + m.crossing*(float64(len(contacts))+0.4*float64(len(boxes)))
}

// ancestors returns the clusters above box b.
func (m *mender) ancestors(b int) (list []int) {
	for c := m.parent(b); c != graph.None; c = m.parent(c) {
		list = append(list, c)
	}
	return list
}
