package render_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render"
)

// Lay out a graph that is not c-planar. Write makes a picture of the result's Graph.
func ExampleLayout() {
	g, _, err := formats.Read(strings.NewReader(`digraph { {gas water power} -> {a b c} }`), formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := render.Layout(context.Background(), g, layout.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Crossings, result.Passages, result.LowerBound)
	// Output: 1 0 1
}

// Learn what a drawing with no crossing has to give up.
func ExampleCPlanar() {
	ctx := context.Background()
	g, _, err := formats.Read(strings.NewReader(`digraph { a:n -> a:s; a:e -> a:w }`), formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	res, err := checker.Check(ctx, g, checker.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := render.CPlanar(ctx, g, res, render.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Crossings, "crossings and", len(result.Warnings), "warning")
	// Output: 0 crossings and 1 warning
}
