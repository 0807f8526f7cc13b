package gml

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// grid returns a torus of 100,000 named nodes in two clusters, with rotations,
// and with the graphics that yEd writes if drawn is set.
func grid(drawn bool) string {
	const width, n = 250, 100_000
	var text strings.Builder
	fmt.Fprintf(&text, "graph [ directed 0\nnode [ id %d name \"a\" isGroup 1 ]\nnode [ id %d name \"b\" isGroup 1 ]\n", n, n+1)
	for v := range n {
		fmt.Fprintf(&text, `node [ id %d name "n%d" gid %d rotation "n%d n%d n%d n%d"`,
			v, v, n+v%2, (v+1)%n, (v+width)%n, (v+n-1)%n, (v+n-width)%n)
		if drawn {
			fmt.Fprintf(&text, ` label "node %d" graphics [ x %d.5 y %d.5 w 30.0 h 30.0 type "ellipse" fill "#FFCC00" outline "#000000" ]`,
				v, 50*(v%width), 50*(v/width))
		}
		text.WriteString(" ]\n")
	}
	for e := range 2 * n {
		fmt.Fprintf(&text, `edge [ source %d target %d name "e%d"`, e/2, (e/2+1+e%2*(width-1))%n, e)
		if drawn {
			text.WriteString(` graphics [ fill "#000000" targetArrow "standard" ] edgeAnchor [ xSource 1.0 xTarget -1.0 ]`)
		}
		text.WriteString(" ]\n")
	}
	return text.String() + "]\n"
}

func benchmarkGrids(b *testing.B, run func(b *testing.B, text string)) {
	for _, name := range []string{"plain", "drawn"} {
		b.Run(name, func(b *testing.B) {
			text := grid(name == "drawn")
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			run(b, text)
		})
	}
}

func BenchmarkRead(b *testing.B) {
	benchmarkGrids(b, func(b *testing.B, text string) {
		for b.Loop() {
			if _, err := readText(text, &codec.Input{Lean: true}); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkWrite(b *testing.B) {
	benchmarkGrids(b, func(b *testing.B, text string) {
		g := mustRead(b, text)
		for b.Loop() {
			if err := writeText(bufio.NewWriter(io.Discard), g, &codec.Output{}); err != nil {
				b.Fatal(err)
			}
		}
	})
}
