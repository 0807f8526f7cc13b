package orthogonal

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/orthogonal/compact"
	"github.com/cpconv/cpconv/layout/internal/pack"
)

// block is something that is packed as a whole: a lone node, a cluster that no
// edge touches, or a part.
type block struct {
	size  [2]int
	first float64 // the least reading place of its nodes; infinite if it has none
	paint func(corner [2]int)
}

// packed joins the blocks that lie in a cluster into one, in reading order.
func (c *composer) packed(cluster int32) block {
	blocks := c.loose[cluster+1]
	slices.SortStableFunc(blocks, func(a, b block) int { return cmp.Compare(a.first, b.first) })
	sizes, first := make([][2]int, len(blocks)), math.Inf(1)
	for i, b := range blocks {
		sizes[i], first = b.size, min(first, b.first)
	}
	corners, size := pack.Pack(sizes, 2*c.in.spacing.NodePad)
	return block{size, first, func(corner [2]int) {
		for i, b := range blocks {
			b.paint(plus(corner, corners[i]))
		}
	}}
}

func (c *composer) nodeBlock(v int32) block {
	size := even(c.in.node(v).Size)
	return block{size, c.in.readingPlace(v), func(corner [2]int) { c.rooms[v] = rect(corner, size) }}
}

// clusterBlock frames the contents of a cluster that no edge touches.
func (c *composer) clusterBlock(k int32) block {
	cluster, contents := c.in.cluster(k), c.packed(k)
	box := c.clusterBox(cluster)
	margin := func(side compact.Heading) int { return c.in.spacing.NodePad + box.InsidePad(side) }
	before := [2]int{margin(compact.Left), margin(compact.Up)}
	after := [2]int{margin(compact.Right), margin(compact.Down)}
	full := plus(before, plus(contents.size, after))
	size, side := full, box.TitleSide
	across, along := side.Axis(), 1-side.Axis()
	if len(c.loose[k+1]) == 0 {
		size = leastSize(cluster)
		size[across] = max(size[across], margin(side))
	}
	size[along] = max(size[along], box.TitleLength())
	before[along] += (size[along] - full[along]) / 2
	var title [2]int
	title[along], title[across] = (size[along]-box.Title[along])/2, compact.TitleDrop
	if box.TitleFlush {
		title[along] += box.TitleLean() * (size[along] - box.TitleLength()) / 2
	}
	if side == compact.Down || side == compact.Right {
		title[across] = size[across] - compact.TitleDrop - box.Title[across]
	}
	return block{size, contents.first, func(corner [2]int) {
		c.paintCluster(k, rect(corner, size), plus(corner, title))
		contents.paint(plus(corner, before))
	}}
}

// leastSize returns that of a cluster if it is empty.
func leastSize(c *engine.Cluster) [2]int {
	return even(graph.Size{Width: max(c.Least.Width, emptySize.Width), Height: max(c.Least.Height, emptySize.Height)})
}

// clusterBox returns a cluster as a box of a shape.
func (c *composer) clusterBox(cluster *engine.Cluster) compact.Box {
	place := cluster.TitlePlace
	return compact.Box{
		Kind: compact.Cluster, Size: even(emptySize), Pad: cluster.Margin - c.in.spacing.NodePad,
		Title: whole(cluster.Title), TitleSide: place.Side, TitleBeside: place.Beside, TitleFlush: place.Flush,
	}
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
		boxes[i] = c.clusterBox(cluster)
		if len(c.loose[h.id+1]) > 0 {
			cargo = append(cargo, c.packed(h.id))
			first = min(first, cargo[len(cargo)-1].first)
			boxes = append(boxes, compact.Box{Kind: compact.Cargo, Size: cargo[len(cargo)-1].size, Within: int32(i)})
		} else if c.planner.empty[h.id] {
			boxes[i].Size = leastSize(cluster)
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
			c.paintCluster(h.id, rect(plus(corner, at), size), plus(corner, t.placement.Titles[i]))
		} else {
			c.rooms[h.id] = rect(plus(corner, at), size)
		}
	}
	var points [][2]int
	for i, l := range t.shape.edges {
		points = t.placement.Points(points[:0], &t.placement.Paths[i])
		route := make([]graph.Point, len(points))
		for k, at := range points {
			route[k] = point(plus(corner, at))
		}
		index := c.in.route(l.id)
		c.out.Routes[index] = route
		if index < len(c.in.Edges) {
			e := &c.in.Edges[index]
			c.out.Labels[index] = labelBox(plus(corner, t.placement.Labels[i]), e.Label)
			for k, end := range e.Ends {
				c.out.Ends[index][k] = labelBox(plus(corner, t.placement.EndLabels[i][k]), end.Label)
			}
		}
	}
}

func (c *composer) paintCluster(k int32, r geom.Rect, titleCorner [2]int) {
	index := c.in.clusters[k]
	c.out.Clusters[index], c.out.Titles[index] = r, labelBox(titleCorner, c.in.Clusters[index].Title)
}

func plus(a, b [2]int) [2]int { return [2]int{a[0] + b[0], a[1] + b[1]} }

func point(at [2]int) graph.Point { return graph.Point{X: float64(at[0]), Y: float64(at[1])} }

func rect(corner, size [2]int) geom.Rect {
	return geom.Rect{Min: point(corner), Max: point(plus(corner, size))}
}

// labelBox centres a label in the whole points that were kept for it at corner.
func labelBox(corner [2]int, label graph.Size) graph.Box {
	if label == (graph.Size{}) {
		return graph.Box{}
	}
	middle, w, h := rect(corner, whole(label)).Centre(), sane(label.Width), sane(label.Height)
	return *geom.RectOf(graph.Box{X: middle.X, Y: middle.Y, Width: w, Height: h}).Box()
}
