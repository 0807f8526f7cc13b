package matching

import (
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// bySurroundings joins vertices with the same colour, from the deepest to the text alone.
func (m *matcher) bySurroundings() {
	m.versions[older].refine()
	m.versions[newer].refine()
	for depth := deepest; depth >= 0 && !m.settled(); depth-- {
		m.spread(0, depth)
		done := len(m.joined)
		if depth > 0 {
			m.joinPairs(m.classesByColour(depth))
		}
		m.spread(done, depth)
	}
}

func (m *matcher) classesByColour(depth int) []both {
	return classify(m.partners.singles(), func(s side, v int) (uint64, bool) { return m.versions[s].colours[depth][v], true })
}

// spread joins the neighbours of partners that alone have their colour there, and goes on to
// theirs. It starts at an index in joined, and returns the classes that were too large.
func (m *matcher) spread(from, depth int) (ties []both) {
	for k := from; k < len(m.joined); k++ {
		old := m.joined[k]
		var around classes[uint64]
		for s, v := range [2]int{old, m.partners[older][old]} {
			for _, l := range m.vertex(side(s), v).links {
				if m.partners[s][l.to] == graph.None {
					around.add(hash(m.versions[s].colours[depth][l.to], l.role), side(s), l.to)
				}
			}
		}
		for _, class := range around.list {
			class = both{slices.Compact(class[older]), slices.Compact(class[newer])} // parallel edges
			if !class.isPair() {
				ties = append(ties, class)
			} else {
				m.join(class[older][0], class[newer][0])
			}
		}
	}
	for _, class := range ties {
		m.joinPairs(classify(class, func(s side, v int) (uint64, bool) {
			return m.vertex(s, v).company, m.partners[s][v] == graph.None
		}))
	}
	return ties
}

// breakTies joins the vertices that nothing tells apart, one pair at a time, and follows up
// each choice before it makes the next.
func (m *matcher) breakTies() {
	for depth := deepest; depth >= 0 && !m.settled(); depth-- {
		beside := m.spread(0, depth)
		anywhere := m.classesByColour(depth)
		slices.SortStableFunc(anywhere, func(a, b both) int { return len(b[older]) - len(a[older]) })
		for stack := slices.Concat(anywhere, beside); len(stack) > 0; {
			done := len(m.joined)
			if m.joinFirst(&stack[len(stack)-1]) {
				stack = append(stack, m.spread(done, depth)...)
			} else {
				stack = stack[:len(stack)-1]
			}
		}
	}
}

// joinFirst joins the first single vertex of one side of a class to the likeliest of the first
// few on the other. It reports whether there were any, and drops from the class some that are done.
func (m *matcher) joinFirst(class *both) bool {
	const tried = 32 // on each side. More finds twins whose order has changed, and takes longer
	for s := range class {
		for len(class[s]) > 0 && m.partners[s][class[s][0]] != graph.None {
			class[s] = class[s][1:]
		}
		if len(class[s]) == 0 {
			return false
		}
	}
	old, now := class[older][0], class[newer][0]
	best := m.likeness(old, now)
	try := func(a, b int) {
		if m.partners[older][a] != graph.None || m.partners[newer][b] != graph.None {
			return
		}
		if likeness := m.likeness(a, b); likeness > best {
			old, now, best = a, b, likeness
		}
	}
	for k := 1; k < tried; k++ {
		if k < len(class[newer]) {
			try(class[older][0], class[newer][k])
		}
		if k < len(class[older]) {
			try(class[older][k], class[newer][0])
		}
	}
	m.join(old, now)
	return true
}

// likeness ranks two vertices by whether they have the same company, and then the same cluster.
func (m *matcher) likeness(old, now int) (rank int) {
	was, is := m.vertex(older, old), m.vertex(newer, now)
	if was.company == is.company {
		rank += 2
	}
	if m.sameHome(was, is) {
		rank++
	}
	return rank
}

func (m *matcher) sameHome(was, is *vertex) bool {
	if was.home == graph.None || is.home == graph.None {
		return was.home == is.home
	}
	return m.partners[older][was.home] == is.home
}

// byCompany joins vertices with different texts that alone have their neighbours. A leaf may as
// well have been removed and another added, so it needs more: its cluster, and a sign that it is
// the same.
func (m *matcher) byCompany() {
	const rounds = 4 // how far it passes from one relabelled vertex to the next
	for range rounds {
		for _, class := range m.classesBy(func(_ side, v *vertex) (trait, bool) { return trait{company: v.company}, v.company != 0 }) {
			if class.isPair() && m.mayBeRelabelled(class[older][0], class[newer][0]) {
				m.join(class[older][0], class[newer][0])
			}
		}
	}
}

func (m *matcher) mayBeRelabelled(old, now int) bool {
	was, is := m.vertex(older, old), m.vertex(newer, now)
	if len(was.links) > 1 && len(is.links) > 1 {
		return true
	}
	if !m.sameHome(was, is) {
		return false
	}
	if m.versions[older].isCluster(old) || m.overlap(was.box, is.box) {
		return true
	}
	return alike(NodeWords(&m.versions[older].Nodes[old]), NodeWords(&m.versions[newer].Nodes[now]))
}

// alike reports whether the start and the end that two texts share make half of the shorter.
func alike(was, is string) bool {
	a, b := []rune(strings.ToLower(was)), []rune(strings.ToLower(is))
	head, tail := SharedEnds(a, b)
	return 2*(head+tail) >= min(len(a), len(b))
}

// byMembers joins each single cluster to the one that had at least half of its members, and has
// given it at least half of its own. Only members with a partner count.
func (m *matcher) byMembers() {
	old, now := m.versions[older], m.versions[newer]
	members, size := make([][]int, len(now.vertices)), make([]int, len(old.vertices))
	for v := range now.vertices {
		if home := now.vertices[v].home; home != graph.None {
			members[home] = append(members[home], v)
		}
	}
	count := func(v int) {
		if home := old.vertices[v].home; home != graph.None {
			size[home]++
		}
	}
	for _, v := range m.joined {
		count(v)
	}
	for c := len(now.vertices) - 1; now.isCluster(c); c-- { // from the inside out
		votes, best, voters := map[int]int{}, graph.None, 0
		for _, v := range members[c] {
			partner := m.partners[newer][v]
			if partner == graph.None {
				continue
			}
			voters++
			if home := old.vertices[partner].home; home != graph.None && m.partners[older][home] == graph.None {
				votes[home]++
				if votes[home] > votes[best] {
					best = home
				}
			}
		}
		if best != graph.None && m.partners[newer][c] == graph.None && 2*votes[best] >= max(voters, size[best]) {
			m.join(best, c)
			count(best)
		}
	}
}
