package route

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/port"
)

var styles = map[string]Style{"orthogonal": Orthogonal, "polyline": Polyline, "smooth": Smooth}

func node(x, y float64, parent int) Box {
	return Box{Rect: geom.RectOf(graph.Box{X: x, Y: y, Width: 60, Height: 30}), Parent: parent}
}

func cluster(left, top, right, bottom float64) Box {
	return Box{Rect: geom.Bounds(point{X: left, Y: top}, point{X: right, Y: bottom}), Kind: Cluster, Parent: graph.None}
}

func edge(source, target int, style Style) Edge {
	return Edge{Source: End{Box: source}, Target: End{Box: target}, Style: style}
}

// routed finds a path for each edge that has none, and tries each again among the others.
func routed(boxes []Box, edges []Edge) (paths []Path) {
	r := New(boxes, edges, Options{})
	var free []int
	for i, e := range edges {
		if e.Path.Points == nil {
			free = append(free, i)
		}
	}
	for range 3 {
		for _, i := range free {
			e, limit := r.Edge(i), infinity
			if e.Path.Points != nil {
				limit = r.Cost(i, e.Path.Points)
			}
			if path, ok := r.Find(i, r.Crossing/2, limit); ok {
				e.Path = path
				r.SetEdge(i, e)
			}
		}
		r.Spread(free)
	}
	for i := range edges {
		paths = append(paths, r.Edge(i).Path)
	}
	return paths
}

// contacts returns how often two lines cross, and how far they run on each other.
func contacts(p, q []point) (crossings int, shared float64) {
	for i := 1; i < len(p); i++ {
		for j := 1; j < len(q); j++ {
			a, b, c, d := p[i-1], p[i], q[j-1], q[j]
			if geom.Side(a, b, c)*geom.Side(a, b, d) < 0 && geom.Side(c, d, a)*geom.Side(c, d, b) < 0 {
				crossings++
			}
			if u := heading(a, b); math.Abs(cross(u, geom.Minus(c, a))) < 0.5 && math.Abs(cross(u, geom.Minus(d, a))) < 0.5 {
				from, to := geom.Dot(u, geom.Minus(c, a)), geom.Dot(u, geom.Minus(d, a))
				shared += max(0, min(distance(a, b), max(from, to))-max(0, min(from, to)))
			}
		}
	}
	return crossings, shared
}

// layers returns rows of nodes, with random edges between rows that are near.
func layers(seed uint64, rows, columns, count int, style Style) (boxes []Box, edges []Edge) {
	rng := rand.New(rand.NewPCG(seed, 1))
	for i := range rows * columns {
		b := node(float64(i%columns)*110+rng.Float64()*20, float64(i/columns)*110, graph.None)
		if i%3 == 0 {
			b.Shape = graph.ShapeEllipse
		}
		boxes = append(boxes, b)
	}
	for range count {
		row, column := rng.IntN(rows), rng.IntN(columns)
		other := min(rows-1, row+1+rng.IntN(2))*columns + min(columns-1, max(0, column+rng.IntN(7)-3))
		edges = append(edges, edge(row*columns+column, other, style))
	}
	return boxes, edges
}

func checkRoute(t *testing.T, name string, boxes []Box, e Edge, line []point) {
	t.Helper()
	for k, end := range []End{e.Source, e.Target} {
		if off, _ := hullOf(boxes[end.Box]).beyond(line[k*(len(line)-1)]); math.Abs(off) > 0.01 {
			t.Errorf("%s ends %.2f from its node", name, off)
		}
	}
	for b, box := range boxes {
		if b != e.Source.Box && b != e.Target.Box && box.Shape == "" && box.Rect.MeetsLine(line) {
			t.Errorf("%s runs through node %d", name, b)
		}
	}
	for k := 1; k < len(line) && e.Style == Orthogonal; k++ {
		if line[k].X != line[k-1].X && line[k].Y != line[k-1].Y {
			t.Errorf("%s slants: %v", name, line)
		}
	}
}

