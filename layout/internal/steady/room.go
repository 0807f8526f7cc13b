package steady

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// This file makes room by opening strips across the drawing.

type kind uint8

const (
	nodePiece kind = iota
	clusterPiece
	cutPiece
	stretchPiece
	labelPiece
)

// piece is something that needs room. Its extent moves with its core, which for a rigid thing is a point.
type piece struct {
	kind         kind
	owner        int // the node, cluster or edge
	core, extent geom.Rect
	changed      bool
	endsAt       []int // of a stretch, the items at which it ends
}

func (s *sketch) pieces() (list []piece) {
	for v, box := range s.nodes {
		if box.Placed {
			list = append(list, piece{kind: nodePiece, owner: v, core: geom.Bounds(centre(box)), extent: s.extent(v), changed: s.changed[v]})
		}
	}
	for c, r := range s.clusters {
		if r.Empty() {
			continue
		}
		corners := r.Corners()
		for k, p := range corners {
			side := geom.Bounds(p, corners[(k+1)%len(corners)])
			list = append(list, piece{kind: clusterPiece, owner: c, core: side, extent: side, changed: s.changed[len(s.nodes)+c]})
		}
		for axis, cuts := range s.cuts[c] {
			for _, cut := range cuts {
				wall := geom.Bounds(with(r.Min, axis, cut), with(r.Max, axis, cut))
				list = append(list, piece{kind: cutPiece, owner: c, core: wall, extent: wall})
			}
		}
	}
	for i, line := range s.lines {
		for k := 1; k < len(line); k++ {
			r := geom.Bounds(line[k-1], line[k])
			p := piece{kind: stretchPiece, owner: i, core: r, extent: r}
			if k == 1 || k == 2 && slanted(line[0], line[1]) {
				p.endsAt = append(p.endsAt, s.item(s.Edges[i].Ends[0]))
			}
			if last := len(line) - 1; k == last || k == last-1 && slanted(line[k], line[last]) {
				p.endsAt = append(p.endsAt, s.item(s.Edges[i].Ends[1]))
			}
			list = append(list, p)
		}
		for _, label := range s.labels[i] {
			if label.Placed && line != nil {
				list = append(list, labelBeside(line, label))
			}
		}
	}
	return list
}

func indexOf(pieces []piece) *geom.Index {
	extents := make([]geom.Rect, len(pieces))
	for k := range pieces {
		extents[k] = pieces[k].extent
	}
	return geom.NewIndex(extents)
}

// demand is for two coordinates on one axis to move so much further apart.
type demand struct{ from, to, more float64 }

// demands are by axis.
type demands [2][]demand

func (d *demands) add(axis int, from, to, more float64) {
	if more > hair && from < to {
		d[axis] = append(d[axis], demand{from, to, more})
	}
}

// part demands a gap between two pieces, on the axis on which that takes least. It reports whether a strip can give that.
func (d *demands) part(a, b *piece, gap float64) bool {
	best, bestAxis := demand{more: math.Inf(1)}, 0
	for axis := range 2 {
		for _, pair := range [2][2]*piece{{a, b}, {b, a}} {
			p, q := pair[0], pair[1]
			next := demand{on(p.core.Max, axis), on(q.core.Min, axis), on(p.extent.Max, axis) + gap - on(q.extent.Min, axis)}
			if next.more <= hair {
				return true
			}
			if next.to-next.from > hair/2 && next.more < best.more {
				best, bestAxis = next, axis
			}
		}
	}
	d.add(bestAxis, best.from, best.to, best.more)
	return best.from < best.to
}

// width returns that of all the strips that meet the demands.
func (d *demands) width() float64 {
	return stripsFor(d[0]).before(math.Inf(1)) + stripsFor(d[1]).before(math.Inf(1))
}

// makeRoom opens strips until all has its distance, and returns their widths together.
func (s *sketch) makeRoom() float64 {
	var d demands
	for c, r := range s.clusters {
		if !r.Empty() {
			s.fit(&d, c)
		}
	}
	pieces := s.pieces()
	index, reach := indexOf(pieces), float64(max(edgeLength, s.Spacing.Node, s.Spacing.Rank))
	for k := range pieces {
		a := &pieces[k]
		index.Search(a.extent.Grown(reach).Meets, func(other int) {
			if b := &pieces[other]; a.kind < b.kind || a.kind == b.kind && k < other {
				if gap, needed := s.gap(a, b); needed {
					d.part(a, b, gap)
				}
			}
		})
	}
	clear(s.changed)
	return s.open(d)
}

