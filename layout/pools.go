package layout

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/lanes"
	"github.com/cpconv/cpconv/internal/model"
)

// pools says which swimlane everything is in, as a graph is drawn. An axis is 0 for
// columns and 1 for rows.
type pools struct {
	*graph.Graph
	folders []int
	leaves  map[int][2][]lanes.Placed // by pool and axis, the lanes that are not divided further
}

func poolsOf(g *graph.Graph) *pools {
	p := &pools{Graph: g, folders: curve.Folders(g), leaves: map[int][2][]lanes.Placed{}}
	for c := range g.Clusters {
		if !isPool(&g.Clusters[c]) {
			continue
		}
		var leaves [2][]lanes.Placed
		for _, lane := range lanes.Place(g.Clusters[c].Table, *g.Clusters[c].Box) {
			axis := 1
			if len(lane.Lanes) == 0 {
				if lane.Column {
					axis = 0
				}
				leaves[axis] = append(leaves[axis], lane)
			}
		}
		p.leaves[c] = leaves
	}
	return p
}

// nearest returns the innermost pool that is or holds a cluster, or graph.None.
func (p *pools) nearest(c int) int {
	for ; c != graph.None; c = p.Clusters[c].Parent {
		if _, found := p.leaves[c]; found {
			break
		}
	}
	return c
}

// shownBox returns the box of something in a cluster, or that of the closed folder that
// hides it, unless the folder hides its pool as well.
func (p *pools) shownBox(box *graph.Box, cluster int) *graph.Box {
	if cluster != graph.None && p.folders[cluster] > p.nearest(cluster) {
		return p.Clusters[p.folders[cluster]].Box
	}
	return box
}

func (p *pools) nodeBox(v int) *graph.Box { return p.shownBox(p.Nodes[v].Box, p.Nodes[v].Cluster) }

// cell returns the column and the row of a pool that hold the centre of a box or are
// nearest to it. A box with no place is in the first.
func (p *pools) cell(pool int, box *graph.Box) (cell [2]int) {
	for axis, list := range p.leaves[pool] {
		for k, lane := range list {
			if model.Placed(box) && *coordinate(centreOf(box), axis) >= *coordinate(&lane.Area.Min, axis) {
				cell[axis] = k
			}
		}
	}
	return cell
}

// direction returns the way that edges should run in a graph with pools and no rankdir:
// along the lanes or, where those go both ways, as most edges do now.
func (p *pools) direction() graph.Direction {
	var counts [2]int
	for _, leaves := range p.leaves {
		for axis, list := range leaves {
			counts[axis] += max(0, len(list)-1)
		}
	}
	var dx, dy float64
	for _, e := range p.Edges {
		if e.Source.Cluster == graph.None && e.Target.Cluster == graph.None {
			if a, b := p.nodeBox(e.Source.Node), p.nodeBox(e.Target.Node); model.Placed(a) && model.Placed(b) {
				dx, dy = dx+b.X-a.X, dy+b.Y-a.Y
			}
		}
	}
	if counts[0] == 0 && counts[1] > 0 || (counts[0] == 0) == (counts[1] == 0) && math.Abs(dx) > math.Abs(dy) {
		return graph.LeftToRight
	}
	return graph.TopToBottom
}

// withRoom returns a table whose headers are deep enough for their texts, and by axis the
// least size of each undivided lane for them to be long enough. texts is as in Sizes.Lanes.
func withRoom(t *graph.Table, texts []graph.Size) (_ *graph.Table, least [2][]float64) {
	const empty, margin = 48, 16
	var walk func(list []graph.Lane, rows bool) ([]graph.Lane, []float64)
	walk = func(list []graph.Lane, rows bool) (_ []graph.Lane, sizes []float64) {
		list, depth := slices.Clone(list), 0.0
		for i := range list {
			lane, need := &list[i], float64(empty)
			if len(texts) > 0 {
				text := texts[0]
				if parts := lane.Label.Shown(); rows && (len(parts) == 0 || parts[0].Angle == 0) && text.Width > 0 {
					text, depth = graph.Size{}, max(depth, text.Width+margin/2)
				}
				need, texts = max(need, text.Width+margin), texts[1:]
			}
			var inner []float64
			lane.Lanes, inner = walk(lane.Lanes, rows)
			if len(inner) == 0 {
				inner = []float64{need}
			}
			for _, size := range inner {
				sizes = append(sizes, max(size, need/float64(len(inner))))
			}
		}
		for i := range list {
			list[i].Insets.Left = max(list[i].Insets.Left, depth)
		}
		return list, sizes
	}
	roomy := *t
	roomy.Rows, least[1] = walk(t.Rows, true)
	roomy.Columns, least[0] = walk(t.Columns, false)
	return &roomy, least
}

// headerInsets returns the margins of a table that its title and the headers take.
func headerInsets(t *graph.Table) graph.Insets {
	body := lanes.Body(t, graph.Box{})
	return graph.Insets{Top: body.Min.Y, Left: body.Min.X, Bottom: -body.Max.Y, Right: -body.Max.X}
}

// divided returns a table for a box, whose undivided lanes are parted at the given
// coordinates, by axis.
func divided(t *graph.Table, box graph.Box, cuts [2][]float64) *graph.Table {
	body := lanes.Body(t, box)
	var resize func(list []graph.Lane, axis int, start, end float64) []graph.Lane
	resize = func(list []graph.Lane, axis int, start, end float64) []graph.Lane {
		list = slices.Clone(list)
		for i := range list {
			lane, stop := &list[i], end
			if i < len(list)-1 {
				stop = cuts[axis][leafCount(lane)-1]
			}
			before, after := lane.Insets.Left, lane.Insets.Right
			if axis == 1 {
				before, after = lane.Insets.Top, lane.Insets.Bottom
			}
			lane.Size, lane.Lanes, start = stop-start, resize(lane.Lanes, axis, start+before, stop-after), stop
			if i < len(list)-1 {
				cuts[axis] = cuts[axis][1:]
			}
		}
		return list
	}
	return &graph.Table{Insets: t.Insets, Columns: resize(t.Columns, 0, body.Min.X, body.Max.X), Rows: resize(t.Rows, 1, body.Min.Y, body.Max.Y)}
}

func leafCount(lane *graph.Lane) (count int) {
	for i := range lane.Lanes {
		count += leafCount(&lane.Lanes[i])
	}
	return max(count, 1)
}

// abreast reports whether two pools lie side by side along an axis, for most of their length.
func (p *pools) abreast(a, b, axis int) bool {
	const most = 0.75 // less ties pools that only overlap, and more parts those of unequal length
	r, s := geom.RectOf(*p.Clusters[a].Box), geom.RectOf(*p.Clusters[b].Box)
	if axis == 1 {
		return min(r.Max.X, s.Max.X)-max(r.Min.X, s.Min.X) > most*(max(r.Max.X, s.Max.X)-min(r.Min.X, s.Min.X))
	}
	return min(r.Max.Y, s.Max.Y)-max(r.Min.Y, s.Min.Y) > most*(max(r.Max.Y, s.Max.Y)-min(r.Min.Y, s.Min.Y))
}

func coordinate(p *graph.Point, axis int) *float64 {
	if axis == 0 {
		return &p.X
	}
	return &p.Y
}
