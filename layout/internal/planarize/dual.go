package planarize

import "github.com/cpconv/cpconv/internal/cplanarity/clustered"

// buckets exceeds the dearest step in the dual, and is a power of two.
const buckets = 128

// shut is the toll of a border that may not be crossed.
const shut = 1 << 20

// dual is Dijkstra's search over the faces of a drawing, with Dial's buckets. Faces
// have no records: all darts of one that is reached get the mark base + distance.
//
// The search heads for a region. A border is free towards it and costs a passage
// away from it, so distances count just the clutter that an edge would add.
type dual struct {
	base    int32
	level   int32 // faces up to this distance have been reached
	top     int32 // the greatest distance in the queue
	queue   [buckets][]int32
	reached []int32 // a dart of each face of the goal region, nearest first
	goal    int32
	holds   []bool // by cluster: whether the goal is, or lies in, it
	sources []source
	origin  int32 // the vertex from which the search set out, while it can serve again, or none

	// Most borders are shut to passages, which keeps a search among the few regions
	// between its ends. Which are open changes with each turn.
	turn     uint32   // odd
	passed   []uint32 // by cluster: the last turn in which an erased edge had crossed it
	porosity uint32   // how many in 256 of the others are open
}

// source is a face from which a search sets out, at the corner of a dart.
type source struct {
	dart int32
	corner
}

// headFor starts a search, which has no sources yet.
func (r *router) headFor(region int32) {
	for level := max(r.level, 0); level <= r.top; level++ {
		r.queue[level%buckets] = r.queue[level%buckets][:0]
	}
	r.base, r.origin = r.base+r.top+2, none
	r.level, r.top, r.reached, r.sources = -1, 0, r.reached[:0], r.sources[:0]
	if region != r.goal {
		for c := r.goal; c != clustered.Root; c = r.Parent[c] {
			r.holds[c] = false
		}
		for c := region; c != clustered.Root; c = r.Parent[c] {
			r.holds[c] = true
		}
		r.goal = region
	}
	r.work += searchWork
}

// rewind lets marks start again from zero, long before they could overflow. The
// journal must be empty.
func (r *router) rewind() {
	const highestBase = 1 << 28
	if r.base > highestBase {
		for d := range r.darts {
			r.darts[d].mark = 0
		}
		r.base, r.origin = 0, none
	}
}

func (r *router) setOut(from source) {
	r.sources = append(r.sources, from)
	r.queue[from.cost] = append(r.queue[from.cost], from.dart)
	r.top = max(r.top, from.cost)
}

// toll returns the cost of crossing from the face of near to that of its twin, far.
func (s *dual) toll(near, far *dart) int32 {
	const scatter = 0x9e3779b1 // Knuth's multiplicative hash
	if near.weight != 0 {
		return clutterCost * near.weight
	}
	c := between(near.region, far.region)
	if inward := far.region > near.region; inward == s.holds[c] {
		return 0
	}
	if s.passed[c] == s.turn || (uint32(c)+s.turn)*s.turn*scatter>>24 < s.porosity {
		return clutterCost
	}
	return shut
}

// advance reaches the faces at the next distance that has any, unless that is
// beyond limit or there are no more.
func (r *router) advance(limit int) bool {
	s, darts := &r.dual, r.darts
	level := s.level + 1
	for level <= s.top && len(s.queue[level%buckets]) == 0 {
		level++
	}
	if level > s.top || int(level) > limit {
		return false
	}
	base, top, work, bucket := s.base, s.top, 0, &s.queue[level%buckets]
	for i := 0; i < len(*bucket); i++ {
		first := (*bucket)[i]
		if darts[first].mark >= base {
			continue
		}
		if darts[first].region == s.goal {
			s.reached = append(s.reached, first)
		}
		for d := first; ; {
			near, far := &darts[d], &darts[d^1]
			near.mark = base + level
			if far.mark < base {
				if toll := s.toll(near, far); toll != shut {
					later := &s.queue[uint32(level+toll)%buckets]
					*later, top = append(*later, d^1), max(top, level+toll)
				}
			}
			work++
			d = far.next
			if d == first {
				break
			}
		}
	}
	*bucket, s.level, s.top = (*bucket)[:0], level, top
	r.work += work
	return true
}

// searchFor advances, up to a limit, until it has reached the face of d or, if that
// is none, every face.
func (r *router) searchFor(d int32, limit int) {
	for d == none || r.distance(d) < 0 {
		if !r.advance(limit) {
			return
		}
	}
}

// distance returns that of the face of d, which is negative if it is not reached.
func (r *router) distance(d int32) int32 { return r.darts[d].mark - r.base }

// trace follows a random cheapest path back from the face of d. It appends the
// darts crossed, each as seen on the way back, and returns the corner at the end.
func (r *router) trace(path []int32, d int32) ([]int32, corner) {
	for {
		distance, way, found := r.distance(d), int32(none), 0
		for at := d; ; {
			near, far := &r.darts[at], &r.darts[at^1]
			if far.mark >= r.base && far.mark+r.toll(far, near) == near.mark {
				found++
				if r.chance(found) {
					way = at
				}
			}
			r.work++
			at = far.next
			if at == d {
				break
			}
		}
		if distance <= twistCost {
			if from, ok := r.sourceIn(d); ok {
				return path, from
			}
		}
		path, d = append(path, way), way^1
	}
}

// sourceIn returns at random a source that gave the face of d its distance.
func (r *router) sourceIn(d int32) (from corner, ok bool) {
	const here = -2
	mark := r.darts[d].mark
	r.markFace(d, here)
	found := 0
	for _, s := range r.sources {
		if r.darts[s.dart].mark == here && r.base+s.cost == mark {
			found++
			if r.chance(found) {
				from = s.corner
			}
		}
	}
	r.markFace(d, mark)
	return from, found > 0
}

func (m *drawing) markFace(d, mark int32) {
	for ; m.darts[d].mark != mark; d = m.darts[d^1].next {
		m.darts[d].mark = mark
	}
}
