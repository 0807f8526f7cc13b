package layout

import (
	"strings"
	"testing"

	"github.com/cpconv/cpconv/graph"
)

// joinedPair returns a drawing of two nodes, 200 points apart, and an edge with a route.
func joinedPair(route ...graph.Point) *graph.Graph {
	g := &graph.Graph{}
	for i, id := range []string{"a", "b"} {
		g.AddNode(id, graph.None)
		g.Nodes[i].Box = &graph.Box{X: 200 * float64(i), Width: 40, Height: 20, Placed: true}
	}
	g.AddEdge("e", graph.AtNode(0), graph.AtNode(1))
	g.Edges[0].Route = routeThrough(route)
	return g
}

func TestAnEdgeThatFailsTakesAPlainRoute(t *testing.T) {
	for name, test := range map[string]struct {
		route    []graph.Point
		warnings int
	}{
		"whole":       {[]graph.Point{{X: 20}, {X: 180}}, 0},
		"no route":    {nil, 1},
		"stops short": {[]graph.Point{{X: 20}, {X: 150}}, 1},
		"hidden":      {[]graph.Point{{X: 1}, {X: 2}}, 1},
	} {
		g := joinedPair(test.route...)
		warnings, err := complete(g)
		if err != nil || len(warnings) != test.warnings || !isRouted(g, &g.Edges[0]) {
			t.Errorf("%s: the route is %+v, with %v and %v", name, g.Edges[0].Route, warnings, err)
		}
	}
}

func TestANodeWithNoPlaceIsAnError(t *testing.T) {
	g := joinedPair()
	g.Nodes[1].Box = nil
	if _, err := complete(g); err == nil || !strings.Contains(err.Error(), `no place for node "b"`) {
		t.Errorf("the error is %v", err)
	}
}
