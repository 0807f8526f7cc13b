package orthogonal

import (
	"math/rand/v2"
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// mover proposes a change to an embedding. It cuts the part at a few hubs, and
// mirrors one of the pieces or moves it past its neighbours.
type mover struct {
	*embedding
	next  []int32
	cut   []bool  // by hub
	piece []uint8 // by link: 0, moving or passed
	hit   []int32 // the hubs that the moving piece touches
}

const (
	moving = 1
	passed = 2
)

// moved returns a random neighbour of e, or nil if the change that it tried is
// not planar or changes nothing. It takes linear time.
func (e *embedding) moved(random *rand.Rand) *embedding {
	s := random.Int32N(int32(len(e.stops)))
	if e.hubOf(s).degree < 3 {
		return nil
	}
	m := mover{embedding: e, next: slices.Clone(e.next), cut: make([]bool, len(e.hubs)), piece: make([]uint8, len(e.links))}
	m.cutAt(s, random)
	m.flood(s, moving)
	if random.IntN(3) == 0 {
		m.mirror()
	} else {
		for range 1 + random.IntN(min(3, e.hubOf(s).degree-2)) {
			m.pass(s, random.IntN(2) == 0)
		}
	}
	if slices.Equal(m.next, e.next) {
		return nil
	}
	if changed := e.embed(m.next); len(changed.faces) == len(e.faces) {
		return changed
	}
	return nil
}

// cutAt cuts at the hub of s, and perhaps at another hub of a face at s, and at rings.
func (m *mover) cutAt(s int32, random *rand.Rand) {
	m.cut[m.stops[s].hub] = true
	if d := 2*s + random.Int32N(2); m.hasDart(d) {
		face := m.faces[m.face[d]]
		m.cut[m.stops[face[random.IntN(len(face))]/2].hub] = true
	}
	chance := random.IntN(3)
	for h := range m.hubs {
		m.cut[h] = m.cut[h] || m.hubs[h].ring && random.IntN(2) < chance
	}
}

// flood marks the links that are joined to that of s without passing a cut.
func (m *mover) flood(s int32, mark uint8) {
	seen := make([]bool, len(m.hubs))
	for todo := []int32{s}; len(todo) > 0; {
		link := m.stops[todo[len(todo)-1]].link
		if todo = todo[:len(todo)-1]; m.piece[link] != 0 {
			continue
		}
		m.piece[link] = mark
		for t := m.links[link].first; t <= m.links[link].last; t++ {
			h := m.stops[t].hub
			if seen[h] {
				continue
			}
			if seen[h] = true; mark == moving {
				m.hit = append(m.hit, h)
			}
			if !m.cut[h] {
				todo = m.around(todo, t)
			}
		}
	}
}

// order returns the stops of a hub as they now stand, clockwise.
func (m *mover) order(h int32) []int32 {
	stops := make([]int32, m.hubs[h].degree)
	for i, s := 0, m.hubs[h].first; i < len(stops); i, s = i+1, m.next[s] {
		stops[i] = s
	}
	return stops
}

func (m *mover) mark(s int32) uint8 { return m.piece[m.stops[s].link] }

// run returns the stops of a hub from the start of a run of the moving piece, and
// the length of that run.
func (m *mover) run(h int32) (stops []int32, length int) {
	stops = m.order(h)
	for i, s := range stops {
		if m.mark(s) == moving && m.mark(stops[(i+len(stops)-1)%len(stops)]) != moving {
			stops = rotated(stops, s)
			break
		}
	}
	for length < len(stops) && m.mark(stops[length]) == moving {
		length++
	}
	return stops, length
}

func (m *mover) mirror() {
	for _, h := range m.hit {
		stops, length := m.run(h)
		slices.Reverse(stops[:length])
		clustered.Link(m.next, stops)
	}
}

// pass moves the piece past the link that follows it at the hub of s, or past that
// link's whole piece, wherever the two lie side by side.
func (m *mover) pass(s int32, whole bool) {
	home := m.stops[s].hub
	stops, length := m.run(home)
	if length == len(stops) {
		return
	}
	if whole {
		m.flood(stops[length], passed)
	} else {
		m.piece[m.stops[stops[length]].link] = passed
	}
	for _, h := range m.hit {
		stops, length := m.run(h)
		run, rest := stops[:length], stops[length:]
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
