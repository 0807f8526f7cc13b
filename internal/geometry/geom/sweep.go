package geom

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/cpconv/cpconv/internal/arrays"
)

// Meetings calls visit with the indices of each pair of segments that have a
// point in common, until it returns false. Left out are pairs that are joined
// (see Segment) at each end of what they have in common. Pairs come roughly from
// left to right, in the same order on every run; one that overlaps along a
// stretch may come more than once. Each segment is turned, in place, so that A
// comes before B. The only error is the context's.
//
// The cost is O((n + k) log n) time and O(n) space for n segments and k calls,
// however long the segments and however many share a joint. The method is
// Bentley and Ottmann's sweep, but its only events are the ends of segments: the
// crossings between two events are made in any order, as in a bubble sort, so no
// two crossings are ever compared.
func Meetings(ctx context.Context, segments []Segment, visit func(i, j int32) bool) error {
	s := newSweep(ctx, segments, visit)
	for event := int32(0); int(event) < len(s.events)-1 && s.proceed(); event++ {
		s.event = event
		for s.pending.first[event] != none && !s.done {
			s.swap(s.pending.first[event])
		}
		if !s.done {
			s.pass(s.ends[s.events[event]:s.events[event+1]])
		}
	}
	return s.err
}

// end is one end of a segment.
type end struct {
	at             Point
	segment, joint int32
}

type sweep struct {
	ctx      context.Context
	visit    func(i, j int32) bool
	segments []Segment // each with A before B
	ends     []end     // by point, then by joint
	events   []int32   // where each point starts in ends, then len(ends)
	event    int32     // the event in hand
	status   status
	slotOf   []int32 // by segment; none until the sweep reaches it
	pending  crossingQueue
	spare    []int32 // slots whose segments touch the event
	onward   []int32 // segments that go on from the event
	steps    uint
	done     bool
	err      error
}

func newSweep(ctx context.Context, segments []Segment, visit func(i, j int32) bool) *sweep {
	s := &sweep{ctx: ctx, visit: visit, segments: segments, status: status{slots: make([]slot, 1)}}
	s.slotOf = make([]int32, len(segments))
	s.ends = make([]end, 0, 2*len(segments))
	for i, t := range segments {
		t = t.ordered()
		s.segments[i] = t
		s.ends = append(s.ends, end{t.A, int32(i), t.JointA})
		if t.A != t.B {
			s.ends = append(s.ends, end{t.B, int32(i), t.JointB})
		}
	}
	s.err = arrays.SortFunc(ctx, s.ends, func(a, b end) int {
		if a.at != b.at {
			return Compare(a.at, b.at)
		}
		return cmp.Or(cmp.Compare(a.joint, b.joint), cmp.Compare(a.segment, b.segment))
	})
	s.done = s.err != nil
	if s.done {
		return s
	}
	s.events = make([]int32, 0, len(segments)+1)
	for i, e := range s.ends {
		if i == 0 || e.at != s.ends[i-1].at {
			s.events = append(s.events, int32(i))
		}
	}
	s.events = append(s.events, int32(len(s.ends)))
	s.pending.first = make([]int32, len(s.events))
	return s
}

// proceed reports whether the sweep is to go on.
func (s *sweep) proceed() bool {
	if s.steps%1024 == 0 && !s.done {
		s.err = s.ctx.Err()
		s.done = s.err != nil
	}
	s.steps++
	return !s.done
}

// report passes on every pair of a segment and one of others.
func (s *sweep) report(segment int32, others ...int32) {
	for _, other := range others {
		if !s.proceed() {
			return
		}
		s.done = !s.visit(min(segment, other), max(segment, other))
	}
}

func (s *sweep) put(segment, slot int32) {
	s.status.slots[slot].segment, s.slotOf[segment] = segment, slot
}

// swap makes the crossing of a slot's segment with the one below.
func (s *sweep) swap(slot int32) {
	upper := s.status.slots[slot]
	lower := s.status.slots[upper.below]
	s.report(upper.segment, lower.segment)
	s.put(lower.segment, slot)
	s.put(upper.segment, upper.below)
	s.pending.cancel(slot)
	s.foresee(upper.above)
	s.foresee(upper.below)
}

