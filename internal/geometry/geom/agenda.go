package geom

// agenda holds the crossings that the sweep has seen coming. Each belongs to the
// slot of its upper segment, and is filed under the first stop beyond it.
type agenda struct {
	first   []int32 // by stop
	entries []entry // by slot
}

type entry struct {
	filed          bool
	stop           int32
	previous, next int32
}

func (a *agenda) add(slot, stop int32) {
	for int(slot) >= len(a.entries) {
		a.entries = append(a.entries, entry{})
	}
	next := a.first[stop]
	a.entries[slot] = entry{filed: true, stop: stop, next: next}
	a.entries[next].previous, a.first[stop] = slot, slot
}

// cancel drops the slot's crossing, if it has one.
func (a *agenda) cancel(slot int32) {
	if int(slot) >= len(a.entries) || !a.entries[slot].filed {
		return
	}
	e := a.entries[slot]
	a.entries[slot].filed = false
	a.entries[e.next].previous = e.previous
	if e.previous == none {
		a.first[e.stop] = e.next
	} else {
		a.entries[e.previous].next = e.next
	}
}
