package steady

import (
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// This file places the labels of edges and the titles of clusters.

// middle is the index of an edge's own label, after those at its ends.
const middle = 2

// titleGap is between a title and its cluster's border.
const titleGap = 4

func (s *sketch) labelSize(i, k int) graph.Size {
	if k == middle {
		return s.Edges[i].Label
	}
	return s.Edges[i].Ends[k].Label
}

// keepLabels gives the old labels their present sizes, and forgets the place of one that is no longer beside its line.
func (s *sketch) keepLabels() {
	for i, line := range s.lines {
		for k, old := range s.labels[i] {
			r := geom.RectAt(centre(old), s.labelSize(i, k))
			s.labels[i][k] = graph.Box{}
			if old.Placed && s.labelSize(i, k).Width > 0 && r.Grown(nodeGap).MeetsLine(line) {
				s.labels[i][k] = *r.Box()
			}
		}
	}
}

// addLabels puts each label that has no free place beside its line, and opens strips where there is no room.
// That may break a line, whose labels then need another round.
func (s *sketch) addLabels(ctx context.Context) {
	const mostRounds = 4
	for round := 1; ; round++ {
		d := s.placeLabels()
		if round == mostRounds || s.open(d) == 0 {
			return
		}
		s.routeRest(ctx)
	}
}

// placeLabels gives each label its best place, and returns the room that they lack.
func (s *sketch) placeLabels() (all demands) {
	s.placeTitles()
	pieces := slices.DeleteFunc(s.pieces(), func(p piece) bool { return p.kind == labelPiece })
	for c, title := range s.titles {
		if title.Placed && !s.aside[c] {
			pieces = append(pieces, piece{kind: labelPiece, core: geom.Bounds(centre(title)), extent: geom.RectOf(title)})
		}
	}
	index, placed := indexOf(pieces), []piece(nil)
	// lacks returns the room that a label needs at a place, and what that costs.
	lacks := func(label *piece, gap float64) (d demands, cost float64) {
		reach := label.extent.Grown(gap)
		meet := func(p *piece) {
			if p.extent.Meets(reach) && !d.part(label, p, gap) {
				cost += crossingCost
			}
		}
		index.Search(reach.Meets, func(k int) { meet(&pieces[k]) })
		for k := range placed {
			meet(&placed[k])
		}
		return d, cost + d.width()
	}
	for i, line := range s.lines {
		for k, old := range s.labels[i] {
			size := s.labelSize(i, k)
			if line == nil || size.Width == 0 {
				continue
			}
			if old.Placed {
				kept := labelBeside(line, old)
				if _, cost := lacks(&kept, -labelGap); cost == 0 { // a label's box has a margin
					placed = append(placed, kept)
					continue
				}
			}
			var best piece
			var needs demands
			least := math.Inf(1)
			for _, spot := range spots(line, size, k) {
				if spot.cost >= least {
					continue
				}
				if d, cost := lacks(&spot.piece, labelGap-hair); stripCost*cost+spot.cost < least {
					best, needs, least = spot.piece, d, stripCost*cost+spot.cost
				}
			}
			s.labels[i][k], placed = *best.extent.Box(), append(placed, best)
			all = demands{append(all[0], needs[0]...), append(all[1], needs[1]...)}
		}
	}
	return all
}

func labelBeside(line []graph.Point, label graph.Box) piece {
	_, at := nearest(line, centre(label))
	return piece{kind: labelPiece, core: geom.Bounds(at), extent: geom.RectOf(label)}
}

// spot is a place for a label, and what its distance from the best one costs.
type spot struct {
	piece
	cost float64
}

// spots returns the places beside a line for label k.
func spots(line []graph.Point, size graph.Size, k int) (list []spot) {
	const (
		stride, mostSteps = 8, 24 // along a stretch
		strayCost         = 0.05  // for each point from the middle of the line
		endStrayCost      = 2     // or from its end, where the label must be seen to belong
	)
	whole, gone := geom.Length(line), 0.0
	for n := 1; n < len(line); n++ {
		a, b := line[n-1], line[n]
		length, across := geom.Distance(a, b), 1-axisOf(a, b)
		steps := 2 * min(int(length/stride)/2+1, mostSteps/2)
		for step := 1; step < steps; step++ {
			share := float64(step) / float64(steps)
			at, along := geom.Mix(a, b, share), gone+share*length
			cost := strayCost * math.Abs(along-whole/2)
			if k != middle {
				cost = endStrayCost * math.Abs(along-float64(k)*whole)
			}
			for _, side := range []float64{1, -1} {
				centre := with(at, across, on(at, across)+side*(on(corner(size), across)/2+labelGap))
				list = append(list, spot{piece{kind: labelPiece, core: geom.Bounds(at), extent: geom.RectAt(centre, size)}, cost})
			}
		}
		gone += length
	}
	return list
}

// border returns the coordinate of the side of r at which cluster c has its title.
func (s *sketch) border(r geom.Rect, c int) float64 {
	side := s.Clusters[c].TitlePlace.Side
	if on(side.Outward(), side.Axis()) < 0 {
		return on(r.Min, side.Axis())
	}
	return on(r.Max, side.Axis())
}

// titleSpots returns the places for the title of cluster c, the best first.
func (s *sketch) titleSpots(c int) (list []geom.Rect) {
	const steps = 8 // from the middle to either end
	cluster, r := &s.Clusters[c], s.clusters[c]
	place, size := cluster.TitlePlace, corner(cluster.Title)
	axis := place.Side.Axis()
	mid := with(r.Centre(), axis, s.border(r, c)-on(place.Side.Outward(), axis)*(on(size, axis)/2+titleGap))
	play := max(0, (on(geom.Minus(r.Max, r.Min), 1-axis)-on(size, 1-axis))/2-titleGap)
	offer := func(share float64) {
		list = append(list, geom.RectAt(with(mid, 1-axis, on(mid, 1-axis)+share*play), cluster.Title))
	}
	if old := geom.RectAt(centre(s.titles[c]), cluster.Title); s.titles[c].Placed && place.Beside == nil && within(old, r) &&
		math.Abs(on(old.Centre(), axis)-on(mid, axis)) < margin {
		list = append(list, old)
	}
	if len(place.Beside) != 1 {
		offer(0)
	}
	for _, side := range place.Beside {
		offer(on(side.Outward(), 1-axis))
	}
	for step := 1.0; step <= steps && place.Beside == nil; step++ {
		offer(-step / steps)
		offer(step / steps)
	}
	return list
}

// isVacant reports whether nothing that cluster c holds is on r.
func (s *sketch) isVacant(c int, r geom.Rect) bool {
	r = r.Grown(-rounding)
	return !slices.ContainsFunc(s.members[1+c], func(v int) bool { return s.nodes[v].Placed && s.extent(v).Meets(r) }) &&
		!slices.ContainsFunc(s.children[1+c], func(inner int) bool { return s.clusters[inner].Meets(r) })
}

// isTitleDeep reports whether the old title of a cluster reaches so far into it that it can be no heading.
func (s *sketch) isTitleDeep(c int) bool {
	const deepestHeading, unchanged = 100, 0.9 // the second is a share of the depth that the title needs
	axis := s.Clusters[c].TitlePlace.Side.Axis()
	depth := on(corner(sizeOf(s.titles[c])), axis)
	return s.titles[c].Placed && depth > deepestHeading && depth > unchanged*on(corner(s.Clusters[c].Title), axis)
}

func (s *sketch) hasTitleRoom(c int) bool {
	return s.Clusters[c].Title.Width == 0 || s.aside[c] || slices.ContainsFunc(s.titleSpots(c), func(r geom.Rect) bool { return s.isVacant(c, r) })
}

// placeTitles gives each title the first place that is vacant, and if it can be that no line crosses.
func (s *sketch) placeTitles() {
	var stretches []piece
	for _, line := range s.lines {
		for k := 1; k < len(line); k++ {
			stretches = append(stretches, piece{extent: geom.Bounds(line[k-1], line[k])})
		}
	}
	index := indexOf(stretches)
	for c, r := range s.clusters {
		if r.Empty() || s.Clusters[c].Title.Width == 0 {
			s.titles[c] = graph.Box{}
			continue
		}
		if s.aside[c] {
			continue
		}
		least := math.MaxInt
		for _, spot := range s.titleSpots(c) {
			faults := 0
			index.Search(spot.Meets, func(int) { faults++ })
			if !s.isVacant(c, spot) {
				faults += len(stretches) + 1
			}
			if faults < least {
				s.titles[c], least = *spot.Box(), faults
			}
			if least == 0 {
				break
			}
		}
	}
}