// foresee brings the pending crossings up to date for a slot and the one below it. A
// crossing that falls on an event is left to pass.
func (s *sweep) foresee(slot int32) {
	s.pending.cancel(slot)
	below := s.status.slots[slot].below
	if slot == none || below == none {
		return
	}
	upper, lower := &s.segments[s.status.slots[slot].segment], &s.segments[s.status.slots[below].segment]
	if Turn(upper.direction(), lower.direction()) >= 0 || !upper.straddles(lower) || !lower.straddles(upper) {
		return
	}
	x := crossingOf(upper, lower)
	ahead := s.events[s.event : len(s.events)-1]
	reach := 1 // most crossings are near, so the search widens from here
	for reach < len(ahead) && x.compare(s.ends[ahead[reach]].at) > 0 {
		reach *= 2
	}
	i := sort.Search(min(reach, len(ahead)), func(i int) bool { return x.compare(s.ends[ahead[i]].at) <= 0 })
	if x.compare(s.ends[ahead[i]].at) != 0 {
		s.pending.add(slot, s.event+int32(i))
	}
}

// pass takes the sweep over the point at which ends lie.
func (s *sweep) pass(ends []end) {
	at := ends[0].at
	above, below := s.gather(ends)
	s.reportEvent(ends, s.onward)
	for _, e := range ends {
		if s.segments[e.segment].B != at {
			s.onward = append(s.onward, e.segment)
		}
	}
	slices.SortFunc(s.onward, func(i, j int32) int {
		return cmp.Or(Turn(s.segments[j].direction(), s.segments[i].direction()), cmp.Compare(i, j))
	})
	for i, slot := range s.spare {
		s.pending.cancel(slot)
		if i >= len(s.onward) {
			s.status.remove(slot)
		}
	}
	for i, segment := range s.onward {
		if i < len(s.spare) {
			s.put(segment, s.spare[i])
		} else {
			s.put(segment, s.status.insert(below))
		}
	}
	s.foresee(above)
	if len(s.onward) > 0 {
		s.foresee(s.status.slots[below].above)
	}
}

// gather fills spare with the slots that touch the event, and onward with those
// of their segments that do not end there. It returns the slots on either side.
func (s *sweep) gather(ends []end) (above, below int32) {
	at, slots := ends[0].at, s.status.slots
	side := func(segment int32) int { return Orient(s.segments[segment].A, s.segments[segment].B, at) }
	if i := slices.IndexFunc(ends, func(e end) bool { return s.slotOf[e.segment] != none }); i >= 0 {
		below = s.slotOf[ends[i].segment]
		for slots[below].above != none && side(slots[slots[below].above].segment) == 0 {
			below = slots[below].above
		}
	} else {
		below = s.status.search(func(segment int32) bool { return side(segment) <= 0 })
	}
	above = slots[below].above
	s.spare, s.onward = s.spare[:0], s.onward[:0]
	for ; below != none && side(slots[below].segment) == 0; below = slots[below].below {
		s.spare = append(s.spare, below)
		if segment := slots[below].segment; s.segments[segment].B != at {
			s.onward = append(s.onward, segment)
		}
	}
	return above, below
}

// reportEvent reports the pairs among the segments that end at an event and those
// that run through it, in status order. It spends no time on pairs that are
// joined, nor on pairs that run through side by side, which have met before.
func (s *sweep) reportEvent(ends []end, through []int32) {
	parallel := 0
	for i, segment := range through {
		if Turn(s.segments[through[parallel]].direction(), s.segments[segment].direction()) != 0 {
			parallel = i
		}
		s.report(segment, through[:parallel]...)
	}
	joined := 0
	for i, e := range ends {
		if e.joint != ends[joined].joint {
			joined = i
		}
		s.report(e.segment, through...)
		for j := 0; j < joined && !s.done; j++ {
			s.report(e.segment, ends[j].segment)
		}
	}
}
