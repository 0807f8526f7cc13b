// Package steady draws a problem in right angles, arranged as an earlier drawing was.
//
// Old nodes start where they were, and old routes with them. Room is made only by opening strips
// across the whole drawing, so no two things change their order on either axis, rows and columns
// stay straight, and routes keep their crossings. A new node is tried at a few places by its
// neighbours, and takes the one at which its edges and the strips cost least. Only edges that are new,
// slanted or broken are routed. Strips that have become empty are closed.
package steady

import (
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// Earlier is the drawing to keep, indexed like the problem. A box that it lacks is not Placed, and a line is nil.
type Earlier struct {
	Nodes, Clusters []graph.Box
	Titles          []graph.Box
	Labels          [][3]graph.Box // at each edge's source, at its target, and in its middle
	Gone            []graph.Point  // the centres of the nodes that the problem lacks
	Lines           [][]graph.Point
	// Cuts has for each cluster, by axis, the coordinates that part its swimlanes.
	Cuts [][2][]float64
	// Rough says that nodes which are nearly in line are meant to be, and that gaps may be too small.
	Rough bool
}

// The least distances round what has changed, in points.
const (
	nodeGap    = 20 // between nodes and clusters
	edgeLength = 28 // between nodes that an edge joins
	lineGap    = 12 // between a line and a node or a border
	labelGap   = 3
	margin     = 12 // within a cluster
)

// hair is a distance that only puts two things in order.
const hair = 0.05

// sketch is a drawing in progress.
type sketch struct {
	*engine.Problem
	incident [][]int // the visible edges at each node
	children [][]int // the clusters in each, after those at the top level
	members  [][]int // likewise the nodes

	nodes        []graph.Box // not Placed until it has a place
	clusters     []geom.Rect // empty until then
	titles       []graph.Box
	aside        []bool // the title is a text beside what the cluster holds, and stays as its author set it
	cuts         [][2][]float64
	lines        [][]graph.Point // never changed, only replaced
	labels       [][3]graph.Box  // as in Earlier
	left         []graph.Point   // where nodes are no more
	crossingCost float64
	// changed marks the nodes, and then the clusters, that are yet to get their distance from the rest.
	changed []bool
}

// Layout returns the drawing, and where the cuts have come to be. Its routes end on the outlines of their nodes.
func Layout(ctx context.Context, p *engine.Problem, old Earlier) (*engine.Drawing, [][2][]float64, error) {
	s := newSketch(p)
	s.adopt(old)
	s.makeRoom()
	if err := s.addNodes(ctx); err != nil {
		return nil, nil, err
	}
	s.routeRest(ctx)
	s.addLabels(ctx)
	if len(s.left) > 0 {
		s.closeGaps()
		s.routeRest(ctx)
		s.addLabels(ctx)
	}
	return s.drawing(), s.cuts, ctx.Err()
}

func newSketch(p *engine.Problem) *sketch {
	nodes, clusters, edges := len(p.Nodes), len(p.Clusters), len(p.Edges)
	s := &sketch{
		Problem: p, incident: make([][]int, nodes), children: make([][]int, 1+clusters), members: make([][]int, 1+clusters),
		nodes: make([]graph.Box, nodes), lines: make([][]graph.Point, edges), labels: make([][3]graph.Box, edges),
		clusters: slices.Repeat([]geom.Rect{geom.Nowhere()}, clusters), titles: make([]graph.Box, clusters),
		aside: make([]bool, clusters), cuts: make([][2][]float64, clusters), changed: make([]bool, nodes+clusters),
	}
	for i, e := range p.Edges {
		for _, end := range e.Ends {
			if end.Node != graph.None && !e.Hidden {
				s.incident[end.Node] = append(s.incident[end.Node], i)
			}
		}
	}
	for c, cluster := range p.Clusters {
		s.children[1+cluster.Parent] = append(s.children[1+cluster.Parent], c)
	}
	for v, n := range p.Nodes {
		s.members[1+n.Cluster] = append(s.members[1+n.Cluster], v)
	}
	return s
}

func (s *sketch) clone() *sketch {
	t := *s
	t.nodes, t.clusters, t.titles, t.cuts = slices.Clone(s.nodes), slices.Clone(s.clusters), slices.Clone(s.titles), slices.Clone(s.cuts)
	t.lines, t.labels, t.changed = slices.Clone(s.lines), slices.Clone(s.labels), slices.Clone(s.changed)
	t.left = slices.Clone(s.left)
	return &t
}

// item returns the index of an end among the nodes and then the clusters.
func (s *sketch) item(end engine.End) int { return end.Item(len(s.Nodes)) }

// rect returns the box of an item, which is empty if it has no place yet.
func (s *sketch) rect(item int) geom.Rect {
	switch {
	case item >= len(s.nodes):
		return s.clusters[item-len(s.nodes)]
	case s.nodes[item].Placed:
		return geom.RectOf(s.nodes[item])
	}
	return geom.Nowhere()
}

// extent returns what a placed node covers with its caption.
func (s *sketch) extent(v int) geom.Rect {
	return s.rect(v).Union(s.Nodes[v].Extent().Moved(centre(s.nodes[v])))
}

// holds reports whether a cluster is another, or is round it.
func (s *sketch) holds(outer, inner int) bool {
	for inner != graph.None && inner != outer {
		inner = s.Clusters[inner].Parent
	}
	return inner == outer
}

// bounds returns what the nodes, clusters and lines cover.
func (s *sketch) bounds() geom.Rect {
	all := geom.Nowhere()
	for item := range s.changed {
		all = all.Union(s.rect(item))
	}
	for _, line := range s.lines {
		all = all.With(line...)
	}
	return all
}

// drawing moves the sketch to the origin, and returns it.
func (s *sketch) drawing() *engine.Drawing {
	d := engine.NewDrawing(s.Problem)
	s.placeTitles()
	all := s.bounds()
	for _, p := range s.pieces() {
		all = all.Union(p.extent)
	}
	for axis := range 2 {
		if math.Abs(on(all.Min, axis)) < nodeGap { // then a picture that is under version control changes in fewer lines
			all.Min = with(all.Min, axis, 0)
		}
	}
	s.move(func(p graph.Point) graph.Point { return geom.Minus(p, all.Min) })
	d.Size.Width, d.Size.Height = all.Size()
	d.Clusters, d.Titles = s.clusters, s.titles
	for v, box := range s.nodes {
		if d.Nodes[v], d.Rooms[v] = box, box; !box.Placed {
			d.Tuck(v, s.Nodes[v].Cluster)
		}
	}
	for i, line := range s.lines {
		for _, p := range line {
			d.Routes[i] = append(d.Routes[i], geom.Rounded(p))
		}
		d.Ends[i], d.Labels[i] = [2]graph.Box(s.labels[i][:2]), s.labels[i][middle]
	}
	return d
}

func centre(b graph.Box) graph.Point { return graph.Point{X: b.X, Y: b.Y} }

func boxAt(p graph.Point, size graph.Size) graph.Box {
	return graph.Box{X: p.X, Y: p.Y, Width: size.Width, Height: size.Height, Placed: true}
}

func sizeOf(b graph.Box) graph.Size { return graph.Size{Width: b.Width, Height: b.Height} }

// on returns a point's coordinate on an axis: 0 for x and 1 for y.
func on(p graph.Point, axis int) float64 {
	if axis == 0 {
		return p.X
	}
	return p.Y
}

// with returns a point with another coordinate on an axis.
func with(p graph.Point, axis int, at float64) graph.Point {
	if axis == 0 {
		return graph.Point{X: at, Y: p.Y}
	}
	return graph.Point{X: p.X, Y: at}
}

func corner(size graph.Size) graph.Point { return graph.Point{X: size.Width, Y: size.Height} }

func within(inner, outer geom.Rect) bool { return outer.Holds(inner.Min) && outer.Holds(inner.Max) }
