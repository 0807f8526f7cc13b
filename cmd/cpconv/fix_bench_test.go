package main

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/internal/testkit/mixture"
	"github.com/cpconv/cpconv/render"
)

// BenchmarkFix times the whole command on files that put 1,500 elements in one place. The
// figure beyond-s is what it takes beyond Graphviz's layout.
func BenchmarkFix(b *testing.B) {
	for _, shape := range mixture.Shapes {
		text := mixture.Grown(shape, 1500)
		b.Run(shape, func(b *testing.B) {
			g, _, err := formats.Read(strings.NewReader(text), formats.ReadOptions{})
			if err != nil {
				b.Fatal(err)
			}
			start := time.Now()
			if _, err := render.Place(b.Context(), g); err != nil {
				b.Fatal(err)
			}
			byGraphviz := time.Since(start)
			for b.Loop() {
				p := process{Args: []string{"fix", "-"}, Stdin: strings.NewReader(text), Stdout: io.Discard, Stderr: io.Discard}
				if code := run(b.Context(), p); code > int(exitNo) {
					b.Fatal("exit code", code)
				}
			}
			b.ReportMetric((b.Elapsed()/time.Duration(b.N) - byGraphviz).Seconds(), "beyond-s")
		})
	}
}
