package inplace

import (
	"context"
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/mesh"
)

// triangulation is a mesh whose tags are the numbers of a drawing's lines.
type triangulation struct {
	*mesh.Mesh
	along [][]int32 // the mesh's vertices on each line
}

// Lengths, in the drawing's unit.
const (
	longestSegment = 64
	frameMargin    = 400
)

func (d *drawing) triangulate(ctx context.Context) (*triangulation, error) {
	frame := d.bounds().Grown(frameMargin * d.unit)
	t := &triangulation{Mesh: mesh.New(frame.Grown(d.unit * frameMargin)), along: make([][]int32, len(d.lines))}
	// Points round the drawing keep the outer face's triangles small.
	for _, p := range subdivided(&line{kind: box, points: frame.Corners()}, 4*longestSegment*d.unit) {
		if _, err := t.AddPoint(p); err != nil {
			return nil, err
		}
	}
	corners := make([][]int32, len(d.lines))
	for i := range d.lines {
		for _, p := range subdivided(&d.lines[i], longestSegment*d.unit) {
			v, err := t.AddPoint(p)
			if err != nil {
				return nil, err
			}
			corners[i] = append(corners[i], v)
		}
		if d.lines[i].closed() {
			corners[i] = append(corners[i], corners[i][0])
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	for i, row := range corners {
		t.along[i] = row[:1:1]
		for k, v := range row[1:] {
			var err error
			if t.along[i], err = t.AddSegment(t.along[i], row[k], v, int32(i)); err != nil {
				return nil, err
			}
		}
	}
	return t, ctx.Err()
}

// subdivided returns a line's points, with more where a segment is longer than most.
func subdivided(l *line, most float64) (points []graph.Point) {
	for a, b := range l.segments {
		parts := max(1, math.Ceil(geom.Distance(a, b)/most))
		for k := range int(parts) {
			points = append(points, geom.Mix(a, b, float64(k)/parts))
		}
	}
	if !l.closed() {
		points = append(points, l.points[len(l.points)-1])
	}
	return points
}

func (t *triangulation) middle(h int32) graph.Point {
	a, b := t.Segment(h)
	return geom.Mix(a, b, 0.5)
}
