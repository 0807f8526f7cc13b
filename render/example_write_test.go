package render_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/render"
)

// Picture a file as it stands, with the images that it names.
func ExampleWrite() {
	ctx := context.Background()
	g, _, err := formats.Read(strings.NewReader(`digraph { a [image="icon.png"]; b [image="../doc.go"]; a -> b }`), formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	placed, err := render.Place(ctx, render.FitImages(g, "testdata"))
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	warnings, err := render.Write(ctx, &file, placed.Shown, render.WriteOptions{Format: render.PDF, Images: "testdata"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %s\n", file.Bytes()[1:4], warnings[0].Message)
	// Output: PDF: the image "../doc.go" is not shown: it lies outside the folder of images
}

// Lay out a dense graph in haste.
func ExampleSketch() {
	g, _, err := formats.Read(strings.NewReader(`graph { {a b c d e f g h i j} -- {k l m n o p q r s t} }`), formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	if g, err = render.Sketch(context.Background(), g); err != nil {
		log.Fatal(err)
	}
	straight := 0
	for _, e := range g.Edges {
		if e.Route.Start == nil {
			straight++
		}
	}
	fmt.Println(straight, "of", len(g.Edges), "edges run from centre to centre")
	// Output: 81 of 100 edges run from centre to centre
}
