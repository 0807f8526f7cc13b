package steady

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// This file takes over what still holds of the earlier drawing.

// rounding is by how much a length may differ after its way through a file.
const rounding = 1

// adopt gives clusters, nodes and edges their old places. A node that has changed its cluster or its rank gets none.
func (s *sketch) adopt(old Earlier) {
	for c, box := range old.Clusters {
		if r := geom.RectOf(box); box.Placed && s.hasRoom(s.Clusters[c].Parent, r, c) {
			s.enclose(s.Clusters[c].Parent, r)
			s.clusters[c], s.titles[c], s.cuts[c] = r, old.Titles[c], old.Cuts[c]
			s.aside[c] = old.Rough && s.isTitleDeep(c)
		}
	}
	fan := float64(longestFan)
	s.crossingCost, s.left = crossingCost, slices.Clone(old.Gone)
	if old.Rough {
		fan, s.crossingCost = roughFan, roughCrossingCost
	}
	lines := make([][]graph.Point, len(s.Edges))
	for i, line := range old.Lines {
		if !s.Edges[i].Hidden {
			lines[i] = squared(line, fan)
		}
	}
	s.adoptNodes(old, lines)
	for v, box := range old.Nodes {
		if box.Placed && !s.nodes[v].Placed && !s.isUnseen(v) {
			s.left = append(s.left, centre(box))
		}
	}
	if old.Rough {
		s.align(0)
		s.align(1)
		for item := range s.changed {
			s.changed[item] = true
		}
	}
	for i, line := range lines {
		if s.lines[i] = s.carried(i, line, old.Nodes, func(p graph.Point) graph.Point { return p }); s.lines[i] != nil {
			s.labels[i] = old.Labels[i]
		}
	}
	s.keepLabels()
}

// adoptNodes takes first the nodes that need no cluster to grow, so that the others give way to them.
func (s *sketch) adoptNodes(old Earlier, lines [][]graph.Point) {
	taken, drawn := map[graph.Point]bool{}, slices.Clone(s.clusters)
	for _, grows := range []bool{false, true} {
		for v, box := range old.Nodes {
			at, c := centre(box), s.Nodes[v].Cluster
			if level := s.levelOf(v); level != graph.None {
				axis := port.Downstream(s.Direction).Axis()
				if at = with(at, axis, on(centre(s.nodes[level]), axis)); geom.Distance(at, centre(box)) > nodeGap {
					continue
				}
			}
			inside := c == graph.None || drawn[c].Holds(at)
			near := inside || drawn[c].Empty() || drawn[c].Grown(nodeGap).Meets(geom.RectOf(box))
			if !box.Placed || inside == grows || !near || taken[at] || s.wasTucked(v, box) || !s.hasRoom(c, geom.Bounds(at), graph.None) {
				continue
			}
			s.put(v, boxAt(at, s.size(v, box, lines)))
			taken[at], s.changed[v] = true, grows || s.nodes[v].Width > box.Width+rounding || s.nodes[v].Height > box.Height+rounding
		}
	}
}

// wasTucked reports whether a node that nobody sees had no room of its own.
func (s *sketch) wasTucked(v int, box graph.Box) bool {
	const tucked = 2 + rounding
	return s.isUnseen(v) && box.Width < tucked
}

func (s *sketch) isUnseen(v int) bool { return s.Nodes[v].Hidden && len(s.incident[v]) == 0 }

// size returns what an old node needs. It stays as large as it was if it may have been stretched for its edges.
func (s *sketch) size(v int, old graph.Box, lines [][]graph.Point) graph.Size {
	n := &s.Nodes[v]
	if n.Hidden {
		return sizeOf(old)
	}
	if n.Growth == engine.Fixed {
		return n.Size
	}
	var stretched [2]bool
	for _, i := range s.incident[v] {
		for k, end := range s.Edges[i].Ends {
			if line := from(lines[i], k); end.Node == v && line != nil {
				across := 1 - axisOf(line[0], line[1])
				stretched[across] = stretched[across] || math.Abs(on(line[0], across)-on(centre(old), across)) > rounding
			}
		}
	}
	size := n.Size
	if n.Growth == engine.Proportional && (stretched[0] || stretched[1]) && size.Width > 0 {
		scale := max(1, old.Width/size.Width)
		return graph.Size{Width: scale * size.Width, Height: scale * size.Height}
	}
	if stretched[0] {
		size.Width = max(size.Width, old.Width)
	}
	if stretched[1] {
		size.Height = max(size.Height, old.Height)
	}
	return size
}

