package render_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render"
)

func TestObstruction(t *testing.T) {
	g := sample(t, "fence.gv")
	o := check(t, g, checker.Free).Explain(t.Context(), checker.DefaultBudget)
	var out strings.Builder
	must(t, writeDressed(t, &out, g, render.WriteOptions{Obstruction: o}))
	equal(t, "what is in red", strings.Join(o.Clusters, " ")+" "+strings.Join(o.Nodes, " ")+" "+strings.Join(o.Edges, " "),
		ids(groups(t, out.String(), "obstruction")))
	equal(t, "nodes", len(g.Nodes), len(groups(t, out.String(), "node")))
	equal(t, "the caption", strings.Fields(o.Message), strings.Fields(text(groups(t, out.String(), "caption")...)))

	marked, err := render.MarkObstruction(t.Context(), g, o)
	must(t, err)
	fence, path := marked.Edges[0], marked.Edges[len(g.Edges)-1]
	equal(t, "colours", []string{"#d62728", "#b8b8b8"}, []string{fence.Style.Stroke, path.Style.Stroke})
	if fence.Route == nil || g.Edges[0].Style != nil {
		t.Error("the copy should be laid out, and the original untouched")
	}
}

func TestObstructionAloneInAVeryLargeGraph(t *testing.T) {
	g := sample(t, "fence.gv")
	for i := range 30_000 {
		g.AddNode(fmt.Sprint("extra", i), graph.None)
	}
	var out strings.Builder
	o := &checker.Obstruction{Message: "Why.", Nodes: []string{"a", "b"}, Edges: []string{"e0"}, Clusters: []string{"cluster_ring"}}
	must(t, writeDressed(t, &out, g, render.WriteOptions{Obstruction: o}))
	equal(t, "nodes", "a b", ids(groups(t, out.String(), "node")))
}

func TestFaults(t *testing.T) {
	g := parse(t, `graph { bb="0,0,200,200"; node [shape=box]
		a [pos="0,0"]; b [pos="200,200"]; c [pos="0,200"]; d [pos="200,0"]
		a -- b; c -- d; a -- c }`)
	var out strings.Builder
	must(t, writeDressed(t, &out, g, render.WriteOptions{Faults: faults(t, g)}))
	equal(t, "what is in red", "e0 e1", ids(groups(t, out.String(), "faulty")))
	ring := groups(t, out.String(), "edge-crossing")[0].FindElement("ellipse")
	equal(t, "the ring's centre", "100 100", ring.SelectAttrValue("cx", "")+" "+ring.SelectAttrValue("cy", ""))
	golden(t, "faults.svg", out.String())
}

func TestArrange(t *testing.T) {
	g := sample(t, "shop.gv")
	out, err := render.ArrangeBy(t.Context(), g, "dot")
	must(t, err)
	for i, n := range out.Nodes {
		if n.ID != g.Nodes[i].ID || n.Line != g.Nodes[i].Line || !n.Box.Placed {
			t.Errorf("node %d is %+v", i, n)
		}
	}
	for i, e := range out.Edges {
		if e.ID != g.Edges[i].ID || e.Line != g.Edges[i].Line || e.Route == nil {
			t.Fatalf("edge %d is %+v", i, e)
		}
		if tail := out.Nodes[e.Source.Node].Box; tail.Y >= e.Route.End.Y {
			t.Errorf("%s does not run down from its source", e.ID)
		}
	}
	for _, c := range out.Clusters {
		if !c.Box.Placed || !c.Label.Box.Placed {
			t.Errorf("%s or its label has no place", c.ID)
		}
	}
}

func TestArrangeRefusesDeepNesting(t *testing.T) {
	nest := func(depth int) *graph.Graph {
		g, inner := &graph.Graph{}, graph.None
		for i := range depth {
			inner = g.AddCluster(fmt.Sprint("c", i), inner)
		}
		g.AddNode("a", inner)
		return g
	}
	_, err := render.Place(t.Context(), nest(200))
	must(t, err)
	_, err = render.Place(t.Context(), nest(201))
	if _, ok := errors.AsType[*graph.InputError](err); !ok {
		t.Errorf("201 deep: %v", err)
	}
	equal(t, "clusters drawn at the readers' limit", 200, len(groups(t, svg(t, redraw(t, nest(200), checker.Free)), "cluster")))
}

func TestObstructionOfADenseGraphIsRoutedAmongTheDimmedRest(t *testing.T) {
	const nodes = 50
	g := &graph.Graph{Directed: true}
	for i := range nodes {
		g.AddNode(fmt.Sprint("n", i), graph.None)
		for k := range i {
			g.AddEdge(fmt.Sprint("e", len(g.Edges)), graph.AtNode(k), graph.AtNode(i))
		}
	}
	o := check(t, g, checker.Free).Explain(t.Context(), checker.DefaultBudget)
	var out strings.Builder
	must(t, writeDressed(t, &out, g, render.WriteOptions{Obstruction: o}))
	equal(t, "nodes and edges", []int{nodes, len(g.Edges)}, []int{len(groups(t, out.String(), "node")), len(groups(t, out.String(), "edge"))})
	for _, edge := range groups(t, out.String(), "edge obstruction") {
		for n := numbers(edge.FindElement("path"), "d"); len(n) > 2; n = n[2:] {
			if n[0] != n[2] && n[1] != n[3] {
				t.Fatalf("%s is not orthogonal", ids([]*etree.Element{edge}))
			}
		}
	}
}
