package orthogonal

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// sample is a problem with its topology. Lists that the problem lacks are filled with
// plain elements.
type sample struct {
	engine.Problem
	Topology
}

var plainNode = engine.Node{Size: graph.Size{Width: 54, Height: 36}, Core: 1, Elastic: true}

func (s sample) problem() *engine.Problem {
	if s.Nodes == nil {
		s.Nodes = slices.Repeat([]engine.Node{plainNode}, s.Instance.Vertices())
	}
	if s.Edges == nil {
		s.Edges = make([]engine.Edge, s.Instance.Edges())
	}
	if s.Clusters == nil {
		s.Clusters = make([]engine.Cluster, len(s.Instance.Parent))
	}
	return &s.Problem
}

// figure is a drawing in rectangles. That of a leaf is the end of its edge, and that of
// a label that is not there is zero.
type figure struct {
	Size                                       graph.Size
	Nodes, Clusters, ClusterLabels, EdgeLabels []geom.Rect
	EndLabels                                  [][2]geom.Rect
	Routes                                     [][]graph.Point
}

func (s sample) layout(ctx context.Context, effort int) (*figure, error) {
	d, err := layout(ctx, s.problem(), s.Topology, time.Time{}, effort)
	if err != nil {
		return nil, err
	}
	rects := func(boxes []graph.Box) (list []geom.Rect) {
		for _, b := range boxes {
			list = append(list, geom.RectOf(b))
		}
		return list
	}
	f := &figure{Size: d.Size, Clusters: d.Clusters, ClusterLabels: rects(d.Titles), EdgeLabels: rects(d.Labels), Routes: d.Routes}
	for _, pair := range d.Ends {
		f.EndLabels = append(f.EndLabels, [2]geom.Rect(rects(pair[:])))
	}
	f.Nodes = append(rects(d.Rooms), make([]geom.Rect, s.Instance.Vertices()-len(d.Rooms))...)
	for h, v := range s.Instance.Ends {
		if route := d.Routes[h/2]; int(v) >= len(d.Rooms) {
			f.Nodes[v] = geom.Bounds(route[h%2*(len(route)-1)])
		}
	}
	return f, nil
}

// plain returns a connected graph without clusters, whose edges are clockwise at
// each vertex in the order listed.
func plain(n int, edges [][2]int32, directed bool) sample {
	rotations := make([][]int32, n)
	for e, ends := range edges {
		rotations[ends[0]] = append(rotations[ends[0]], int32(e))
		rotations[ends[1]] = append(rotations[ends[1]], int32(e))
	}
	return embedded(edges, rotations, directed)
}

func embedded(edges [][2]int32, rotations [][]int32, directed bool) sample {
	inst := testkit.Build(slices.Repeat([]int32{clustered.Root}, len(rotations)), nil, edges, rotations)
	s := sample{Topology: Topology{Instance: inst, Solution: &clustered.Solution{Ends: inst.Ends, Next: inst.Next}}}
	s.Edges = slices.Repeat([]engine.Edge{{Directed: directed, Ends: [2]engine.End{1: {Arrow: directed}}}}, len(edges))
	return s
}

// tree returns a complete tree; one child to a node makes it a chain.
func tree(n, children int, directed bool) sample {
	var edges [][2]int32
	for v := 1; v < n; v++ {
		edges = append(edges, [2]int32{int32((v - 1) / children), int32(v)})
	}
	return plain(n, edges, directed)
}

// comb returns a directed chain with a leaf at each node.
func comb(n int) sample {
	var edges [][2]int32
	for v := int32(1); int(v) < n; v++ {
		edges = append(edges, [2]int32{(v - 1) &^ 1, v})
	}
	return plain(n, edges, true)
}

func cycle(n int, directed bool) sample {
	var edges [][2]int32
	for v := range n {
		edges = append(edges, [2]int32{int32(v), int32((v + 1) % n)})
	}
	return plain(n, edges, directed)
}

// grid returns a square grid of about n vertices, directed right and down.
func grid(n int) sample {
	side := int(math.Sqrt(float64(n)))
	var edges [][2]int32
	compass := slices.Repeat([][4]int32{{-1, -1, -1, -1}}, side*side)
	for v := range compass {
		for way, w := range []int{v + 1, v + side} {
			if w < len(compass) && (way == 1 || w%side > 0) {
				compass[v][way], compass[w][way+2] = int32(len(edges)), int32(len(edges))
				edges = append(edges, [2]int32{int32(v), int32(w)})
			}
		}
	}
	rotations := make([][]int32, len(compass))
	for v := range compass {
		rotations[v] = slices.DeleteFunc(compass[v][:], func(e int32) bool { return e < 0 })
	}
	return embedded(edges, rotations, true)
}

// planted returns a nested instance with a free embedding and its saturator drawn.
func planted(seed, n int) sample {
	inst, solution := testkit.Planted(testkit.Seeded(seed), testkit.Shape{Vertices: n, Chords: n / 2, Clusters: n / 8, Nested: true, Drop: 0.1})
	return sample{Topology: Topology{Instance: testkit.Freed(inst), Solution: solution, Saturator: true}}
}
