package layout_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
	"github.com/cpconv/cpconv/layout"
)

func plainSizes(g *graph.Graph) *layout.Sizes {
	return &layout.Sizes{
		Nodes: slices.Repeat([]layout.NodeSize{{Size: graph.Size{Width: 54, Height: 36}}}, len(g.Nodes)), Clusters: make([]graph.Size, len(g.Clusters)),
		Edges: make([]graph.Size, len(g.Edges)), EdgeEnds: make([][2]graph.Size, len(g.Edges)),
	}
}

func inPlace(t testing.TB, g *graph.Graph) (*graph.Graph, error) {
	return layout.InPlace(t.Context(), g, plainSizes(g), layout.CPlanarOptions{})
}

func meetings(p, q []graph.Point) (count int) {
	for i := range len(p) - 1 {
		for k := range len(q) - 1 {
			a, b, c, d := p[i], p[i+1], q[k], q[k+1]
			if (geom.Side(a, b, c) > 0) != (geom.Side(a, b, d) > 0) && (geom.Side(c, d, a) > 0) != (geom.Side(c, d, b) > 0) {
				count++
			}
		}
	}
	return count
}

// judgeRegions holds a drawing against the definition of a c-planar one whose clusters are connected.
func judgeRegions(t *testing.T, name string, g *graph.Graph) {
	t.Helper()
	var routes, borders [][]graph.Point
	for i := range g.Edges {
		route := curve.Visible(g, &g.Edges[i])
		if slices.ContainsFunc(routes, func(other []graph.Point) bool { return meetings(route, other) > 0 }) {
			t.Errorf("%s: edge %s crosses another", name, g.Edges[i].ID)
		}
		routes = append(routes, route)
	}
	for c, cluster := range g.Clusters {
		holds := func(v int) bool { return curve.Holds(g, graph.AtCluster(c), graph.AtNode(v)) }
		border := cluster.Outline
		if border == nil && cluster.Box != nil {
			border = geom.RectOf(*cluster.Box).Corners()
		}
		if border != nil {
			border = slices.Concat(border, border[:1])
		}
		if slices.ContainsFunc(borders, func(other []graph.Point) bool { return meetings(border, other) > 0 }) {
			t.Errorf("%s: the border of %s crosses another", name, cluster.ID)
		}
		borders = append(borders, border)
		parts, joined := 0, unionfind.New(len(g.Nodes))
		for v, n := range g.Nodes {
			if inside := meetings([]graph.Point{{X: n.Box.X, Y: n.Box.Y}, {X: 1e7, Y: 12345.6}}, border)%2 == 1; inside != holds(v) {
				t.Errorf("%s: %s is on the wrong side of %s", name, n.ID, cluster.ID)
			} else if inside {
				parts++
			}
		}
		for i, e := range g.Edges {
			source, target := holds(e.Source.Node), holds(e.Target.Node)
			if source && target && joined.Union(int32(e.Source.Node), int32(e.Target.Node)) {
				parts--
			}
			if met := meetings(routes[i], border); met > 1 || (met == 1) != (source != target) {
				t.Errorf("%s: edge %s crosses the border of %s %d times", name, e.ID, cluster.ID, met)
			}
		}
		if parts > 1 {
			t.Errorf("%s: %s is in %d parts", name, cluster.ID, parts)
		}
	}
}

func storedDrawing(c testkit.Case) *graph.Graph {
	g := testkit.Graph(testkit.Freed(c.Instance))
	for v, p := range c.Positions {
		g.Nodes[v].Box = &graph.Box{X: p[0], Y: -p[1], Width: 8, Height: 8, Placed: true}
	}
	return g
}

// nestPairs puts the first clusters, two and two, into new ones.
func nestPairs(g *graph.Graph) {
	added := len(g.Clusters) / 3
	outer := &graph.Graph{}
	for c := range added {
		outer.AddCluster("outer"+g.Clusters[c].ID, graph.None)
		g.Clusters[2*c].Parent, g.Clusters[2*c+1].Parent = c, c
	}
	g.Clusters = append(outer.Clusters, g.Clusters...)
	for v := range g.Nodes {
		if g.Nodes[v].Cluster != graph.None {
			g.Nodes[v].Cluster += added
		}
	}
}

