package orthogonal

import (
	"math/rand/v2"
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// mover proposes a change to an embedding. It cuts the part at a few vertices, and
// mirrors one of the pieces or moves it past its neighbours.
type mover struct {
	*embedding
	next  []int32
	cut   []bool  // by vertex
	piece []uint8 // by edge: 0, moving or passed
	hit   []int32 // the vertices that the moving piece touches
}

const (
	moving = 1
	passed = 2
)

// moved returns a random neighbour of e, or nil if the change that it tried is
// not planar or changes nothing. It takes linear time.
func (e *embedding) moved(random *rand.Rand) *embedding {
	s := e.anyPort(random)
	if e.vertexOf(s).degree < 3 {
		return nil
	}
	m := mover{embedding: e, next: slices.Clone(e.next), cut: make([]bool, len(e.vertices)), piece: make([]uint8, len(e.edges))}
	m.cutAt(s, random)
	m.flood(s, moving)
	if random.IntN(3) == 0 {
		m.mirror()
	} else {
		for range 1 + random.IntN(min(3, e.vertexOf(s).degree-2)) {
			m.pass(s, random.IntN(2) == 0)
		}
	}
	if slices.Equal(m.next, e.next) {
		return nil
	}
	if changed := e.embed(m.next); len(changed.faces) == len(e.faces) && changed.keepsCrossings() {
		return changed
	}
	return nil
}

// keepsCrossings reports whether the edges at each crossing still cross.
func (e *embedding) keepsCrossings() bool {
	return !slices.ContainsFunc(e.vertices[e.boxes:], func(h vertex) bool {
		return e.ports[h.first].edge != e.ports[e.next[e.next[h.first]]].edge
	})
}

// cutAt cuts at the vertex of s, and perhaps at another vertex of a face at s, and at borders.
func (m *mover) cutAt(s int32, random *rand.Rand) {
	m.cut[m.ports[s].vertex] = true
	if d := 2*s + random.Int32N(2); m.hasDart(d) {
		face := m.faces[m.face[d]]
		m.cut[m.ports[face[random.IntN(len(face))]/2].vertex] = true
	}
	chance := random.IntN(3)
	for h := range m.vertices {
		m.cut[h] = m.cut[h] || m.vertices[h].kind == borderVertex && random.IntN(2) < chance
	}
}

// flood marks the edges that are joined to that of s without passing a cut.
func (m *mover) flood(s int32, mark uint8) {
	seen := make([]bool, len(m.vertices))
	for todo := []int32{s}; len(todo) > 0; {
		edge := m.ports[todo[len(todo)-1]].edge
		todo = todo[:len(todo)-1]
		if m.piece[edge] != 0 {
			continue
		}
		m.piece[edge] = mark
		for t := m.edges[edge].first; t <= m.edges[edge].last; t++ {
			h := m.ports[t].vertex
			if seen[h] {
				continue
			}
			seen[h] = true
			if mark == moving {
				m.hit = append(m.hit, h)
			}
			if !m.cut[h] {
				todo = m.around(todo, t)
			}
		}
	}
}

// order returns the ports of a vertex as they now stand, clockwise.
func (m *mover) order(h int32) []int32 {
	ports := make([]int32, m.vertices[h].degree)
	for i, s := 0, m.vertices[h].first; i < len(ports); i, s = i+1, m.next[s] {
		ports[i] = s
	}
	return ports
}

func (m *mover) mark(s int32) uint8 { return m.piece[m.ports[s].edge] }

// run returns the ports of a vertex from the start of a run of the moving piece, and
// the length of that run.
func (m *mover) run(h int32) (ports []int32, length int) {
	ports = m.order(h)
	for i, s := range ports {
		if m.mark(s) == moving && m.mark(ports[(i+len(ports)-1)%len(ports)]) != moving {
			ports = rotated(ports, s)
			break
		}
	}
	for length < len(ports) && m.mark(ports[length]) == moving {
		length++
	}
	return ports, length
}

func (m *mover) mirror() {
	for _, h := range m.hit {
		ports, length := m.run(h)
		slices.Reverse(ports[:length])
		clustered.Link(m.next, ports)
	}
}

// pass moves the piece past the edge that follows it at the vertex of s, or past that
// edge's whole piece, wherever the two lie side by side.
func (m *mover) pass(s int32, whole bool) {
	home := m.ports[s].vertex
	ports, length := m.run(home)
	if length == len(ports) {
		return
	}
	if whole {
		m.flood(ports[length], passed)
	} else {
		m.piece[m.ports[ports[length]].edge] = passed
	}
	for _, h := range m.hit {
		ports, length := m.run(h)
		run, rest := ports[:length], ports[length:]
		at := 0
		for at < len(rest) && m.mark(rest[at]) == passed {
			at++
		}
		if at == 0 {
			for at = len(rest); at > 0 && m.mark(rest[at-1]) == passed; {
				at--
			}
		}
		clustered.Link(m.next, slices.Concat(rest[:at], run, rest[at:]))
	}
	for i := range m.piece {
		m.piece[i] &^= passed
	}
}
