package planarize

// This file keeps the labels of a drawing's components. When one splits or two
// join, only the smaller is visited.

// isBridge reports whether the same face lies on both sides of d, in time linear
// in the shorter of them.
func (m *drawing) isBridge(d int32) bool {
	for a, b := d, d^1; ; m.work++ {
		a, b = m.darts[a^1].next, m.darts[b^1].next
		if a == d^1 || b == d {
			return true
		}
		if a == d || b == d^1 {
			return false
		}
	}
}

func (m *drawing) newComponent() int32 {
	m.components++
	return m.components
}

// smaller returns a dart of each segment in the smaller of the two components of a
// and b, which come first. The list is valid until the next call.
func (m *drawing) smaller(a, b int32) []int32 {
	m.lists[0], m.lists[1] = m.visit(m.lists[0][:0], a), m.visit(m.lists[1][:0], b)
	for i := 0; ; i++ {
		for side, list := range m.lists {
			if i == len(list) {
				m.unmark(m.lists[0])
				m.unmark(m.lists[1])
				return list
			}
			m.lists[side] = m.visit(m.visit(list, m.darts[list[i]].next), m.darts[list[i]^1].next)
		}
	}
}

// segments is like smaller, for the one component of d.
func (m *drawing) segments(d int32) []int32 {
	list := m.visit(m.lists[0][:0], d)
	for i := 0; i < len(list); i++ {
		list = m.visit(m.visit(list, m.darts[list[i]].next), m.darts[list[i]^1].next)
	}
	m.unmark(list)
	m.lists[0] = list
	return list
}

func (m *drawing) visit(list []int32, d int32) []int32 {
	if m.darts[d&^1].mark == none {
		return list
	}
	m.darts[d&^1].mark = none
	return append(list, d)
}

func (m *drawing) unmark(list []int32) {
	for _, d := range list {
		m.darts[d&^1].mark = 0
	}
	m.work += 2 * len(list)
}

func (m *drawing) relabel(segments []int32, component int32) {
	for _, d := range segments {
		m.edit(d).component = component
		m.edit(d ^ 1).component = component
	}
	m.work += 2 * len(segments)
}

// mirror turns a component over, unless one of its ends has a slot.
func (m *drawing) mirror(segments []int32) {
	slotted := func(d int32) bool { return m.darts[d].end != none && m.slot[m.darts[d].end] != none }
	for _, d := range segments {
		if slotted(d) || slotted(d^1) {
			return
		}
	}
	for _, d := range segments {
		a, b := m.edit(d), m.edit(d^1)
		a.next, a.prev, b.next, b.prev = a.prev, a.next, b.prev, b.next
		a.region, b.region = b.region, a.region
	}
	m.work += 2 * len(segments)
}
