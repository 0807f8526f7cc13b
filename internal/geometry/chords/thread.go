package chords

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/mesh"
)

// Distances, in points.
const (
	clearance = 14 // of a chord from the nodes and edges that it passes
	outerGap  = 22 // that, and the gap between chords, outside the drawing
	portGap   = 9  // of its end from an edge's
)

// gate is a side of a triangle that chords pass, or at which they end.
type gate struct {
	from, along graph.Point // along has the length 1
	least, most float64     // the part that chords may use, as distances from from
	start       float64     // where chords lie before they are pulled taut
	outer       bool        // it leads out to the frame
	stops       []*stop     // in order
}

// stop is a chord at a gate.
type stop struct {
	gate       *gate
	at         float64
	key        int // decides the first order
	prev, next *stop
}

func (s *stop) point() graph.Point { return geom.Step(s.gate.from, s.gate.along, s.at) }

// strand is a chord on its way through the gates.
type strand struct {
	first *stop
	face  int32
	keys  [2]int // the places of its ends round the face
}

func (s *strand) line() (points []graph.Point) {
	for at := s.first; at != nil; at = at.next {
		points = append(points, at.point())
	}
	return points
}

// conflicts reports whether two chords must cross.
func (s *strand) conflicts(other *strand) bool {
	spans := func(key int) bool { return (s.keys[0] < key) != (s.keys[1] < key) }
	return s.face == other.face && spans(other.keys[0]) != spans(other.keys[1])
}

// threader leads chords through the trees of their faces.
type threader struct {
	*forest
	chords [][2]*corner
	gates  []*gate
	at     map[int32]*gate // by half-edge
	doors  map[*corner]door
	place  map[int32]int // of each wall round its face, from the root
}

// door is the part of a side at which a corner's chords end.
type door struct {
	side        int32
	least, most float64
}

// newThreader makes a tree of each face that has chords.
func newThreader(f *faces, chords [][2]*corner) (*threader, error) {
	t := &threader{forest: newForest(f), chords: chords, place: map[int32]int{}}
	for _, ends := range chords {
		if t.root[ends[0].middle()/3] == mesh.None {
			t.open(ends[0].middle())
		}
		if t.root[ends[0].middle()/3] != t.root[ends[1].middle()/3] {
			return nil, ErrEmbedding
		}
	}
	return t, nil
}

// thread returns a taut strand for each chord. Its ends face the way that those of the earlier
// strands lead off, if there are any.
func (t *threader) thread(ctx context.Context, earlier []strand) ([]strand, error) {
	t.gates, t.at = nil, map[int32]*gate{}
	t.chooseDoors(earlier)
	strands := t.number()
	for i, ends := range t.chords {
		t.lead(&strands[i], t.doors[ends[0]], t.doors[ends[1]])
	}
	for _, g := range t.gates {
		slices.SortFunc(g.stops, func(a, b *stop) int { return cmp.Compare(a.key, b.key) })
	}
	return strands, pullTaut(ctx, t.gates)
}

// open makes a tree of the face at a wall, and numbers its walls.
func (t *threader) open(wall int32) {
	if triangles, spare := t.grow(wall); spare != mesh.None {
		elsewhere := func(ends [2]*corner) bool { return t.root[ends[0].middle()/3] != wall }
		t.cutOpen(triangles, spare, slices.DeleteFunc(slices.Clone(t.chords), elsewhere))
	}
	t.place[wall] = 0
	for h, n := t.onward(wall), 1; h != wall; h, n = t.onward(h), n+1 {
		t.place[h] = n
	}
}

