package layout

import (
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/internal/model"
)

// This file counts the clutter of a drawing that this package has made, in which
// every visible edge is a polyline with both its ends.

// polylines returns the corners of each visible edge but the saturator's.
func polylines(g *graph.Graph) (lines [][]graph.Point) {
	g = model.WithoutUndrawnEdges(g)
	for i := range g.Edges {
		if e := &g.Edges[i]; e.Route != nil && e.Route.Start != nil && e.Route.End != nil && !e.Saturator && e.Style.Visible() {
			lines = append(lines, lineOf(e))
		}
	}
	return lines
}

// crossings counts the points at which two edges cross.
func crossings(ctx context.Context, g *graph.Graph) (count int, err error) {
	lines, reach := polylines(g), 1.0
	for _, p := range slices.Concat(lines...) {
		reach = max(reach, math.Abs(p.X), math.Abs(p.Y))
	}
	grid, joint := geom.NewGrid(reach), int32(0)
	var segments []geom.Segment
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			if a, b := grid.Snap(line[i-1]), grid.Snap(line[i]); a != b {
				joint++
				segments = append(segments, geom.Segment{A: a, B: b, JointA: joint, JointB: joint + 1})
			}
		}
		joint++
	}
	parts := func(s, t geom.Segment) bool { return geom.Orient(s.A, s.B, t.A)*geom.Orient(s.A, s.B, t.B) < 0 }
	err = geom.Meetings(ctx, segments, func(i, j int32) bool {
		if parts(segments[i], segments[j]) && parts(segments[j], segments[i]) {
			count++
		}
		return true
	})
	return count, err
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
