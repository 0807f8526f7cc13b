package ortho

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// This file moves between embeddings of a part. Any order of the stops that has
// as many faces as the solution's is planar, and so is c-planar: a ring keeps its
// inside and its outside whatever the order.

// relink makes stops the clockwise order of their hub.
func relink(next, stops []int32) {
	for i, s := range stops {
		next[s] = stops[(i+1)%len(stops)]
	}
}

// mirrored returns the mirror image of e.
func (e *embedding) mirrored() *embedding { return e.embed(e.prev) }

// tidied returns e with the bridges at each node moved into its longest face,
// where they have room, and put in the order of their wishes.
func (e *embedding) tidied() *embedding {
	next := slices.Clone(e.next)
	var all, bridges, fixed []int32
	for i := range e.hubs {
		if e.hubs[i].ring || e.hubs[i].degree < 3 {
			continue
		}
		all, bridges, fixed = e.around(all[:0], e.hubs[i].first), bridges[:0], fixed[:0]
		for _, s := range all {
			if d := e.dartAt(s, false); e.face[d] == e.face[twin(d)] {
				bridges = append(bridges, s)
			} else {
				fixed = append(fixed, s)
			}
		}
		base := 0.5
		if len(fixed) > 0 {
			roomiest := slices.MaxFunc(fixed, func(a, b int32) int { return e.faceLength(a) - e.faceLength(b) })
			fixed = e.rotated(fixed, roomiest)
			base = e.bearing(fixed[len(fixed)-1])/2 + e.bearing(fixed[0])/2 + 0.01
		}
		// Among equals, a later edge lies further anticlockwise: to the right, below a node.
		slices.SortFunc(bridges, func(a, b int32) int {
			return cmp.Or(cmp.Compare(math.Mod(e.bearing(a)-base+8, 4), math.Mod(e.bearing(b)-base+8, 4)), int(b-a))
		})
		relink(next, append(fixed, bridges...))
	}
	return e.embed(next)
}

// faceLength returns the length of the face just before a node's stop.
func (e *embedding) faceLength(s int32) int { return len(e.faces[e.face[e.dartAt(s, false)]]) }

func (e *embedding) rotated(stops []int32, first int32) []int32 {
	i := slices.Index(stops, first)
	slices.Reverse(stops[:i])
	slices.Reverse(stops[i:])
	slices.Reverse(stops)
	return stops
}

// bearing returns the heading, from 0 up to 4, in which a link wishes to leave its end s.
func (p *part) bearing(s int32) float64 {
	l := &p.links[p.stops[s].link]
	if s == l.last && l.wish.kind != anyWay {
		return math.Mod(l.wish.heading+6, 4)
	}
	return math.Mod(l.wish.heading+4, 4)
}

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
			stops = m.rotated(stops, s)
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
		relink(m.next, stops)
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
		relink(m.next, slices.Concat(rest[:at], run, rest[at:]))
	}
	for i := range m.piece {
		m.piece[i] &^= passed
	}
}
