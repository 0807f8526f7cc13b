package ortho

import (
	"context"
	"fmt"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/clustered"
	"github.com/cpconv/cpconv/render/internal/ortho/compact"
	"github.com/cpconv/cpconv/render/internal/ortho/pack"
)

// blockGap is the room between things that no edge joins.
const blockGap = 24

// Layout draws a solution. The same input gives the same drawing. It fails if
// the input contradicts itself, or with ctx's error if ctx ends first.
func Layout(ctx context.Context, in Input) (*Drawing, error) {
	d, err := layout(ctx, &in, effort)
	if err != nil {
		return nil, fmt.Errorf("layout: %w", err)
	}
	return d, nil
}

// block is something that is packed as a whole: a lone node, a cluster that no
// edge touches, or a part.
type block struct {
	size  [2]int
	paint func(corner [2]int)
}

// composer builds the drawing from the innermost clusters outward.
type composer struct {
	in      *Input
	out     *Drawing
	loose   [][]block // at c+1, the blocks that lie in cluster c
	planner *planner
}

func layout(ctx context.Context, in *Input, effort int) (*Drawing, error) {
	if err := in.validate(); err != nil {
		return nil, err
	}
	parts, err := planarise(in)
	if err != nil {
		return nil, err
	}
	inst, clusters := in.Instance, len(in.Instance.Parent)
	c := composer{in: in, loose: make([][]block, clusters+1), planner: newPlanner(in, parts, effort), out: &Drawing{
		Nodes:         make([]Rect, inst.Vertices()),
		Clusters:      make([]Rect, clusters),
		ClusterLabels: make([]Rect, clusters),
		Routes:        make([][]graph.Point, len(in.Solution.Ends)/2),
		EdgeLabels:    make([]Rect, inst.Edges()),
	}}
	partsIn := make([][]*part, clusters+1)
	linkedNode, linkedCluster := make([]bool, inst.Vertices()), make([]bool, clusters)
	for _, p := range parts {
		partsIn[p.region+1] = append(partsIn[p.region+1], p)
		for _, h := range p.hubs {
			if h.ring {
				linkedCluster[h.id] = true
			} else {
				linkedNode[h.id] = true
			}
		}
	}
	children := make([][]int32, clusters+1)
	for k, parent := range inst.Parent {
		if !linkedCluster[k] {
			children[parent+1] = append(children[parent+1], int32(k))
		}
	}
	for v, k := range inst.Cluster {
		if !linkedNode[v] && in.node(int32(v)).Hidden == Visible {
			c.loose[k+1] = append(c.loose[k+1], c.nodeBlock(int32(v)))
		}
	}
	for k := int32(clusters) - 1; k >= clustered.Root; k-- {
		for _, p := range partsIn[k+1] {
			b, err := c.partBlock(ctx, p)
			if err != nil {
				return nil, err
			}
			c.loose[k+1] = append(c.loose[k+1], b)
		}
		for _, child := range children[k+1] {
			c.loose[k+1] = append(c.loose[k+1], c.clusterBlock(child))
		}
	}
	all := packed(c.loose[0])
	all.paint([2]int{})
	c.out.Size = Size{float64(all.size[0]), float64(all.size[1])}
	return c.out, ctx.Err()
}

// packed joins blocks into one.
func packed(blocks []block) block {
	sizes := make([][2]int, len(blocks))
	for i, b := range blocks {
		sizes[i] = b.size
	}
	corners, size := pack.Pack(sizes, blockGap)
	return block{size, func(corner [2]int) {
		for i, b := range blocks {
			b.paint(plus(corner, corners[i]))
		}
	}}
}

func (c *composer) nodeBlock(v int32) block {
	size := c.in.node(v).Size.even()
	return block{size, func(corner [2]int) { c.out.Nodes[v] = rect(corner, size) }}
}