// chooseDoors gives each corner the side, clear of its edges, that is nearest to where its
// strands lead off. With no strands that is about the middle one.
func (t *threader) chooseDoors(strands []strand) {
	const narrowness = 40 // a door counts as further away by this over its width
	aims := map[*corner][]graph.Point{}
	for i, ends := range t.chords {
		for k, c := range ends {
			aim := t.Middle(c.middle())
			if strands != nil {
				aim = t.departure(&strands[i], k, c)
			}
			aims[c] = append(aims[c], aim)
		}
	}
	t.doors = map[*corner]door{}
	for c, points := range aims {
		margin, passed, best := min(portGap, c.length/3), 0.0, math.Inf(1)
		for _, h := range c.sides {
			d := door{h, max(0, margin-passed), min(t.length(h), c.length-margin-passed)}
			passed += t.length(h)
			if d.most <= d.least {
				continue
			}
			from, to := t.Segment(h)
			middle, cost := geom.Mix(from, to, (d.least+d.most)/2/t.length(h)), 0.0
			for _, aim := range points {
				cost += geom.Distance(aim, middle) + narrowness/(d.most-d.least)
			}
			if cost < best {
				t.doors[c], best = d, cost
			}
		}
	}
}

// departure returns the first point of a strand, from its end k, that is well clear of that
// end's node; or else the last.
func (t *threader) departure(s *strand, k int, c *corner) graph.Point {
	line := s.line()
	if k == 1 {
		slices.Reverse(line)
	}
	near := geom.RectOf(*t.g.Nodes[t.Tag(c.middle())].Box).Grown(2 * clearance)
	i := slices.IndexFunc(line, func(p graph.Point) bool { return !near.Holds(p) })
	if i < 0 {
		return line[len(line)-1]
	}
	return line[i]
}

// number gives the ends of the chords their places. At one corner the chord that reaches
// furthest round the face comes first, so that those of a corner do not cross.
func (t *threader) number() []strand {
	type end struct{ chord, which, place, reach int }
	var ends []end
	strands := make([]strand, len(t.chords))
	for i, corners := range t.chords {
		strands[i].face = t.root[corners[0].middle()/3]
		for k, c := range corners {
			own, other := t.place[t.doors[c].side], t.place[t.doors[corners[1-k]].side]
			ends = append(ends, end{i, k, own, (other - own + len(t.place)) % len(t.place)})
		}
	}
	slices.SortStableFunc(ends, func(a, b end) int { return cmp.Or(a.place-b.place, b.reach-a.reach) })
	for key, e := range ends {
		strands[e.chord].keys[e.which] = key
	}
	return strands
}

// lead gives a strand its stops.
func (t *threader) lead(s *strand, start, end door) {
	var last *stop
	pass := func(g *gate, key int) {
		next := &stop{gate: g, key: key, prev: last}
		g.stops = append(g.stops, next)
		if last == nil {
			s.first = next
		} else {
			last.next = next
		}
		last = next
	}
	up, down := t.way(start.side/3, end.side/3)
	pass(t.doorGate(start), s.keys[0])
	for _, h := range up {
		pass(t.innerGate(h), s.keys[0])
	}
	for _, h := range slices.Backward(down) {
		pass(t.innerGate(h), s.keys[1])
	}
	pass(t.doorGate(end), s.keys[1])
}

func (t *threader) doorGate(d door) *gate {
	inset := min(3, (d.most-d.least)/4) // off the outline's corners
	return t.gate(d.side, d.least+inset, d.most-inset)
}

// innerGate returns the gate at a child's side. The walls below it run from its end round to
// its origin, and so its stops do.
func (t *threader) innerGate(h int32) *gate {
	length := t.length(h)
	margin := min(clearance, length/3)
	return t.gate(t.Twin(h), margin, length-margin)
}

func (t *threader) gate(h int32, least, most float64) *gate {
	if t.at[h] == nil {
		from, to := t.Segment(h)
		length := t.length(h)
		g := &gate{from: from, along: graph.Point{X: (to.X - from.X) / length, Y: (to.Y - from.Y) / length}, least: least, most: most}
		g.start = (least + most) / 2
		switch {
		case !t.inside.Holds(to):
			g.outer, g.least, g.start = true, outerGap, 0
		case !t.inside.Holds(from):
			g.outer, g.most, g.start = true, length-outerGap, length
		}
		t.at[h], t.gates = g, append(t.gates, g)
	}
	return t.at[h]
}
