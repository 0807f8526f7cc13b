// Package drawntest makes drawings for tests and benchmarks.
package drawntest

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// Sketch builds a drawing by the ids of its parts. Its methods can be chained.
type Sketch struct {
	G    *graph.Graph
	ends map[string]graph.End
	open int
}

// New returns an empty sketch.
func New() *Sketch {
	return &Sketch{G: &graph.Graph{}, ends: map[string]graph.End{"": graph.AtCluster(graph.None)}, open: graph.None}
}

// In puts the nodes and clusters that follow into a cluster, or for "" into none.
func (s *Sketch) In(cluster string) *Sketch {
	s.open = s.ends[cluster].Cluster
	return s
}

// Node adds a node by its centre and size.
func (s *Sketch) Node(id string, x, y, width, height float64) *Sketch {
	i := s.G.AddNode(id, s.open)
	s.G.Nodes[i].Box = &graph.Box{X: x, Y: y, Width: width, Height: height, Placed: true}
	s.ends[id] = graph.AtNode(i)
	return s
}

// Cluster adds a cluster by its centre and size.
func (s *Sketch) Cluster(id string, x, y, width, height float64) *Sketch {
	i := s.G.AddCluster(id, s.open)
	s.G.Clusters[i].Box = &graph.Box{X: x, Y: y, Width: width, Height: height, Placed: true}
	s.ends[id] = graph.AtCluster(i)
	return s
}

// Edge adds an edge with bends at x, y, x, y and so on. Its id is e0, e1, ….
func (s *Sketch) Edge(source, target string, bends ...float64) *Sketch {
	i := s.G.AddEdge(fmt.Sprint("e", len(s.G.Edges)), s.ends[source], s.ends[target])
	if len(bends) > 0 {
		route := &graph.Route{}
		for ; len(bends) > 0; bends = bends[2:] {
			route.Points = append(route.Points, graph.Point{X: bends[0], Y: bends[1]})
		}
		s.G.Edges[i].Route = route
	}
	return s
}

// Ported is like Edge, but the first and last points are the edge's ports.
func (s *Sketch) Ported(source, target string, curve graph.Curve, points ...float64) *Sketch {
	s.Edge(source, target, points...)
	route := s.G.Edges[len(s.G.Edges)-1].Route
	all := route.Points
	*route = graph.Route{Curve: curve, Start: &all[0], End: &all[len(all)-1], Points: all[1 : len(all)-1]}
	return s
}

// With changes the graph in any other way.
func (s *Sketch) With(change func(g *graph.Graph)) *Sketch {
	change(s.G)
	return s
}

// AllEdges returns the indices of g's edges.
func AllEdges(g *graph.Graph) []int {
	edges := make([]int, len(g.Edges))
	for i := range edges {
		edges[i] = i
	}
	return edges
}

// Lattice returns a small random drawing whose nodes, of the given size, and
// bends lie on a lattice 100 points apart. Degenerate cases abound: buses, loops,
// copies, spikes, and edges that run over nodes. No two nodes coincide.
func Lattice(rng *rand.Rand, size float64) *graph.Graph {
	s, side := New(), 3+rng.IntN(4)
	nodes := 2 + rng.IntN(5)
	for i, cell := range rng.Perm(side * side)[:nodes] {
		s.Node(fmt.Sprint("n", i), float64(cell%side*100), float64(cell/side*100), size, size)
	}
	for range 1 + rng.IntN(6) {
		bends := make([]float64, 2*rng.IntN(4))
		for i := range bends {
			bends[i] = float64(rng.IntN(side) * 100)
		}
		source := rng.IntN(nodes)
		if edges := s.G.Edges; len(edges) > 0 && rng.IntN(2) == 0 {
			model := edges[rng.IntN(len(edges))]
			source = model.Source.Node
			if model.Route != nil && len(bends) > 0 {
				bends[0], bends[1] = model.Route.Points[0].X, model.Route.Points[0].Y
			}
		}
		s.Edge(fmt.Sprint("n", source), fmt.Sprint("n", rng.IntN(nodes)), bends...)
	}
	return s.G
}

// Jumble returns a Lattice with everything else that a file can hold thrown in:
// clusters and edges to them, shapes, ports, tips and every kind of curve.
func Jumble(rng *rand.Rand) *graph.Graph {
	g := Lattice(rng, float64(rng.IntN(4)*40))
	near := func(b *graph.Box) *graph.Point {
		if rng.IntN(2) == 0 {
			return nil
		}
		return &graph.Point{X: b.X + float64(rng.IntN(5)*10-20), Y: b.Y + float64(rng.IntN(5)*10-20)}
	}
	for c := range rng.IntN(3) {
		g.AddCluster(fmt.Sprint("c", c), rng.IntN(c+1)-1)
		g.Clusters[c].Box = &graph.Box{X: float64(rng.IntN(8) * 50), Y: float64(rng.IntN(8) * 50), Width: 200, Height: 100, Placed: true}
	}
	shapes := []graph.Shape{"", graph.ShapeEllipse, graph.ShapeTriangle, graph.ShapeRounded, graph.ShapeText}
	for v := range g.Nodes {
		g.Nodes[v].Cluster = rng.IntN(len(g.Clusters)+1) - 1
		g.Nodes[v].Style = &graph.Style{Shape: shapes[rng.IntN(len(shapes))]}
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		source, target := g.Nodes[e.Source.Node].Box, g.Nodes[e.Target.Node].Box
		if e.Route != nil || rng.IntN(2) == 0 {
			e.Route = cmp.Or(e.Route, &graph.Route{})
			e.Route.Curve = graph.Curve(rng.IntN(int(graph.CurveArc) + 1))
			e.Route.Start, e.Route.End, e.Route.EndTip = near(source), near(target), near(target)
		}
		for _, end := range []*graph.End{&e.Source, &e.Target} {
			if len(g.Clusters) > 0 && rng.IntN(4) == 0 {
				*end = graph.AtCluster(rng.IntN(len(g.Clusters)))
			}
		}
	}
	return g
}

// Label puts a text, by its centre, on the node or cluster with an id, or else on the edge.
func (s *Sketch) Label(id, text string, x, y float64) *Sketch {
	label := &graph.Label{Text: text, Box: &graph.Box{X: x, Y: y, Placed: true}}
	switch end, isBox := s.ends[id]; {
	case !isBox:
		s.G.Edges[slices.IndexFunc(s.G.Edges, func(e graph.Edge) bool { return e.ID == id })].Label = label
	case end.Cluster != graph.None:
		s.G.Clusters[end.Cluster].Label = label
	default:
		s.G.Nodes[end.Node].Label = label
	}
	return s
}
