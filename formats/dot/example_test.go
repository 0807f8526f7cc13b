package dot_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/cpconv/cpconv/formats/dot"
	"github.com/cpconv/cpconv/graph"
)

func ExampleRead() {
	_, warnings, err := dot.Read(strings.NewReader("digraph {\n  mill → oven\n}"), "shop.gv")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(warnings[0].Line, warnings[0].Message)
	// Output: 2 U+2192 (rightwards arrow) looks like ->, but is read as part of "→"
}

func ExampleWrite() {
	g := &graph.Graph{Directed: true}
	mill, oven := g.AddNode("mill", graph.None), g.AddNode("oven", graph.None)
	g.AddEdge("flour", graph.AtNode(mill), graph.AtNode(oven))
	if _, err := dot.Write(os.Stdout, g); err != nil {
		log.Fatal(err)
	}
	// Output:
	// digraph {
	//   node [shape=box];
	//   mill;
	//   oven;
	//   mill -> oven [id=flour];
	// }
}
