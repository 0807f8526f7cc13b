package inplace

import (
	"fmt"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/mesh"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// hairline is the distance within which a writer's rounding may make two lines cross.
const hairline = 0.015

// grazes reports whether a point of line i all but lies on a segment of line j, where one is a
// saturator edge and the other a border that it must not cross.
func (d *drawing) grazes(i, j int32, point, from, to graph.Point) bool {
	a, b := d.lines[i].kind, d.lines[j].kind
	if (a != saturator || b != border) && (a != border || b != saturator) {
		return false
	}
	return d.crossings(i, j) == 0 && geom.DistanceToSegment(point, from, to) < hairline
}

// verify rounds the new lines as the writers will, and returns an error unless each
// crosses just what it must, and each border holds just its cluster's vertices.
func (d *drawing) verify() error {
	isNew := func(l *line) bool { return l.kind == saturator || l.kind == border }
	for i := range d.lines {
		for k := 0; isNew(&d.lines[i]) && k < len(d.lines[i].points); k++ {
			if l := &d.lines[i]; l.closed() || k > 0 && k+1 < len(l.points) {
				l.points[k] = geom.Rounded(l.points[k])
			}
		}
		if err := d.verifyContents(&d.lines[i]); err != nil {
			return err
		}
	}
	c, met := newChains(d), map[[2]int32]int{}
	for s, j := range c.joints {
		if j.next == none || !isNew(&d.lines[j.line]) {
			continue
		}
		a, b := c.segment(int32(s))
		for _, other := range c.near(geom.Bounds(a, b).Grown(hairline)) {
			p, q := c.segment(other)
			pair := [2]int32{j.line, c.joints[other].line}
			if geom.SegmentsCross(a, b, p, q) {
				met[pair]++
			}
			if met[pair] > d.crossings(pair[0], pair[1]) {
				return mesh.ErrDegenerate
			}
			if d.grazes(pair[0], pair[1], a, p, q) {
				return mesh.ErrDegenerate
			}
		}
	}
	return nil
}

func (d *drawing) verifyContents(l *line) error {
	if l.kind != border {
		return nil
	}
	bounds, names, c := geom.Bounds(l.points...), naming.New(d.g), l.element.Cluster
	for v, p := range d.centres {
		switch inside, member := bounds.Holds(p) && curve.Encloses(l.points, p), d.holds(int32(c), int32(v)); {
		case inside && !member:
			return &Refusal{Cluster: c, Cause: fmt.Sprintf("a cycle of cluster %s encloses %s, which is not in it", names.Cluster(c), names.End(d.lines[v].element))}
		case member && !inside:
			return mesh.ErrDegenerate
		}
	}
	return nil
}
