package layout

import (
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/internal/model"
)

// This file counts the clutter of a drawing that this package has made, in which
// every visible edge has a route with both its ends.

// polylines returns the corners of each edge, and nil for one that is invisible or the saturator's.
func polylines(g *graph.Graph) [][]graph.Point {
	g = model.WithoutUndrawnEdges(g)
	lines := make([][]graph.Point, len(g.Edges))
	for i := range g.Edges {
		if e := &g.Edges[i]; e.Route != nil && e.Route.Start != nil && e.Route.End != nil && !e.Saturator && e.Style.Visible() {
			lines[i] = lineOf(e)
		}
	}
	return lines
}

// What a reader takes for a crossing, in points.
const (
	sameSpot   = 3  // two edges that meet again this near have met once
	atNode     = 2  // edges that meet this near to a node of both have met at that
	leastAlong = 16 // of two edges on top of each other, beyond which one loses track
)

// crossings counts the points at which two edges meet, away from a node that they share.
// Two that run along each other count as one.
func crossings(ctx context.Context, g *graph.Graph) (count int, err error) {
	lines, reach := polylines(g), 1.0
	for _, p := range slices.Concat(lines...) {
		reach = max(reach, math.Abs(p.X), math.Abs(p.Y))
	}
	grid, joint := geom.NewGrid(reach), int32(0)
	var segments []geom.Segment
	var stretches []stretch
	for e, line := range lines {
		for i := 1; i < len(line); i++ {
			if a, b := grid.Snap(line[i-1]), grid.Snap(line[i]); a != b {
				joint++
				segments = append(segments, geom.Segment{A: a, B: b, JointA: joint, JointB: joint + 1})
				stretches = append(stretches, stretch{e, line[i-1], line[i]})
			}
		}
		joint++
	}
	met := map[[2]int][]graph.Point{} // by pair of edges; empty if they only run along each other
	err = geom.Meetings(ctx, segments, func(i, j int32) bool {
		s, t := stretches[min(i, j)], stretches[max(i, j)]
		if s.edge == t.edge {
			return true
		}
		pair := [2]int{s.edge, t.edge}
		spots := met[pair]
		if s.parallel(t) {
			if s.overlap(t) > leastAlong {
				met[pair] = spots
			}
			return true
		}
		p := s.meeting(t)
		known := slices.ContainsFunc(spots, func(q graph.Point) bool { return geom.Distance(p, q) <= sameSpot })
		if !known && !atSharedNode(g, pair, p) {
			met[pair] = append(spots, p)
		}
		return true
	})
	for _, spots := range met {
		count += max(1, len(spots))
	}
	return count, err
}

// stretch is a straight part of an edge.
type stretch struct {
	edge int
	a, b graph.Point
}

// offsets returns how far the ends of t lie to one side of s.
func (s stretch) offsets(t stretch) (a, b float64) {
	length := geom.Distance(s.a, s.b)
	return geom.Side(s.a, s.b, t.a) / length, geom.Side(s.a, s.b, t.b) / length
}

// parallel reports whether two stretches that meet lie in one line.
func (s stretch) parallel(t stretch) bool {
	const rounding = 1e-3
	a, b := s.offsets(t)
	return math.Abs(a-b) < rounding
}

// meeting returns where t meets the line of s, to which it is not parallel.
func (s stretch) meeting(t stretch) graph.Point {
	a, b := s.offsets(t)
	return geom.Mix(t.a, t.b, a/(a-b))
}

// overlap returns the length that two stretches in one line share.
func (s stretch) overlap(t stretch) float64 {
	from, _ := geom.Closest(t.a, s.a, s.b)
	to, _ := geom.Closest(t.b, s.a, s.b)
	return geom.Distance(from, to)
}

// atSharedNode reports whether a point is at a node that both of two edges end at.
func atSharedNode(g *graph.Graph, pair [2]int, p graph.Point) bool {
	others := endsOf(&g.Edges[pair[1]])
	for _, end := range endsOf(&g.Edges[pair[0]]) {
		if end.Cluster == graph.None && slices.Contains(others[:], end) && curve.Reaches(g, end, p, atNode) {
			return true
		}
	}
	return false
}

// passages counts, for each edge and cluster, the pairs of crossings of its border.
func passages(g *graph.Graph) (count int) {
	var boxes []geom.Rect
	for i := range g.Clusters {
		if c := &g.Clusters[i]; model.Placed(c.Box) && c.Style.Visible() {
			boxes = append(boxes, geom.RectOf(*c.Box))
		}
	}
	index, counted := geom.NewIndex(boxes), make([]int, len(boxes))
	for e, line := range polylines(g) {
		for i := 1; i < len(line); i++ {
			index.Search(geom.Bounds(line[i-1], line[i]).Meets, func(c int) {
				if counted[c] <= e {
					counted[c] = e + 1
					count += obstacle.Passages(boxes[c], line)
				}
			})
		}
	}
	return count
}
