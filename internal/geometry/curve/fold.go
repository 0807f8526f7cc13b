package curve

import "github.com/cpconv/cpconv/graph"

// Folders returns for each cluster the outermost closed cluster that is it or
// holds it, or graph.None. That is the box a viewer shows in its stead.
func Folders(g *graph.Graph) []int {
	folders := make([]int, len(g.Clusters))
	for i := range g.Clusters {
		switch c := &g.Clusters[i]; {
		case c.Parent != graph.None && folders[c.Parent] != graph.None:
			folders[i] = folders[c.Parent]
		case c.Closed:
			folders[i] = i
		default:
			folders[i] = graph.None
		}
	}
	return folders
}

// Fold returns g as a viewer shows it, with the same indices. What closed
// clusters hold is invisible and has no box, and so is an edge that stays within
// one. Other edges to their contents end at the closed cluster instead, and keep
// their bends. With no closed cluster the result is g itself.
func Fold(g *graph.Graph) *graph.Graph {
	folders := Folders(g)
	shown, invisible := g, &graph.Style{Invisible: true}
	for i, folder := range folders {
		if folder != graph.None && shown == g {
			shown = g.Clone()
		}
		if folder != graph.None && folder != i {
			shown.Clusters[i].Style, shown.Clusters[i].Box = invisible, nil
		}
	}
	if shown == g {
		return g
	}
	for i := range shown.Nodes {
		if n := &shown.Nodes[i]; n.Cluster != graph.None && folders[n.Cluster] != graph.None {
			n.Style, n.Box = invisible, nil
		}
	}
	for i := range shown.Edges {
		e := &shown.Edges[i]
		source, target := foldEnd(g, folders, e.Source), foldEnd(g, folders, e.Target)
		if source == e.Source && target == e.Target {
			continue
		}
		if source == target {
			e.Style, e.Route = invisible, nil
		} else if e.Route != nil {
			route := *e.Route
			if source != e.Source {
				route.Start, route.StartTip = nil, nil
			}
			if target != e.Target {
				route.End, route.EndTip = nil, nil
			}
			e.Route = &route
		}
		e.Source, e.Target = source, target
	}
	return shown
}

func foldEnd(g *graph.Graph, folders []int, end graph.End) graph.End {
	c := Home(g, end)
	if c == graph.None || folders[c] == graph.None {
		return end
	}
	return graph.AtCluster(folders[c])
}
