package mend

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// relocating is what it costs, in crossings, to give a leaf a new place. Each
// further edge adds half as much.
const relocating = 0.5

// isBusy reports whether node b has too many edges to get a new place. For the last
// few faults it may have more, since its place may be all that spares a detour.
func (m *mender) isBusy(b int) bool {
	const mostEdges, mostEdgesAtLast = 5, 8
	if m.finishing {
		return len(m.boxes[b].edges) > mostEdgesAtLast
	}
	return len(m.boxes[b].edges) > mostEdges
}

// relocateAll tries new places for the nodes that have a part in a fault.
func (m *mender) relocateAll() {
	for _, b := range m.suspects() {
		if m.spent() {
			return
		}
		if m.isBusy(b) {
			continue
		}
		weight := m.boxTally(b).weight
		for _, i := range m.boxes[b].edges {
			t, _ := m.edgeTally(i)
			weight += t.weight
		}
		if weight > 0 {
			m.try(m.newPlaces(b, false)...)
		}
	}
}

// suspects returns the nodes that are at the end of a faulty edge or in its way,
// those with the fewest edges first.
func (m *mender) suspects() []int {
	var nodes []int
	for _, i := range m.faulty() {
		if m.spent() {
			return nil
		}
		_, faults := m.edgeTally(i)
		nodes = append(nodes, m.boxAt(m.g.Edges[i].Source), m.boxAt(m.g.Edges[i].Target))
		for _, f := range faults {
			nodes = append(nodes, f.box)
		}
	}
	nodes = slices.DeleteFunc(nodes, func(b int) bool { return b == graph.None })
	slices.SortFunc(nodes, func(a, b int) int { return cmp.Or(len(m.boxes[a].edges)-len(m.boxes[b].edges), a-b) })
	return slices.Compact(nodes)
}

// newPlaces returns the changes that give node b a new place, if it has few edges and
// few nodes have moved. With boldly, it may stand where edges now run, and take its
// twigs or its small cluster along.
func (m *mender) newPlaces(b int, boldly bool) (changes []change) {
	if m.KeepNodes || m.moved >= m.mostMoved() || m.isContainer(b) || m.isBusy(b) || m.isAnchored(b) {
		return nil
	}
	price := relocating * float64(1+len(m.boxes[b].edges)) / 2
	changes = append(m.relocations([]int{b}, price, boldly), m.swaps(b)...)
	if !boldly {
		return changes
	}
	if group := m.withTwigs(b); len(group) > 1 && m.moved+len(group) <= m.mostMoved() {
		changes = append(changes, m.relocations(group, relocating/2, true)...)
	}
	if c := m.boxes[b].frame; c != graph.None {
		const mostMembers = 3
		if members := m.contents(nil, c); len(members) <= min(mostMembers, m.mostMoved()-m.moved) && !slices.ContainsFunc(members, m.isAnchored) {
			changes = append(changes, m.relocations([]int{c}, relocating, true)...)
		}
	}
	return changes
}

// withTwigs returns node b and the short chains that hang on it alone, in its cluster.
func (m *mender) withTwigs(b int) []int {
	const longest = 3
	group := []int{b}
	for _, n := range m.neighbours(b) {
		for twig := []int{b}; len(twig) <= longest && !m.isContainer(n) && !m.isAnchored(n) && m.parent(n) == m.parent(b); {
			twig = append(twig, n)
			next := slices.DeleteFunc(m.neighbours(n), func(v int) bool { return slices.Contains(twig, v) })
			if len(next) == 0 && !slices.Contains(group, n) {
				group = append(group, twig[1:]...)
			}
			if len(next) != 1 {
				break
			}
			n = next[0]
		}
	}
	return group
}

// isAnchored reports whether a node's place means something that a new one might
// not: a trunk starts at it, or it is ordered by a neighbour, or held by an invisible edge.
func (m *mender) isAnchored(b int) bool {
	return slices.ContainsFunc(m.boxes[b].edges, func(i int) bool {
		e, state := &m.g.Edges[i], &m.edges[i]
		for k, end := range endsOf(e) {
			if state.trunk[k] != nil && (m.boxAt(end) == b || !m.finishing) || end.Cluster == graph.None && m.g.Ordering(end.Node) == graph.OrderingOut+graph.Ordering(k) {
				return true
			}
		}
		return state.was == nil
	})
}

// swaps returns the changes that have node b trade places with the next node of its
// cluster on either side in its row, across the drawing's flow.
func (m *mender) swaps(b int) (changes []change) {
	rect := m.rect(b)
	for _, way := range directions {
		if geom.Dot(way, m.flow) != 0 || m.moved+2 > m.mostMoved() {
			continue
		}
		lo, hi := extent(rect, way)
		next, least := graph.None, math.Inf(1)
		_, near := m.router.Within(geom.Bounds(rect.Centre(), geom.Plus(rect.Centre(), geom.Scaled(way, m.crossing))))
		for _, n := range near {
			if start, _ := extent(m.router.Box(n).Rect, way); n < len(m.boxes) && start >= hi && start < least {
				next, least = n, start
			}
		}
		if next == graph.None || m.isContainer(next) || m.parent(next) != m.parent(b) || m.isBusy(next) || m.isAnchored(next) {
			continue
		}
		_, end := extent(m.rect(next), way)
		if isLevel(rect.Centre(), m.rect(next).Centre()) {
			plan := m.shifting(m.shifting(nil, b, geom.Scaled(way, end-hi)), next, geom.Scaled(way, lo-least))
			changes = append(changes, m.moving(plan, relocating/2, true))
		}
	}
	return changes
}

// mostMoved returns how many nodes may move for the sake of edges.
func (m *mender) mostMoved() int {
	const nodesPerMove = 8 // fewer mend more, and leave less of the author's arrangement
	if m.lenient {
		return max(3, len(m.g.Nodes)/4)
	}
	return max(2, len(m.g.Nodes)/nodesPerMove)
}
