package orthogonal

// part is a connected piece of the drawing. Its hubs are nodes and cluster
// borders (rings); a link is an edge, and has a stop at each hub that it ends on
// or crosses. The clockwise order of the stops round every hub is an embedding.
//
// Between two stops of a link lies a leg, named by the first of them. Dart 2s
// leaves stop s towards the link's target and dart 2s+1 towards its source; the
// ends of a link have only one of the two.
type part struct {
	region int32 // the cluster that the part lies in
	hubs   []hub
	stops  []stop
	links  []link
	given  []int32 // by stop, the next one clockwise in the solution
}

type hub struct {
	ring   bool
	id     int32 // the vertex, or the cluster of a ring
	region int32 // the cluster that it lies in
	first  int32 // one of its stops
	degree int
}

type stop struct {
	hub, link int32
	exits     bool // on its way to the target, the link leaves the hub here
}

type link struct {
	edge        int32
	first, last int32 // its stops are these and those between
	folded      bool  // it lies within a long chain, which is better bent elsewhere
	wish        wish
}

// hasDart reports whether the link goes on from d's stop in d's direction.
func (p *part) hasDart(d int32) bool {
	l := &p.links[p.stops[d/2].link]
	if d&1 == 0 {
		return d/2 < l.last
	}
	return d/2 > l.first
}

// twin returns the dart at the other end of d's leg.
func twin(d int32) int32 {
	if d&1 == 0 {
		return d + 3
	}
	return d - 3
}

// leg returns the leg that d runs along.
func leg(d int32) int32 { return d/2 - d&1 }

// inward reports whether d points into its ring.
func (p *part) inward(d int32) bool { return p.stops[d/2].exits == (d&1 == 1) }

// dartAt returns the dart of stop s that points into its hub, or out of it.
func (p *part) dartAt(s int32, inward bool) int32 {
	if p.stops[s].exits == inward {
		return 2*s + 1
	}
	return 2 * s
}

func (p *part) hubOf(s int32) *hub { return &p.hubs[p.stops[s].hub] }

// regionOf returns the cluster that d's leg lies in.
func (p *part) regionOf(d int32) int32 {
	if p.inward(d) {
		return p.hubOf(d / 2).id
	}
	return p.hubOf(d / 2).region
}

// far returns the stop at the other end of the link that ends at s.
func (p *part) far(s int32) int32 {
	l := &p.links[p.stops[s].link]
	return l.first + l.last - s
}

// embedding is an order of the stops of a part, with its faces. It is never
// changed once made.
type embedding struct {
	*part
	next, prev []int32   // by stop, its neighbours clockwise and anticlockwise
	face       []int32   // by dart, the face on its left; -1 if there is no such dart
	faces      [][]int32 // the darts of each face, in order
}

func (p *part) embed(next []int32) *embedding {
	e := &embedding{part: p, next: next, prev: make([]int32, len(next)), face: make([]int32, 2*len(next))}
	for s, t := range next {
		e.prev[t], e.face[2*s], e.face[2*s+1] = int32(s), -1, -1
	}
	darts := make([]int32, 0, len(e.face))
	for start := range int32(len(e.face)) {
		if e.face[start] >= 0 || !p.hasDart(start) {
			continue
		}
		from := len(darts)
		for d := start; e.face[d] < 0; d = e.after(twin(d)) {
			e.face[d], darts = int32(len(e.faces)), append(darts, d)
		}
		e.faces = append(e.faces, darts[from:])
	}
	return e
}

// after returns the dart by which a face leaves the hub that it reached at d:
// the next clockwise outside a hub, or anticlockwise inside a ring.
func (e *embedding) after(d int32) int32 {
	inward, step := e.inward(d), e.next
	if inward {
		step = e.prev
	}
	for s := step[d/2]; ; s = step[s] {
		if d := e.dartAt(s, inward); e.hasDart(d) {
			return d
		}
	}
}

// around appends the stops of a hub to stops, clockwise from start.
func (e *embedding) around(stops []int32, start int32) []int32 {
	stops = append(stops, start)
	for s := e.next[start]; s != start; s = e.next[s] {
		stops = append(stops, s)
	}
	return stops
}