// hasRoom reports whether cluster c can grow to hold r, which is that of the cluster self or else
// a node's centre, and take in no stranger.
func (s *sketch) hasRoom(c int, r geom.Rect, self int) bool {
	for {
		for _, other := range s.children[1+c] {
			if other != self && s.clusters[other].Meets(r.Grown(hair)) {
				return false
			}
		}
		if self != graph.None && slices.ContainsFunc(s.members[1+c], func(v int) bool { return s.nodes[v].Placed && r.Grown(hair).Holds(centre(s.nodes[v])) }) {
			return false
		}
		if r = r.Grown(hair); c == graph.None || within(r, s.clusters[c]) {
			return true
		}
		c, r, self = s.Clusters[c].Parent, r.Union(s.clusters[c]), c
	}
}

// enclose grows cluster c, and those round it, until r is within.
func (s *sketch) enclose(c int, r geom.Rect) {
	for r = r.Grown(hair); c != graph.None && !within(r, s.clusters[c]); c = s.Clusters[c].Parent {
		s.clusters[c], s.changed[len(s.nodes)+c] = r.Union(s.clusters[c]), true
		r = s.clusters[c].Grown(hair)
	}
}

func (s *sketch) put(v int, box graph.Box) {
	s.nodes[v], s.changed[v] = box, true
	s.enclose(s.Nodes[v].Cluster, geom.Bounds(centre(box)))
}

// align gives the nodes that are nearly in line one coordinate on an axis, the closest first.
func (s *sketch) align(axis int) {
	const (
		leastSlip, mostSlip = 4, 14 // of a line of nodes; more straightens more, and joins rows that were meant as steps
		slipShare           = 0.4   // of the smallest of them
	)
	type row struct {
		nodes          []int
		from, to, slip float64
	}
	at := func(v int) float64 { return on(centre(s.nodes[v]), axis) }
	var rows []*row
	for v, box := range s.nodes {
		if box.Placed {
			rows = append(rows, &row{[]int{v}, at(v), at(v), min(max(slipShare*on(corner(sizeOf(box)), axis), leastSlip), mostSlip)})
		}
	}
	slices.SortStableFunc(rows, func(a, b *row) int { return cmp.Compare(a.from, b.from) })
	for step := 0.5; step < 2*mostSlip; step *= 2 {
		var joined []*row
		for _, b := range rows {
			if len(joined) > 0 {
				a := joined[len(joined)-1]
				if slip := min(a.slip, b.slip); b.from-a.to <= step && b.to-a.from <= slip && !s.abreast(a.nodes, b.nodes, 1-axis) {
					a.nodes, a.to, a.slip = append(a.nodes, b.nodes...), b.to, slip
					continue
				}
			}
			joined = append(joined, b)
		}
		rows = joined
	}
	for _, r := range rows {
		median := at(r.nodes[len(r.nodes)/2])
		for _, v := range r.nodes {
			if p := with(centre(s.nodes[v]), axis, median); s.hasRoom(s.Nodes[v].Cluster, geom.Bounds(p), graph.None) {
				s.put(v, boxAt(p, sizeOf(s.nodes[v])))
			}
		}
	}
}

// abreast reports whether a node of one list is about where one of the other is, on an axis.
func (s *sketch) abreast(these, those []int, axis int) bool {
	for _, v := range these {
		for _, w := range those {
			if math.Abs(on(centre(s.nodes[v]), axis)-on(centre(s.nodes[w]), axis)) < nodeGap {
				return true
			}
		}
	}
	return false
}
