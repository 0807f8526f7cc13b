package naming

import (
	"strconv"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/graph"
)

func TestNames(t *testing.T) {
	g := &graph.Graph{Directed: true}
	c := g.AddCluster("c", graph.None)
	g.Clusters[c].Label = &graph.Label{Text: "Back\nend\x1b"}
	for i, text := range []string{"db", "db", " ", strings.Repeat("é", 50)} {
		g.Nodes[g.AddNode("n"+strconv.Itoa(i), c)].Label = &graph.Label{Text: text}
	}
	bare := g.AddNode("bare", c)
	g.Edges[g.AddEdge("e", graph.AtNode(bare), graph.AtCluster(c))].Label = &graph.Label{Text: "calls"}
	n := New(g)
	for _, row := range [][2]string{
		{n.Node(1), `"db" (n1)`},
		{n.Node(2), `"n2"`},
		{n.Node(3), `"` + strings.Repeat("é", 39) + `…"`},
		{n.Edge(0), `"bare" -> cluster "Back end" [calls]`},
		{List(1, 3, strconv.Itoa), "0"},
		{List(3, 3, strconv.Itoa), "0, 1 and 2"},
		{List(9, 2, strconv.Itoa), "0, 1 and 7 more"},
		{Count(1, "edge") + ", " + Count(0, "node"), "1 edge, 0 nodes"},
	} {
		if row[0] != row[1] {
			t.Errorf("got %s, want %s", row[0], row[1])
		}
	}
}
