// Host imports render, and has init functions that would show any interference.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render"
	_ "github.com/cpconv/cpconv/render/testdata/host/early"
)

func init() { fmt.Println("main sees", os.TempDir()) }

func main() {
	g := &graph.Graph{}
	g.AddEdge("e", graph.AtNode(g.AddNode("a", graph.None)), graph.AtNode(g.AddNode("b", graph.None)))
	g, err := render.Arrange(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	if err := render.Draw(context.Background(), io.Discard, g, render.SVG); err != nil {
		log.Fatal(err)
	}
	fmt.Println("drawn")
}
