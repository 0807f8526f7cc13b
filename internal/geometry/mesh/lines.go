package mesh

import (
	"context"
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Line is a polyline. A closed one does not repeat its first point.
type Line struct {
	Points []graph.Point
	Closed bool
}

// Subdivided returns the line's points, with more where a segment is longer than most.
func (l Line) Subdivided(most float64) (points []graph.Point) {
	last := len(l.Points) - 1
	for i, a := range l.Points {
		if i == last && !l.Closed {
			return append(points, a)
		}
		b := l.Points[(i+1)%len(l.Points)]
		parts := max(1, math.Ceil(geom.Distance(a, b)/most))
		for k := range int(parts) {
			points = append(points, geom.Mix(a, b, float64(k)/parts))
		}
	}
	return points
}

// AddLines tags some lines with their indices, in segments no longer than most, and returns
// the vertices on each. No segment may have been added before. The error is ErrDegenerate
// or ctx's.
func (m *Mesh) AddLines(ctx context.Context, lines []Line, most float64) (along [][]int32, err error) {
	corners := make([][]int32, len(lines))
	for i, l := range lines {
		for _, p := range l.Subdivided(most) {
			v, err := m.AddPoint(p)
			if err != nil {
				return nil, err
			}
			corners[i] = append(corners[i], v)
		}
		if l.Closed {
			corners[i] = append(corners[i], corners[i][0])
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	along = make([][]int32, len(lines))
	for i, row := range corners {
		along[i] = row[:1:1]
		for k, v := range row[1:] {
			if along[i], err = m.AddSegment(along[i], row[k], v, int32(i)); err != nil {
				return nil, err
			}
		}
	}
	return along, ctx.Err()
}
