package render

import (
	"github.com/cpconv/cpconv/diff"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/typeface"
)

// addGhosts makes the overlay from a copy of the newer version, with an unplaced ghost for each
// element that was removed.
func (o *overlay) addGhosts(now *graph.Graph) {
	o.Graph, o.ghosts = now.Clone(), map[element]int{}
	was, is := indices(o.old.Graph), indices(now)
	vertex := func(kind diff.Kind, oldID string) int {
		if id, kept := o.comparison.Kept[oldID]; kept {
			return is[element{kind, id}]
		}
		return o.ghosts[element{kind, oldID}]
	}
	cluster := func(c int) int {
		if c == graph.None {
			return graph.None
		}
		return vertex(diff.Cluster, o.old.Clusters[c].ID)
	}
	end := func(end graph.End) graph.End {
		if end.Cluster != graph.None {
			return graph.AtCluster(cluster(end.Cluster))
		}
		return graph.AtNode(vertex(diff.Node, o.old.Nodes[end.Node].ID))
	}
	taken := map[string]bool{}
	for e := range is {
		taken[e.id] = true
	}
	for _, change := range o.comparison.Changes {
		gone := element{change.Kind, change.Old}
		i, found := was[gone]
		if change.Type != diff.Removed || !found {
			continue
		}
		id := change.Old // if it can stay, it tells a layout where the ghost was
		for taken[id] {
			id = "removed-" + id
		}
		taken[id] = true
		switch change.Kind {
		case diff.Cluster:
			c := &o.old.Clusters[i]
			o.ghosts[gone] = len(o.Clusters)
			o.Clusters = append(o.Clusters, graph.Cluster{
				ID: id, Parent: cluster(c.Parent), Closed: c.Closed, Label: ghostLabel(c.Label), Style: o.ghostStyle(c.Style),
			})
		case diff.Node:
			n := &o.old.Nodes[i]
			o.ghosts[gone] = len(o.Nodes)
			o.Nodes = append(o.Nodes, graph.Node{ID: id, Cluster: cluster(n.Cluster), Label: &graph.Label{Text: n.Text()}, Style: o.ghostStyle(n.Style)})
		case diff.Edge:
			e := &o.old.Edges[i]
			style := o.ghostStyle(e.Style)
			style.Fill = ""
			style.SourceArrow, style.TargetArrow = e.Arrows()
			o.ghosts[gone] = len(o.Edges)
			o.Edges = append(o.Edges, graph.Edge{
				ID: id, Source: end(e.Source), Target: end(e.Target), Directed: e.Directed, Label: ghostLabel(e.Label), Style: style,
			})
		}
	}
}

// refillGhosts puts the nodes of a dissolved cluster into its ghost, so that a layout draws that
// round them. The ghosts are the clusters from some index on.
func (o *overlay) refillGhosts(firstGhost int) {
	is := indices(o.Graph)
	for _, old := range o.old.Nodes {
		id, kept := o.comparison.Kept[old.ID]
		if !kept || old.Cluster == graph.None {
			continue
		}
		ghost, dissolved := o.ghosts[element{diff.Cluster, o.old.Clusters[old.Cluster].ID}]
		around := ghost
		for dissolved && around >= firstGhost {
			dissolved, around = !o.Clusters[around].Closed, o.Clusters[around].Parent
		}
		if n := &o.Nodes[is[element{diff.Node, id}]]; dissolved && n.Cluster == around {
			n.Cluster = ghost
		}
	}
}

// ghost returns the element of the overlay that stands for a removed one.
func (o *overlay) ghost(change diff.Change) element {
	i, found := o.ghosts[element{change.Kind, change.Old}]
	switch {
	case !found:
		return element{}
	case change.Kind == diff.Cluster:
		return element{change.Kind, o.Clusters[i].ID}
	case change.Kind == diff.Node:
		return element{change.Kind, o.Nodes[i].ID}
	}
	return element{change.Kind, o.Edges[i].ID}
}

func ghostLabel(label *graph.Label) *graph.Label {
	if label == nil {
		return nil
	}
	return &graph.Label{Text: label.Text}
}

// ghostStyle keeps the shape and font of an older style. With no fill, a ghost hides nothing.
func (o *overlay) ghostStyle(style *graph.Style) *graph.Style {
	const noPaint = "#ffffff00"
	was, font, colour := model.StyleOf(style), typeface.In(o.old.Graph, style), changeColours[diff.Removed]
	if was.Shape == graph.ShapeText {
		was.Shape = graph.ShapeRectangle
	}
	return &graph.Style{
		Shape: was.Shape, Invisible: was.Invisible, FontName: font.Name, FontSize: font.Size,
		Fill: noPaint, Stroke: colour, FontColor: colour, Dash: graph.DashDashed, LineWidth: 1,
	}
}
