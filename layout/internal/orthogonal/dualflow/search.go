package dualflow

import "github.com/cpconv/cpconv/internal/arrays"

// search is the state of Dijkstra's algorithm. Most arcs have no reduced cost,
// so vertices at the current distance bypass the heap.
type search struct {
	round   int32
	marks   []mark
	settled []int32 // also the queue of vertices at the current distance
	heap    []entry
}

type mark struct {
	round int32 // the last search that reached the vertex
	via   int32 // the arc it came by
	dist  int
}

type entry struct {
	dist   int
	vertex int32
}

func (s *search) reset(n int) {
	s.round, s.marks = 0, arrays.Fill(s.marks, n, mark{})
}

// reach notes a shorter way to a vertex, which is settled if that is the current distance.
func (s *search) reach(v, via int32, dist, current int) {
	s.marks[v] = mark{s.round, via, dist}
	if dist == current {
		s.settled = append(s.settled, v)
	} else {
		s.push(entry{dist, v})
	}
}

// settleNearest queues the nearest vertex on the heap and returns its distance,
// or the current one if the heap is empty.
func (s *search) settleNearest(current int) int {
	for len(s.heap) > 0 {
		if e := s.pop(); s.marks[e.vertex].dist == e.dist {
			s.settled = append(s.settled, e.vertex)
			return e.dist
		}
	}
	return current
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
