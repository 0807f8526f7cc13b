package route

import (
	"math"
	"slices"
	"sort"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// terminal is a vertex of the grid at which a route may end, and the direction
// in which it leaves that end.
type terminal struct {
	vertex    int
	direction port.Side
	cost      float64
}

// Marks in grid.from, besides a direction.
const (
	firstStep = 4
	lastStep  = 8
)

// findOrthogonal returns the cheapest line on the grid between two ends, by A*,
// or nil if none costs less than limit.
func (r *Router) findOrthogonal(ends [2]ending, window geom.Rect, limit float64) []point {
	r.gatherWithin(window)
	r.layLines(ends, window)
	r.paint()
	s := gridSearch{grid: &r.grid, r: r, ends: ends, goal: geom.Nowhere(), finish: map[int]float64{}}
	s.reset()
	for _, t := range r.terminals(&ends[1]) {
		state := 4*t.vertex + int(t.direction.Opposite())
		if cost, ok := s.finish[state]; !ok || t.cost < cost {
			s.finish[state], s.goal = t.cost, s.goal.With(s.place(t.vertex))
		}
		s.from[state] = lastStep
	}
	for _, t := range r.terminals(&ends[0]) {
		s.advance(t.vertex, t.direction, float32(t.cost), firstStep)
	}
	last := s.run(limit + 3*r.Bend)
	if last < 0 {
		return nil
	}
	line := s.trace(last)
	for k, e := range ends {
		at, next := k*(len(line)-1), k*(len(line)-3)+1
		if e.Stem.Points == nil && !e.inward {
			line[at] = r.ontoOutline(e.Box, line[at], facing(geom.Minus(line[next], line[at])))
		}
	}
	return line
}

// terminals returns the ways onto the grid from an end. The middle of a port is
// the cheapest, the more so if the outline is not straight there.
func (r *Router) terminals(e *ending) []terminal {
	const samePlace = 0.1 // so near to where the edge ended, it costs nothing to be off centre
	g := &r.grid
	var list []terminal
	if at, towards, ok := e.stem(); ok {
		v := sort.SearchFloat64s(g.lines[0], at.X) + sort.SearchFloat64s(g.lines[1], at.Y)*g.stride(1)
		for side := range port.Side(4) {
			n := side.Outward()
			if geom.Dot(n, towards) > -0.5 {
				list = append(list, terminal{v, side, r.Bend * turn(n, towards)})
			}
		}
		return list
	}
	offCentre := r.Bend / 4
	if r.boxes[e.Box].Shape == graph.ShapeDiamond {
		offCentre = 3 * r.Bend
	}
	for _, p := range e.Ports {
		axis := p.Side.Axis()
		side := sort.SearchFloat64s(g.lines[axis], level(e.rect, p.Side))
		from, to := between(g.lines[1-axis], p.From, p.To)
		for k := from; k < to; k++ {
			off := math.Abs(2*g.lines[1-axis][k]-p.From-p.To) / max(1, p.To-p.From)
			t := terminal{side*g.stride(axis) + k*g.stride(1-axis), e.normal(p.Side), p.Cost + offCentre*off}
			if line := r.familiar(); line != nil && min(distance(g.place(t.vertex), line[0]), distance(g.place(t.vertex), line[len(line)-1])) < samePlace {
				t.cost = p.Cost
			}
			list = append(list, t)
		}
	}
	return list
}

// gridSearch is one run of A* on the grid.
type gridSearch struct {
	*grid
	r      *Router
	ends   [2]ending
	goal   geom.Rect       // round the target's terminals
	finish map[int]float64 // the cost of ending in each state that is marked lastStep
}

func (s *gridSearch) reset() {
	states := len(s.cost)
	s.best, s.from = arrays.Fill(s.best, states, math.MaxFloat32), arrays.Fill(s.from, states, 0)
	s.queue = s.queue[:0]
}

func (g *grid) place(vertex int) point {
	columns := uint32(len(g.lines[0]))
	return point{X: g.lines[0][uint32(vertex)%columns], Y: g.lines[1][uint32(vertex)/columns]}
}

// estimate returns a lower bound on the cost from a point to the goal.
func (s *gridSearch) estimate(p point, direction port.Side) float32 {
	rest := geom.Minus(s.goal.Closest(p), p)
	length := math.Abs(rest.X) + math.Abs(rest.Y)
	if geom.Dot(rest, direction.Outward()) < length {
		length += s.r.Bend
	}
	return float32(length)
}

// advance takes one step from a vertex that was reached at a cost.
func (s *gridSearch) advance(vertex int, direction port.Side, cost float32, before uint8) {
	columns := len(s.lines[0])
	row := int(uint32(vertex) / uint32(columns))
	column := vertex - row*columns
	x, y := column+int(direction.Outward().X), row+int(direction.Outward().Y)
	if x < 0 || x >= columns || y < 0 || y >= len(s.lines[1]) {
		return
	}
	p := point{X: s.lines[0][x], Y: s.lines[1][y]}
	cost += s.cost[4*vertex+int(direction)] + float32(math.Abs(p.X-s.lines[0][column]+p.Y-s.lines[1][row]))
	if state := 4*(y*columns+x) + int(direction); cost < s.best[state] {
		s.best[state], s.from[state] = cost, s.from[state]&lastStep|before
		s.queue.Push(cost+s.estimate(p, direction), int32(state))
	}
}

// run returns the state in which the cheapest route ends, or -1.
func (s *gridSearch) run(limit float64) int {
	last := -1
	var cramped []geom.Rect // where a bend leaves an arrowhead no room
	for _, e := range s.ends {
		if !e.inward {
			cramped = append(cramped, e.rect.Grown(s.r.Clearance-touching))
		}
	}
	for len(s.queue) > 0 {
		key, next := s.queue.Pop()
		if float64(key) >= limit {
			break
		}
		state := int(next)
		vertex, direction, cost := state/4, port.Side(state%4), s.best[state]
		p := s.place(vertex)
		if key > cost+s.estimate(p, direction) {
			continue
		}
		s.r.Work += stateWork
		if s.from[state]&lastStep != 0 && float64(cost)+s.finish[state] < limit {
			last, limit = state, float64(cost)+s.finish[state]
		}
		bend := float32(s.r.Bend)
		for _, area := range cramped {
			if area.Holds(p) {
				bend += float32(s.r.Bend + s.r.Crossing/2)
			}
		}
		s.advance(vertex, direction, cost, uint8(direction))
		s.advance(vertex, direction.Turn(1), cost+bend, uint8(direction))
		s.advance(vertex, direction.Turn(-1), cost+bend, uint8(direction))
	}
	return last
}

// trace returns the ends and bends of the way to a state.
func (s *gridSearch) trace(state int) []point {
	line := []point{s.place(state / 4)}
	for {
		direction, before := port.Side(state%4), s.from[state]&^lastStep
		n := direction.Outward()
		vertex := state/4 - int(n.X) - int(n.Y)*s.stride(1)
		if before != uint8(direction) {
			line = append(line, s.place(vertex))
		}
		if before == firstStep {
			slices.Reverse(line)
			return line
		}
		state = 4*vertex + int(before)
	}
}
