package orthogonal

import "slices"

// shape is an orthogonal representation (Tamassia), held as the way that each
// port faces out of its vertex. Facings count right turns and are not reduced
// modulo 4, so that every angle and every number of bends is a difference of two
// of them plus a constant. Any facings that leave no angle negative can be drawn.
type shape struct {
	*embedding
	outer  int32 // a dart of the outer face; -1 if a border that nothing leaves is outermost
	facing []int // by port
	twist  []int // by port, the sum of the constants of the edge's arcs before it
}

// lap returns the constant in the angle from s to the next port: the one full
// turn of a vertex is counted just before its first port.
func (sh *shape) lap(s int32) int {
	if sh.next[s] == sh.vertexOf(s).first {
		return 4
	}
	return 0
}

// angle returns the number of corners of the vertex between s and the next port.
func (sh *shape) angle(s int32) int { return sh.facing[sh.next[s]] - sh.facing[s] + sh.lap(s) }

// turns returns the right turns less the left turns from port a to port b of an edge.
func (sh *shape) turns(a, b int32) int {
	return sh.facing[b] - sh.facing[a] + sh.twist[b] - sh.twist[a]
}

// heading returns the way that a dart leaves its port.
func (sh *shape) heading(d int32) int {
	if sh.inward(d) {
		return sh.facing[d/2] + 2
	}
	return sh.facing[d/2]
}

// corners returns the number of the vertex's corners that a face passes between
// reaching it at dart from and leaving it by dart to.
func (sh *shape) corners(from, to int32) int {
	s, end := from/2, to/2
	if sh.inward(from) {
		s, end = end, s
	}
	total := sh.angle(s)
	for s = sh.next[s]; s != end; s = sh.next[s] {
		total += sh.angle(s)
	}
	return total
}

func (sh *shape) clone() *shape {
	c := *sh
	c.facing = slices.Clone(sh.facing)
	return &c
}

// newShape returns some shape of an embedding: ports are spread evenly round
// their vertices, the arcs of a spanning tree are straight, and the rest bend as
// often as the faces need.
func newShape(e *embedding, outer int32) *shape {
	sh := &shape{embedding: e, outer: outer, facing: make([]int, len(e.ports)), twist: make([]int, len(e.ports))}
	sh.close(sh.spread())
	return sh
}

// carried returns a shape of another embedding of the part, or for another outer
// face, in which ports face as they do in sh wherever their new order allows.
func (sh *shape) carried(e *embedding, outer int32) *shape {
	c := &shape{embedding: e, outer: outer, facing: make([]int, len(e.ports)), twist: make([]int, len(e.ports))}
	for _, h := range e.vertices {
		c.facing[h.first] = sh.facing[h.first]
		for s := h.first; e.next[s] != h.first; s = e.next[s] {
			angle := (sh.facing[e.next[s]] - c.facing[s]) & 3
			if h.kind == crossingVertex {
				angle = 1
			} else if e.next[s] != sh.next[s] && angle == 3 {
				angle = 0
			}
			c.facing[e.next[s]] = min(c.facing[s]+angle, c.facing[h.first]+4)
		}
	}
	c.close(make([]bool, len(e.ports)))
	return c
}

// bends returns the number of bends.
func (sh *shape) bends() (total int) {
	for s := range int32(len(sh.ports)) {
		if sh.hasDart(2 * s) {
			count, _ := signed(sh.turns(s, s+1))
			total += count
		}
	}
	return total
}

// close sets the twists so that every face closes, without bending the arcs of a tree.
func (sh *shape) close(inTree []bool) {
	e := sh.embedding
	bends := make([]int, len(e.ports))
	for s := range int32(len(bends)) {
		if e.hasDart(2 * s) {
			bends[s] = (sh.heading(2*s+3)+2-sh.heading(2*s)+1)&3 - 1
		}
	}
	sh.closeFaces(bends, inTree)
	for s := range int32(len(bends)) {
		if s < e.edges[e.ports[s].edge].last {
			sh.twist[s+1] = sh.twist[s] + bends[s] - sh.facing[s+1] + sh.facing[s]
		}
	}
}

// spread sets the facings breadth first, and returns the arcs that it followed.
func (sh *shape) spread() (inTree []bool) {
	inTree = make([]bool, len(sh.ports))
	placed := make([]bool, len(sh.vertices))
	queue := make([]int32, 0, len(sh.ports))
	place := func(anchor int32, facing int) {
		placed[sh.ports[anchor].vertex] = true
		from := len(queue)
		queue = sh.around(queue, sh.vertexOf(anchor).first)
		ports := queue[from:]
		facing -= 4 * slices.Index(ports, anchor) / len(ports)
		for i, s := range ports {
			sh.facing[s] = facing + 4*i/len(ports)
		}
	}
	place(0, 0)
	for i := 0; i < len(queue); i++ {
		for d := 2 * queue[i]; d < 2*queue[i]+2; d++ {
			if t := twin(d); sh.hasDart(d) && !placed[sh.ports[t/2].vertex] {
				inTree[arc(d)] = true
				place(t/2, (sh.heading(d)+2-sh.heading(t))&3)
			}
		}
	}
	return inTree
}

// closeFaces adds bends until each inner face turns left four times and the
// outer face right. It passes each face's error on along a tree of faces.
func (sh *shape) closeFaces(bends []int, inTree []bool) {
	reached := make([]bool, len(sh.faces))
	var via []int32 // for each face but the roots, its dart on the arc to its parent
	for root := range sh.faces {
		if reached[root] {
			continue
		}
		reached[root] = true
		for i, f := len(via), int32(root); ; i++ {
			for _, d := range sh.faces[f] {
				if g := sh.face[twin(d)]; !reached[g] && !inTree[arc(d)] {
					reached[g], via = true, append(via, twin(d))
				}
			}
			if i == len(via) {
				break
			}
			f = sh.face[via[i]]
		}
	}
	for _, d := range slices.Backward(via) {
		f, want := sh.face[d], -4
		if sh.outer >= 0 && f == sh.face[sh.outer] {
			want = 4
		}
		bends[arc(d)] += (want - sh.turning(f, bends)) * int(1-2*(d&1))
	}
}

// turning returns the right turns less the left turns round a face.
func (sh *shape) turning(face int32, bends []int) (total int) {
	darts := sh.faces[face]
	for i, d := range darts {
		corners := sh.corners(twin(d), darts[(i+1)%len(darts)])
		if sh.inward(twin(d)) {
			corners = -corners
		}
		total += bends[arc(d)]*int(1-2*(d&1)) + corners - 2
	}
	return total
}
