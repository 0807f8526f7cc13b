package planarize

import "slices"

// connect finds the steps and ends of an edge that lies in one component.
func (r *router) connect(e int32, pending []int32, ends *[2]corner, limit int) bool {
	side := int32(1) // from which the search sets out
	if v := r.Ends[2*e]; v == r.origin || len(pending) > 0 && slices.Contains(r.Ends[2*pending[0]:][:2], v) {
		side = 0
	}
	from, to, before := 2*e+side, 2*e+1-side, r.work
	again := r.searchAgain(from)
	if !again {
		r.approach(approach{edge: e, side: side, station: side * int32(len(r.regions[e]))}, r.Cluster[r.Ends[to]])
	}
	r.ends = r.corners(r.ends[:0], to)
	best := r.cheapestEnd(&ends[1-side])
	for best > r.level+1 && r.advance(min(limit, int(best)-1)) {
		best = r.cheapestEnd(&ends[1-side])
	}
	if best == unbounded {
		return false
	}
	r.steps, ends[side] = r.trace(r.steps, r.tip[ends[1-side].before])
	if side == 0 {
		reverse(r.steps)
	}
	if again || r.work-before > r.longSearch {
		r.origin = r.Ends[from]
	}
	return true
}

// searchAgain reports whether the last search can go on for another half-edge of
// its vertex, and if so prepares it. The edges drawn since have split faces, but each
// part has its distance still. Only a long search is worth it, as twists are missed.
func (r *router) searchAgain(h int32) bool {
	if r.origin != r.Ends[h] || r.goal != r.Cluster[r.Ends[h^1]] || len(r.allowed[h]) > 0 {
		r.origin = none
		return false
	}
	r.sources = r.sources[:0]
	for _, before := range r.rotation(r.origin) {
		d, cost := r.tip[before], int32(twistCost) // a corner of that cost may be in the queue still
		if r.distance(d) == 0 {
			cost = 0
		}
		r.sources = append(r.sources, source{d, corner{before, none, cost}})
	}
	return true
}

// cheapestEnd picks one of the ends that the search has reached at the least cost,
// and returns that cost, or unbounded.
func (r *router) cheapestEnd(end *corner) int32 {
	best, found := int32(unbounded), 0
	if len(r.reached) == 0 {
		return best
	}
	for _, c := range r.ends {
		if distance := r.distance(r.tip[c.before]); distance >= 0 && distance+c.cost <= best {
			if distance+c.cost < best {
				best, found = distance+c.cost, 0
			}
			found++
			if r.chance(found) {
				*end = c
			}
		}
	}
	r.work += len(r.ends) / 2
	return best
}
