package planarize

import "slices"

// This file chooses the face at which edges leave a component for another. With a
// lone vertex as the other, that is star insertion in a fixed embedding.

// An escort is the edges that have a say beside the first. Each needs a search, so
// it is smaller in a large drawing.
const (
	maxEscort  = 12
	escortWork = 400_000
)

// approach is the closed end of a subpath, from which it comes to the meeting place.
type approach struct {
	edge    int32
	side    int32 // 0 if the station is the subpath's nearest to the source, else 1
	station int32
	weight  int
}

// place is a face, and what the approaches so far pay to reach it.
type place struct {
	dart int32
	cost int
}

func (r *router) atVertex(a approach) bool {
	return a.station == a.side*int32(len(r.regions[a.edge]))
}

// findEscort lists the pending edges that also go from one component to the other.
func (r *router) findEscort(component, other int32, pending []int32) {
	const lookAhead = 8 // times as many edges as may be taken; more finds more of them, slowly
	if v := -1 - other; v >= 0 && int(v) < r.Vertices() && len(r.at.Of(v)) == 1 {
		return
	}
	for _, e := range pending[:min(len(pending), lookAhead*maxEscort)] {
		r.others = r.subpathsOf(r.others[:0], e)
		for i, l := range r.others[1:] {
			switch before := r.others[i]; {
			case before.component == component && l.component == other:
				r.escort = append(r.escort, approach{e, 0, before.from, int(r.weight[e])})
			case before.component == other && l.component == component:
				r.escort = append(r.escort, approach{e, 1, l.to, int(r.weight[e])})
			}
		}
		if len(r.escort) >= min(maxEscort, 1+escortWork/int(r.used)) {
			return
		}
	}
}

// approach starts a search for a region from a station: from the corners of a
// vertex, or from all along the far side of a border.
func (r *router) approach(a approach, region int32) {
	r.headFor(region)
	if r.atVertex(a) {
		r.ends = r.corners(r.ends[:0], 2*a.edge+a.side)
		for _, c := range r.ends {
			r.setOut(source{r.tip[c.before], c})
		}
		return
	}
	regions := r.regions[a.edge]
	first := r.border[between(regions[a.station-1], regions[a.station])]
	if r.darts[first].region != regions[a.station-1+a.side] {
		first ^= 1
	}
	for d := first; len(r.sources) == 0 || d != first; d = r.ahead(d) {
		r.setOut(source{dart: d})
	}
}

// meetingPlace returns a dart of the face in a region that own and its escort reach
// at the least cost, give or take the heat, or none if that exceeds the allowance.
// It leaves the search from own ready to trace.
func (r *router) meetingPlace(own approach, region int32, allowance int) int32 {
	const keptFifths = 3 // of the last reach; more searches too far, and less searches twice
	if r.atVertex(own) {
		v := r.Ends[2*own.edge+own.side]
		r.escort = slices.DeleteFunc(r.escort, func(a approach) bool {
			same := r.atVertex(a) && r.Ends[2*a.edge+a.side] == v
			if same {
				own.weight += a.weight
			}
			return same
		})
	}
	if len(r.escort) == 0 {
		for r.approach(own, region); len(r.reached) == 0; {
			if !r.advance(allowance / own.weight) {
				return none
			}
		}
		return r.pick(r.reached)
	}
	slices.SortStableFunc(r.escort, func(a, b approach) int { return int(r.spent[a.edge] - r.spent[b.edge]) })
	r.escort = append(r.escort, own)
	if allowance != unbounded {
		// The shortest search should lead. That from own must come last, so it runs twice.
		if r.spent[own.edge] < r.spent[r.escort[0].edge] && r.spent[r.escort[0].edge] > 2*clutterCost {
			r.escort = slices.Insert(r.escort, 0, approach{own.edge, own.side, own.station, 0})
		}
		r.survey(region, allowance, r.reach)
	} else {
		for r.reach = max(2*clutterCost, r.reach*keptFifths/5); !r.survey(region, allowance, r.reach); {
			r.reach *= 2
		}
	}
	face, least := int32(none), 0
	for _, p := range r.places {
		if cost := p.cost - r.exponential(r.heat)>>8; face == none || cost < least || cost == least && r.chance(2) {
			face, least = p.dart, cost
		}
	}
	return face
}

// survey lists the places that the whole escort reaches within the allowance, and
// reports whether there are any. No edge may cost more than it did by more than
// reach, and each search stops when no place is left in doubt.
func (r *router) survey(region int32, allowance, reach int) bool {
	limit := func(a approach, paid int) int {
		return min((allowance-paid)/max(a.weight, 1), int(r.spent[a.edge])+reach)
	}
	r.places = r.places[:0]
	lead := r.escort[0]
	r.approach(lead, region)
	r.searchFor(none, limit(lead, 0))
	for _, d := range r.reached {
		r.places = append(r.places, place{d, lead.weight * int(r.distance(d))})
	}
	for _, a := range r.escort[1:] {
		r.approach(a, region)
		for _, p := range r.places {
			r.searchFor(p.dart, limit(a, p.cost))
		}
		kept := r.places[:0]
		for _, p := range r.places {
			distance := int(r.distance(p.dart))
			p.cost += a.weight * distance
			if distance >= 0 && p.cost <= allowance {
				kept = append(kept, p)
			}
		}
		r.work += len(r.places)
		r.places = kept
		if len(kept) == 0 {
			return false
		}
	}
	return true
}
