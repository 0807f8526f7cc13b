package tension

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
	s.round, s.marks = 0, zeroed(s.marks, n)
}

// drain sends excess from source to the nearest deficits, and moves x so that
// the paths to them have no reduced cost. It ends when the excess is gone or a
// path has filled up.
func (p *Problem) drain(source int32, x []int) {
	s := &p.search
	s.round++
	s.marks[source] = mark{s.round, -1, 0}
	s.settled, s.heap = append(s.settled[:0], source), s.heap[:0]
	dist := 0
	for i := 0; ; i++ {
		if i == len(s.settled) {
			dist = s.settleNearest()
		}
		v := s.settled[i]
		if p.excess[v] < 0 && !p.augment(source, v) {
			break
		}
		p.relax(v, dist, x)
	}
	for _, v := range s.settled {
		x[v] += dist - s.marks[v].dist
	}
}

func (p *Problem) relax(v int32, dist int, x []int) {
	s, base := &p.search, dist-x[v]
	for i, end := p.first[v], p.first[v+1]; i < end; i++ {
		a := &p.arcs[i]
		if a.room == 0 {
			continue
		}
		d, m := base+x[a.to]-a.gap, &s.marks[a.to]
		if m.round == s.round && m.dist <= d {
			continue
		}
		*m = mark{s.round, i, d}
		if d == dist {
			s.settled = append(s.settled, a.to)
		} else {
			s.push(entry{d, a.to})
		}
	}
}

// augment sends what it can along the search tree, and reports whether the
// search can go on: excess is left and no arc filled up.
func (p *Problem) augment(source, sink int32) bool {
	marks, room := p.search.marks, Hard
	for v := sink; v != source; {
		a := &p.arcs[marks[v].via]
		room = min(room, a.room)
		v = p.arcs[a.twin].to
	}
	amount := min(room, p.excess[source], -p.excess[sink])
	for v := sink; v != source; {
		a := &p.arcs[marks[v].via]
		a.room -= amount
		p.arcs[a.twin].room += amount
		v = p.arcs[a.twin].to
	}
	p.excess[source] -= amount
	p.excess[sink] += amount
	return amount < room && p.excess[source] > 0
}

// settleNearest queues the nearest vertex on the heap and returns its distance.
// There is one while excess is left, because the zero flow is feasible.
func (s *search) settleNearest() int {
	for {
		if e := s.pop(); s.marks[e.vertex].dist == e.dist {
			s.settled = append(s.settled, e.vertex)
			return e.dist
		}
	}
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