func TestRoutesJoinTheirEndsAndMissTheRest(t *testing.T) {
	for name, style := range styles {
		for seed := range uint64(6) {
			boxes, edges := layers(seed, 4, 6, 32, style)
			paths := routed(boxes, edges)
			for i, e := range edges {
				line := paths[i].Points
				checkRoute(t, fmt.Sprintf("%s %d: edge %d", name, seed, i), boxes, e, line)
				for j := range i {
					if _, shared := contacts(line, paths[j].Points); shared > 5 {
						t.Errorf("%s %d: edges %d and %d share %.1f points", name, seed, j, i, shared)
					}
				}
			}
			if seed == 0 && !reflect.DeepEqual(paths, routed(boxes, edges)) {
				t.Errorf("%s: a second run differs", name)
			}
		}
	}
}

func TestARouteGoesRoundAForeignClusterAndAFixedRoute(t *testing.T) {
	boxes := []Box{cluster(100, -60, 200, 60), node(150, 0, 0), node(0, 0, graph.None), node(300, 0, graph.None), node(150, -400, graph.None)}
	for name, style := range styles {
		fixed := edge(1, 4, style)
		fixed.Path = Path{Points: []point{{X: 150, Y: -15}, {X: 150, Y: -385}}}
		paths := routed(boxes, []Edge{fixed, edge(2, 3, style)})
		if crossings, _ := contacts(paths[0].Points, paths[1].Points); crossings > 0 || boxes[0].Rect.MeetsLine(paths[1].Points) {
			t.Errorf("%s: %v", name, paths[1].Points)
		}
		if !reflect.DeepEqual(paths[0], fixed.Path) {
			t.Errorf("%s: the fixed route became %v", name, paths[0])
		}
	}
}

func TestEndsKeepToPortsStemsAndBorders(t *testing.T) {
	boxes := []Box{cluster(-100, -100, 100, 100), node(0, 0, 0), node(300, 0, graph.None)}
	for name, style := range styles {
		ported, stemmed := edge(1, 2, style), edge(2, 1, style)
		ported.Source.Ports, ported.Target.Ports = []Port{{Side: port.West, From: 5, To: 5}}, []Port{{Side: port.North, From: 310, To: 320}}
		stemmed.Source.Stem = Path{Points: []point{{X: 300, Y: 15}, {X: 300, Y: 60}}}
		paths := routed(boxes, []Edge{ported, stemmed, edge(1, 0, style), edge(2, 0, style)})
		last := func(i int) point { return paths[i].Points[len(paths[i].Points)-1] }
		if from, to := paths[0].Points[0], last(0); from != (point{X: -30, Y: 5}) || to.Y != -15 || to.X < 310 || to.X > 320 {
			t.Errorf("%s: the route with ports runs from %v to %v", name, from, to)
		}
		if line := paths[1].Points; line[0] != (point{X: 300, Y: 15}) || line[1].X != 300 || line[1].Y < 60 {
			t.Errorf("%s: the route leaves its stem: %v", name, line)
		}
		for i := 2; i < 4; i++ {
			if max(math.Abs(last(i).X), math.Abs(last(i).Y)) != 100 {
				t.Errorf("%s: edge %d ends at %v, off the border", name, i, last(i))
			}
		}
	}
}

func TestNodesWithNoSizeOrOnOneSpotStillGetRoutes(t *testing.T) {
	boxes := []Box{{Parent: graph.None}, node(0, 0, graph.None), node(0, 0, graph.None), node(5000, 0, graph.None)}
	for name, style := range styles {
		for i, path := range routed(boxes, []Edge{edge(0, 0, style), edge(0, 1, style), edge(1, 2, style), edge(0, 3, style)}) {
			if len(path.Points) < 2 || math.IsNaN(Length(path.Points)) {
				t.Errorf("%s: edge %d has the path %v", name, i, path)
			}
		}
	}
}

func BenchmarkRoute(b *testing.B) {
	for _, name := range []string{"orthogonal", "smooth"} {
		boxes, edges := layers(1, 10, 20, 300, styles[name])
		b.Run(fmt.Sprint(name, len(boxes)), func(b *testing.B) {
			for b.Loop() {
				routed(boxes, edges)
			}
		})
	}
}
