package formats

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// clusterBy replaces g's clusters with one for each value of a node attribute,
// in order of first use. Nodes with no value, or an empty one, are in none.
func clusterBy(g *graph.Graph, name string, in *codec.Input) error {
	if !slices.ContainsFunc(g.Nodes, func(n graph.Node) bool { return valueOf(&n, name) != "" }) {
		return in.Fail(0, 0, fmt.Sprintf("no node has the attribute %q to cluster by%s", name, attributeHint(g)))
	}
	if err := dropClusters(g, in); err != nil {
		return err
	}
	var taken codec.Names
	for i := range g.Nodes {
		taken.Add(g.Nodes[i].ID)
	}
	clusters := map[string]int{"": graph.None}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		value := valueOf(n, name)
		c, found := clusters[value]
		if !found {
			c = g.AddCluster(taken.Padded("cluster_"+value), graph.None)
			g.Clusters[c].Label, g.Clusters[c].Line = &graph.Label{Text: value}, n.Line
			clusters[value] = c
		}
		n.Cluster = c
	}
	return nil
}

// valueOf returns a node's attribute. A few that the model has a field for go
// by their usual names.
func valueOf(n *graph.Node, name string) string {
	for _, attr := range n.Attrs {
		if attr.Name != name {
			continue
		}
		if attr.Type == graph.TypeFloat && strings.EqualFold(attr.Value, "NaN") { // igraph's missing value
			return ""
		}
		return attr.Value
	}
	if name == "label" && n.Label != nil {
		return n.Label.Text
	}
	if n.Style == nil {
		return ""
	}
	switch name {
	case "fill", "fillcolor":
		return n.Style.Fill
	case "color":
		return n.Style.Stroke
	case "shape":
		return string(n.Style.Shape)
	}
	return ""
}

// attributeHint lists the first few attributes that nodes have.
func attributeHint(g *graph.Graph) string {
	const most = 12
	var names []string
	for i := range g.Nodes {
		for _, attr := range g.Nodes[i].Attrs {
			if len(names) < most && !slices.Contains(names, codec.Excerpt(attr.Name)) {
				names = append(names, codec.Excerpt(attr.Name))
			}
		}
	}
	if len(names) == 0 {
		return ""
	}
	return "; nodes have " + strings.Join(names, ", ")
}

// dropClusters removes the file's own clusters. An edge that ends at one goes on
// to the member it aims at, and if there is none the clusters cannot go.
func dropClusters(g *graph.Graph, in *codec.Input) error {
	for i := range g.Edges {
		e := &g.Edges[i]
		for _, end := range []*graph.End{&e.Source, &e.Target} {
			if end.Node == graph.None {
				return in.Fail(e.Line, 0, fmt.Sprintf(
					"edge %q ends at cluster %q, which clustering by an attribute would remove", e.ID, g.EndID(*end)))
			}
			if end.Cluster != graph.None {
				end.Cluster, e.Route = graph.None, nil
			}
		}
	}
	for i := range g.Clusters {
		in.Warn("clusters-replaced", g.Clusters[i].Line, "the file's own clusters give way to those made from the attribute")
	}
	g.Clusters = nil
	return nil
}
