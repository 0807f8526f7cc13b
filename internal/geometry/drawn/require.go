package drawn

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// requirePlaces returns an error unless every node, and every cluster at which
// one of edges ends, is shown somewhere.
func requirePlaces(g *graph.Graph, edges []int) error {
	names, folders := naming.New(g), curve.Folders(g)
	for i := range g.Nodes {
		switch n := &g.Nodes[i]; {
		case n.Cluster != graph.None && folders[n.Cluster] != graph.None:
			return fault(g, n.Line, "node %s is hidden in the closed folder %s", names.Node(i), names.Cluster(folders[n.Cluster]))
		case n.Box == nil || !n.Box.Placed:
			return fault(g, n.Line, "node %s has no position", names.Node(i))
		}
	}
	for _, i := range edges {
		e := &g.Edges[i]
		for _, end := range [2]graph.End{e.Source, e.Target} {
			c := end.Cluster
			if c == graph.None {
				continue
			}
			if folder := folders[c]; folder != graph.None && folder != c {
				return fault(g, e.Line, "edge %s ends inside the closed folder %s", names.Edge(i), names.Cluster(folder))
			}
			if _, box := curve.ShapeAt(g, end); !box.Placed || !curve.HasArea(box) {
				return fault(g, e.Line, "edge %s ends at cluster %s, which has no box", names.Edge(i), names.Cluster(c))
			}
		}
	}
	return nil
}

// requireDistinct returns an error if an edge's way out of a node is unknown,
// because the node lies on another that has edges, or the edge has no length.
func (d *Drawing) requireDistinct() error {
	g, names := d.g, naming.New(d.g)
	linked := make([]bool, len(g.Nodes))
	for half := range int32(2 * len(d.edges)) {
		if v := d.owner(half); d.isNode(v) && v != d.owner(half^1) {
			linked[v] = true
		}
	}
	taken := make(map[geom.Point]int32, len(g.Nodes))
	for v := range g.Nodes {
		if !linked[v] {
			continue
		}
		at := d.grid.Snap(graph.Point{X: g.Nodes[v].Box.X, Y: g.Nodes[v].Box.Y})
		if u, ok := taken[at]; ok {
			return fault(g, g.Nodes[v].Line, "nodes %s and %s are at the same position", names.Node(int(u)), names.Node(v))
		}
		taken[at] = int32(v)
	}
	for _, half := range d.dots {
		if u, v := d.owner(half), d.owner(half^1); u != v && (d.isNode(u) || d.isNode(v)) {
			e := d.edges[half/2]
			return fault(g, g.Edges[e].Line, "edge %s has no length", names.Edge(e))
		}
	}
	return nil
}
