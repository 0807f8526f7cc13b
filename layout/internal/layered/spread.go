package layered

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// This file spreads a drawing before its edges are routed. Distances only grow, so whatever
// was clear stays so, and nodes keep their sizes.

// unstretched leaves a drawing as it is.
var unstretched = graph.Size{Width: 1, Height: 1}

// stretchFor returns the factors on the screen that give a drawing the proportions asked for.
func stretchFor(want engine.Proportions, size graph.Size) graph.Size {
	const most = 100 // more would only make room for a slip
	by := unstretched
	if size.Width == 0 || size.Height == 0 {
		return by
	}
	if want.Aspect > 0 {
		taller := want.Aspect * size.Width / size.Height
		by = graph.Size{Width: max(1, 1/taller), Height: max(1, taller)}
	}
	both := max(1, min(want.Reach.Width/(by.Width*size.Width), want.Reach.Height/(by.Height*size.Height)))
	return graph.Size{Width: min(both*by.Width, most), Height: min(both*by.Height, most)}
}

func scaled(length int, by float64) int { return int(math.Floor(float64(length) * by)) }

// widen stretches a placement across the flow.
func (pl *placement) widen() {
	for b, x := range pl.x {
		pl.x[b] = scaled(x, pl.stretch.Width)
	}
}

// lengthen stretches a sheet along the flow, and evenly spaces its ranks if that is asked for.
func (s *sheet) lengthen() {
	if s.Spacing.Equally {
		s.move(s.evenRanks())
	}
	s.move(func(y int) int { return scaled(y, s.stretch.Height) })
}

// move gives each y a new value.
func (s *sheet) move(to func(y int) int) {
	lists := append([][]int{s.middle, s.firstTrack}, s.phaseY...)
	for c := range s.clusterY {
		lists = append(lists, s.clusterY[c][:])
	}
	for _, list := range lists {
		for k, y := range list {
			list[k] = to(y)
		}
	}
}

// evenRanks returns a map of y that puts all neighbouring ranks as far apart as the furthest are.
func (s *sheet) evenRanks() func(y int) int {
	type level struct{ rank, y int }
	var levels []level
	for v := range s.Nodes {
		layer := s.blocks[v].top
		levels = append(levels, level{s.layers[layer] / slots, s.middle[layer]})
	}
	slices.SortFunc(levels, func(a, b level) int { return cmp.Compare(a.y, b.y) })
	levels = slices.Compact(levels)
	pitch := 0
	for k := 1; k < len(levels); k++ {
		pitch = max(pitch, (levels[k].y-levels[k-1].y-1)/(levels[k].rank-levels[k-1].rank)+1)
	}
	even := func(l level) int { return levels[0].y + pitch*(l.rank-levels[0].rank) }
	return func(y int) int {
		k, _ := slices.BinarySearchFunc(levels, y, func(l level, y int) int { return cmp.Compare(l.y, y) })
		if k == 0 {
			return y
		}
		above := levels[k-1]
		if k == len(levels) {
			return even(above) + y - above.y
		}
		return even(above) + (y-above.y)*(even(levels[k])-even(above))/(levels[k].y-above.y)
	}
}