// gap returns the distance that two pieces need, of which the first has the lesser kind.
// Those that are as they were need only not overlap.
func (s *sketch) gap(a, b *piece) (_ float64, needed bool) {
	switch {
	case a.kind > clusterPiece,
		a.kind == nodePiece && (slices.Contains(b.endsAt, a.owner) || b.kind == clusterPiece && s.holds(b.owner, s.Nodes[a.owner].Cluster)),
		a.kind == clusterPiece && b.kind == clusterPiece && (s.holds(a.owner, b.owner) || s.holds(b.owner, a.owner)),
		a.kind == clusterPiece && (b.kind == cutPiece || slices.Contains(b.endsAt, len(s.nodes)+a.owner)):
		return 0, false
	case !a.changed && !b.changed:
		return -rounding, b.kind <= clusterPiece
	case b.kind == labelPiece:
		return labelGap, true
	case b.kind > clusterPiece:
		return lineGap - rounding, true
	case b.kind == nodePiece && s.joined(a.owner, b.owner):
		return float64(cmp.Or(s.Spacing.Rank, edgeLength)), true
	}
	return float64(cmp.Or(s.Spacing.Node, nodeGap)), true
}

// joined reports whether node v has an edge to an item.
func (s *sketch) joined(v, item int) bool {
	return slices.ContainsFunc(s.incident[v], func(i int) bool { return s.item(s.Edges[i].Ends[0]) == item || s.item(s.Edges[i].Ends[1]) == item })
}

// fit demands room in a cluster for what it holds, and for its title.
func (s *sketch) fit(d *demands, c int) {
	cluster, r := &s.Clusters[c], s.clusters[c]
	for axis := range 2 {
		least := max(on(corner(cluster.Least), axis), on(corner(cluster.Title), axis)+2*titleGap)
		d.add(axis, on(r.Min, axis), on(r.Max, axis), least-rounding-on(geom.Minus(r.Max, r.Min), axis))
	}
	cramped := s.changed[len(s.nodes)+c] || !s.hasTitleRoom(c)
	hold := func(core, extent geom.Rect, changed bool, least float64) {
		for _, side := range sides {
			axis, inset := side.Axis(), float64(-rounding)
			if cramped || changed {
				inset = max(s.inset(c, side), least)
			}
			if on(side.Outward(), axis) < 0 {
				d.add(axis, on(r.Min, axis), on(core.Min, axis), on(r.Min, axis)+inset-on(extent.Min, axis))
			} else {
				d.add(axis, on(core.Max, axis), on(r.Max, axis), on(extent.Max, axis)+inset-on(r.Max, axis))
			}
		}
	}
	for _, v := range s.members[1+c] {
		least := 0.0
		if s.joined(v, len(s.nodes)+c) { // the edge to the border needs room for its arrowheads
			least = edgeLength
		}
		if s.nodes[v].Placed {
			hold(geom.Bounds(centre(s.nodes[v])), s.extent(v), s.changed[v], least)
		}
	}
	for _, inner := range s.children[1+c] {
		if r := s.clusters[inner]; !r.Empty() {
			hold(r, r, s.changed[len(s.nodes)+inner], 0)
		}
	}
}

var sides = [4]port.Side{port.North, port.East, port.South, port.West}

// inset returns the room between a side of a cluster and what it holds.
func (s *sketch) inset(c int, side port.Side) float64 {
	cluster := &s.Clusters[c]
	byside := [4]float64{port.North: cluster.Insets.Top, port.East: cluster.Insets.Right, port.South: cluster.Insets.Bottom, port.West: cluster.Insets.Left}
	inset := byside[side] + float64(cmp.Or(cluster.Margin, margin))
	if s.aside[c] {
		return inset
	}
	return inset + on(corner(cluster.TitleAt(side)), side.Axis())
}

// open meets the demands with the least strips, and returns their widths together.
func (s *sketch) open(d demands) float64 {
	if d[0] == nil && d[1] == nil {
		return 0
	}
	x, y := stripsFor(d[0]), stripsFor(d[1])
	s.move(func(p graph.Point) graph.Point { return graph.Point{X: p.X + x.before(p.X), Y: p.Y + y.before(p.Y)} })
	return d.width()
}

// strip opens just before a coordinate. Its shift is its width and that of all before it.
type strip struct{ at, shift float64 }

type strips []strip

func stripsFor(list []demand) (opened strips) {
	slices.SortFunc(list, func(a, b demand) int { return cmp.Compare(a.to, b.to) })
	for _, d := range list {
		if shift := opened.before(d.from) + d.more; shift > opened.before(d.to) {
			opened = append(opened, strip{d.to - min(hair, d.to-d.from)/4, shift})
		}
	}
	return opened
}

// before returns the width of the strips before a coordinate.
func (l strips) before(at float64) float64 {
	if k := sort.Search(len(l), func(k int) bool { return l[k].at > at }); k > 0 {
		return l[k-1].shift
	}
	return 0
}
