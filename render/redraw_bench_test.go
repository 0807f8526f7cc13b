package render_test

import (
	"fmt"
	"io"
	"os/exec"
	"testing"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render"
)

// BenchmarkLayoutModules takes tangled DOT files to SVG as the command does, less its
// own start. Where Graphviz is installed, x-dot is that time over dot's.
func BenchmarkLayoutModules(b *testing.B) {
	for _, n := range []int{100, 500, 1000, 5000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			source := write(b, testkit.Graph(testkit.Modules(testkit.Seeded(1), n)), formats.DOT)
			timeLayout(b, source)
			if _, err := exec.LookPath("dot"); err == nil && n <= 1000 {
				b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/timeDot(b, source, render.SVG).Seconds(), "x-dot")
			}
		})
	}
}

// BenchmarkLayoutDense does the same for 300 nodes and 2,000 edges, most of them between
// nodes that lie near one another on a circle.
func BenchmarkLayoutDense(b *testing.B) {
	g, rng := &graph.Graph{Directed: true}, testkit.Seeded(1)
	for v := range 300 {
		g.AddNode(fmt.Sprint("n", v), graph.None)
	}
	for e := range 2000 {
		u, reach := rng.IntN(300), []int{20, 20, 20, 299}[e%4]
		g.AddEdge(fmt.Sprint("e", e), graph.AtNode(u), graph.AtNode((u+1+rng.IntN(reach))%300))
	}
	timeLayout(b, write(b, g, formats.DOT))
}

func timeLayout(b *testing.B, source string) {
	var result *layout.Result
	for b.Loop() {
		var err error
		result, err = render.Layout(b.Context(), parse(b, source), layout.Options{})
		must(b, err)
		_, err = render.Write(b.Context(), io.Discard, result.Graph, render.WriteOptions{Format: render.SVG, Dress: true})
		must(b, err)
	}
	b.ReportMetric(float64(result.Crossings+result.Passages), "clutter")
}
