package formats

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/cpconv/cpconv/formats/dot"
	"github.com/cpconv/cpconv/formats/gml"
	"github.com/cpconv/cpconv/formats/graphml"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/specimen"
	"github.com/cpconv/cpconv/graph"
)

// Each format's own package loads, checks and writes as this one does.
func TestPackagesOfTheFormats(t *testing.T) {
	writers := map[Format]func(io.Writer, *graph.Graph, string) ([]graph.Warning, error){
		DOT: func(w io.Writer, g *graph.Graph, _ string) ([]graph.Warning, error) { return dot.Write(w, g) },
		GML: gml.Write, GraphML: graphml.Write,
	}
	for format, name := range bakeries {
		read, write, text := format.entry().read, writers[format], sample(t, name)
		want, _ := mustRead(t, text, ReadOptions{})
		g, warnings, err := read(strings.NewReader(zipped(encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), text))), name)
		if err != nil || len(warnings) > 0 || g.File != name {
			t.Fatalf("%s: %v, %v", name, err, warnings)
		}
		check(t, name, specimen.Diff(specimen.ViewOf(want), specimen.ViewOf(g), 0), "")

		for damaged, line := range map[string]int{"": 0, "\n<<<<<<< HEAD\n" + text: 2} {
			var fault *graph.InputError
			if _, _, err := read(strings.NewReader(damaged), name); !errors.As(err, &fault) || fault.File != name || fault.Line != line {
				t.Errorf("%s: got %v, want a fault at line %d", name, err, line)
			}
		}

		var own strings.Builder
		if _, err := write(&own, g, ""); err != nil {
			t.Fatal(err)
		}
		anew, _ := mustRead(t, own.String(), ReadOptions{})
		check(t, name, specimen.Diff(essence(g), essence(anew), 0.02), "")
		if _, err := write(io.Discard, nil, ""); err == nil {
			t.Errorf("%s: no graph is written without an error", format)
		}
		if _, err := write(io.Discard, g, "klingon"); err == nil && format != DOT {
			t.Errorf("%s: an unknown dialect is no error", format)
		}
		text, _ = mustWrite(t, g, WriteOptions{format, Original})
		back, _ := mustRead(t, text, ReadOptions{})
		check(t, name, specimen.Diff(essence(g), essence(back), 0.02), "")
	}
}

func TestLimitOnElements(t *testing.T) {
	check(t, "limits", []int{codec.ElementsFor(0), codec.ElementsFor(1), codec.ElementsFor(2 * DefaultMaxBytes)}, []int{5e6, 5e6, 10e6})
	g, _ := mustRead(t, `graph { subgraph cluster_a { a; b } a -- b -- c }`, ReadOptions{})
	for _, target := range targets {
		text, _ := mustWrite(t, g, target)
		for limit, want := range map[int]string{2: "more than 2 nodes, edges and clusters", 5: "--max-bytes", 6: "<nil>"} {
			_, _, err := target.Format.entry().read(codec.Loaded(text, &codec.Input{Elements: limit}), "")
			checkMatch(t, fmt.Sprint(target), fmt.Sprint(err), want)
		}
	}
}
