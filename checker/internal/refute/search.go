package refute

import (
	"context"
	"errors"
	"iter"
	"slices"
)

// firstPatience is how many dead ends the first attempt may meet. Fewer turns
// sooner to the edges that fail, and throws more attempts away.
const firstPatience = 32

var errImpatient = errors.New("the attempt met too many dead ends")

// search draws one component at a time, where a border joins its two sides.
// Each edge starts from what is drawn, so within a piece the drawing is
// connected, and its rotations alone give its faces.
type search struct {
	*pieces
	trail      []int32 // the component's placed half-edges, oldest first
	faces      int     // numbers given to faces so far; none is used twice
	work       int
	patience   int   // dead ends left to this attempt
	lastFailed int32 // the edge of the latest dead end
}

// drawComponent makes attempts, each from the edge at which the last gave up
// and with twice the patience, until one runs to its end.
func (s *search) drawComponent(ctx context.Context, h int32) (bool, error) {
	s.trail, s.lastFailed = nil, h
	for patience := firstPatience; ; patience *= 2 {
		s.patience = patience
		if found, err := s.try(ctx, s.lastFailed, none, none); !errors.Is(err, errImpatient) {
			return found, err
		}
	}
}

// try draws the edge of h between two corners, and then the rest of the
// component. Unless that succeeds it leaves the drawing as it was.
func (s *search) try(ctx context.Context, h, from, to int32) (bool, error) {
	twin, mark := s.halves[h].twin, len(s.trail)
	s.place(h, from)
	s.place(twin, to)
	s.halves[h].drawn, s.halves[twin].drawn = true, true
	found, err := s.drawRest(ctx)
	if !found {
		s.halves[h].drawn, s.halves[twin].drawn = false, false
		s.undo(mark)
	}
	return found, err
}

func (s *search) drawRest(ctx context.Context) (bool, error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	s.numberFaces()
	h := s.hardestEdge()
	if s.work > maxWork {
		return false, ErrTooLarge
	}
	if h == none {
		return true, nil
	}
	ways := slices.Collect(s.ways(h))
	if len(ways) == 0 {
		s.halves[h].failures++
		s.halves[s.halves[h].twin].failures++
		s.lastFailed = h
		s.patience--
		if s.patience < 0 {
			return false, errImpatient
		}
	}
	for _, way := range ways {
		if found, err := s.try(ctx, h, way.from, way.to); found || err != nil {
			return found, err
		}
	}
	return false, nil
}

func (s *search) numberFaces() {
	stale := s.faces
	for _, start := range s.trail {
		h := &s.halves[start]
		if h.face > stale {
			continue
		}
		for s.faces++; h.face <= stale; h = &s.halves[h.next] {
			h.face = s.faces
			if h.drawn {
				h = &s.halves[h.twin]
			}
		}
	}
	s.work += len(s.trail)
}

// hardestEdge returns an edge that touches the drawing and is not drawn, or none.
// It prefers one with no way, then with one, then with few ways for its failures.
func (s *search) hardestEdge() int32 {
	best, least := int32(none), 0.0
	for _, placed := range s.trail {
		v := s.vertexOf(placed)
		if v.placed[0] != placed {
			continue
		}
		s.work += v.degree
		for _, h := range v.halves {
			if s.halves[h].drawn {
				continue
			}
			count := 0
			for range s.ways(h) {
				count++
			}
			if count == 0 || s.work > maxWork {
				return h
			}
			if ease := float64(count-1) / float64(1+s.halves[h].failures); best == none || ease <= least {
				best, least = h, ease
			}
		}
	}
	return best
}

// way is a pair of corners that an edge can join. A corner is named by the
// half-edge after it, and is none at a vertex that is not yet in the drawing.
type way struct{ from, to int32 }

func (s *search) ways(h int32) iter.Seq[way] {
	return func(yield func(way) bool) {
		var stubs [2][1]int32
		sources, targets := s.corners(h, stubs[0][:]), s.corners(s.halves[h].twin, stubs[1][:])
		s.work += len(sources) * len(targets)
		for _, from := range sources {
			for _, to := range targets {
				open := to == none || s.halves[from].face == s.halves[to].face
				if open && !yield(way{from, to}) {
					return
				}
			}
		}
	}
}

// corners lists where h may lie, in the buffer if there is just one place.
func (s *search) corners(h int32, buffer []int32) []int32 {
	switch placed := s.vertexOf(h).placed; {
	case len(placed) == 0:
		buffer[0] = none
	case s.halves[h].placed:
		buffer[0] = h
	default:
		return placed
	}
	return buffer
}

// place puts h in a corner, with the stubs that this fixes: the rest of a given
// rotation, or the mate, whose side of the border has the opposite order.
func (s *search) place(h, corner int32) {
	v, mate := s.vertexOf(h), s.halves[h].mate
	switch {
	case s.halves[h].placed:
	case v.fixed:
		for _, stub := range v.halves {
			s.insert(stub, corner)
			corner = v.halves[0]
		}
	case mate == none:
		s.insert(h, corner)
	case corner == none:
		s.insert(h, none)
		s.insert(mate, none)
	default:
		s.insert(h, corner)
		s.insert(mate, s.halves[s.halves[corner].mate].next)
	}
}

func (s *search) insert(h, before int32) {
	half, v := &s.halves[h], s.vertexOf(h)
	half.placed, half.prev, half.next = true, h, h
	if before != none {
		half.prev, half.next = s.halves[before].prev, before
		s.halves[half.prev].next, s.halves[before].prev = h, h
	}
	v.placed = append(v.placed, h)
	s.trail = append(s.trail, h)
}

// undo takes back all but the first mark placings.
func (s *search) undo(mark int) {
	for _, h := range slices.Backward(s.trail[mark:]) {
		half, v := &s.halves[h], s.vertexOf(h)
		half.placed = false
		s.halves[half.prev].next, s.halves[half.next].prev = half.next, half.prev
		v.placed = v.placed[:len(v.placed)-1]
	}
	s.trail = s.trail[:mark]
}
