package dualflow

// wave makes one search from all the vertices whose excess has the given sign at
// once, along the arcs if that is 1 and against them if it is -1. Every other
// imbalance then flows back towards them as far as there is room. It takes
// O(m log n) time, and reports false if there was no imbalance.
func (p *Problem) wave(sign int, x []int) bool {
	s := &p.search
	s.round++
	s.settled, s.heap = s.settled[:0], s.heap[:0]
	waiting := 0
	for v, e := range p.excess {
		if e*sign > 0 {
			s.marks[v] = mark{s.round, -1, 0}
			s.settled = append(s.settled, int32(v))
		} else if e != 0 {
			waiting++
		}
	}
	if waiting == 0 {
		return false
	}
	dist := 0
	for i := 0; waiting > 0; i++ {
		if i == len(s.settled) {
			if dist = s.settleNearest(dist); i == len(s.settled) {
				break
			}
		}
		v := s.settled[i]
		if p.excess[v]*sign < 0 {
			waiting--
		}
		if sign > 0 {
			p.relax(v, dist, x)
		} else {
			p.relaxBackward(v, dist, x)
		}
	}
	for _, v := range s.settled {
		x[v] += sign * (dist - s.marks[v].dist)
	}
	// Vertices are unmarked as they hand on, so that nothing is handed back to them.
	for i := len(s.settled) - 1; i >= 0; i-- {
		v := s.settled[i]
		if s.marks[v].via >= 0 && p.excess[v]*sign < 0 {
			p.passBack(v, sign, x)
		}
		s.marks[v].round--
	}
	return true
}

// relax and relaxBackward are the inner loops of the whole layout. Most arcs fail
// one of three tests that no processor can predict, so these are folded into the
// sign of one number.
func (p *Problem) relax(v int32, dist int, x []int) {
	s, base, first := &p.search, dist-x[v], p.first[v]
	marks, round := s.marks, s.round
	for i, a := range p.arcs[first:p.first[v+1]] {
		d, m := base+x[a.to]-a.gap, &marks[a.to]
		if ((d-m.dist)|int(m.round-round))&-a.room < 0 {
			s.reach(a.to, first+int32(i), d, dist)
		}
	}
}

func (p *Problem) relaxBackward(v int32, dist int, x []int) {
	s, base, first := &p.search, dist+x[v], p.first[v]
	marks, round, arcs := s.marks, s.round, p.arcs
	for i, a := range arcs[first:p.first[v+1]] {
		d, m := base-x[a.to]+a.gap, &marks[a.to]
		if ((d-m.dist)|int(m.round-round))&-arcs[a.twin].room < 0 {
			s.reach(a.to, first+int32(i), d, dist)
		}
	}
}

// passBack hands the imbalance of v to the vertex that the wave came from, and
// what does not fit to any other that it reached earlier, by arcs with no reduced cost.
func (p *Problem) passBack(v int32, sign int, x []int) {
	s := &p.search
	hand := func(out *arc) {
		along, against := &p.arcs[out.twin], out
		if sign < 0 {
			along, against = against, along
		}
		amount := min(along.room, -sign*p.excess[v])
		along.room -= amount
		against.room += amount
		p.excess[v] += sign * amount
		p.excess[out.to] -= sign * amount
	}
	hand(&p.arcs[p.arcs[s.marks[v].via].twin])
	for i := p.first[v]; i < p.first[v+1] && p.excess[v] != 0; i++ {
		if a := &p.arcs[i]; s.marks[a.to].round == s.round && x[a.to]-x[v] == a.gap {
			hand(a)
		}
	}
}
