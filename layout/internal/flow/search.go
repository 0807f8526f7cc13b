package flow

import (
	"math"

	"github.com/cpconv/cpconv/internal/arrays"
)

// search is the state of Dijkstra's algorithm. Most arcs have no reduced cost,
// so vertices at the current distance bypass the heap.
type search struct {
	// label is a vertex's distance less its value, or plus it in a search against the arcs.
	label   []int
	via     []int32 // the arc that it was reached by
	pending []bool  // it is settled, and has yet to hand on its imbalance
	settled []int32 // also the queue of vertices at the current distance
	heap    []entry
}

// unreached is the label of a vertex that has none. No step of length blocked gets below it.
const (
	unreached = math.MaxInt / 4
	blocked   = math.MaxInt / 2
)

type entry struct {
	dist   int
	vertex int32
}

func (s *search) reset(n int) {
	s.label, s.via, s.pending = arrays.Resize(s.label, n), arrays.Resize(s.via, n), arrays.Fill(s.pending, n, false)
}

func (s *search) push(e entry) {
	s.heap = append(s.heap, e)
	i := len(s.heap) - 1
	for ; i > 0 && s.heap[(i-1)/2].dist > e.dist; i = (i - 1) / 2 {
		s.heap[i] = s.heap[(i-1)/2]
	}
	s.heap[i] = e
}

func (s *search) pop() entry {
	h, n := s.heap, len(s.heap)-1
	top, last, i := h[0], h[n], 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && h[child+1].dist < h[child].dist {
			child++
		}
		if h[child].dist >= last.dist {
			break
		}
		h[i] = h[child]
	}
	h[i], s.heap = last, h[:n]
	return top
}
