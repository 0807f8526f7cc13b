package render_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
)

// Check a graph, lay it out, and draw it.
func Example() {
	ctx := context.Background()
	g, _, err := formats.Read(strings.NewReader(`graph { subgraph cluster_pair { a; c } a -- b -- c }`), formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	res, err := checker.Check(ctx, g, checker.Options{})
	if err != nil {
		log.Fatal(err)
	}
	redrawn, err := render.CPlanar(ctx, g, res, render.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var picture strings.Builder
	if _, err := render.Write(ctx, &picture, redrawn.Graph, render.WriteOptions{Format: render.SVG}); err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(picture.String()) {
		if strings.HasPrefix(line, "<g id") {
			fmt.Print(line)
		}
	}
	// Output:
	// <g id="cluster_pair" class="cluster">
	// <g id="a" class="node">
	// <g id="c" class="node">
	// <g id="b" class="node">
	// <g id="e0" class="edge">
	// <g id="e1" class="edge">
	// <g id="s0" class="edge saturator">
}

// Find and picture the faults of dot's layout.
func ExampleWrite_faults() {
	ctx := context.Background()
	g, _, err := formats.Read(strings.NewReader(`digraph { {a b} -> {c d} }`), formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	placed, err := render.Place(ctx, g)
	if err != nil {
		log.Fatal(err)
	}
	faults, err := lint.Check(ctx, placed.Shown)
	if err != nil {
		log.Fatal(err)
	}
	var picture bytes.Buffer
	if _, err := render.Write(ctx, &picture, placed.Graph, render.WriteOptions{Format: render.PNG, Faults: faults}); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s, marked in a %s file\n", faults[0].Kind, picture.Bytes()[1:4])
	// Output: edge-crossing, marked in a PNG file
}
