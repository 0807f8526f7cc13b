package render_test

import (
	"io"
	"os/exec"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/render"
)

// BenchmarkRender1000 takes a DOT file of 1,000 nodes to a picture, and has
// Graphviz's dot do the same where that is installed.
func BenchmarkRender1000(b *testing.B) {
	in, _ := testkit.Planted(testkit.Seeded(1), testkit.Shape{Vertices: 1000, Chords: 500, Clusters: 60, Nested: true, Connected: true})
	g := testkit.Graph(testkit.Freed(in))
	source := write(b, g, formats.DOT)
	for _, format := range []render.Format{render.SVG, render.PNG} {
		b.Run("cpconv/"+string(format), func(b *testing.B) {
			for b.Loop() {
				must(b, render.Draw(b.Context(), io.Discard, redraw(b, parse(b, source), checker.Free), format))
			}
		})
		b.Run("dot/"+string(format), func(b *testing.B) {
			if _, err := exec.LookPath("dot"); err != nil {
				b.Skip("Graphviz is not installed")
			}
			for b.Loop() {
				dot := exec.Command("dot", "-T"+string(format))
				dot.Stdin = strings.NewReader(source)
				must(b, dot.Run())
			}
		})
	}
}
