package drawn

import (
	"cmp"
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

type path struct {
	points []geom.Point // two or more, with a bend at each inner one
	owner  [2]int32     // at each end: a node, or len(g.Nodes) plus a cluster
	halves []int32      // of each edge on the path, the half-edge at points[0]
	length float64
	hidden [2]float64 // how much of each end is out of sight
}

// throughCentres joins an edge's visible line to the centres of its nodes. Where
// the line points at a centre anyway, to within the rounding of a file, it gains
// no bend: round a node of high degree such bends would tangle.
func throughCentres(g *graph.Graph, e *graph.Edge, visible []graph.Point) []graph.Point {
	if visible == nil {
		whole := curve.Polyline(g, e)
		if whole == nil || e.Source == e.Target {
			return nil
		}
		visible = []graph.Point{whole[0], whole[len(whole)-1]}
	}
	start, startSlack := anchor(g, e.Source, visible[0])
	end, endSlack := anchor(g, e.Target, visible[len(visible)-1])
	if along(visible, start, end, min(startSlack, endSlack)) {
		return []graph.Point{start, end}
	}
	if along(visible[:1], start, visible[1], startSlack) {
		visible = visible[1:]
	} else if len(visible) > 2 && along(visible[:2], start, visible[2], startSlack) { // an arrow's tip and base
		visible = visible[2:]
	}
	if last := len(visible) - 1; last > 0 && along(visible[last:], end, visible[last-1], endSlack) {
		visible = visible[:last]
	} else if last > 1 && along(visible[last-1:], end, visible[last-2], endSlack) {
		visible = visible[:last-1]
	}
	return slices.Concat([]graph.Point{start}, visible, []graph.Point{end})
}

// anchor returns the point at which a path ends, given its last visible point,
// and how far a bend near there may be straightened.
func anchor(g *graph.Graph, end graph.End, last graph.Point) (graph.Point, float64) {
	const rounding = 0.02 // files keep two decimals
	_, box := curve.ShapeAt(g, end)
	slack := min(rounding, box.Width/100, box.Height/100)
	if !curve.HasArea(box) {
		slack = 0
	}
	if end.Cluster != graph.None || !box.Placed {
		return last, slack
	}
	return graph.Point{X: box.X, Y: box.Y}, slack
}

// along reports whether all points lie within slack of the segment from a to b.
func along(points []graph.Point, a, b graph.Point, slack float64) bool {
	return !slices.ContainsFunc(points, func(p graph.Point) bool {
		return p != a && p != b && geom.DistanceToSegment(p, a, b) > slack
	})
}

// addPath snaps the i-th edge and adds it as a path, in a direction that does
// not depend on the edge's own.
func (d *Drawing) addPath(i int, whole []graph.Point) {
	p := path{points: d.snap(whole), halves: []int32{int32(2 * i)}}
	if len(p.points) < 2 {
		d.dots = append(d.dots, p.halves[0])
		return
	}
	p.owner = [2]int32{d.owner(int32(2 * i)), d.owner(int32(2*i + 1))}
	for j := 1; j < len(p.points); j++ {
		p.length += d.distance(p.points[j-1], p.points[j])
	}
	p.hidden = [2]float64{p.length, p.length}
	if line := d.lines[i]; line != nil {
		p.hidden = [2]float64{geom.Distance(whole[0], line[0]), geom.Distance(whole[len(whole)-1], line[len(line)-1])}
	}
	if order := cmp.Compare(p.owner[0], p.owner[1]); order > 0 || order == 0 && lessReversed(p.points) {
		slices.Reverse(p.points)
		slices.Reverse(p.owner[:])
		slices.Reverse(p.hidden[:])
		p.halves[0] ^= 1
	}
	d.paths = append(d.paths, p)
}

func lessReversed(points []geom.Point) bool {
	for i, p := range points {
		if order := geom.Compare(points[len(points)-1-i], p); order != 0 {
			return order < 0
		}
	}
	return false
}

// snap returns the grid points of a line, less those at which it does not bend.
func (d *Drawing) snap(line []graph.Point) []geom.Point {
	points := make([]geom.Point, 0, len(line))
	for _, place := range line {
		switch p, n := d.grid.Snap(place), len(points); {
		case n > 0 && p == points[n-1]:
		case n > 1 && geom.SameDirection(points[n-1].Sub(points[n-2]), p.Sub(points[n-1])):
			points[n-1] = p
		default:
			points = append(points, p)
		}
	}
	return points
}

// mergeCopies makes one path of those that are equal.
func (d *Drawing) mergeCopies(ctx context.Context) error {
	compare := func(p, q *path) int {
		if p.owner != q.owner {
			return slices.Compare(p.owner[:], q.owner[:])
		}
		return slices.CompareFunc(p.points, q.points, geom.Compare)
	}
	order := make([]int32, len(d.paths))
	for i := range order {
		order[i] = int32(i)
	}
	err := arrays.SortFunc(ctx, order, func(i, j int32) int { return cmp.Or(compare(&d.paths[i], &d.paths[j]), cmp.Compare(i, j)) })
	if err != nil {
		return err
	}
	var first *path
	for _, i := range order {
		if p := &d.paths[i]; first != nil && compare(first, p) == 0 {
			first.halves, p.halves = append(first.halves, p.halves...), nil
		} else {
			first = p
		}
	}
	d.paths = slices.DeleteFunc(d.paths, func(p path) bool { return p.halves == nil })
	return nil
}
