package gml_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/cpconv/cpconv/formats/gml"
	"github.com/cpconv/cpconv/graph"
)

func ExampleRead() {
	const text = `graph [
	  node [ id 0 label "Shop" isGroup 1 ]
	  node [ id 1 label "Oven" gid 0 ]
	]`
	g, _, err := gml.Read(strings.NewReader(text), "shop.gml")
	if err != nil {
		log.Fatal(err)
	}
	oven := g.Nodes[0]
	fmt.Println(oven.Text(), "is in", g.Clusters[oven.Cluster].Label.Text)
	// Output: Oven is in Shop
}

func ExampleWrite() {
	g := &graph.Graph{}
	g.AddNode("7", g.AddCluster("cluster1", graph.None))
	if _, err := gml.Write(os.Stdout, g, "ogdf"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Creator "cpconv for OGDF"
	// graph [
	// 	directed 0
	// 	node [
	// 		id 7
	// 	]
	// ]
	// rootcluster [
	// 	cluster [
	// 		id 1
	// 		vertex "7"
	// 	]
	// ]
}

func ExampleWrite_original() {
	const text = "graph [ node [ id 1 graphics [ x 10 y 20 ] ] ] # mine\n"
	g, _, err := gml.Read(strings.NewReader(text), "")
	if err != nil {
		log.Fatal(err)
	}
	g.Nodes[0].Box = &graph.Box{X: 10, Y: 45.5, Placed: true}
	if _, err := gml.Write(os.Stdout, g, "original"); err != nil {
		log.Fatal(err)
	}
	// Output: graph [ node [ id 1 graphics [ x 10 y 45.5 ] ] ] # mine
}
