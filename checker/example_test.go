package checker_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
)

func read(text string) *graph.Graph {
	g, _, err := formats.Read(strings.NewReader(text), formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	return g
}

func ExampleCheck() {
	g := read(`graph { subgraph cluster_ends { a; c }  a -- b -- c }`)
	result, err := checker.Check(context.Background(), g, checker.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, "with the embedding", result.Embedding)
	for _, e := range result.Certificate().Saturator {
		fmt.Println("one new edge connects", e.Cluster)
	}
	// Output:
	// c-planar with the embedding free
	// one new edge connects cluster_ends
}

func ExampleVerify() {
	g := read(`graph { subgraph cluster_ends { a; c }  a -- b -- c }`)
	proof := &checker.Certificate{
		Saturator: []checker.SaturatorEdge{{ID: "s0", Source: "a", Target: "c", Cluster: "cluster_ends"}},
		Rotations: map[string][]string{"a": {"e0", "s0"}, "b": {"e0", "e1"}, "c": {"e1", "s0"}},
		Outer:     &checker.Corner{Node: "b", Index: 0},
	}
	fmt.Println(checker.Verify(g, proof, checker.Free))

	proof.Saturator, proof.Rotations["a"], proof.Rotations["c"] = nil, []string{"e0"}, []string{"e1"}
	fmt.Println(checker.Verify(g, proof, checker.Free))
	// Output:
	// <nil>
	// cluster "cluster_ends" stays disconnected
}

func ExampleResult_Explain() {
	g := read(`graph {
		subgraph cluster_x { a; d }  subgraph cluster_y { b; e }  subgraph cluster_z { c; f }
		a -- b -- c -- d -- e -- f -- a
		a -- spare
	}`)
	result, err := checker.Check(context.Background(), g, checker.Options{})
	if err != nil {
		log.Fatal(err)
	}
	obstruction := result.Explain(context.Background(), checker.DefaultBudget)
	fmt.Println(result.Verdict, obstruction.Edges, obstruction.Clusters)
	// Output:
	// not-c-planar [e0 e1 e2 e3 e4 e5] [cluster_x cluster_y cluster_z]
}
