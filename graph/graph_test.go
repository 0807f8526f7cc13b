package graph_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/cpconv/cpconv/graph"
)

func sample() *graph.Graph {
	g := &graph.Graph{File: "a.gv"}
	c := g.AddCluster("c", graph.None)
	for i := range 1000 {
		v := g.AddNode("n"+strconv.Itoa(i), c)
		g.AddEdge("e"+strconv.Itoa(i), graph.AtNode(v), graph.AtCluster(c))
	}
	return g
}

func TestValidate(t *testing.T) {
	if err := sample().Validate(); err != nil {
		t.Fatal(err)
	}
	if err := new(graph.Graph).Validate(); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(*graph.Graph){
		`a.gv: the parent of cluster "c" is not an earlier cluster`:     func(g *graph.Graph) { g.Clusters[0].Parent = 0 },
		`a.gv: node "n1" is in a cluster that does not exist`:           func(g *graph.Graph) { g.Nodes[1].Cluster = 1 },
		`a.gv: edge "e2" ends at a node or cluster that does not exist`: func(g *graph.Graph) { g.Edges[2].Source.Node = 1000 },
		`a.gv: edge "e3" ends at a node or cluster that does not exist`: func(g *graph.Graph) { g.Edges[3].Target.Cluster = graph.None },
		`a.gv: two nodes or clusters have the id "c"`:                   func(g *graph.Graph) { g.Nodes[7].ID = "c" },
		`a.gv:9: two edges have the id "e4"`:                            func(g *graph.Graph) { g.Edges[999].ID, g.Edges[999].Line = "e4", 9 },
	} {
		g := sample()
		spoil(g)
		if err := g.Validate(); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCloneIsIndependent(t *testing.T) {
	g := sample()
	c := g.Clone()
	c.Nodes[0].ID, c.Edges[0].ID, c.Clusters[0].ID = "x", "y", "z"
	if g.Nodes[0].ID != "n0" || g.Edges[0].ID != "e0" || g.Clusters[0].ID != "c" {
		t.Error("changing a clone changed the original")
	}
}

func Example() {
	g := &graph.Graph{Directed: true}
	backend := g.AddCluster("backend", graph.None)
	browser := g.AddNode("browser", graph.None)
	api, db := g.AddNode("api", backend), g.AddNode("db", backend)
	g.AddEdge("request", graph.AtNode(browser), graph.AtCluster(backend))
	g.AddEdge("query", graph.AtNode(api), graph.AtNode(db))

	for _, e := range g.Edges {
		fmt.Println(g.EndID(e.Source), "->", g.EndID(e.Target))
	}
	// Output:
	// browser -> backend
	// api -> db
}
