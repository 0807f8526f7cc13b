// Package drawn reads the topology of a drawing: which edges cross, and if none
// do, the embedding that the drawing shows.
//
// Each edge is taken as its visible line, joined at both ends to the centre of
// its node. Outlines are convex, so the order round the centre is the order
// round the outline, and nodes can be treated as points. Two edges cross if
// those lines have a point in common, except
//
//   - inside a node at which both end, or
//   - while they still run together from an end that they share, as on a bus.
//
// An edge that crosses only itself is no crossing: the curl can be cut off
// without changing any order.
package drawn

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// Drawing is some of a graph's edges, snapped to a grid.
//
// Edges that take exactly the same way share a path. Path p has the darts 2p and
// 2p+1: the path as seen from its first point and from its last. A vertex is a node,
// or a point on a cluster's border at which edges end.
type Drawing struct {
	g     *graph.Graph
	edges []int           // indices into g.Edges; edges[i] has the half-edges 2i and 2i+1
	lines [][]graph.Point // the visible line of each of edges
	grid  geom.Grid
	paths []path
	dots  []int32 // a half-edge of each edge whose path is one point, or has no place

	darts    []int32 // by vertex, then clockwise
	vertices []int32 // where each vertex starts in darts, then len(darts)
	segments []geom.Segment
	tracks   []track // of each segment

	stations [][]station          // by dart, for those that have been walked
	partings map[[2]int32]parting // by pair of darts, the lesser first
	ordering bool                 // the order round each vertex is wanted, so partings has each pair that touches

	cover struct { // the outline that covers last used; contacts come by the thousand under one node
		owner   int32
		outline geom.Convex
	}
}

// Trace prepares the given edges of g, in O(n log n) time for n points. An edge
// with an end that has no place meets nothing. The error is the context's, or a
// *graph.InputError for a coordinate that is not a finite number.
func Trace(ctx context.Context, g *graph.Graph, edges []int) (*Drawing, error) {
	d := &Drawing{g: g, edges: edges, lines: make([][]graph.Point, len(edges)), partings: map[[2]int32]parting{}}
	reach, err := reachOfBoxes(g)
	if err != nil {
		return nil, err
	}
	whole := make([][]graph.Point, len(edges))
	for i, e := range edges {
		if err := arrays.Poll(ctx, i); err != nil {
			return nil, err
		}
		if !inRange(g.Edges[e].Route) {
			return nil, fault(g, g.Edges[e].Line, "edge %s %s", naming.New(g).Edge(e), outOfRange)
		}
		d.lines[i] = curve.Visible(g, &g.Edges[e])
		whole[i] = throughCentres(g, &g.Edges[e], d.lines[i])
		for _, p := range whole[i] {
			reach = max(reach, math.Abs(p.X), math.Abs(p.Y))
		}
	}
	d.grid = geom.NewGrid(reach)
	d.paths = make([]path, 0, len(edges))
	for i, points := range whole {
		if err := arrays.Poll(ctx, i); err != nil {
			return nil, err
		}
		d.addPath(i, points)
		whole[i] = nil
	}
	if err := d.mergeCopies(ctx); err != nil {
		return nil, err
	}
	if err := d.bundle(ctx); err != nil {
		return nil, err
	}
	return d, nil
}

// Line returns curve.Visible of the i-th of the edges traced.
func (d *Drawing) Line(i int) []graph.Point { return d.lines[i] }

const (
	furthest   = 1e30 // products of coordinates must not overflow
	outOfRange = "has a coordinate that is infinite, too large or not a number"
)

func fault(g *graph.Graph, line int, format string, args ...any) error {
	return &graph.InputError{File: g.File, Line: line, Cause: fmt.Sprintf(format, args...)}
}

func inRange(r *graph.Route) bool {
	if r == nil {
		return true
	}
	astray := func(p graph.Point) bool { return !(max(math.Abs(p.X), math.Abs(p.Y)) <= furthest) }
	for _, p := range [...]*graph.Point{r.Start, r.End, r.StartTip, r.EndTip} {
		if p != nil && astray(*p) {
			return false
		}
	}
	return !slices.ContainsFunc(r.Points, astray)
}

func reachOfBoxes(g *graph.Graph) (float64, error) {
	reach := 0.0
	fits := func(b *graph.Box) bool {
		if b != nil && b.Placed {
			reach = max(reach, math.Abs(b.X)+math.Abs(b.Width), math.Abs(b.Y)+math.Abs(b.Height))
		}
		return reach <= furthest
	}
	for i := range g.Nodes {
		if !fits(g.Nodes[i].Box) {
			return 0, fault(g, g.Nodes[i].Line, "node %s %s", naming.New(g).Node(i), outOfRange)
		}
	}
	for i := range g.Clusters {
		if !fits(g.Clusters[i].Box) {
			return 0, fault(g, g.Clusters[i].Line, "cluster %s %s", naming.New(g).Cluster(i), outOfRange)
		}
	}
	return reach, nil
}

// end returns where a half-edge ends.
func (d *Drawing) end(half int32) graph.End {
	e := &d.g.Edges[d.edges[half/2]]
	if half%2 == 0 {
		return e.Source
	}
	return e.Target
}

func (d *Drawing) owner(half int32) int32 {
	end := d.end(half)
	if end.Cluster != graph.None {
		return int32(len(d.g.Nodes) + end.Cluster)
	}
	return int32(end.Node)
}

func (d *Drawing) dartOwner(dart int32) int32 { return d.paths[dart/2].owner[dart%2] }

func (d *Drawing) isNode(owner int32) bool { return int(owner) < len(d.g.Nodes) }

// point returns the i-th point of a dart.
func (d *Drawing) point(dart, i int32) geom.Point {
	points := d.paths[dart/2].points
	if dart%2 == 0 {
		return points[i]
	}
	return points[len(points)-1-int(i)]
}

// size returns the number of points of a dart.
func (d *Drawing) size(dart int32) int32 { return int32(len(d.paths[dart/2].points)) }

func (d *Drawing) distance(a, b geom.Point) float64 {
	return geom.Distance(d.grid.Place(b.Sub(a)), graph.Point{})
}
