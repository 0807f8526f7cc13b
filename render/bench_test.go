package render_test

import (
	"fmt"
	"io"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/render"
)

// planted returns a connected graph of 1,000 nodes with no embedding.
func planted(chords, clusters int) *graph.Graph {
	in, _ := testkit.Planted(testkit.Seeded(1), testkit.Shape{Vertices: 1000, Chords: chords, Clusters: clusters, Nested: true, Connected: true})
	return testkit.Graph(testkit.Freed(in))
}

// dressed gives a graph the directions and labels of an architecture diagram.
func dressed(g *graph.Graph) *graph.Graph {
	g.Directed = true
	g.Attrs = []graph.Attr{{Name: "newrank", Value: "true"}} // without it dot fails on nested clusters like these
	for i := range g.Nodes {
		g.Nodes[i].Label = &graph.Label{Text: fmt.Sprint("service ", i)}
	}
	for i := range g.Clusters {
		g.Clusters[i].Label = &graph.Label{Text: fmt.Sprint("team ", i)}
	}
	for i := range g.Edges {
		g.Edges[i].Directed = true
		if i%5 == 0 {
			g.Edges[i].Label = &graph.Label{Text: "calls"}
		}
	}
	return g
}

// BenchmarkRender1000 takes DOT files of 1,000 nodes to pictures as the command
// does, less its own start. Where Graphviz is installed, x-dot is that time over dot's.
func BenchmarkRender1000(b *testing.B) {
	for _, c := range []struct {
		name   string
		graph  *graph.Graph
		format render.Format
	}{
		{"grid", testkit.Graph(testkit.Nested(1000)), render.SVG},
		{"tree", dressed(planted(0, 0)), render.SVG},
		{"plain", planted(500, 60), render.SVG},
		{"labelled", dressed(planted(300, 60)), render.SVG},
		{"grid", testkit.Graph(testkit.Nested(1000)), render.PNG},
	} {
		b.Run(c.name+"/"+string(c.format), func(b *testing.B) {
			source := write(b, c.graph, formats.DOT)
			for b.Loop() {
				g := parse(b, source)
				_, err := render.Write(b.Context(), io.Discard, redraw(b, g, checker.AutoEmbedding), render.WriteOptions{Format: c.format, Dress: true})
				must(b, err)
			}
			if _, err := exec.LookPath("dot"); err == nil {
				b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/timeDot(b, source, c.format).Seconds(), "x-dot")
			}
		})
	}
}

// timeDot returns the mean time of a few runs of dot.
func timeDot(b *testing.B, source string, format render.Format) time.Duration {
	runs, start := 0, time.Now()
	for ; runs < 5 && time.Since(start) < 2*time.Second; runs++ {
		dot := exec.CommandContext(b.Context(), "dot", "-T"+string(format))
		dot.Stdin = strings.NewReader(source)
		if err := dot.Run(); err != nil {
			b.Skipf("dot fails on this graph: %v", err)
		}
	}
	return time.Since(start) / time.Duration(runs)
}

// BenchmarkStep1000 pictures a step of the paper's algorithm on 1,000 nodes, beside a redrawing.
func BenchmarkStep1000(b *testing.B) {
	for name, g := range map[string]*graph.Graph{
		"duals": testkit.Graph(testkit.Duals(1000)), "donut": testkit.Graph(testkit.Donut(1000)), "chain": testkit.Graph(testkit.Chain(1000)),
	} {
		res, err := checker.Check(b.Context(), g, checker.Options{Trace: true})
		must(b, err)
		b.Run(name+"/step", func(b *testing.B) {
			for b.Loop() {
				_, err := render.Write(b.Context(), io.Discard, g, render.WriteOptions{Result: res, Step: new(1)})
				must(b, err)
			}
		})
		b.Run(name+"/redrawing", func(b *testing.B) {
			for b.Loop() {
				_, err := render.Write(b.Context(), io.Discard, redraw(b, g, checker.AutoEmbedding), render.WriteOptions{Format: render.SVG, Dress: true})
				must(b, err)
			}
		})
	}
}
