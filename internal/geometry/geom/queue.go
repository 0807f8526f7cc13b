package geom

// crossingQueue holds the crossings that the sweep has seen coming. Each belongs to the
// slot of its upper segment, and is filed under the first event beyond it.
type crossingQueue struct {
	first   []int32 // by event
	entries []entry // by slot
}

type entry struct {
	filed          bool
	event          int32
	previous, next int32
}

func (a *crossingQueue) add(slot, event int32) {
	for int(slot) >= len(a.entries) {
		a.entries = append(a.entries, entry{})
	}
	next := a.first[event]
	a.entries[slot] = entry{filed: true, event: event, next: next}
	a.entries[next].previous, a.first[event] = slot, slot
}

// cancel drops the slot's crossing, if it has one.
func (a *crossingQueue) cancel(slot int32) {
	if int(slot) >= len(a.entries) || !a.entries[slot].filed {
		return
	}
	e := a.entries[slot]
	a.entries[slot].filed = false
	a.entries[e.next].previous = e.previous
	if e.previous == none {
		a.first[e.event] = e.next
	} else {
		a.entries[e.previous].next = e.next
	}
}
