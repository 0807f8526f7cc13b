package render

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// This file names and orders a picture's groups as Graphviz does.

// root returns the graph's own group.
func (p dotPage) root() *scene.Group { return &p.Groups[len(p.Groups)-1] }

// identify gives the groups Graphviz's ids, titles and tooltips, where the file gives none.
func (p dotPage) identify() {
	g, root, prefix := p.g, p.root(), ""
	if root.ID != "" {
		prefix = root.ID + "_"
	}
	root.ID, root.Class, root.Title = cmp.Or(root.ID, "graph0"), "graph"+strings.TrimPrefix(root.Class, "title"), g.ID
	hint(root, textOf(g.Label))
	number := func(group *scene.Group, attrs []graph.Attr, kind string, serial int) {
		if settings.AnchorOf(g, attrs).ID == "" {
			group.ID = prefix + kind + strconv.Itoa(serial)
		}
	}
	for i := range g.Clusters {
		c := &g.Clusters[i]
		number(p.Cluster(i), c.Attrs, "clust", cmp.Or(settings.SerialOf(c), i+1))
		hint(p.Cluster(i), textOf(c.Label))
	}
	for i := range g.Nodes {
		number(p.Node(i), g.Nodes[i].Attrs, "node", i+1)
		hint(p.Node(i), g.Nodes[i].Text())
	}
	for i := range g.Edges {
		e, group := &g.Edges[i], p.Edge(i)
		if e.MadeUpID {
			number(group, e.Attrs, "edge", i+1)
		}
		group.Title = picture.EdgeName(g, e)
		hintEdge(group, e)
	}
}

func textOf(label *graph.Label) string {
	if label == nil {
		return ""
	}
	return label.Text
}

// hint makes a text the tooltip of each link in a group that has none.
func hint(group *scene.Group, text string) {
	if group.Link != "" {
		group.Tooltip = cmp.Or(group.Tooltip, text)
	}
	for i := range group.Items {
		hintItem(&group.Items[i], text)
	}
}

func hintItem(it *scene.Item, text string) {
	if it.Link != "" {
		it.Tooltip = cmp.Or(it.Tooltip, text)
	}
}

// hintEdge is hint for an edge, whose labels each show their own text.
func hintEdge(group *scene.Group, e *graph.Edge) {
	for i := range group.Items {
		switch it := &group.Items[i]; it.Part {
		case "taillabel":
			hintItem(it, textOf(e.SourceLabel))
		case "headlabel":
			hintItem(it, textOf(e.TargetLabel))
		default:
			hintItem(it, textOf(e.Label))
		}
	}
	if len(group.Items) > 0 { // the line may have a link of its own
		group.Link, group.Tooltip = group.Items[0].Link, group.Items[0].Tooltip
	}
}

// clusters returns the groups of those that have a place, the outer before the inner.
func (p dotPage) clusters() []scene.Group {
	var groups []scene.Group
	for i := range p.g.Clusters {
		if model.Placed(p.g.Clusters[i].Box) {
			groups = append(groups, *p.Cluster(i))
		}
	}
	return groups
}

// dotElement is the group of a node or an edge.
type dotElement struct {
	*scene.Group
	node *graph.Node // nil for an edge
}

// nodesAndEdges returns the visible ones in Graphviz's order: each node, and then each edge
// that leaves it, after its head; unless outputorder puts one kind first.
func (p dotPage) nodesAndEdges() []dotElement {
	g, said := p.g, settings.OfGraph(p.g)
	var all []dotElement
	listed := make([]bool, len(g.Nodes))
	list := func(node int) {
		if node != graph.None && !listed[node] && g.Nodes[node].Style.Visible() {
			listed[node], all = true, append(all, dotElement{p.Node(node), &g.Nodes[node]})
		}
	}
	edges := make([]int, len(g.Edges))
	for i := range edges {
		edges[i] = i
	}
	slices.SortStableFunc(edges, func(i, k int) int {
		a, b := &g.Edges[i], &g.Edges[k]
		return cmp.Or(a.Source.Node-b.Source.Node, a.Target.Node-b.Target.Node)
	})
	next := 0
	listBefore := func(end int) {
		for ; next < end; next++ {
			list(next)
		}
	}
	if said.NodesFirst {
		listBefore(len(g.Nodes))
	}
	for _, i := range edges {
		if !said.EdgesFirst {
			listBefore(g.Edges[i].Source.Node + 1)
			list(g.Edges[i].Target.Node)
		}
		if len(p.Edge(i).Items) > 0 {
			all = append(all, dotElement{Group: p.Edge(i)})
		}
	}
	listBefore(len(g.Nodes))
	return all
}
