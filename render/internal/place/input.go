package place

import (
	"context"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/clustered"
	"github.com/cpconv/cpconv/internal/curve"
	"github.com/cpconv/cpconv/internal/drawn"
	"github.com/cpconv/cpconv/render/internal/fit"
	"github.com/cpconv/cpconv/render/internal/ortho"
	"github.com/cpconv/cpconv/render/internal/picture"
)

// input describes the graph to the layout.
func (j *job) input(ctx context.Context) (*ortho.Input, error) {
	in := &ortho.Input{Solution: j.solution, Flow: flow(j.Graph)}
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

func flow(g *graph.Graph) ortho.Direction {
	switch strings.ToUpper(picture.Attr(g.Attrs, "rankdir")) {
	case "LR":
		return ortho.Right
	case "RL":
		return ortho.Left
	case "BT":
		return ortho.Up
	}
	return ortho.Down
}

// visibleClusters returns the instance without its invisible clusters, which are
// empty and need no room.
func (j *job) visibleClusters() (*clustered.Instance, []ortho.Cluster) {
	in := &clustered.Instance{Ends: j.Instance.Ends, Next: j.Instance.Next}
	var clusters []ortho.Cluster
	j.slots = make([]int32, len(j.Graph.Clusters))
	for i := range j.Graph.Clusters {
		c := &j.Graph.Clusters[i]
		if j.slots[i] = clustered.Root; !c.Style.Visible() {
			continue
		}
		j.slots[i] = int32(len(clusters))
		in.Parent = append(in.Parent, j.slot(j.Instance.Parent[i]))
		clusters = append(clusters, ortho.Cluster{Label: ortho.Size(j.needs.Clusters[i])})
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

func (j *job) nodes() []ortho.Node {
	const leastRoom = 12 // for a dot
	const fanRoom = 28   // round a dot, for arrowheads that run towards its centre
	g, folders := j.Graph, curve.Folders(j.Graph)
	degree := make([]int, j.Instance.Vertices())
	for _, v := range j.Instance.Ends {
		degree[v]++
	}
	nodes := make([]ortho.Node, 0, j.Instance.Vertices())
	for i, need := range j.needs.Nodes {
		node := ortho.Node{
			Size:      ortho.Size{Width: max(need.Width, leastRoom), Height: max(need.Height, leastRoom)},
			PortShare: portShare(need),
			Rounded:   picture.StyleOf(g.Nodes[i].Style).Shape == graph.ShapeRounded,
			// With no outline to show for it, stretching only leads edges away from the text.
			Rigid: need.Manner != fit.Elastic || picture.StyleOf(g.Nodes[i].Style).Shape == graph.ShapeText,
		}
		if need.Manner == fit.Fixed && need.Width < fanRoom && degree[i] > 1 {
			node.Size, node.PortShare = ortho.Size{Width: need.Width + fanRoom, Height: need.Height + fanRoom}, 1
			if degree[i] <= 4 {
				node.PortShare = 0.05 // an edge to each side, if the layout can
			}
		}
		if degree[i] == 0 && !g.Nodes[i].Style.Visible() {
			node.Hidden = ortho.Absent
		}
		box := g.Nodes[i].Box
		if c := g.Nodes[i].Cluster; c != graph.None && folders[c] != graph.None {
			box = g.Clusters[folders[c]].Box
		}
		if picture.Placed(box) {
			node.Origin = &graph.Point{X: box.X, Y: box.Y}
		}
		nodes = append(nodes, node)
	}
	for _, leaf := range j.Leaves {
		node := ortho.Node{Hidden: ortho.HiddenInside, Border: j.slots[leaf.Border]}
		if node.Border == clustered.Root { // no border to end on: the edge ends in the open
			node = ortho.Node{Size: ortho.Size{Width: leastRoom, Height: leastRoom}, Rigid: true}
		} else if leaf.Outside {
			node.Hidden = ortho.HiddenOutside
		}
		if box := g.Clusters[leaf.Border].Box; picture.Placed(box) {
			node.Origin = &graph.Point{X: box.X, Y: box.Y}
		}
		nodes = append(nodes, node)
	}
	return nodes
}

// portShare keeps ports so far from the corners that edges which go on straight
// to the outline stay apart.
func portShare(need fit.Node) float64 {
	if core := need.Figure.Core(); core < 0.999 {
		return 0.9 * core
	}
	return 1
}

func (j *job) edges() []ortho.Edge {
	edges := make([]ortho.Edge, len(j.Edges))
	for i, index := range j.Edges {
		e := &j.Graph.Edges[index]
		source, target := e.Arrows()
		edges[i] = ortho.Edge{
			Label:       ortho.Size(j.needs.Edges[index]),
			EndLabels:   [2]ortho.Size{ortho.Size(j.needs.EdgeEnds[index][0]), ortho.Size(j.needs.EdgeEnds[index][1])},
			Directed:    e.Directed && picture.Attr(e.Attrs, "constraint") != "false",
			SourceArrow: source != graph.ArrowNone, TargetArrow: target != graph.ArrowNone,
		}
	}
	return edges
}
