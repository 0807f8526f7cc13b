package layout

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout/internal/orthogonal"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// placer takes a job through the orthogonal layout, and writes the drawing into out.
type placer struct {
	*job
	out     *graph.Graph
	shown   []int32 // each cluster's index in the layout; Root for an invisible one
	drawing *orthogonal.Drawing
	ends    []int32 // the vertex of each half-edge that the drawing has a route for
}

// input describes the graph to the layout.
func (p *placer) input(ctx context.Context) orthogonal.Input {
	in := orthogonal.Input{Solution: p.solution, Saturator: p.saturator, Clusters: p.visibleClusters()}
	in.Flow = [...]orthogonal.Direction{orthogonal.Down, orthogonal.Right, orthogonal.Up, orthogonal.Left}[p.Graph.Direction()]
	in.Instance, in.Nodes, in.Edges = p.visible(p.Instance), p.nodes(), p.edges()
	if r := p.planarized; r != nil {
		in.Solution = r.Solution
		if r.Crossings+r.Passages > 0 {
			in.Planarized, in.Chains = p.visible(r.Instance), r.Chains
		}
	}
	p.ends = in.Solution.Ends
	if in.Planarized != nil {
		p.ends = p.Instance.Ends
	}
	if !p.likeness && p.embedding != checker.Coordinates {
		return in
	}
	// A drawing that gives no embedding has no outer face to keep.
	if old, err := drawn.Embed(ctx, p.Drawing(), p.Edges); err == nil {
		for _, first := range old.Outer {
			in.Outer = append(in.Outer, first)
			for h := old.Next[first^1]; h != first; h = old.Next[h^1] {
				in.Outer = append(in.Outer, h)
			}
		}
	}
	return in
}

// visibleClusters numbers and describes the clusters that can be seen. The others
// are empty, and need no room.
func (p *placer) visibleClusters() (clusters []orthogonal.Cluster) {
	p.shown = slices.Repeat([]int32{clustered.Root}, len(p.Graph.Clusters))
	for i := range p.Graph.Clusters {
		if p.Graph.Clusters[i].Style.Visible() {
			p.shown[i], clusters = int32(len(clusters)), append(clusters, orthogonal.Cluster{Label: p.sizes.Clusters[i], LabelPlace: titlePlace(&p.Graph.Clusters[i])})
		}
	}
	return clusters
}

// visible returns an instance without its invisible clusters.
func (p *placer) visible(all *clustered.Instance) *clustered.Instance {
	in := &clustered.Instance{Ends: all.Ends, Next: all.Next}
	for i, parent := range all.Parent {
		if p.shown[i] != clustered.Root {
			in.Parent = append(in.Parent, p.shownAs(parent))
		}
	}
	for _, c := range all.Cluster {
		in.Cluster = append(in.Cluster, p.shownAs(c))
	}
	return in
}

func (p *placer) shownAs(cluster int32) int32 {
	if cluster == clustered.Root {
		return clustered.Root
	}
	return p.shown[cluster]
}

// origins returns where the file has each vertex, or nil where it does not say.
func (j *job) origins() []*graph.Point {
	g, folders, origins := j.Graph, curve.Folders(j.Graph), make([]*graph.Point, j.Instance.Vertices())
	for v := range origins {
		var box *graph.Box
		if leaf, ok := j.Leaf(int32(v)); ok {
			box = g.Clusters[leaf.Border].Box
		} else if c := g.Nodes[v].Cluster; c != graph.None && folders[c] != graph.None {
			box = g.Clusters[folders[c]].Box
		} else {
			box = g.Nodes[v].Box
		}
		if model.Placed(box) {
			origins[v] = &graph.Point{X: box.X, Y: box.Y}
		}
	}
	return origins
}

const (
	leastRoom = 12 // for a dot
	fanRoom   = 28 // round a dot, for arrowheads that run towards its centre
)

func (p *placer) nodes() []orthogonal.Node {
	degree, spanned := make([]int, p.Instance.Vertices()), make([]bool, p.Instance.Vertices())
	for h, v := range p.Instance.Ends {
		degree[v], spanned[v] = degree[v]+1, spanned[v] || p.spans(int32(h)) != nil
	}
	nodes := make([]orthogonal.Node, 0, p.Instance.Vertices())
	for i, need := range p.sizes.Nodes {
		n := &p.Graph.Nodes[i]
		width, height := need.room().Size()
		node := orthogonal.Node{
			Size:      graph.Size{Width: max(width, leastRoom), Height: max(height, leastRoom)},
			PortShare: portShare(need),
			Rounded:   model.StyleOf(n.Style).Shape == graph.ShapeRounded,
			// With no outline to show for it, stretching only leads edges away from the text.
			Rigid: need.Growth != Elastic || model.StyleOf(n.Style).Shape == graph.ShapeText,
		}
		if need.Growth == Fixed && width < fanRoom && degree[i] > 1 && !spanned[i] {
			node.Size, node.PortShare = graph.Size{Width: width + fanRoom, Height: height + fanRoom}, 1
			if degree[i] <= 4 {
				node.PortShare = 0.05 // an edge to each side, if the layout can
			}
		}
		if degree[i] == 0 && !n.Style.Visible() {
			node.Hidden = orthogonal.Absent
		}
		nodes = append(nodes, node)
	}
	for _, leaf := range p.Leaves {
		node := orthogonal.Node{Hidden: orthogonal.HiddenInside, Border: p.shown[leaf.Border]}
		if node.Border == clustered.Root { // no border to end on: the edge ends in the open
			node = orthogonal.Node{Size: graph.Size{Width: leastRoom, Height: leastRoom}, Rigid: true}
		} else if leaf.Outside {
			node.Hidden = orthogonal.HiddenOutside
		}
		nodes = append(nodes, node)
	}
	if p.likeness {
		for v, origin := range p.origins() {
			nodes[v].Origin = origin
		}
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

func (p *placer) edges() []orthogonal.Edge {
	edges := make([]orthogonal.Edge, len(p.Edges))
	for i, index := range p.Edges {
		e := &p.Graph.Edges[index]
		source, target := e.Arrows()
		edges[i] = orthogonal.Edge{
			Label:       p.sizes.Edges[index],
			EndLabels:   p.sizes.EdgeEnds[index],
			Directed:    e.Flows(),
			SourceArrow: source != graph.ArrowNone, TargetArrow: target != graph.ArrowNone,
			Spans: [2][]port.Span{p.spans(int32(2 * i)), p.spans(int32(2*i + 1))},
		}
	}
	return edges
}
