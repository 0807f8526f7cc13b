package orthogonal

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/orthogonal/compact"
	"github.com/cpconv/cpconv/layout/internal/pack"
)

// blockGap is the room between things that no edge joins.
const blockGap = 20

// block is something that is packed as a whole: a lone node, a cluster that no
// edge touches, or a part.
type block struct {
	size  [2]int
	first float64 // the least reading place of its nodes; infinite if it has none
	paint func(corner [2]int)
}

// packed joins blocks into one, in reading order.
func packed(blocks []block) block {
	slices.SortStableFunc(blocks, func(a, b block) int { return cmp.Compare(a.first, b.first) })
	sizes, first := make([][2]int, len(blocks)), math.Inf(1)
	for i, b := range blocks {
		sizes[i], first = b.size, min(first, b.first)
	}
	corners, size := pack.Pack(sizes, blockGap)
	return block{size, first, func(corner [2]int) {
		for i, b := range blocks {
			b.paint(plus(corner, corners[i]))
		}
	}}
}

func (c *composer) nodeBlock(v int32) block {
	size := even(c.in.node(v).Size)
	return block{size, c.in.readingPlace(v), func(corner [2]int) { c.out.Nodes[v] = rect(corner, size) }}
}

// clusterBlock frames the contents of a cluster that no edge touches.
func (c *composer) clusterBlock(k int32) block {
	cluster, contents := c.in.cluster(k), packed(c.loose[k+1])
	box := cluster.box()
	before := [2]int{box.Margin(Left), box.Margin(Up)}
	after := [2]int{box.Margin(Right), box.Margin(Down)}
	full := plus(before, plus(contents.size, after))
	size, side := full, box.TitleSide
	across, along := side.Axis(), 1-side.Axis()
	if len(c.loose[k+1]) == 0 {
		size = even(cluster.Size)
		size[across] = max(size[across], box.Margin(side))
	}
	size[along] = max(size[along], box.TitleLength())
	before[along] += (size[along] - full[along]) / 2
	var title [2]int
	title[along], title[across] = (size[along]-box.Title[along])/2, compact.TitleDrop
	if side == Down || side == Right {
		title[across] = size[across] - compact.TitleDrop - box.Title[across]
	}
	return block{size, contents.first, func(corner [2]int) {
		c.out.Clusters[k] = rect(corner, size)
		c.out.ClusterLabels[k] = labelRect(plus(corner, title), cluster.Label)
		contents.paint(plus(corner, before))
	}}
}

// box returns the cluster as a box of a shape.
func (c Cluster) box() compact.Box {
	return compact.Box{Kind: compact.Cluster, Size: even(defaultSize), Title: whole(c.Label), TitleSide: c.LabelPlace.Side, TitleBeside: c.LabelPlace.Beside}
}

// partBlock lays out a part, with the loose contents of its borders as cargo.
func (c *composer) partBlock(ctx context.Context, p *part) (block, error) {
	boxes := make([]compact.Box, p.boxes)
	var cargo []block
	first := math.Inf(1)
	for i, h := range p.vertices[:p.boxes] {
		if h.kind == nodeVertex {
			n := c.in.node(h.id)
			first = min(first, c.in.readingPlace(h.id))
			boxes[i] = compact.Box{Kind: compact.Node, Size: even(n.Size), Share: n.PortShare, Rigid: n.Rigid, Round: n.Rounded, Bar: p.isBus(&h)}
			continue
		}
		cluster := c.in.cluster(h.id)
		boxes[i] = cluster.box()
		if loose := c.loose[h.id+1]; len(loose) > 0 {
			cargo = append(cargo, packed(loose))
			first = min(first, cargo[len(cargo)-1].first)
			boxes = append(boxes, compact.Box{Kind: compact.Cargo, Size: cargo[len(cargo)-1].size, Within: int32(i)})
		} else if c.planner.empty[h.id] {
			boxes[i].Size = even(cluster.Size)
		}
	}
	best, err := c.planner.plan(ctx, p, boxes)
	if err != nil {
		return block{}, err
	}
	return block{best.placement.Size, first, func(corner [2]int) {
		c.paintPart(best, corner)
		for i, b := range cargo {
			at, _ := best.placement.Bounds(int32(p.boxes + i))
			b.paint(plus(corner, at))
		}
	}}, nil
}

func (c *composer) paintPart(t *trial, corner [2]int) {
	for i, h := range t.shape.vertices[:t.shape.boxes] {
		at, size := t.placement.Bounds(int32(i))
		if h.kind == borderVertex {
			c.out.Clusters[h.id] = rect(plus(corner, at), size)
			c.out.ClusterLabels[h.id] = labelRect(plus(corner, t.placement.Titles[i]), c.in.cluster(h.id).Label)
		} else {
			c.out.Nodes[h.id] = rect(plus(corner, at), size)
		}
	}
	var points [][2]int
	for i, l := range t.shape.edges {
		points = t.placement.Points(points[:0], &t.placement.Paths[i])
		route := make([]graph.Point, len(points))
		for k, at := range points {
			route[k] = point(plus(corner, at))
		}
		c.out.Routes[l.id] = route
		if int(l.id) < len(c.out.EdgeLabels) {
			c.out.EdgeLabels[l.id] = labelRect(plus(corner, t.placement.Labels[i]), c.in.edge(l.id).Label)
			for end, size := range c.in.edge(l.id).EndLabels {
				c.out.EndLabels[l.id][end] = labelRect(plus(corner, t.placement.EndLabels[i][end]), size)
			}
		}
		for end, at := range [2]graph.Point{route[0], route[len(route)-1]} {
			if v := c.in.ends()[2*int(l.id)+end]; c.in.node(v).Hidden != Visible {
				c.out.Nodes[v] = geom.Bounds(at)
			}
		}
	}
}

func plus(a, b [2]int) [2]int { return [2]int{a[0] + b[0], a[1] + b[1]} }

func point(at [2]int) graph.Point { return graph.Point{X: float64(at[0]), Y: float64(at[1])} }

func rect(corner, size [2]int) geom.Rect {
	return geom.Rect{Min: point(corner), Max: point(plus(corner, size))}
}

// labelRect centres a label in the whole points that were kept for it at corner.
func labelRect(corner [2]int, label graph.Size) geom.Rect {
	if label == (graph.Size{}) {
		return geom.Rect{}
	}
	middle, w, h := rect(corner, whole(label)).Centre(), sane(label.Width), sane(label.Height)
	return geom.RectOf(graph.Box{X: middle.X, Y: middle.Y, Width: w, Height: h})
}
