package inplace

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/mesh"
)

// borderGap is the room that a border keeps on both sides, in the drawing's unit.
const borderGap = 12

// addBorders gives each connected cluster that has no box a border close round its own
// lines. A border cuts the mesh's edges that lead away from those, each in its nearer
// half and the further out the higher the cluster stands, so no two borders cross.
func (d *drawing) addBorders(t *triangulation) {
	const furthestCut = 0.45 // of a mesh edge; under a half, so that borders from its two ends stay apart
	height := make([]float64, len(d.parent))
	for c, parent := range slices.Backward(d.parent) {
		height[c]++
		if parent != clustered.Root {
			height[parent] = max(height[parent], height[c])
		}
	}
	for c := range int32(len(d.parent)) {
		if d.boxed[c] || d.members[c] == nil {
			continue
		}
		top := c
		for d.parent[top] != clustered.Root {
			top = d.parent[top]
		}
		l := line{kind: border, element: graph.AtCluster(int(c)), home: d.parent[c]}
		for _, h := range d.leading(t, c) {
			a, b := t.Segment(h)
			l.points = append(l.points, geom.Mix(a, b, height[c]*min(borderGap*d.unit/geom.Distance(a, b), furthestCut/height[top])))
		}
		d.lines = append(d.lines, l)
	}
}

// leading walks clockwise round the outside of a cluster's own lines, and returns the
// half-edges that lead away from them.
func (d *drawing) leading(t *triangulation, c int32) (halves []int32) {
	own := func(tag int32) bool { return tag != mesh.None && d.tree.Holds(c, d.lines[tag].home) }
	leftmost := t.along[d.members[c][0]][0]
	for tag, vertices := range t.along {
		for i := 0; own(int32(tag)) && i < len(vertices); i++ {
			if t.Points[vertices[i]].X < t.Points[leftmost].X {
				leftmost = vertices[i]
			}
		}
	}
	start, reach := int32(none), 0.0
	for h := range t.Around(leftmost) {
		if a, b := t.Segment(h); start == none || b.X-a.X < reach {
			start, reach = h, b.X-a.X
		}
	}
	for h := start; len(halves) == 0 || h != start; h = t.Turn(h) {
		if own(t.Tag(h)) {
			h = t.Twin(h)
		} else {
			halves = append(halves, h)
		}
	}
	return halves
}
