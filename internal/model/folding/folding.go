// Package folding lets a layout see each closed cluster as the one box that a viewer shows.
package folding

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// Collapsed is a graph in which nodes stand for the closed clusters of another, whose
// contents are left out.
type Collapsed struct {
	Graph *graph.Graph
	// The index in the whole graph of each node, cluster and edge. Folders has those of
	// the closed clusters, whose nodes follow the others.
	Nodes, Folders, Clusters, Edges []int

	whole   *graph.Graph
	folders []int // by cluster of the whole graph, the folder that is or hides it, or None
}

// Collapse returns g with a node for each outermost closed cluster, or nil if there is none.
func Collapse(g *graph.Graph) *Collapsed { return collapse(g, curve.Folders(g)) }

// CollapseEmpty is Collapse for only the closed clusters that hold nothing.
func CollapseEmpty(g *graph.Graph) *Collapsed {
	folders := curve.Folders(g)
	for i := range g.Nodes {
		if c := g.Nodes[i].Cluster; c != graph.None {
			folders[c] = graph.None
		}
	}
	for i := range g.Clusters {
		if folders[i] != i {
			folders[i] = graph.None
		}
		if parent := g.Clusters[i].Parent; parent != graph.None {
			folders[parent] = graph.None
		}
	}
	return collapse(g, folders)
}

func collapse(g *graph.Graph, folders []int) *Collapsed {
	if !slices.ContainsFunc(folders, func(folder int) bool { return folder != graph.None }) {
		return nil
	}
	out := *g
	out.Nodes, out.Clusters, out.Edges = nil, nil, nil
	c := &Collapsed{Graph: &out, whole: g, folders: folders}
	// What each cluster and node has become.
	clusters, nodes := make([]graph.End, len(g.Clusters)), make([]int, len(g.Nodes))
	home := func(cluster int) int {
		if cluster == graph.None {
			return graph.None
		}
		return clusters[cluster].Cluster
	}
	for i, cluster := range g.Clusters {
		if folders[i] == graph.None {
			clusters[i], cluster.Parent = graph.AtCluster(len(out.Clusters)), home(cluster.Parent)
			out.Clusters, c.Clusters = append(out.Clusters, cluster), append(c.Clusters, i)
		}
	}
	for i, n := range g.Nodes {
		nodes[i] = graph.None
		if c.hiding(graph.AtNode(i)) == graph.None {
			nodes[i], n.Cluster = len(out.Nodes), home(n.Cluster)
			out.Nodes, c.Nodes = append(out.Nodes, n), append(c.Nodes, i)
		}
	}
	for i, f := range g.Clusters {
		if folders[i] == i {
			clusters[i] = graph.AtNode(len(out.Nodes))
			n := graph.Node{ID: f.ID, Cluster: home(f.Parent), Line: f.Line, Label: f.Label, Box: f.Box, Style: f.Style}
			out.Nodes, c.Folders = append(out.Nodes, n), append(c.Folders, i)
		}
	}
	shownEnd := func(end graph.End) graph.End {
		if folder := c.hiding(end); folder != graph.None {
			return clusters[folder]
		}
		if end.Node != graph.None {
			end.Node = nodes[end.Node]
		}
		end.Cluster = home(end.Cluster)
		return end
	}
	shown := curve.Fold(g)
	for i, e := range g.Edges {
		if c.isWithin(&e) {
			continue
		}
		if c.isHidden(e.Source) {
			e.Attrs, e.Route = model.Without(e.Attrs, "tailport"), shown.Edges[i].Route
		}
		if c.isHidden(e.Target) {
			e.Attrs, e.Route = model.Without(e.Attrs, "headport"), shown.Edges[i].Route
		}
		e.Source, e.Target = shownEnd(e.Source), shownEnd(e.Target)
		out.Edges, c.Edges = append(out.Edges, e), append(c.Edges, i)
	}
	return c
}

// hiding returns the folder that is or holds an end of the whole graph, or None.
func (c *Collapsed) hiding(end graph.End) int {
	cluster := end.Cluster
	if cluster == graph.None {
		cluster = c.whole.Nodes[end.Node].Cluster
	}
	if cluster == graph.None {
		return graph.None
	}
	return c.folders[cluster]
}

// isHidden reports whether an end is inside a folder, and not on its border.
func (c *Collapsed) isHidden(end graph.End) bool {
	folder := c.hiding(end)
	return folder != graph.None && folder != end.Cluster
}

// isWithin reports whether an edge stays inside one folder.
func (c *Collapsed) isWithin(e *graph.Edge) bool {
	return c.hiding(e.Source) == c.hiding(e.Target) && (c.isHidden(e.Source) || c.isHidden(e.Target))
}

