package graphml_test

import (
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/cpconv/cpconv/formats/graphml"
	"github.com/cpconv/cpconv/graph"
)

func ExampleRead() {
	const text = `<graphml><graph edgedefault="directed">
	  <node id="shop"><graph><node id="oven"/></graph></node>
	  <node id="mill"/>
	  <edge source="mill" target="shop"/>
	</graph></graphml>`
	g, _, err := graphml.Read(strings.NewReader(text), "shop.graphml")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(g.Nodes), "nodes; the edge ends at cluster", g.Clusters[g.Edges[0].Target.Cluster].ID)
	// Output: 2 nodes; the edge ends at cluster shop
}

func ExampleWrite() {
	g := &graph.Graph{}
	g.AddNode("cold store", graph.None)
	warnings, err := graphml.Write(io.Discard, g, "plain")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(warnings[0].Message)
	// Output: GraphML's schema allows no id "cold store": other programs see it as "cold_store"
}
