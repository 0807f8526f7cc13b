package drawntest

import (
	"fmt"
	"math"

	"github.com/cpconv/cpconv/graph"
)

// Family makes clean drawings of about n edges.
type Family struct {
	Name string
	Make func(n int) *graph.Graph
}

// Families lists clean drawings that defeat a search by cells or bounding boxes.
var Families = []Family{
	{"grid", grid},
	{"parallel", func(n int) *graph.Graph { return strokes(n, 0) }},
	{"diagonal", func(n int) *graph.Graph { return strokes(n, 1) }},
	{"nested", nested},
	{"star", func(n int) *graph.Graph { return star(n, 36, false) }},
	{"star-of-points", func(n int) *graph.Graph { return star(n, 0, false) }},
	{"star-with-ports", func(n int) *graph.Graph { return star(n, 36, true) }},
	{"whirl", whirl},
	{"bus", bus},
	{"copies", copies},
}

func name(i int) string { return fmt.Sprint("n", i) }

// grid is a square mesh with a cluster round each row.
func grid(n int) *graph.Graph {
	s, side := New(), int(math.Sqrt(float64(n)/2))
	for y := range side {
		row := fmt.Sprint("row", y)
		s.In("").Cluster(row, float64(side-1)*50, float64(y*100), float64(side*100), 60).In(row)
		for x := range side {
			v := y*side + x
			s.Node(name(v), float64(x*100), float64(y*100), 54, 36)
			if x > 0 {
				s.Edge(name(v-1), name(v))
			}
			if y > 0 {
				s.Edge(name(v-side), name(v))
			}
		}
	}
	return s.G
}

// strokes is long parallel edges, with nodes scattered in the lanes between them.
func strokes(n int, slope float64) *graph.Graph {
	s, length := New(), float64(n)*100
	for i := range n {
		y, x := float64(i)*100, math.Mod(float64(i)*0.618, 1)*length
		s.Node(name(3*i), 0, y, 20, 20).Node(name(3*i+1), length, y+slope*length, 20, 20)
		s.Node(name(3*i+2), x, y+50+slope*x, 20, 20).Edge(name(3*i), name(3*i+1))
	}
	return s.G
}

// nested is arches, each over all before it.
func nested(n int) *graph.Graph {
	s := New()
	for i := range n {
		r := float64(i+1) * 60
		s.Node(name(2*i), -r, 0, 40, 40).Node(name(2*i+1), r, 0, 40, 40).Edge(name(2*i), name(2*i+1), -r, -r, 0, -2*r, r, -r)
	}
	return s.G
}

// star is one round hub with leaves on a circle. Its ports are rounded as in a file.
func star(n int, size float64, ports bool) *graph.Graph {
	s, radius := New().Node("hub", 0, 0, size, size), float64(n)*10+100
	s.G.Nodes[0].Style = &graph.Style{Shape: graph.ShapeEllipse}
	round := func(x float64) float64 { return math.Round(x*100) / 100 }
	for i := range n {
		y, x := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		s.Node(name(i), x*radius, y*radius, size, size)
		if ports {
			s.Ported("hub", name(i), graph.CurvePolyline, round(x*size/2), round(y*size/2), round(x*(radius-size/2)), round(y*(radius-size/2)))
		} else {
			s.Edge("hub", name(i))
		}
	}
	return s.G
}

// whirl is a star whose edges are curves.
func whirl(n int) *graph.Graph {
	g := star(n, 36, false)
	for i := range g.Edges {
		leaf := g.Nodes[i+1].Box
		bend := graph.Point{X: leaf.X/2 - leaf.Y/8, Y: leaf.Y/2 + leaf.X/8}
		g.Edges[i].Route = &graph.Route{Curve: graph.CurveBezier, Points: []graph.Point{bend}}
	}
	return g
}

// bus is a row of leaves under one trunk.
func bus(n int) *graph.Graph {
	s := New().Node("hub", 0, 0, 54, 36)
	for i := range n {
		x := float64(i-n/2) * 80
		s.Node(name(i), x, 100, 54, 36).Edge("hub", name(i), 0, 50, x, 50)
	}
	return s.G
}

// copies is parallel edges on one path, in both directions.
func copies(n int) *graph.Graph {
	s := New().Node(name(0), 0, 0, 54, 36).Node(name(1), 200, 0, 54, 36)
	for i := range n {
		s.Edge(name(i%2), name(1-i%2), 100, 80)
	}
	return s.G
}
