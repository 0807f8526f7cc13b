package layout_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout"
)

func ExampleMend() {
	g := &graph.Graph{Directed: true}
	for i, id := range []string{"web", "cache", "db"} {
		v := g.AddNode(id, graph.None)
		g.Nodes[v].Box = &graph.Box{X: 150 * float64(i), Width: 60, Height: 40, Placed: true}
	}
	g.AddEdge("query", graph.AtNode(0), graph.AtNode(2))

	mended, err := layout.Mend(context.Background(), g, layout.MendOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(mended.Found[0].Message)
	fmt.Println(mended.Changes[0].Message)
	fmt.Println(len(mended.Left), "left")
	// Output:
	// edge "web" -> "db" runs through node "cache"
	// rerouted edge "web" -> "db"
	// 0 left
}
