package conedge

import "slices"

// simplifyDonut applies Simplifications 5 to 8 until a spoke is taken or only
// one is left. Their proofs rest on the donut alone, of which a solution has
// exactly one spoke (Lemma 13), so Simplifications 1 to 3 can wait until then.
func (s *solver) simplifyDonut(spokes []int32) {
	defer func() { s.donut = nil }()
	for len(spokes) > 1 && s.running() {
		s.donut = spokes
		d, dropped := s.simplification5(spokes[0], spokes[1])
		switch {
		case dropped:
			spokes = spokes[1:]
		case !s.running():
		case d.layer > 2 && s.simplification8(spokes, d): // 6 and 7 see to the first two layers
			return
		default:
			t := s.findTail(spokes, d)
			if s.simplification6(t) {
				return
			}
			spokes = s.simplification7(t, spokes)
		}
	}
}

// simplification5 is Lemma 14: of two neighbouring spokes with isomorphic
// conflicting structures, one may be dropped. If they are not isomorphic it returns
// their first difference.
func (s *solver) simplification5(e, next int32) (d difference, dropped bool) {
	d, differ := s.firstDifference(e, next)
	if differ || !s.running() {
		return d, false
	}
	s.drop(e, "simplification-5", "the donut's next spoke, %s, has the same pattern of conflicts and can stand in for it", next)
	return d, true
}

// tail is the setting of Simplifications 6 and 7: beta crosses a spoke, and gamma
// crosses beta in the face between that spoke and its neighbour.
type tail struct {
	spoke, beta, gamma int32
	neighbour          int32
}

// findTail returns a tail at one of the first two spokes, whose structures have
// the difference d. If d is in the layer H_1, it is that tail.
func (s *solver) findTail(spokes []int32, d difference) tail {
	k := s.k
	i := slices.IndexFunc(spokes, func(e int32) bool { return k.structure[e] == k.structure[d.extra] })
	t := tail{spoke: spokes[i], beta: d.crossed, gamma: d.extra}
	if d.layer > 2 {
		for _, t.beta = range k.crossers(nil, t.spoke) {
			if crossers := k.crossers(nil, t.beta); len(crossers) > 1 {
				t.gamma = crossers[slices.IndexFunc(crossers, func(f int32) bool { return k.cluster[f] != k.cluster[t.spoke] })]
				break
			}
		}
	}
	if inOwnFace := k.spans(t.spoke, t.gamma) == (k.mate[t.spoke] < t.spoke); inOwnFace {
		t.neighbour = spokes[(i+1)%len(spokes)]
	} else {
		t.neighbour = spokes[(i+len(spokes)-1)%len(spokes)]
	}
	return t
}

// simplification6 is Lemma 15: if the neighbour has no such tail, the spoke is
// in every solution.
func (s *solver) simplification6(t tail) bool {
	beta := s.index.crosser(t.neighbour, s.k.cluster[t.beta])
	if s.index.crosser(beta, s.k.cluster[t.gamma]) != none {
		return false
	}
	s.take(t.spoke, "simplification-6", "it conflicts with %s, which conflicts with %s, and the donut's next spoke, %s, has no such chain",
		t.beta, t.gamma, t.neighbour)
	return true
}

// simplification7 is Lemma 16: if the neighbour has such a tail too, one of the
// two is in every solution, so the other spokes are in none. It returns the two.
func (s *solver) simplification7(t tail, spokes []int32) []int32 {
	for _, e := range spokes {
		if e != t.spoke && e != t.neighbour {
			s.drop(e, "simplification-7", "its cluster needs %s or %s, and can have only one spoke of the donut",
				t.spoke, t.neighbour)
		}
	}
	return []int32{t.spoke, t.neighbour}
}

// simplification8 is Lemma 17: where the structures of a donut's only two spokes
// first differ, the con-edge that one of them has extra is in every solution.
func (s *solver) simplification8(spokes []int32, d difference) bool {
	if len(spokes) != 2 {
		return false
	}
	s.take(d.extra, "simplification-8", "it conflicts with %s, whose twin at the donut's other spoke has no conflict with this cluster",
		d.crossed)
	return true
}

// difference is a conflict in one spoke's structure that another's lacks.
type difference struct {
	crossed, extra int32 // the paper's e_ν and e_μ
	layer          int32 // of extra: 1 for L_1, 2 for H_1, 3 for L_2 and so on
}

// firstDifference searches the structures of e and f in step, layer by layer. It
// reports false if they are isomorphic. Unless they are congruent, it takes time
// for each crossing that it passes.
func (s *solver) firstDifference(e, f int32) (difference, bool) {
	k, x := s.k, s.index
	if k.congruent(e, f) {
		return difference{}, false
	}
	type twins struct{ e, f, layer int32 }
	x.search++
	x.visited[k.cluster[e]] = x.search
	var ofE, ofF []int32
	for queue := []twins{{e, f, 0}}; len(queue) > 0 && s.running(); queue = queue[1:] {
		at := queue[0]
		ofE, ofF = k.crossers(ofE[:0], at.e), k.crossers(ofF[:0], at.f)
		if len(ofE) < len(ofF) {
			at.e, at.f, ofE, ofF = at.f, at.e, ofF, ofE
		}
		for _, g := range ofE {
			c := k.cluster[g]
			twin := x.crosser(at.f, c)
			if twin == none {
				return difference{at.e, g, at.layer + 1}, true
			}
			if x.visited[c] != x.search {
				x.visited[c] = x.search
				queue = append(queue, twins{g, twin, at.layer + 1})
			}
		}
	}
	return difference{}, false
}

// congruent reports, in linear time, whether the structures of e and f show the
// same clusters in the same order round their faces, or in the reverse order.
func (k *conflicts) congruent(e, f int32) bool {
	n := 2 * k.size(k.structure[e])
	if n != 2*k.size(k.structure[f]) {
		return false
	}
	fromE, fromF := k.start[k.structure[e]], k.start[k.structure[f]]
	match := func(f, step int32) bool {
		for i := range n {
			if k.cluster[fromE+(e-fromE+i)%n] != k.cluster[fromF+(f-fromF+n+i*step)%n] {
				return false
			}
		}
		return true
	}
	return match(f, 1) || match(f, -1) || match(k.mate[f], 1) || match(k.mate[f], -1)
}
