package steady

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// This file gives back the room of what is gone, so that a drawing does not only grow.

// closeGaps draws in the clusters round the places that are left, and closes the empty strips across those.
func (s *sketch) closeGaps() {
	for c := len(s.clusters) - 1; c >= 0; c-- {
		if slices.ContainsFunc(s.left, func(p graph.Point) bool { return s.clusters[c].Holds(p) }) {
			s.tighten(c)
		}
	}
	s.placeTitles()
	x, y := s.emptyStrips(0), s.emptyStrips(1)
	s.move(func(p graph.Point) graph.Point { return graph.Point{X: p.X + x.before(p.X), Y: p.Y + y.before(p.Y)} })
	s.makeRoom()
}

// tighten shrinks a cluster to what it holds, unless its border has edges or lanes.
func (s *sketch) tighten(c int) {
	endsHere := func(e engine.Edge) bool {
		return s.item(e.Ends[0]) == len(s.Nodes)+c || s.item(e.Ends[1]) == len(s.Nodes)+c
	}
	if s.Clusters[c].Insets != (graph.Insets{}) || slices.ContainsFunc(s.Edges, endsHere) {
		return
	}
	r, held := s.clusters[c], geom.Nowhere()
	for _, p := range s.pieces() {
		if p.kind == stretchPiece {
			held = held.With(slices.DeleteFunc(p.extent.Corners(), func(corner graph.Point) bool { return !r.Holds(corner) })...)
		} else if within(p.extent, r.Grown(-hair)) {
			held = held.Union(p.extent)
		}
	}
	if held.Empty() {
		return
	}
	for _, side := range sides {
		held = held.Union(held.Moved(geom.Scaled(side.Outward(), s.inset(c, side))))
	}
	s.clusters[c] = r.Intersect(held.Union(geom.RectAt(held.Centre(), s.Clusters[c].Title).Grown(titleGap)))
}

// emptyStrips returns, with negative widths, what can go of the strips in which nothing starts or stops and something was.
func (s *sketch) emptyStrips(axis int) (closed strips) {
	var taken [][2]float64
	for _, p := range s.pieces() {
		from, to := on(p.extent.Min, axis), on(p.extent.Max, axis)
		if p.kind == nodePiece || p.kind == labelPiece {
			taken = append(taken, [2]float64{from, to})
		} else {
			taken = append(taken, [2]float64{from, from}, [2]float64{to, to})
		}
	}
	for _, title := range s.titles {
		if r := geom.RectOf(title); title.Placed {
			taken = append(taken, [2]float64{on(r.Min, axis), on(r.Max, axis)})
		}
	}
	slices.SortFunc(taken, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	least, shift := float64(max(edgeLength, s.Spacing.Node, s.Spacing.Rank)), 0.0
	for k := 1; k < len(taken); k++ {
		from, to := taken[k-1][1], taken[k][0]
		if to-from > least && slices.ContainsFunc(s.left, func(p graph.Point) bool { return from < on(p, axis) && on(p, axis) < to }) {
			shift -= to - from - least
			closed = append(closed, strip{(from + to) / 2, shift})
		}
		taken[k][1] = max(taken[k][1], from)
	}
	return closed
}
