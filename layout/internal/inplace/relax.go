package inplace

import (
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// relaxer pulls lines taut like rubber bands, at a distance from all else. It moves one
// point at a time, and never over anything, so the drawing's topology stays.
type relaxer struct {
	*chains
	kind    kind
	gap     float64
	tallies []tally
}

// tally is the change in the number of crossings with a line.
type tally struct{ line, change int32 }

// coarseness is how many times longer segments may be at first. More pulls lines taut sooner,
// and follows narrow ways worse.
const coarseness = 6

// relax smooths all lines of a kind, and keeps gap clear beside them where there is room.
func (d *drawing) relax(ctx context.Context, k kind, gap float64) {
	const unseenParts = 20 // a point that strays less than one such part of a unit is dropped
	const coarseRounds, fineRounds, sweeps = 10, 5, 5
	r := &relaxer{chains: newChains(d), kind: k, gap: gap * d.unit}
	for round := 0; round < coarseRounds+fineRounds && ctx.Err() == nil; round++ {
		if round < coarseRounds {
			r.each(func(s int32) { r.thin(s, math.Inf(1)) })
		}
		r.each(func(s int32) { r.refine(s, round >= coarseRounds) })
		r.index()
		for range sweeps {
			r.each(r.pull)
		}
	}
	r.each(func(s int32) { r.thin(s, d.unit/unseenParts) })
	for i := range d.lines {
		if d.lines[i].kind == k {
			d.lines[i].points = r.points(int32(i))
		}
	}
}

// each visits the inner points of the lines that move.
func (r *relaxer) each(visit func(s int32)) {
	for s := range int32(len(r.joints)) {
		if j := &r.joints[s]; j.line != none && j.prev != none && j.next != none && r.lines[j.line].kind == r.kind {
			visit(s)
		}
	}
}

// gapAt returns the room wanted beside a point. It dwindles towards the ends of a saturator
// edge, where the node's other edges converge.
func (r *relaxer) gapAt(s int32) float64 {
	const gapTaper = 0.4 // of the distance to an end; more keeps lines apart nearer to it, and bends them more
	l, p := &r.lines[r.joints[s].line], r.joints[s].at
	if l.closed() {
		return r.gap
	}
	return min(r.gap, gapTaper*min(geom.Distance(p, r.centres[l.ends[0]]), geom.Distance(p, r.centres[l.ends[1]])))
}

// around returns a point between its neighbours.
func (r *relaxer) around(s int32) (a, p, b graph.Point) {
	j := &r.joints[s]
	return r.joints[j.prev].at, j.at, r.joints[j.next].at
}

// thin removes a point that strays less than tolerance from the line between its neighbours,
// unless that comes too near to something.
func (r *relaxer) thin(s int32, tolerance float64) {
	const (
		leastBorderPoints = 12  // fewer are quicker to move, and look angular
		thinningGap       = 0.8 // of the gap wanted; less lets more points go, and lines come closer
	)
	a, p, b := r.around(s)
	// A small border must stay round, to be able to grow.
	if l := r.joints[s].line; r.size[l] <= 3 || r.lines[l].closed() && r.size[l] <= leastBorderPoints {
		return
	}
	gap := min(thinningGap*r.gapAt(s), 10*tolerance)
	if geom.Distance(a, b) < coarseness*longestSegment*r.unit && geom.DistanceToSegment(p, a, b) < tolerance && r.mayGo(s, b, gap, r.near(geom.Bounds(a, p, b).Grown(gap))) {
		r.remove(s)
	}
}

// refine halves the segments at a point that are too long, or if fine, too long for its bend.
func (r *relaxer) refine(s int32, fine bool) {
	const sharp, shortest = 0.2, 4 // radians, and units
	a, p, b := r.around(s)
	most := coarseness * longestSegment * r.unit
	if fine {
		most /= coarseness
	}
	switch bend := math.Abs(math.Remainder(angle(p, b)-angle(a, p), 2*math.Pi)); {
	case fine && bend > 3*sharp:
		most = r.unit
	case fine && bend > sharp:
		most = 2 * shortest * r.unit
	case bend > 4*sharp:
		most = 2 * r.gap
	}
	if geom.Distance(a, p) > most {
		r.halve(r.joints[s].prev)
	}
	if geom.Distance(p, b) > most {
		r.halve(s)
	}
}

// pull moves a point towards the middle of its neighbours, as far as the gaps allow, or
// else away from what is too near.
func (r *relaxer) pull(s int32) {
	const mostSpike = 0.3              // of the shorter segment; more makes room sooner, and lines less even
	const sliding, shifting = 0.2, 0.7 // shares of the way, along the chord and across; more overshoots
	a, p, b := r.around(s)
	chord := geom.Distance(a, b)
	if chord == 0 {
		return
	}
	along := graph.Point{X: (b.X - a.X) / chord, Y: (b.Y - a.Y) / chord}
	normal, middle := graph.Point{X: -along.Y, Y: along.X}, geom.Mix(a, b, 0.5)
	slide, shift := sliding*geom.Dot(geom.Minus(middle, p), along), min(max(shifting*geom.Dot(geom.Minus(middle, p), normal), -r.gap), r.gap)
	slide = min(max(slide, -r.gap/2), r.gap/2)
	near := r.near(geom.Bounds(a, p, b).Grown(r.gap + math.Abs(shift)))
	behind, ahead := r.room(s, normal, near)
	gap, taut := r.gapAt(s), shift
	if least, most := gap-behind, ahead-gap; least <= most {
		shift = min(max(shift, least/2), most/2)
	} else {
		shift = (least + most) / 4
	}
	// A point that is pushed far beyond its neighbours would make a spike.
	slack := mostSpike * min(geom.Distance(a, p), geom.Distance(p, b))
	shift = min(max(shift, taut-slack), taut+slack)
	for try := 0; try < 2 && math.Abs(slide)+math.Abs(shift) > r.unit/100; try, slide, shift = try+1, 0, shift/3 {
		to := geom.Step(geom.Step(p, along, slide), normal, shift)
		if r.mayGo(s, to, gap/4, near) {
			r.move(s, to)
			return
		}
	}
}

// room returns the distance from the line at a point to other lines, against the normal
// and with it. A line that it must cross counts only where the two run side by side.
func (r *relaxer) room(s int32, normal graph.Point, near []int32) (behind, ahead float64) {
	const ownStretch = 0.7             // of a segment; what lies beyond is the neighbour's to avoid
	const beside, parallel = 0.3, 0.93 // the least cosine, to the normal, of the way to a line that counts
	a, p, b := r.around(s)
	own := r.joints[s].line
	behind, ahead = 3*r.gap, 3*r.gap
	for _, other := range near {
		line := r.joints[other].line
		if line == own {
			continue
		}
		steepest := beside
		if r.crossings(own, line) > 0 {
			steepest = parallel
			if r.lines[line].kind == outline {
				continue
			}
		}
		note := func(from, to graph.Point) {
			switch across, distance := geom.Dot(geom.Minus(to, from), normal), geom.Distance(from, to); {
			case across > steepest*distance:
				ahead = min(ahead, distance)
			case across < -steepest*distance:
				behind = min(behind, distance)
			}
		}
		start, end := r.segment(other)
		nearest, _ := geom.Closest(p, start, end)
		note(p, nearest)
		for _, neighbour := range [2]graph.Point{a, b} {
			if on, share := geom.Closest(start, p, neighbour); share > 0 && share < ownStretch {
				note(on, start)
			}
		}
	}
	return behind, ahead
}

// mayGo reports whether a point can go to a place without its two segments sweeping over
// a line that they need not cross, or crossing any line more or less often, or coming
// nearer than gap to the former, if they are not already. near must hold all segments within reach.
func (r *relaxer) mayGo(s int32, to graph.Point, gap float64, near []int32) bool {
	const ownGap = 0.05                                               // enough to outlast rounding
	before, after := [2]float64{gap, ownGap}, [2]float64{gap, ownGap} // from other lines, and from its own
	a, p, b := r.around(s)
	own, prev, swept := r.joints[s].line, r.joints[s].prev, geom.Bounds(a, p, b, to).Grown(gap)
	r.tallies = r.tallies[:0]
	for _, other := range near {
		start, end := r.segment(other)
		if other == s || other == prev || !swept.Meets(geom.Bounds(start, end)) {
			continue
		}
		line := r.joints[other].line
		now := cuts(a, to, b, start, end)
		if line != own && r.crossings(own, line) > 0 {
			r.tally(line, now-cuts(a, p, b, start, end))
			continue
		}
		if now > 0 || inTriangle(start, a, p, to) || inTriangle(start, b, p, to) {
			return false
		}
		k := 0
		if line == own {
			k = 1
		}
		before[k], after[k] = min(before[k], clearance(a, p, b, start, end)), min(after[k], clearance(a, to, b, start, end))
	}
	return after[0] >= before[0] && after[1] >= before[1] && !slices.ContainsFunc(r.tallies, func(t tally) bool { return t.change != 0 })
}

// cuts counts how often the path from a by way of p to b crosses a segment.
func cuts(a, p, b, start, end graph.Point) (count int32) {
	if geom.SegmentsCross(a, p, start, end) {
		count++
	}
	if geom.SegmentsCross(p, b, start, end) {
		count++
	}
	return count
}

// clearance returns how near p comes to a segment, and the segment's ends to the path from a
// by way of p to b. Points that they share are left out.
func clearance(a, p, b, start, end graph.Point) float64 {
	least := math.Inf(1)
	if p != b {
		least = geom.DistanceToSegment(p, start, end)
	}
	for _, q := range [2]graph.Point{start, end} {
		if q != a && q != b {
			least = min(least, geom.DistanceToSegment(q, a, p), geom.DistanceToSegment(q, p, b))
		}
	}
	return least
}

func (r *relaxer) tally(line, change int32) {
	for i := range r.tallies {
		if r.tallies[i].line == line {
			r.tallies[i].change += change
			return
		}
	}
	r.tallies = append(r.tallies, tally{line, change})
}

// inTriangle reports whether p lies strictly inside a triangle of either orientation.
func inTriangle(p, a, b, c graph.Point) bool {
	x, y, z := geom.Side(a, b, p), geom.Side(b, c, p), geom.Side(c, a, p)
	return (x > 0 && y > 0 && z > 0 || x < 0 && y < 0 && z < 0) && p != a && p != b
}
