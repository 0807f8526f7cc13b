package lint_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/lint"
)

func ExampleCheck() {
	g := &graph.Graph{Directed: true}
	for i, id := range []string{"web", "cache", "db"} {
		g.AddNode(id, graph.None)
		g.Nodes[i].Box = &graph.Box{X: float64(100 * i), Width: 54, Height: 36, Placed: true}
	}
	g.AddEdge("query", graph.AtNode(0), graph.AtNode(2))

	faults, err := lint.Check(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range faults {
		fmt.Println(f.Kind, f.IDs)
		fmt.Println(f.Message)
	}
	// Output:
	// edge-through-node [query cache]
	// edge "web" -> "db" runs through node "cache"
}
