package layered

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// mostKeptParts is the most that are put back where they were, which takes quadratic time.
const mostKeptParts = 2000

// putBack is arrange for a drawing like an earlier one. Each part goes where most of its nodes
// were, and then right or down until it is clear of those before it. New parts come last.
func putBack(in *engine.Problem, parts []*part, drawings []*engine.Drawing) []graph.Point {
	const gap = 8 // the least between parts; more would move those that are as they were
	shifts, rooms := make([]graph.Point, len(parts)), make([]geom.Rect, len(parts))
	var old, fresh []int
	for k, p := range parts {
		if steady(&p.Problem) {
			shifts[k], old = formerShift(p, drawings[k]), append(old, k)
		} else {
			fresh = append(fresh, k)
		}
		rooms[k] = drawings[k].Bounds().Moved(shifts[k])
	}
	move := func(k int, by graph.Point) {
		by = graph.Point{X: math.Ceil(by.X), Y: math.Ceil(by.Y)}
		shifts[k], rooms[k] = geom.Plus(shifts[k], by), rooms[k].Moved(by)
	}
	corner := func(k int) float64 { return rooms[k].Centre().X + rooms[k].Centre().Y }
	slices.SortStableFunc(old, func(a, b int) int { return cmp.Compare(corner(a), corner(b)) })
	all := geom.Nowhere()
	for placed, k := range old {
		for {
			j := slices.IndexFunc(old[:placed], func(j int) bool { return rooms[j].Grown(gap - 1).Meets(rooms[k]) })
			if j < 0 {
				break
			}
			by := geom.Minus(rooms[old[j]].Grown(gap).Max, rooms[k].Min)
			if by.X <= by.Y {
				by.Y = 0
			} else {
				by.X = 0
			}
			move(k, by)
		}
		all = all.Union(rooms[k])
	}
	for _, k := range fresh {
		move(k, geom.Minus(graph.Point{X: all.Max.X + float64(in.Spacing.Node), Y: all.Min.Y}, rooms[k].Min))
		all = all.Union(rooms[k])
	}
	for k, shift := range shifts {
		shifts[k] = frame(in.Direction).toScreen(shift)
	}
	return shifts
}

// formerShift returns the median of the shifts that would bring a part's nodes to where they were.
func formerShift(p *part, d *engine.Drawing) graph.Point {
	var xs, ys []float64
	for v, n := range p.Nodes {
		if n.Former != nil {
			xs, ys = append(xs, n.Former.X-d.Nodes[v].X), append(ys, n.Former.Y-d.Nodes[v].Y)
		}
	}
	slices.Sort(xs)
	slices.Sort(ys)
	return graph.Point{X: math.Round(xs[len(xs)/2]), Y: math.Round(ys[len(ys)/2])}
}
