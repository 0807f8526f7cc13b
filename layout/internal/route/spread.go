package route

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Spread slides the segments of those of the given edges that are orthogonal, so
// that parallel runs share their channel evenly and the routes on one side of a
// node share that side. No segment passes anything, so no crossing comes or goes.
func (r *Router) Spread(edges []int) {
	const rounds = 12
	for range rounds {
		moved := false
		for _, i := range edges {
			e := r.edges[i]
			if e.Style != Orthogonal || e.Path.Controls != nil {
				continue
			}
			r.take(i)
			ends := [2]ending{r.ending(e.Source, e.Target), r.ending(e.Target, e.Source)}
			line := slices.Clone(e.Path.Points)
			for k := len(e.Source.Stem.Points); k+1+len(e.Target.Stem.Points) < len(line); k++ {
				r.slide(line, k, &ends)
			}
			if !slices.Equal(line, e.Path.Points) {
				e.Path, moved = Path{Points: line}, true
				r.SetEdge(i, e)
			}
		}
		if !moved {
			return
		}
	}
}

// channel is the room in which a segment can slide.
type channel struct {
	axis     int        // on which it slides
	at       float64    // where it is
	from, to float64    // its extent on the other axis
	wall     [2]float64 // the nearest things below and above it
	margin   [2]float64 // the room that each of those wants
}

// block notes something that spans from lo to hi on the channel's axis.
func (c *channel) block(lo, hi, margin float64) {
	for _, v := range [2]float64{lo, hi} {
		if v < c.at && v+margin > c.wall[0]+c.margin[0] {
			c.wall[0], c.margin[0] = v, margin
		}
		if v > c.at && v-margin < c.wall[1]-c.margin[1] {
			c.wall[1], c.margin[1] = v, margin
		}
	}
}

// slide moves segment k of the line to the best place in its channel.
func (r *Router) slide(line []point, k int, ends *[2]ending) {
	const widestChannel = 12 // in clearances; more lets a segment slide further from where it was
	a, b := line[k], line[k+1]
	if a == b || a.X != b.X && a.Y != b.Y {
		return
	}
	axis := 1 - facing(geom.Minus(b, a)).Axis()
	c := channel{axis: axis, at: coordinate(a, axis)}
	c.from, c.to = min(coordinate(a, 1-axis), coordinate(b, 1-axis)), max(coordinate(a, 1-axis), coordinate(b, 1-axis))
	reach := widestChannel * r.Clearance
	c.wall = [2]float64{c.at - reach, c.at + reach}
	lo, hi, pull := -infinity, infinity, 0.0
	for n, neighbour := range [2]int{k - 1, k + 2} {
		if neighbour >= 0 && neighbour < len(line) {
			v := coordinate(line[neighbour], axis)
			c.block(v, v, r.Clearance)
			pull += math.Copysign(1, v-c.at)
			continue
		}
		side := facing(geom.Minus(line[k+1-n], line[k+n]))
		at := slices.IndexFunc(ends[n].Ports, func(p Port) bool {
			return ends[n].normal(p.Side) == side && p.From <= c.at && c.at <= p.To
		})
		if at < 0 || r.boxes[ends[n].Box].Shape == graph.ShapeDiamond {
			return
		}
		lo, hi = max(lo, ends[n].Ports[at].From), min(hi, ends[n].Ports[at].To)
	}
	atEnd := lo > -infinity
	nearest, astride := r.survey(&c, line, k)
	least, most := c.wall[0]+c.margin[0], c.wall[1]-c.margin[1]
	to := (least + most) / 2
	switch {
	case least > most:
		to = c.wall[0] + (c.wall[1]-c.wall[0])*c.margin[0]/(c.margin[0]+c.margin[1])
	case atEnd:
		to = min(max((lo+hi)/2, least), most)
	case pull != 0:
		to = min(max(c.at+pull*reach, least), most)
	}
	to = min(max(to, lo, (c.at+3*nearest[0])/4), hi, (c.at+3*nearest[1])/4)
	places := []float64{to}
	if astride {
		places = []float64{max(lo, (c.at+nearest[0])/2, c.at-r.Gap), min(hi, (c.at+nearest[1])/2, c.at+r.Gap)}
	}
	r.settle(line, k, axis, places, ends)
}

// settle moves segment k to the cheapest of some places, unless that costs much
// more than where it is.
func (r *Router) settle(line []point, k, axis int, places []float64, ends *[2]ending) {
	const leastSlide = 0.25 // less evens out more, and takes more rounds to come to rest
	const crossingParts = 5 // an even place is worth one such part of a crossing
	part := line[max(0, k-1):min(len(line), k+3)]
	limit := -1.0
	for _, to := range places {
		a, b := line[k], line[k+1]
		if math.Abs(to-coordinate(a, axis)) < leastSlide {
			continue
		}
		if limit < 0 {
			limit = r.lineCost(part) + r.Crossing/crossingParts
		}
		line[k], line[k+1] = pointOn(axis, to, coordinate(a, 1-axis)), pointOn(axis, to, coordinate(b, 1-axis))
		for n, at := range [2]int{0, len(line) - 1} {
			if e := &ends[n]; at == k+n && !e.inward {
				side := facing(geom.Minus(line[k+1-n], line[at]))
				line[at] = r.ontoOutline(e.Box, pointOn(axis, to, level(e.rect, side)), side)
			}
		}
		if cost := r.lineCost(part); cost < limit {
			limit = cost
		} else {
			line[k], line[k+1] = a, b
		}
	}
}

// survey finds the walls of the channel of segment k. It returns the nearest thing
// on either side, and whether the segment lies on another.
func (r *Router) survey(c *channel, line []point, k int) (nearest [2]float64, astride bool) {
	nearest = c.wall
	block := func(lo, hi, margin float64) {
		c.block(lo, hi, margin)
		for _, v := range [2]float64{lo, hi} {
			if v < c.at {
				nearest[0] = max(nearest[0], v)
			} else if v > c.at {
				nearest[1] = min(nearest[1], v)
			}
		}
	}
	from, to := c.from-r.Gap/2, c.to+r.Gap/2
	beside := func(a, b point) bool {
		p, q := coordinate(a, 1-c.axis), coordinate(b, 1-c.axis)
		return max(p, q) >= from && min(p, q) <= to
	}
	r.gatherWithin(geom.Bounds(pointOn(c.axis, c.wall[0], from), pointOn(c.axis, c.wall[1], to)))
	for _, s := range r.nearLines {
		if s := &r.segments[s]; beside(s.a, s.b) {
			p, q := coordinate(s.a, c.axis), coordinate(s.b, c.axis)
			astride = astride || p == c.at && q == c.at
			block(p, q, r.Gap)
		}
	}
	for j := 0; j+1 < len(line); j++ {
		if (j < k-1 || j > k+1) && beside(line[j], line[j+1]) {
			block(coordinate(line[j], c.axis), coordinate(line[j+1], c.axis), r.Gap)
		}
	}
	for _, b := range r.nearBoxes {
		rect, e := r.boxes[b].Rect, &r.edges[r.edge]
		leaves := k == 0 && int(b) == e.Source.Box || k == len(line)-2 && int(b) == e.Target.Box
		if !leaves && beside(rect.Min, rect.Max) {
			block(coordinate(rect.Min, c.axis), coordinate(rect.Max, c.axis), r.Clearance)
		}
	}
	return nearest, astride
}
