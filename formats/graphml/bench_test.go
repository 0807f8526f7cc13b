package graphml

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit"
)

// largeFiles returns one graph of 100,000 nodes as a plain file and as yEd's.
func largeFiles(b *testing.B) (g *graph.Graph, files [2]struct{ name, text string }) {
	g = testkit.Graph(testkit.Duals(100_000))
	files[0].name, files[1].name = "plain", "yed"
	for i := range files {
		files[i].text, _ = write(b, g, files[i].name)
	}
	return g, files
}

func BenchmarkRead(b *testing.B) {
	_, files := largeFiles(b)
	for _, file := range files {
		for _, lean := range []bool{true, false} {
			b.Run(fmt.Sprintf("%s/lean=%t", file.name, lean), func(b *testing.B) {
				b.SetBytes(int64(len(file.text)))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := readText(file.text, &codec.Input{Lean: lean}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// BenchmarkEtree is what parsing alone would cost without our own scanner.
func BenchmarkEtree(b *testing.B) {
	_, files := largeFiles(b)
	b.SetBytes(int64(len(files[0].text)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := etree.NewDocument().ReadFrom(strings.NewReader(files[0].text)); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	g, files := largeFiles(b)
	for _, file := range files {
		for i, source := range []*graph.Graph{g, read(b, file.text)} {
			b.Run(file.name+"/"+[]string{"new", "edited"}[i], func(b *testing.B) {
				b.SetBytes(int64(len(file.text)))
				b.ReportAllocs()
				for b.Loop() {
					if err := writeText(bufio.NewWriter(io.Discard), source, &codec.Output{Dialect: file.name}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