// clusterBlock frames the contents of a cluster that no edge touches.
func (c *composer) clusterBlock(k int32) block {
	cluster, contents := c.in.cluster(k), packed(c.loose[k+1])
	title := cluster.Label.whole()
	top, side, width := compact.Margins(title)
	size := [2]int{contents.size[0] + 2*side, contents.size[1] + top + side}
	if len(c.loose[k+1]) == 0 {
		size = cluster.Size.even()
		size[1] = max(size[1], top)
	}
	size[0] = max(size[0], width)
	return block{size, func(corner [2]int) {
		c.out.Clusters[k] = rect(corner, size)
		c.out.ClusterLabels[k] = labelRect(plus(corner, [2]int{(size[0] - title[0]) / 2, compact.TitleDrop}), cluster.Label)
		contents.paint(plus(corner, [2]int{(size[0] - contents.size[0]) / 2, top}))
	}}
}

// partBlock lays out a part, with the loose contents of its rings as cargo.
func (c *composer) partBlock(ctx context.Context, p *part) (block, error) {
	boxes := make([]compact.Box, len(p.hubs))
	var cargo []block
	for i, h := range p.hubs {
		if !h.ring {
			n := c.in.node(h.id)
			boxes[i] = compact.Box{Kind: compact.Node, Size: n.Size.even(), Share: n.PortShare, Rigid: n.Rigid}
			continue
		}
		cluster := c.in.cluster(h.id)
		boxes[i] = compact.Box{Kind: compact.Cluster, Size: defaultSize.even(), Title: cluster.Label.whole()}
		if loose := c.loose[h.id+1]; len(loose) > 0 {
			cargo = append(cargo, packed(loose))
			boxes = append(boxes, compact.Box{Kind: compact.Cargo, Size: cargo[len(cargo)-1].size, Within: int32(i)})
		} else if c.planner.empty[h.id] {
			boxes[i].Size = cluster.Size.even()
		}
	}
	best, err := c.planner.plan(ctx, p, boxes)
	if err != nil {
		return block{}, err
	}
	return block{best.placement.Size, func(corner [2]int) {
		c.paintPart(best, corner)
		for i, b := range cargo {
			at, _ := best.placement.Bounds(int32(len(p.hubs) + i))
			b.paint(plus(corner, at))
		}
	}}, nil
}

func (c *composer) paintPart(t *trial, corner [2]int) {
	for i, h := range t.shape.hubs {
		at, size := t.placement.Bounds(int32(i))
		if h.ring {
			c.out.Clusters[h.id] = rect(plus(corner, at), size)
			c.out.ClusterLabels[h.id] = labelRect(plus(corner, t.placement.Titles[i]), c.in.cluster(h.id).Label)
		} else {
			c.out.Nodes[h.id] = rect(plus(corner, at), size)
		}
	}
	var points [][2]int
	for i, l := range t.shape.links {
		points = t.placement.Points(points[:0], &t.figure.Paths[i])
		route := make([]graph.Point, len(points))
		for k, at := range points {
			route[k] = graph.Point{X: float64(corner[0] + at[0]), Y: float64(corner[1] + at[1])}
		}
		c.out.Routes[l.edge] = route
		if int(l.edge) < len(c.out.EdgeLabels) {
			c.out.EdgeLabels[l.edge] = labelRect(plus(corner, t.placement.Labels[i]), c.in.edge(l.edge).Label)
		}
		for end, at := range [2]graph.Point{route[0], route[len(route)-1]} {
			if v := c.in.Solution.Ends[2*int(l.edge)+end]; c.in.node(v).Hidden != Visible {
				c.out.Nodes[v] = Rect{X: at.X, Y: at.Y}
			}
		}
	}
}

func plus(a, b [2]int) [2]int { return [2]int{a[0] + b[0], a[1] + b[1]} }

func rect(corner, size [2]int) Rect {
	return Rect{float64(corner[0]), float64(corner[1]), float64(size[0]), float64(size[1])}
}

// labelRect centres a label in the whole points that were kept for it at corner.
func labelRect(corner [2]int, label Size) Rect {
	if label == (Size{}) {
		return Rect{}
	}
	middle, w, h := rect(corner, label.whole()).Center(), sane(label.Width), sane(label.Height)
	return Rect{middle.X - w/2, middle.Y - h/2, w, h}
}
