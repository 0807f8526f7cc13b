package obstacle

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Passages returns how often an edge, seen as a line, crosses the obstacle's outline
// and back with no need to, and a point of the first such detour. An edge never
// passes through a node that is its end, nor a cluster with no border and no fill.
func (o *Obstacle) Passages(g *graph.Graph, e *graph.Edge, line []graph.Point) (int, graph.Point) {
	var p passage
	switch {
	case line == nil:
	case o.IsNode() && (e.Source == o.End || e.Target == o.End):
	case !o.IsNode() && !isPainted(&g.Clusters[o.End.Cluster]):
	case curve.HasArea(o.Box):
		p = o.follow(g, e, line)
	default:
		p = passOver(line, o.Centre())
	}
	return p.crossings / 2, p.at
}

// Passages returns how often a line crosses the border of a box and back. To end on the
// border, or to graze it, is not to cross it.
func Passages(box geom.Rect, line []graph.Point) int {
	const slack = 0.5 // a layout's coordinates are no further off
	p := passage{outline: box.Corners(), slack: slack}
	p.trace(line, box)
	return p.crossings / 2
}

// zone is where a point lies with respect to an obstacle.
type zone uint8

const (
	border zone = iota // too near the outline to say
	inside
	outside
)

// passage counts how often a line crosses an outline. Wherever its ends lie it
// needs to do so once at most, so twice is a fault.
type passage struct {
	outline   geom.Convex
	slack     float64 // half the width of the border zone
	zone      zone    // the last one, other than border
	crossings int
	at        graph.Point // a point of the first detour
}

// enter notes that the line is in a zone, at a point.
func (p *passage) enter(z zone, at graph.Point) {
	if z == border || z == p.zone {
		return
	}
	if p.zone != border {
		p.crossings++
		if p.crossings == 1 {
			p.at = at
		}
	}
	p.zone = z
}

// visit notes that the line is at a point.
func (p *passage) visit(at graph.Point) {
	switch depth := p.outline.Depth(at); {
	case depth >= p.slack:
		p.enter(inside, at)
	case depth <= -p.slack:
		p.enter(outside, at)
	}
}

// trace takes a line past the outline, which lies within bounds.
func (p *passage) trace(line []graph.Point, bounds geom.Rect) {
	p.visit(line[0])
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		if bounds.Meets(geom.Bounds(a, b)) {
			if from, to, ok := p.outline.Span(a, b, p.slack); ok {
				p.enter(inside, geom.Mix(a, b, (from+to)/2))
			}
		}
		p.visit(b)
	}
}

// follow takes an edge past an obstacle. Its nodes' centres count as its first and
// last points, so that the edge starts on a known side even from the border.
func (o *Obstacle) follow(g *graph.Graph, e *graph.Edge, line []graph.Point) passage {
	p := passage{outline: o.outline(), slack: o.slack()}
	visitEnd := func(end graph.End) {
		if _, box := curve.ShapeAt(g, end); end.Cluster == graph.None && box.Placed {
			p.visit(graph.Point{X: box.X, Y: box.Y})
		}
	}
	visitEnd(e.Source)
	p.trace(line, o.Rect())
	visitEnd(e.Target)
	return p
}

// passOver takes a line past a node with no size, which it must hit exactly.
func passOver(line []graph.Point, node graph.Point) passage {
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		if geom.DistanceToSegment(node, a, b) <= 1e-9*geom.Distance(a, b) && node != line[0] && node != line[len(line)-1] {
			return passage{crossings: 2, at: node}
		}
	}
	return passage{}
}
