package planarize

import "slices"

// corner is a place where an edge may meet a vertex.
type corner struct {
	before int32 // the half-edge that would come next, clockwise; none if there is no other
	slot   int32 // the slot that it would take, or none
	cost   int32
}

// corners appends the corners that a half-edge may take. There is at least one.
func (r *router) corners(list []corner, h int32) []corner {
	v, slots := r.Ends[h], r.allowed[h]
	if r.first[v] == none {
		return append(list, corner{before: none, slot: r.pickSlot(slots, none, none)})
	}
	around := r.rotation(v)
	start := len(list)
	for _, before := range around {
		list = append(list, corner{before: before, slot: none})
	}
	added := list[start:]
	if r.flow[h] != none && r.runs[v] > 0 {
		flanks(around, r.flow, func(i int, before, after int32) {
			if before == after && before != r.flow[h] {
				added[i].cost = twistCost
			}
		})
	}
	if len(slots) == 0 {
		return list
	}
	r.freeSlots(around, func(i int, from, to int32) { added[i].slot = r.pickSlot(slots, from, to) })
	return list[:start+len(slices.DeleteFunc(added, func(c corner) bool { return c.slot == none }))]
}

// cheapestCorner picks one of the corners of least cost.
func (r *router) cheapestCorner(h int32) corner {
	r.ends = r.corners(r.ends[:0], h)
	start := r.below(len(r.ends))
	for i := range r.ends {
		if c := r.ends[(start+i)%len(r.ends)]; c.cost == 0 {
			return c
		}
	}
	return r.ends[start]
}

// rotation lists the half-edges at a vertex that has some, until the next call.
func (r *router) rotation(v int32) []int32 {
	r.around = r.around[:0]
	for d := r.first[v]; len(r.around) == 0 || d != r.first[v]; d = r.darts[d].next {
		r.around = append(r.around, r.darts[d].end)
	}
	r.work += len(r.around)
	return r.around
}

// takeSlot gives a drawn half-edge that has none a slot that fits where it is, and
// reports whether there is one.
func (r *router) takeSlot(h int32) bool {
	around, slot := r.rotation(r.Ends[h]), int32(none)
	r.freeSlots(around, func(i int, from, to int32) {
		if around[i] == h {
			slot = r.pickSlot(r.slots[h], from, to)
		}
	})
	r.set(&r.slot[h], slot)
	return slot != none
}

// freeSlots calls visit for the corner before each half-edge of a rotation, with the
// range of slots that fit there. If all do, from is none.
func (m *drawing) freeSlots(around []int32, visit func(i int, from, to int32)) {
	if !m.oneSlot(around) {
		flanks(around, m.slot, visit)
		return
	}
	for i := range around {
		visit(i, none, none)
	}
}

// flanks calls visit for the corner before each half-edge of a rotation, with the
// nearest values on either side that are not none, if there are any.
func flanks(around, values []int32, visit func(i int, before, after int32)) {
	before := int32(none)
	for i := len(around) - 1; i >= 0 && before == none; i-- {
		before = values[around[i]]
	}
	waiting, first := 0, int32(none)
	for i, h := range around {
		if values[h] == none {
			continue
		}
		for ; waiting <= i; waiting++ {
			visit(waiting, before, values[h])
		}
		before = values[h]
		if first == none {
			first = before
		}
	}
	for ; waiting < len(around); waiting++ {
		visit(waiting, before, first)
	}
}

// oneSlot reports whether the half-edges take no two different slots.
func (m *drawing) oneSlot(around []int32) bool {
	seen := int32(none)
	for _, h := range around {
		if s := m.slot[h]; s != none {
			if seen != none && s != seen {
				return false
			}
			seen = s
		}
	}
	return true
}

// pickSlot returns at random one of the slots that lie clockwise from before to
// after, or none. If before is none, all do.
func (r *router) pickSlot(slots []int32, before, after int32) int32 {
	picked, found := int32(none), 0
	for _, s := range slots {
		if before == none || uint32(s-before) <= uint32(after-before) {
			found++
			if r.chance(found) {
				picked = s
			}
		}
	}
	return picked
}

// countRun accounts for a dart that has come to its vertex (+1) or is leaving it (-1).
func (m *drawing) countRun(d, change int32) {
	h := m.darts[d].end
	if m.flow[h] == none {
		return
	}
	before, after := m.darts[d].prev, m.darts[d].next
	for ; m.flow[m.darts[before].end] == none; m.work++ {
		before = m.darts[before].prev
	}
	for ; m.flow[m.darts[after].end] == none; m.work++ {
		after = m.darts[after].next
	}
	if m.flow[m.darts[before].end] != m.flow[h] && m.flow[m.darts[after].end] != m.flow[h] {
		runs := &m.runs[m.Ends[h]]
		m.twists += int(max(*runs+change, 1) - max(*runs, 1))
		m.set(runs, *runs+change)
	}
}