// Expand returns the whole graph with the geometry of a drawing of c.Graph. What a folder
// hides moves with it. The saturator edges are those of the drawing that join two nodes.
func (c *Collapsed) Expand(drawn *graph.Graph) *graph.Graph {
	out := c.whole.Clone()
	out.Label, out.Attrs = drawn.Label, drawn.Attrs
	c.moveFolders(out, drawn.Nodes[len(c.Nodes):])
	for k, i := range c.Clusters {
		parent := out.Clusters[i].Parent
		out.Clusters[i] = drawn.Clusters[k]
		out.Clusters[i].Parent = parent
	}
	for k, i := range c.Nodes {
		out.Nodes[i].Box, out.Nodes[i].Label = drawn.Nodes[k].Box, drawn.Nodes[k].Label
	}
	drawnEdges := slices.DeleteFunc(slices.Clone(drawn.Edges), func(e graph.Edge) bool { return e.Saturator })
	for _, i := range c.Edges {
		if e := &out.Edges[i]; !e.Saturator {
			c.takeRoute(out, e, &drawnEdges[0])
			drawnEdges = drawnEdges[1:]
		}
	}
	out.Edges = slices.DeleteFunc(out.Edges, func(e graph.Edge) bool { return e.Saturator })
	for _, e := range drawn.Edges {
		if e.Saturator && isAmong(e.Source, c.Nodes) && isAmong(e.Target, c.Nodes) {
			e.Source, e.Target = graph.AtNode(c.Nodes[e.Source.Node]), graph.AtNode(c.Nodes[e.Target.Node])
			out.Edges = append(out.Edges, e)
		}
	}
	return out
}

func isAmong(end graph.End, nodes []int) bool {
	return end.Cluster == graph.None && end.Node < len(nodes)
}

// moveFolders gives the folders the boxes of their nodes, and carries their contents along.
// Contents that had no place get the folder's.
func (c *Collapsed) moveFolders(out *graph.Graph, nodes []graph.Node) {
	shifts := make([]model.Shift, len(out.Clusters))
	for k, i := range c.Folders {
		folder, box := &out.Clusters[i], nodes[k].Box
		if model.Placed(folder.Box) {
			shifts[i] = model.Shift{X: box.X - folder.Box.X, Y: box.Y - folder.Box.Y}
		}
		folder.Box, folder.Label, folder.Outline = box, nodes[k].Label, nil
	}
	for i, folder := range c.folders {
		inner := &out.Clusters[i]
		if folder != graph.None && folder != i {
			inner.Box, inner.Label, inner.Outline = shifts[folder].Box(inner.Box), shifts[folder].Label(inner.Label), nil
		}
	}
	for i := range out.Nodes {
		n, folder := &out.Nodes[i], c.hiding(graph.AtNode(i))
		switch {
		case folder == graph.None:
		case model.Placed(n.Box):
			n.Box, n.Label = shifts[folder].Box(n.Box), shifts[folder].Label(n.Label)
		default:
			n.Box = out.Clusters[folder].Box
		}
	}
	for i := range out.Edges {
		if e := &out.Edges[i]; c.isWithin(e) {
			shift := shifts[c.hiding(e.Source)]
			e.Route, e.Label = shift.Route(e.Route), shift.Label(e.Label)
			e.SourceLabel, e.TargetLabel = shift.Label(e.SourceLabel), shift.Label(e.TargetLabel)
		}
	}
}

// takeRoute gives an edge the geometry of its drawing. Where it goes on to something
// hidden, a viewer aims it at the folder's centre, so a bend marks where it enters.
func (c *Collapsed) takeRoute(out *graph.Graph, e, drawn *graph.Edge) {
	e.Route, e.Label, e.SourceLabel, e.TargetLabel = drawn.Route, drawn.Label, drawn.SourceLabel, drawn.TargetLabel
	if e.Route == nil || !c.isHidden(e.Source) && !c.isHidden(e.Target) {
		return
	}
	line := curve.Polyline(out, e)
	last := len(line) - 1
	if last < 1 {
		return
	}
	route := &graph.Route{Start: new(line[0]), End: new(line[last])}
	if c.isHidden(e.Source) {
		route.Start, route.Points = nil, []graph.Point{beyond(line[1], line[0])}
	}
	route.Points = append(route.Points, line[1:last]...)
	if c.isHidden(e.Target) {
		route.End, route.Points = nil, append(route.Points, beyond(line[last-1], line[last]))
	}
	e.Route = route
}

// beyond returns the point just past the end of a segment.
func beyond(from, to graph.Point) graph.Point { return geom.Mix(from, to, 1+1/geom.Distance(from, to)) }
