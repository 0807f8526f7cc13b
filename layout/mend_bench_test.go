package layout

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/cpconv/cpconv/graph"
)

// handDrawn returns n nodes roughly on a grid, in clusters of nine, with half as many
// edges again between nodes that are near. Edges are straight or have one right
// angle, so that many cross or run through something, and some nodes overlap.
func handDrawn(seed uint64, n int, orthogonal bool) *graph.Graph {
	const pitchX, pitchY = 140, 110
	rng, g := rand.New(rand.NewPCG(seed, 11)), &graph.Graph{Directed: true}
	columns := int(math.Ceil(math.Sqrt(float64(n))))
	blocks := map[[2]int]int{}
	for v := range n {
		x, y, home := v%columns, v/columns, graph.None
		if block := [2]int{x / 3, y / 3}; (block[0]+block[1])%2 == 0 {
			if _, ok := blocks[block]; !ok {
				blocks[block] = g.AddCluster(fmt.Sprint("c", len(blocks)), graph.None)
				g.Clusters[blocks[block]].Box = &graph.Box{X: float64(3*block[0]+1) * pitchX, Y: float64(3*block[1]+1) * pitchY, Width: 380, Height: 290, Placed: true}
			}
			home = blocks[block]
		}
		box := &graph.Box{X: float64(x * pitchX), Y: float64(y * pitchY), Width: 60, Height: 30, Placed: true}
		if rng.IntN(25) == 0 {
			box.X, box.Y = box.X+95, box.Y+10
		}
		g.Nodes[g.AddNode(fmt.Sprint("n", v), home)].Box = box
	}
	for len(g.Edges) < n*3/2 {
		u := rng.IntN(n)
		x, y := u%columns+rng.IntN(5)-2, u/columns+rng.IntN(3)
		if v := y*columns + x; x >= 0 && x < columns && v < n && v != u {
			e := g.AddEdge(fmt.Sprint("e", len(g.Edges)), graph.AtNode(u), graph.AtNode(v))
			if a, b := g.Nodes[u].Box, g.Nodes[v].Box; orthogonal && math.Abs(a.X-b.X) > 40 && math.Abs(a.Y-b.Y) > 20 {
				g.Edges[e].Route = &graph.Route{Points: []graph.Point{{X: a.X, Y: b.Y}}}
			}
		}
	}
	return g
}

func BenchmarkMend(b *testing.B) {
	for _, style := range []string{"straight", "orthogonal"} {
		for _, n := range []int{200, 2000} {
			b.Run(fmt.Sprint(style, "/", n), func(b *testing.B) {
				g := handDrawn(1, n, style == "orthogonal")
				for b.Loop() {
					mended, err := Mend(b.Context(), g, MendOptions{})
					if err != nil {
						b.Fatal(err)
					}
					b.ReportMetric(float64(len(mended.Found)), "found")
					b.ReportMetric(float64(len(mended.Left)), "left")
				}
			})
		}
	}
}
