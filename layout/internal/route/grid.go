package route

import (
	"math"
	"slices"
	"sort"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// grid is the graph in which an orthogonal route is sought: lines beside the boxes
// and routes of a window, with a cost on each step from one vertex to the next.
// A state is four times a vertex plus a direction.
type grid struct {
	lines [2][]float64 // the xs and the ys, ascending
	cost  []float32    // by state: of the step that leaves the vertex that way, less its length
	best  []float32    // by state: of the cheapest way found to arrive so
	from  []uint8      // by state: the direction before on that way
	queue arrays.Heap[float32, int32]
}

// stride returns how much a step along an axis adds to the number of a vertex.
func (g *grid) stride(axis int) int {
	if axis == 0 {
		return 1
	}
	return len(g.lines[0])
}

// forward returns the direction in which an axis ascends.
func forward(axis int) int { return int(port.East) + axis }

// layLines chooses the grid's lines for what has been gathered, the most useful
// first. Those that come too near an earlier one are dropped, so that the grid
// keeps to about Cells vertices.
func (r *Router) layLines(ends [2]ending, window geom.Rect) {
	const coarsestParts = 16            // lines are never thinned to less than one in each such part of the window
	const finest, coarsening = 2.5, 1.5 // lines to a gap at first, and how fast they thin out to fit Cells
	g := &r.grid
	var wanted [2][]float64
	for axis := range wanted {
		wanted[axis] = r.wantedLines(axis, window)
	}
	for least := r.Gap / finest; ; least *= coarsening {
		for axis := range g.lines {
			lines := g.lines[axis][:0]
			add := func(v, apart float64) {
				i := sort.SearchFloat64s(lines, v)
				if (i == 0 || v-lines[i-1] > apart) && (i == len(lines) || lines[i]-v > apart) {
					lines = slices.Insert(lines, i, v)
				}
			}
			r.endLines(ends, axis, least, add)
			for _, v := range wanted[axis] {
				if coordinate(window.Min, axis) <= v && v <= coordinate(window.Max, axis) {
					add(v, least)
				}
			}
			g.lines[axis] = lines
			r.Work += len(wanted[axis])
		}
		if w, h := window.Size(); len(g.lines[0])*len(g.lines[1]) <= r.Cells || least > max(w, h)/coarsestParts {
			return
		}
	}
}

// endLines adds the lines on which a route can start: through each port's middle,
// between the routes that already leave it, and beside them.
func (r *Router) endLines(ends [2]ending, axis int, least float64, add func(v, apart float64)) {
	for _, e := range ends {
		if at, _, ok := e.stem(); ok {
			add(coordinate(at, axis), 0)
			continue
		}
		for _, p := range e.Ports {
			if p.Side.Axis() == axis {
				add(level(e.rect, p.Side), 0)
				continue
			}
			add((p.From+p.To)/2, min(hairline, (p.To-p.From)/4))
		}
	}
	for _, p := range r.familiar() {
		add(coordinate(p, axis), hairline)
	}
	for _, e := range ends {
		for _, p := range e.Ports {
			if p.Side.Axis() == axis {
				n := e.normal(p.Side).Outward()
				add(level(e.rect, p.Side)+r.Clearance*(n.X+n.Y), 1)
				continue
			}
			taken := r.takenOn(e.Box, p)
			for k := 1; k < len(taken); k++ {
				add((taken[k-1]+taken[k])/2, min(least, (taken[k]-taken[k-1])/3))
			}
		}
	}
}

// familiar returns the present path of the edge in hand if that has few bends. A
// new route keeps to it where that costs no more.
func (r *Router) familiar() []point {
	const fewPoints = 16 // more would crowd the grid with their lines
	if line := r.edges[r.edge].Path.Points; len(line) <= fewPoints {
		return line
	}
	return nil
}

// takenOn returns in order the bounds of a port and where gathered routes leave it.
func (r *Router) takenOn(box int, p Port) []float64 {
	taken, axis := []float64{p.From, p.To}, p.Side.Axis()
	for _, s := range r.nearLines {
		s := &r.segments[s]
		e := &r.edges[s.edge]
		note := func(at, next point) {
			if v := coordinate(at, 1-axis); p.From < v && v < p.To && geom.Dot(geom.Minus(next, at), p.Side.Outward()) > 0 {
				taken = append(taken, v)
			}
		}
		if e.Source.Box == box && s.a == e.Path.Points[0] {
			note(s.a, s.b)
		}
		if e.Target.Box == box && s.b == e.Path.Points[len(e.Path.Points)-1] {
			note(s.b, s.a)
		}
	}
	slices.Sort(taken)
	return taken
}

func (r *Router) wantedLines(axis int, window geom.Rect) []float64 {
	lines := []float64{coordinate(window.Min, axis), coordinate(window.Max, axis)}
	for _, share := range [...]float64{1, 0.5} {
		for _, b := range r.nearBoxes {
			box, margin := &r.boxes[b], r.Clearance*share
			lo, hi := coordinate(box.Rect.Min, axis), coordinate(box.Rect.Max, axis)
			lines = append(lines, lo-margin, hi+margin)
			if box.Kind == Cluster {
				lines = append(lines, lo+margin, hi-margin)
			}
		}
		for _, s := range r.nearLines {
			s, gap := &r.segments[s], r.Gap*share
			a, b := coordinate(s.a, axis), coordinate(s.b, axis)
			if share == 1 || math.Abs(a-b) < touching {
				lines = append(lines, min(a, b)-gap, max(a, b)+gap)
			}
		}
	}
	return lines
}

// paint gives each step the cost of the gathered boxes and routes that it meets.
func (r *Router) paint() {
	const familiarBonus = 0.1 // makes a route keep to its old line where that costs little more
	g := &r.grid
	states := 4 * len(g.lines[0]) * len(g.lines[1])
	g.cost = slices.Grow(g.cost[:0], states)[:states]
	clear(g.cost)
	r.Work += states / statesPerStep
	for axis := range 2 {
		for _, b := range r.nearBoxes {
			r.paintBox(axis, b)
		}
		for _, s := range r.nearLines {
			g.paintSegment(axis, &r.segments[s], r.Options)
		}
		for line := r.familiar(); len(line) > 1; line = line[1:] {
			if run := geom.Bounds(line[0], line[1]); coordinate(geom.Minus(run.Max, run.Min), 1-axis) < hairline {
				g.paintArea(axis, run.Grown(hairline), -familiarBonus)
			}
		}
	}
}

func (r *Router) paintBox(axis int, b int32) {
	g, rect := &r.grid, r.boxes[b].Rect
	switch r.boxes[b].Kind {
	case Label:
		g.paintArea(axis, rect.Grown(touching), inLabel)
		g.paintBorder(axis, rect.Grown(touching), r.Crossing/2, 0)
	case Cluster:
		for _, side := range [2]point{rect.Min, rect.Max} {
			border := geom.Bounds(pointOn(axis, coordinate(rect.Min, axis), coordinate(side, 1-axis)),
				pointOn(axis, coordinate(rect.Max, axis), coordinate(side, 1-axis)))
			g.paintArea(axis, border.Grown(r.Clearance*borderShare), 3*inMargin)
			g.paintArea(axis, border.Grown(touching), inNode)
		}
		if r.holding[b] {
			g.paintBorder(axis, rect.Grown(0.5), 0, r.Passage)
		} else {
			g.paintBorder(axis, rect.Grown(-0.5), r.Passage, 0)
		}
	default:
		g.paintArea(axis, rect.Grown(r.Clearance-0.5), inMargin)
		g.paintArea(axis, rect.Grown(r.Clearance/2-0.5), 4*inMargin)
		margin := touching
		if r.isEnd(b) {
			margin = -hairline
		}
		g.paintArea(axis, rect.Grown(margin), inNode)
		g.paintBorder(axis, rect.Grown(margin), r.collision(), 0)
	}
}

// charge adds to the costs of the k-th step of a line along an axis, forward and back.
func (g *grid) charge(axis, line, k int, ahead, back float64) {
	if k < 0 || k+1 >= len(g.lines[axis]) {
		return
	}
	v := line*g.stride(1-axis) + k*g.stride(axis)
	g.cost[4*v+forward(axis)] += float32(ahead)
	g.cost[4*(v+g.stride(axis))+forward(axis)^2] += float32(back)
}

// paintRun charges a line for each point of its length from lo to hi.
func (g *grid) paintRun(axis, line int, lo, hi, rate float64) {
	along := g.lines[axis]
	for k := max(0, sort.SearchFloat64s(along, lo)-1); k+1 < len(along) && along[k] < hi; k++ {
		cost := rate * max(0, min(hi, along[k+1])-max(lo, along[k]))
		g.charge(axis, line, k, cost, cost)
	}
}

func (g *grid) paintArea(axis int, area geom.Rect, rate float64) {
	from, to := between(g.lines[1-axis], coordinate(area.Min, 1-axis), coordinate(area.Max, 1-axis))
	for line := from; line < to; line++ {
		g.paintRun(axis, line, coordinate(area.Min, axis), coordinate(area.Max, axis), rate)
	}
}

func (g *grid) paintBorder(axis int, area geom.Rect, enter, leave float64) {
	from, to := between(g.lines[1-axis], coordinate(area.Min, 1-axis), coordinate(area.Max, 1-axis))
	lo := sort.SearchFloat64s(g.lines[axis], coordinate(area.Min, axis)) - 1
	hi := sort.SearchFloat64s(g.lines[axis], coordinate(area.Max, axis)) - 1
	for line := from; line < to; line++ {
		g.charge(axis, line, lo, enter, leave)
		g.charge(axis, line, hi, leave, enter)
	}
}

// paintSegment charges the steps along an axis that cross a segment or run beside it.
// A crossing at a vertex is shared between its two steps, so a touch costs too.
func (g *grid) paintSegment(axis int, s *segment, o Options) {
	const besideSlope = 8 // a segment flatter than one in this runs beside a line, and does not cross it
	along, across := g.lines[axis], g.lines[1-axis]
	a, b := coordinate(s.a, axis), coordinate(s.b, axis)
	p, q := coordinate(s.a, 1-axis), coordinate(s.b, 1-axis)
	if math.Abs(p-q) < math.Abs(a-b)/besideSlope {
		from, to := between(across, min(p, q)-o.Gap, max(p, q)+o.Gap)
		for line := from; line < to; line++ {
			g.paintRun(axis, line, min(a, b), max(a, b), crowdingAt(math.Abs(across[line]-(p+q)/2), o.Gap))
		}
	}
	if math.Abs(p-q) < 1e-6 {
		return
	}
	half := o.Crossing * s.weight / 2
	from, to := between(across, min(p, q)-1e-6, max(p, q)+1e-6)
	for line := from; line < to; line++ {
		at := a + (b-a)*(across[line]-p)/(q-p)
		g.charge(axis, line, sort.SearchFloat64s(along, at-1e-6)-1, half, half)
		g.charge(axis, line, sort.SearchFloat64s(along, at+1e-6)-1, half, half)
	}
}
