package formats_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
)

func ExampleRead() {
	const text = `graph { subgraph cluster_lab { a; b } a -- b -- c }`
	g, report, err := formats.Read(strings.NewReader(text), formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Format, len(g.Nodes), len(g.Edges), g.Clusters[0].ID)
	// Output: dot 3 2 cluster_lab
}

func ExampleRead_fault() {
	const text = "graph [\n  node [ id 1 ]\n  edge [ source 1 target 2 ]\n]"
	_, _, err := formats.Read(strings.NewReader(text), formats.ReadOptions{Name: "net.gml"})
	fmt.Println(err)
	// Output: net.gml:3:19: this edge has target "2", but no node has that id
}

func ExampleReadFile() {
	g, report, err := formats.ReadFile("testdata/bakery.gv", formats.ReadOptions{ClusterBy: "floor"})
	if err != nil {
		log.Fatal(err)
	}
	for _, n := range g.Nodes {
		if n.Cluster != graph.None {
			fmt.Println(n.ID, "is in", g.Clusters[n.Cluster].ID)
		}
	}
	for _, w := range report.Warnings {
		fmt.Println(w.Kind, w.Count)
	}
	// Output:
	// till is in cluster_0
	// oven is in cluster_1
	// cold store is in cluster_1
	// clusters-replaced 2
}

func ExampleWrite() {
	g := &graph.Graph{}
	lab := g.AddCluster("cluster_lab", graph.None)
	a, b := g.AddNode("a", lab), g.AddNode("b", graph.None)
	g.AddEdge("ab", graph.AtNode(a), graph.AtNode(b))
	if _, err := formats.Write(os.Stdout, g, formats.WriteOptions{Format: formats.DOT}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// graph {
	//   node [shape=box];
	//   subgraph cluster_lab {
	//     a;
	//   }
	//   b;
	//   a -- b [id=ab];
	// }
}
