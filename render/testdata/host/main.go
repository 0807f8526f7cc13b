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
	placed, err := render.Place(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := render.Write(context.Background(), io.Discard, placed.Graph, render.WriteOptions{}); err != nil {
		log.Fatal(err)
	}
	fmt.Println("drawn")
}
