package route

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// tautLine is a route of any angles while it is being shortened. At a free end its
// point may lie inside the node, and the route is seen from the outline on.
type tautLine struct {
	r      *Router
	ends   [2]ending
	stubs  [2]stub
	points []point
}

// strides are the steps by which points are moved, in clearances. Long ones get past
// obstacles and short ones fit closely; each costs a pass over the line.
var strides = [...]float64{4, 2, 0.75, 0.25}

// tighten drops the bends that do not pay and moves the rest to where they cost least.
func (t *tautLine) tighten() {
	t.shortcut()
	for _, stride := range strides[1:] { // the search has got past the obstacles
		before := len(t.points)
		if t.polish(stride*t.r.Clearance) && before > 2 {
			t.shortcut()
		}
	}
}

// clip returns what is seen of the segment from a to b, given which ends of the
// line it has.
func (t *tautLine) clip(a, b point, first, last bool) (point, point) {
	if first && t.ends[0].free {
		a = t.r.hulls[t.ends[0].Box].exit(a, b)
	}
	if last && t.ends[1].free {
		b = t.r.hulls[t.ends[1].Box].exit(b, a)
	}
	return a, b
}

func (t *tautLine) visible() []point {
	line, n := slices.Clone(t.points), len(t.points)
	line[0], _ = t.clip(line[0], line[1], true, false)
	_, line[n-1] = t.clip(line[n-2], line[n-1], false, true)
	return line
}

// price returns the cost of a segment of the line, with that of how it meets an end.
func (t *tautLine) price(a, b point, first, last bool) float64 {
	p, q := t.clip(a, b, first, last)
	cost := t.r.segmentCost(p, q)
	if first {
		cost += t.endCost(0, a, p, q)
	}
	if last {
		cost += t.endCost(1, b, q, p)
	}
	return cost
}

// endCost returns the cost of aiming at a point of an end, by a segment that is
// seen from one point to the next.
func (t *tautLine) endCost(k int, aim, at, next point) float64 {
	const (
		// Beyond these turns from the outline's normal an end looks to graze it, and costs so
		// many bends for each further right angle.
		aimedSlant, aimedCost = 0.85, 10
		mostSlant, slantCost  = 0.7, 20
		cornerRoom            = 0.7 // gaps; nearer to a corner it is unclear which side is meant
	)
	r, e := t.r, &t.ends[k]
	cost := max(0, r.Clearance-distance(at, next)) * r.Bend // an arrowhead needs room
	normal := t.stubs[k].normal
	if e.free {
		_, normal = r.hulls[e.Box].beyond(at)
		if aim == e.rect.Centre() {
			return cost + aimedCost*r.Bend*max(0, turn(normal, heading(at, next))-aimedSlant)
		}
		cost += r.Bend / 2
		w, h := e.rect.Size()
		off := geom.Minus(at, e.rect.Centre())
		if fromCorner := w/2 - math.Abs(off.X) + h/2 - math.Abs(off.Y); fromCorner < r.Gap*cornerRoom {
			cost += r.Bend
		}
	} else if _, towards, ok := e.stem(); ok {
		normal = towards
	}
	slant := turn(normal, heading(at, next))
	return cost + r.Bend*(slant+slantCost*max(0, slant-mostSlant))
}

// bendCost returns the cost of the bend at b. Even a slight one costs something.
func (t *tautLine) bendCost(a, b, c point) float64 {
	sharpness := turn(heading(a, b), heading(b, c))
	return t.r.Bend * (0.5 + sharpness + 4*max(0, sharpness-1))
}

// shortcut keeps the cheapest subsequence of the points, each free end being
// where it is or at the centre of its node. A segment that skips many points starts
// at the source, or where that to the point before does.
func (t *tautLine) shortcut() {
	const mostSkipped = 24 // more finds little else, and each is a segment to price
	points, starts, finishes := t.points, 1, 1
	if centre := t.ends[0].rect.Centre(); t.ends[0].free && points[0] != centre {
		points, starts = slices.Concat([]point{centre}, points), 2
	}
	if centre := t.ends[1].rect.Centre(); t.ends[1].free && points[len(points)-1] != centre {
		points, finishes = slices.Concat(points, []point{centre}), 2
	}
	n := len(points)
	best, from := make([]float64, n), make([]int, n)
	for j := starts; j < n; j++ {
		if t.r.Exhausted() {
			return
		}
		best[j] = infinity
		last := j >= n-finishes
		for i := range min(j, n-finishes) {
			if j-i > mostSkipped && i >= starts && i != from[j-1] {
				continue
			}
			cost := best[i]
			if i >= starts {
				cost += t.bendCost(points[from[i]], points[i], points[j])
			}
			if a, b := t.clip(points[i], points[j], i < starts, last); cost+distance(a, b) >= best[j] {
				continue
			}
			cost += t.price(points[i], points[j], i < starts, last)
			if cost < best[j] {
				best[j], from[j] = cost, i
			}
		}
	}
	j := n - 1
	if best[n-finishes] < best[j] {
		j = n - finishes
	}
	var kept []point
	for ; j >= starts; j = from[j] {
		kept = append(kept, points[j])
	}
	kept = append(kept, points[j])
	slices.Reverse(kept)
	t.points = kept
}

// polish moves each bend and free end by strides while that lowers the cost, and
// reports whether any moved.
func (t *tautLine) polish(stride float64) (moved bool) {
	const mostStrides = 6
	for k := range t.points {
		var end *ending
		if k == 0 || k == len(t.points)-1 {
			end = &t.ends[min(k, 1)]
			if !end.free {
				continue
			}
		}
		cost := t.costAround(k)
		for range mostStrides {
			if t.r.Exhausted() {
				return moved
			}
			at, best := t.points[k], t.points[k]
			for side := range port.Side(4) {
				n := side.Outward()
				t.points[k] = geom.Step(at, n, stride)
				if end != nil {
					if outside, _ := t.r.hulls[end.Box].beyond(t.points[k]); outside > 0 {
						continue
					}
				}
				if c := t.costAround(k); c < cost-0.5 {
					best, cost = t.points[k], c
				}
			}
			t.points[k] = best
			if best == at {
				break
			}
			moved = true
		}
	}
	return moved
}

// costAround returns the part of the line's cost that depends on point k.
func (t *tautLine) costAround(k int) float64 {
	p, last, cost := t.points, len(t.points)-1, 0.0
	for i := max(0, k-1); i <= min(k+1, last); i++ {
		if i <= k && i < last {
			cost += t.price(p[i], p[i+1], i == 0, i+1 == last)
		}
		if i > 0 && i < last {
			cost += t.bendCost(p[i-1], p[i], p[i+1])
		}
	}
	return cost
}