func hasClusterCycle(g *graph.Graph) bool {
	in, joined := problem.New(g).Instance, unionfind.New(len(g.Nodes))
	return slices.ContainsFunc(g.Edges, func(e graph.Edge) bool {
		u, v := int32(e.Source.Node), int32(e.Target.Node)
		return in.Cluster[u] == in.Cluster[v] && in.Cluster[u] != graph.None && !joined.Union(u, v)
	})
}

func TestInPlaceOnStoredDrawings(t *testing.T) {
	kept := [2]int{}
	for i, c := range testkit.Cases("coordinates")[:80] {
		g, nested := storedDrawing(c), i%2
		if nested == 1 {
			nestPairs(g)
		}
		verdict, err := checker.Check(t.Context(), g, checker.Options{Embedding: checker.Coordinates})
		if err != nil {
			t.Fatal(err)
		}
		out, err := inPlace(t, g)
		switch {
		case err == nil:
			kept[nested]++
			judgeRegions(t, c.Name, out)
		case verdict.Verdict == checker.CPlanar && (!strings.Contains(err.Error(), "encloses") || nested == 0 && !hasClusterCycle(g)):
			t.Errorf("%s: %v", c.Name, err)
		}
	}
	if min(kept[0], kept[1]) < 15 {
		t.Errorf("only %v flat and nested drawings were kept", kept)
	}
}

func TestInPlace(t *testing.T) {
	const triangle = `a [pos="0,0"] b [pos="400,0"] c [pos="200,300"] x [pos="200,100"] a--b--c--a `
	for name, c := range map[string]struct {
		dot     string
		regions []bool // of each cluster
		refusal string
	}{
		"a clean box stays":        {dot: `subgraph cluster_k { bb="-50,-50,250,50" a [pos="0,0"] b [pos="200,0"] } x [pos="100,200"] a--x`, regions: []bool{false}},
		"a faulty box gives way":   {dot: `subgraph cluster_k { bb="-50,-50,350,50" a [pos="0,0"] b [pos="300,0"] } x [pos="150,0"]`, regions: []bool{true}},
		"a box within a region":    {dot: `subgraph cluster_o { subgraph cluster_k { bb="-50,-50,50,50" a [pos="0,0"] } b [pos="400,0"] } x [pos="200,0"]`, regions: []bool{true, false}},
		"nodes too close":          {dot: `subgraph cluster_k { a [pos="0,0"] b [pos="40,0"] } x [pos="20,5"] a--x`, regions: []bool{true}},
		"an own cycle is filled":   {dot: `subgraph cluster_k { ` + triangle + `}`, regions: []bool{true}},
		"an enclosed stranger":     {dot: triangle + `subgraph cluster_k { a b c }`, refusal: `a cycle of cluster "cluster_k" encloses "x"`},
		"parts in different faces": {dot: triangle + `subgraph cluster_k { x y [pos="600,0"] }`, refusal: `edges wall the parts of cluster "cluster_k" off`},
		"a crossing":               {dot: triangle + `y [pos="200,-100"] x--y`, refusal: "crosses"},
		"no position":              {dot: triangle + `y`, refusal: `node "y" has no position`},
	} {
		g, _, err := formats.Read(strings.NewReader("graph {"+c.dot+"}"), formats.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		out, err := inPlace(t, g)
		if err != nil || c.refusal != "" {
			if err == nil || c.refusal == "" || !strings.Contains(err.Error(), c.refusal) {
				t.Errorf("%s: got the error %v, want %q", name, err, c.refusal)
			}
			continue
		}
		judgeRegions(t, name, out)
		for i, want := range c.regions {
			if got := out.Clusters[i].Outline != nil; got != want {
				t.Errorf("%s: cluster %d has a region: %v", name, i, got)
			}
		}
	}
}
