package layout

import (
	"context"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout/internal/orthogonal"
)

// input describes the graph to the layout.
func (j *job) input(ctx context.Context) (*orthogonal.Input, error) {
	in := &orthogonal.Input{Solution: j.solution, Flow: flow(j.Graph)}
	in.Instance, in.Clusters = j.visibleClusters()
	in.Nodes, in.Edges = j.nodes(), j.edges()
	// A drawing that gives no embedding has no outer face to keep.
	if old, err := drawn.Embed(ctx, j.Drawing(), j.Edges); err == nil {
		for _, first := range old.Outer {
			in.Outer = append(in.Outer, first)
			for h := old.Next[first^1]; h != first; h = old.Next[h^1] {
				in.Outer = append(in.Outer, h)
			}
		}
	}
	return in, ctx.Err()
}

func flow(g *graph.Graph) orthogonal.Direction {
	switch strings.ToUpper(model.Attr(g.Attrs, "rankdir")) {
	case "LR":
		return orthogonal.Right
	case "RL":
		return orthogonal.Left
	case "BT":
		return orthogonal.Up
	}
	return orthogonal.Down
}

// visibleClusters returns the instance without its invisible clusters, which are
// empty and need no room.
func (j *job) visibleClusters() (*clustered.Instance, []orthogonal.Cluster) {
	in := &clustered.Instance{Ends: j.Instance.Ends, Next: j.Instance.Next}
	var clusters []orthogonal.Cluster
	j.slots = make([]int32, len(j.Graph.Clusters))
	for i := range j.Graph.Clusters {
		c := &j.Graph.Clusters[i]
		if j.slots[i] = clustered.Root; !c.Style.Visible() {
			continue
		}
		j.slots[i] = int32(len(clusters))
		in.Parent = append(in.Parent, j.slot(j.Instance.Parent[i]))
		clusters = append(clusters, orthogonal.Cluster{Label: j.sizes.Clusters[i]})
	}
	for _, c := range j.Instance.Cluster {
		in.Cluster = append(in.Cluster, j.slot(c))
	}
	return in, clusters
}

func (j *job) slot(cluster int32) int32 {
	if cluster == clustered.Root {
		return clustered.Root
	}
	return j.slots[cluster]
}

func (j *job) nodes() []orthogonal.Node {
	const leastRoom = 12 // for a dot
	const fanRoom = 28   // round a dot, for arrowheads that run towards its centre
	g, folders := j.Graph, curve.Folders(j.Graph)
	degree := make([]int, j.Instance.Vertices())
	for _, v := range j.Instance.Ends {
		degree[v]++
	}
	nodes := make([]orthogonal.Node, 0, j.Instance.Vertices())
	for i, need := range j.sizes.Nodes {
		node := orthogonal.Node{
			Size:      graph.Size{Width: max(need.Width, leastRoom), Height: max(need.Height, leastRoom)},
			PortShare: portShare(need),
			Rounded:   model.StyleOf(g.Nodes[i].Style).Shape == graph.ShapeRounded,
			// With no outline to show for it, stretching only leads edges away from the text.
			Rigid: need.Growth != Elastic || model.StyleOf(g.Nodes[i].Style).Shape == graph.ShapeText,
		}
		if need.Growth == Fixed && need.Width < fanRoom && degree[i] > 1 {
			node.Size, node.PortShare = graph.Size{Width: need.Width + fanRoom, Height: need.Height + fanRoom}, 1
			if degree[i] <= 4 {
				node.PortShare = 0.05 // an edge to each side, if the layout can
			}
		}
		if degree[i] == 0 && !g.Nodes[i].Style.Visible() {
			node.Hidden = orthogonal.Absent
		}
		box := g.Nodes[i].Box
		if c := g.Nodes[i].Cluster; c != graph.None && folders[c] != graph.None {
			box = g.Clusters[folders[c]].Box
		}
		if model.Placed(box) {
			node.Origin = &graph.Point{X: box.X, Y: box.Y}
		}
		nodes = append(nodes, node)
	}
	for _, leaf := range j.Leaves {
		node := orthogonal.Node{Hidden: orthogonal.HiddenInside, Border: j.slots[leaf.Border]}
		if node.Border == clustered.Root { // no border to end on: the edge ends in the open
			node = orthogonal.Node{Size: graph.Size{Width: leastRoom, Height: leastRoom}, Rigid: true}
		} else if leaf.Outside {
			node.Hidden = orthogonal.HiddenOutside
		}
		if box := g.Clusters[leaf.Border].Box; model.Placed(box) {
			node.Origin = &graph.Point{X: box.X, Y: box.Y}
		}
		nodes = append(nodes, node)
	}
	return nodes
}

// portShare keeps ports so far from the corners that edges which go on straight
// to the outline stay apart.
func portShare(need NodeSize) float64 {
	if core := need.contour().Core(); core < 0.999 {
		return 0.9 * core
	}
	return 1
}

func (j *job) edges() []orthogonal.Edge {
	edges := make([]orthogonal.Edge, len(j.Edges))
	for i, index := range j.Edges {
		e := &j.Graph.Edges[index]
		source, target := e.Arrows()
		edges[i] = orthogonal.Edge{
			Label:       j.sizes.Edges[index],
			EndLabels:   j.sizes.EdgeEnds[index],
			Directed:    e.Directed && model.Attr(e.Attrs, "constraint") != "false",
			SourceArrow: source != graph.ArrowNone, TargetArrow: target != graph.ArrowNone,
		}
	}
	return edges
}
