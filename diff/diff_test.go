package diff_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/diff"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
)

func read(text string) *graph.Graph {
	g, _, err := formats.Read(strings.NewReader(text), formats.ReadOptions{})
	if err != nil {
		panic(err)
	}
	return g
}

func ExampleCompare() {
	c, err := diff.Compare(read(`digraph { a -> b -> c }`), read(`digraph { a -> b; b [label="B"] }`))
	if err != nil {
		panic(err)
	}
	fmt.Println(c.Summary())
	for _, change := range c.Changes {
		fmt.Println(change.Message)
	}
	// Output:
	// 2 removed and 1 relabelled
	// removed node "c"
	// removed edge "b" -> "c"
	// relabelled node from "b" to "B"
}

func TestMessages(t *testing.T) {
	long := strings.Repeat("so ", 20)
	for name, c := range map[string]struct {
		old, now string
		want     []string
	}{
		"ids, order, styles and line breaks": {
			`digraph { a [label="x y"]; a -> b }`, `digraph { b [shape=box]; z [label="x\ny"]; z -> b [color=red] }`, nil,
		},
		"an edge turned round": {`digraph { a -> b }`, `digraph { b -> a }`, []string{`removed edge "a" -> "b"`, `added edge "b" -> "a"`}},
		"an undirected one":    {`graph { a -- b [taillabel=1] }`, `graph { b -- a [headlabel=1] }`, nil},
		"a saturator edge":     {`graph { a; b }`, `graph { a -- b [saturator=true] }`, nil},
		"one of parallel edges": {
			`digraph { a -> b [label=x]; a -> b [label=y] }`, `digraph { a -> b [label=y] }`, []string{`removed edge "a" -> "b" [x]`},
		},
		"an edge's labels": {
			`digraph { a -> b [label=x headlabel=1] }`, `digraph { a -> b [headlabel=2] }`,
			[]string{`relabelled edge "a" -> "b" from "x" to no label and at its end from "1" to "2"`},
		},
		"the end of a long label": {
			`graph { a [label="` + long + `long"] }`, `graph { a [label="` + long + `short"] }`,
			[]string{`relabelled node from "…` + long[:24] + `long" to "…` + long[:24] + `short"`},
		},
		"a name between the same neighbours": {`digraph { a -> b -> c }`, `digraph { a -> x -> c }`, []string{`relabelled node from "b" to "x"`}},
		"a leaf with a like name":            {`digraph { a -> store }`, `digraph { a -> stores }`, []string{`relabelled node from "store" to "stores"`}},
		"another leaf": {
			`digraph { a -> b }`, `digraph { a -> x }`,
			[]string{`removed node "b"`, `removed edge "a" -> "b"`, `added node "x"`, `added edge "a" -> "x"`},
		},
		"a cluster known by its members": {
			`graph { subgraph cluster_a { label=A; x; y } }`, `graph { subgraph cluster_b { label=B; x; y } }`,
			[]string{`relabelled cluster from "A" to "B"`},
		},
		"a new cluster round an old one": {
			`graph { subgraph cluster_a { label=A; x } }`, `graph { subgraph cluster_b { label=B; subgraph cluster_a { label=A; x } } }`,
			[]string{`added cluster "B"`, `regrouped cluster "A" from the top level to cluster "B"`},
		},
		"a cluster dissolved": {
			`graph { subgraph cluster_a { label=A; x } }`, `graph { x }`,
			[]string{`removed cluster "A"`, `regrouped node "x" from cluster "A" to the top level`},
		},
		"an edge to a cluster": {
			`digraph { compound=true; subgraph cluster_a { label=A; x; y } z -> x [lhead=cluster_a] }`,
			`digraph { compound=true; subgraph cluster_a { label=A; x; y } z -> y [lhead=cluster_a] }`, nil,
		},
	} {
		comparison, err := diff.Compare(read(c.old), read(c.now))
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, change := range comparison.Changes {
			got = append(got, change.Message)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestInvalidGraphIsAnError(t *testing.T) {
	broken := &graph.Graph{Edges: []graph.Edge{{ID: "e"}}}
	if _, err := diff.Compare(&graph.Graph{}, broken); err == nil {
		t.Error("an edge with no ends is accepted")
	}
}
