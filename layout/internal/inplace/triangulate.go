package inplace

import (
	"context"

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
	t := &triangulation{Mesh: mesh.New(frame.Grown(d.unit * frameMargin))}
	// Points round the drawing keep the outer face's triangles small.
	ring := mesh.Line{Points: frame.Corners(), Closed: true}
	for _, p := range ring.Subdivided(4 * longestSegment * d.unit) {
		if _, err := t.AddPoint(p); err != nil {
			return nil, err
		}
	}
	lines := make([]mesh.Line, len(d.lines))
	for i := range d.lines {
		lines[i] = d.lines[i].polyline()
	}
	var err error
	t.along, err = t.AddLines(ctx, lines, longestSegment*d.unit)
	return t, err
}

func (l *line) polyline() mesh.Line { return mesh.Line{Points: l.points, Closed: l.closed()} }
