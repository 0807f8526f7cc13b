package layout_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout"
)

// Lay out five nodes that are all joined to one another, with sizes of one's own.
func ExampleLayout() {
	g := &graph.Graph{}
	for v := range 5 {
		g.AddNode(fmt.Sprint("n", v), graph.None)
		for u := range v {
			g.AddEdge(fmt.Sprint("e", u, v), graph.AtNode(u), graph.AtNode(v))
		}
	}
	sizes := &layout.Sizes{
		Nodes:    slices.Repeat([]layout.NodeSize{{Size: graph.Size{Width: 60, Height: 40}}}, len(g.Nodes)),
		Edges:    make([]graph.Size, len(g.Edges)),
		EdgeEnds: make([][2]graph.Size, len(g.Edges)),
	}
	result, err := layout.Layout(context.Background(), g, sizes, layout.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Crossings, "crossing, and no drawing has fewer than", result.LowerBound)
	// Output: 1 crossing, and no drawing has fewer than 1
}
