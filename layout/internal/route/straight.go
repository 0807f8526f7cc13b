package route

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// stub is a short way out of an end, to the first waypoint of a route.
type stub struct {
	at, normal point // where it meets the end, and the way it leaves
	cost       float64
}

// findStraight returns a cheap line of any angles between two ends, or nil if it
// finds none that may cost less than limit. It finds a way among the waypoints by
// A* and pulls it taut.
func (r *Router) findStraight(ends [2]ending, window geom.Rect, limit float64) []point {
	const slack = 1.25 // how much dearer a way may be before it is pulled taut; more searches longer
	if ends[0].free && ends[1].free {
		direct := tautLine{r: r, ends: ends, points: []point{ends[0].rect.Centre(), ends[1].rect.Centre()}}
		line := direct.visible()
		if r.lineCost(line) < Length(line)+4*r.Clearance*inMargin+r.Bend {
			return line
		}
	}
	w := r.layWaypoints(window)
	var stubs [2][]stub
	var first [2]int32 // the waypoint of each end's first stub
	for k := range ends {
		stubs[k], first[k] = r.stubs(&ends[k]), int32(len(w.points))
		for _, s := range stubs[k] {
			w.points, w.chained = append(w.points, geom.Step(s.at, s.normal, r.Clearance)), append(w.chained, false)
		}
	}
	w.file()
	way := r.shortestWay(w, stubs, first, limit*slack+4*r.Bend)
	if way == nil {
		return nil
	}
	t := tautLine{r: r, ends: ends, stubs: [2]stub{stubs[0][way[0]-first[0]], stubs[1][way[len(way)-1]-first[1]]}}
	t.points = append(t.points, t.stubs[0].at)
	for _, i := range way {
		t.points = append(t.points, w.points[i])
	}
	t.points = append(t.points, t.stubs[1].at)
	t.tighten()
	return t.visible()
}

// stubs returns ways out of an end: along each port, and between the gathered
// routes that leave it.
func (r *Router) stubs(e *ending) []stub {
	const (
		stubsPerSide = 8   // more find straighter routes, and take longer
		leastOutward = 0.3 // a cosine; a flatter line from the centre would graze the node
	)
	if at, towards, ok := e.stem(); ok {
		side := point{X: -towards.Y, Y: towards.X}
		return []stub{{at, towards, 0}, {at, heading(point{}, geom.Step(towards, side, 1)), 0}, {at, heading(point{}, geom.Step(towards, side, -1)), 0}}
	}
	var list []stub
	for _, p := range e.Ports {
		axis := p.Side.Axis()
		taken, stride := r.takenOn(e.Box, p), max(3*r.Gap, (p.To-p.From)/stubsPerSide)
		for k := 1; k < len(taken); k++ {
			parts := max(1, math.Ceil((taken[k]-taken[k-1])/stride))
			for part := 0.5; part < parts; part++ {
				at := pointOn(axis, level(e.rect, p.Side), taken[k-1]+(taken[k]-taken[k-1])*part/parts)
				s := stub{at, e.normal(p.Side).Outward(), p.Cost}
				if !e.inward {
					s.at = r.ontoOutline(e.Box, at, p.Side)
				}
				list = append(list, s)
				if e.free && geom.Dot(heading(e.rect.Centre(), s.at), s.normal) > leastOutward {
					list = append(list, stub{s.at, heading(e.rect.Centre(), s.at), p.Cost})
				}
			}
		}
	}
	return list
}

// shortestWay returns the waypoints from a stub of the source to one of the
// target, or nil if every way costs more than limit.
func (r *Router) shortestWay(w *waypoints, stubs [2][]stub, first [2]int32, limit float64) []int32 {
	best, from, done := make([]float64, len(w.points)), make([]int32, len(w.points)), make([]bool, len(w.points))
	for i := range best {
		best[i], from[i] = infinity, -1
	}
	goal := geom.Bounds(w.points[first[1]:]...)
	estimate := func(p point) float64 { return distance(p, goal.Closest(p)) }
	var q arrays.Heap[float32, int32]
	for k, s := range stubs[0] {
		if r.Exhausted() {
			return nil
		}
		i := first[0] + int32(k)
		best[i] = s.cost + r.segmentCost(s.at, w.points[i])
		q.Push(float32(best[i]+estimate(w.points[i])), i)
	}
	last := int32(-1)
	var next []int32
	for len(q) > 0 && !r.Exhausted() {
		key, i := q.Pop()
		p := w.points[i]
		if float64(key) >= limit {
			break
		}
		if done[i] {
			continue
		}
		done[i] = true
		if i >= first[1] {
			s := stubs[1][i-first[1]]
			if cost := best[i] + s.cost + r.segmentCost(p, s.at); cost < limit {
				last, limit = i, cost
			}
		}
		next = w.neighbours(next[:0], i, r.Gap/2)
		if k := i - first[0]; k >= 0 && i < first[1] && len(stubs[1]) > 0 {
			next = append(next, first[1]+k%int32(len(stubs[1]))) // ends with nothing near are joined too
		}
		r.Work += waypointWork
		for _, j := range next {
			if done[j] || best[i]+distance(p, w.points[j]) >= best[j] {
				continue
			}
			if cost := best[i] + r.segmentCost(p, w.points[j]); cost < best[j] {
				best[j], from[j] = cost, i
				q.Push(float32(cost+estimate(w.points[j])), j)
			}
		}
	}
	var way []int32
	for i := last; i >= 0; i = from[i] {
		way = append(way, i)
	}
	slices.Reverse(way)
	return way
}
