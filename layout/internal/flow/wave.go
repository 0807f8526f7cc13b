package flow

// wave makes one search from all the vertices whose excess has the given sign at
// once, along the arcs if that is 1 and against them if it is -1. Every other
// imbalance then flows back towards them as far as there is room. It takes
// O(m log n) time, and reports false if there was no imbalance.
func (p *Problem) wave(sign int, x []int) bool {
	s := &p.search
	s.settled, s.heap = s.settled[:0], s.heap[:0]
	waiting := 0
	for v, e := range p.excess {
		s.label[v] = unreached
		if e*sign > 0 {
			s.label[v], s.via[v], s.settled = -sign*x[v], -1, append(s.settled, int32(v))
		} else if e != 0 {
			waiting++
		}
	}
	if waiting == 0 {
		return false
	}
	dist := p.spread(sign, waiting, x)
	for _, v := range s.settled {
		x[v] = sign * (dist - s.label[v])
		s.pending[v] = true
	}
	// Vertices stop pending as they hand on, so that nothing is handed back to them.
	for i := len(s.settled) - 1; i >= 0; i-- {
		v := s.settled[i]
		if s.via[v] >= 0 && p.excess[v]*sign < 0 {
			p.passBack(v, sign, x)
		}
		s.pending[v] = false
	}
	return true
}

// spread settles vertices until it has met so many imbalances, and returns the distance
// of the last. It holds the inner loop of the whole layout.
func (p *Problem) spread(sign, waiting int, x []int) (dist int) {
	s, steps := &p.search, p.steps[(1-sign)/2]
	label := s.label
	for i := 0; waiting > 0; i++ {
		for i == len(s.settled) {
			if len(s.heap) == 0 {
				return dist
			}
			d, v := s.heap.Pop()
			if label[v]+sign*x[v] == d {
				dist, s.settled = d, append(s.settled, v)
			}
		}
		v := s.settled[i]
		if p.excess[v]*sign < 0 {
			waiting--
		}
		base, first := label[v], p.first[v]
		for k, step := range steps[first:p.first[v+1]] {
			if to := step.to; base+step.length < label[to] {
				label[to], s.via[to] = base+step.length, first+int32(k)
				if d := label[to] + sign*x[to]; d == dist {
					s.settled = append(s.settled, to)
				} else {
					s.heap.Push(d, to)
				}
			}
		}
	}
	return dist
}

// passBack hands the imbalance of v to the vertex that the wave came from, and
// what does not fit to any other that it reached earlier, by arcs with no reduced cost.
func (p *Problem) passBack(v int32, sign int, x []int) {
	hand := func(out int32) {
		along, against := p.arcs[out].twin, out
		if sign < 0 {
			along, against = against, along
		}
		amount := min(p.arcs[along].room, -sign*p.excess[v])
		p.setRoom(along, p.arcs[along].room-amount)
		p.setRoom(against, p.arcs[against].room+amount)
		p.excess[v] += sign * amount
		p.excess[p.arcs[out].to] -= sign * amount
	}
	hand(p.arcs[p.search.via[v]].twin)
	for i := p.first[v]; i < p.first[v+1] && p.excess[v] != 0; i++ {
		if a := &p.arcs[i]; p.search.pending[a.to] && x[a.to]-x[v] == a.gap {
			hand(i)
		}
	}
}
