package layered

import "github.com/cpconv/cpconv/layout/internal/port"

// sheet adds the y coordinates to a placement. It does not depend on the shape of the routes.
type sheet struct {
	*placement
	middle     []int    // of each layer
	firstTrack []int    // below each layer
	clusterY   [][2]int // top and bottom
	phaseY     [][]int
	crossed    map[int]int32 // see titleCrossings
}

// stratum is a kind of thing that the drawing is stacked from.
type stratum uint8

const (
	solid stratum = iota // nodes, or a cluster from outside
	track
	text
	rim // a border from inside, or the line between two phases
)

// between has the distance from the bottom of each stratum to the top of the next. That
// between two solids is the problem's.
var between = [...][4]int{
	solid: {track: stub - 2, text: 8, rim: padding},
	track: {solid: stub, track: trackGap, text: 6, rim: padding},
	text:  {solid: clearance, track: 6, text: labelGap, rim: 6},
	rim:   {solid: padding, track: padding, text: 6, rim: padding},
}

// stacker goes down the drawing.
type stacker struct {
	*sheet
	y       int
	last    stratum
	channel int      // the least height of that which is next, if edges slant
	ranked  int      // the least y of the next nodes, likewise
	inside  int      // the margin under the last rim
	half    [][2]int // how far each layer reaches above and below its middle
}

// next returns the top of the next stratum, which is then passed.
func (s *stacker) next(kind stratum, height int) int {
	top := s.y + between[s.last][kind]
	if s.last == solid && kind == solid {
		top = s.y + s.Spacing.Rank
	}
	if s.slanted() && s.last == solid && kind == solid {
		top = s.y + s.channel
	}
	if s.last == rim && kind == solid {
		top = s.y + s.inside
	}
	s.y, s.last, s.inside = top+height, kind, padding
	return top
}

// stack gives each layer, track and border its y. Between two layers come the clusters
// that end, the phases that start, the tracks, and the clusters that start. tracks
// says how many to leave room for below each layer.
func stack(pl *placement, tracks []int) *sheet {
	layers, clusters := len(pl.layers), len(pl.Clusters)
	s := &stacker{last: rim, half: make([][2]int, layers), sheet: &sheet{
		placement: pl, middle: make([]int, layers), firstTrack: make([]int, layers),
		clusterY: make([][2]int, clusters), phaseY: make([][]int, clusters), crossed: pl.titleCrossings(),
	}}
	kinds := s.measure()
	starting, ending, phases := make([][]int, layers), make([][]int, layers), make([][]int, layers)
	for c := len(s.Clusters) - 1; c >= 0; c-- { // inner ones first
		b := s.border(c)
		if !s.Clusters[c].Lane {
			starting[b.top], ending[b.bottom] = append(starting[b.top], c), append(ending[b.bottom], c)
		}
		for k := 1; k < len(s.phaseStarts[c]); k++ {
			layer := s.layerOf(slots*s.phaseStarts[c][k]) - 1
			phases[layer] = append(phases[layer], c)
		}
	}
	channels := s.channelHeights(starting)
	for layer, half := range s.half {
		s.channel = channels[layer]
		before := s.y
		s.open(starting[layer])
		s.middle[layer] = s.y
		if half != [2]int{} {
			s.middle[layer] = s.next(kinds[layer], half[0]+half[1]) + half[0]
		}
		if s.slanted() {
			s.keepRankGap(layer, kinds[layer], before, starting[layer])
		}
		s.close(ending[layer])
		for _, c := range phases[layer] {
			s.y = max(s.next(rim, 0), s.phaseEnd(c))
			s.phaseY[c] = append(s.phaseY[c], s.y)
		}
		if tracks[layer] > 0 {
			s.firstTrack[layer] = s.next(track, (tracks[layer]-1)*trackGap)
		}
	}
	s.levelSpans()
	s.lengthen()
	return s.sheet
}

// keepRankGap moves a layer that has just been stacked after the given y, and the clusters that
// start in it, until its nodes are a rank's gap from the last. Labels stand in the middle of that
// gap and add to it, and borders take their room from it.
func (s *stacker) keepRankGap(layer int, kind stratum, before int, starting []int) {
	half := s.half[layer]
	top := s.middle[layer] - half[0]
	outermost := top
	for _, c := range starting {
		outermost = min(outermost, s.clusterY[c][0])
	}
	shift := max(0, before+s.channel-outermost)
	switch {
	case kind == solid:
		shift = max(shift, s.ranked-top)
		s.ranked = s.y + shift + s.Spacing.Rank
	case half != [2]int{}:
		shift = max(shift, s.ranked-s.Spacing.Rank/2-top)
		s.ranked = s.y + shift + s.Spacing.Rank/2
	}
	s.y, s.middle[layer] = s.y+shift, s.middle[layer]+shift
	for _, c := range starting {
		s.clusterY[c][0] += shift
	}
}

// channelHeights returns the least free height above each layer for slanted edges. It grows with
// the widest of them, lest they lie flat on each other.
func (s *stacker) channelHeights(starting [][]int) []int {
	const (
		empty, least = 4, 12 // above a layer that holds nothing, and any other
		toBorder     = 24    // for an edge that ends on one, which has no more room than that
		flattest     = 12    // width over height
		alongBorder  = 7     // likewise above a cluster, whose border a flat edge is taken for
		most         = 90
	)
	heights := make([]int, len(s.layers))
	for layer, slot := range s.layers {
		heights[layer] = empty
		if slot%slots == slotNodes || s.half[layer] != [2]int{} || len(starting[layer]) > 0 {
			heights[layer] = min(least, s.Spacing.Rank)
		}
	}
	for _, w := range s.wires {
		for k := 0; k < len(w.pins) && !w.direct; k += 2 {
			if a, b := w.pins[k], w.pins[k+1]; a.down != b.down {
				layer := s.channelOf(a) + 1
				if s.blocks[a.block].kind == borderEnd || s.blocks[b.block].kind == borderEnd {
					heights[layer] = max(heights[layer], min(toBorder, s.Spacing.Rank))
				}
				slope := flattest
				if len(starting[layer]) > 0 {
					slope = alongBorder
				}
				heights[layer] = max(heights[layer], min(abs(s.at(a)-s.at(b))/slope, most))
			}
		}
	}
	return heights
}

// measure finds the height of each layer, and returns its kind.
func (s *stacker) measure() []stratum {
	kinds := make([]stratum, len(s.layers))
	for layer, row := range s.rows {
		half := &s.half[layer]
		kinds[layer] = text
		for _, b := range row {
			switch p := &s.blocks[b]; {
			case p.kind == nodeBlock:
				half[0], half[1] = max(half[0], -s.cells[b].extent.Min.Y, 1), max(half[1], s.cells[b].extent.Max.Y)
				kinds[layer] = solid
			case p.kind == borderEnd:
				half[1] = max(half[1], 1)
			case p.kind == apex || p.kind == chain && s.wires[p.edge].labelLayer == int32(layer):
				reach := ceil(s.Edges[p.edge].Label.Height / 2)
				if p.kind == apex {
					reach += 2 * labelGap
				}
				half[0], half[1] = max(half[0], reach), max(half[1], reach)
			}
		}
	}
	return kinds
}

// open places the tops of the clusters that start in one layer.
func (s *stacker) open(clusters []int) {
	if len(clusters) == 0 {
		return
	}
	inside := s.margin(clusters[0])
	for _, c := range clusters {
		inside = min(inside, s.margin(c))
	}
	depth, most := map[int]int{}, 0 // from a top to that least margin
	for _, c := range clusters {
		depth[c] = max(depth[c], s.margin(c)-inside)
		own := ceil(s.Clusters[c].Insets.Top) + ceil(s.Clusters[c].TitleAt(port.North).Height)
		if last, found := s.crossed[c]; found { // the title must end before the first edge crosses its border
			missing := ceil(s.Clusters[c].Title.Height) + 2*labelGap - depth[c]
			for layer := s.border(c).top; layer <= last; layer++ {
				missing -= s.half[layer][0] + s.half[layer][1]
			}
			own = max(own, missing)
		}
		depth[c] += own
		depth[s.outer(c)], most = max(depth[s.outer(c)], depth[c]+s.margin(s.outer(c))), max(most, depth[c])
	}
	if s.last == solid && !s.slanted() {
		s.y -= trackGap
	}
	s.next(solid, most)
	for _, c := range clusters {
		s.clusterY[c][0] = s.y - depth[c]
	}
	s.last, s.inside = rim, inside
}

// close places the bottoms of the clusters that end in one layer.
func (s *stacker) close(clusters []int) {
	inner, above, last := map[int]int{}, s.y, s.last
	for _, c := range clusters {
		start := above + between[last][rim]
		if last == solid || s.margin(c) > padding {
			start = above + s.margin(c)
		}
		cluster, y := &s.Clusters[c], &s.clusterY[c]
		y[1] = max(start, inner[c]) + ceil(cluster.Insets.Bottom) + ceil(cluster.TitleAt(port.South).Height)
		y[1] = max(y[1], y[0]+ceil(max(cluster.Least.Height, cluster.Title.Height+padding+2*labelGap)), s.phaseEnd(c)+ceil(cluster.Insets.Bottom))
		inner[s.outer(c)] = max(inner[s.outer(c)], y[1]+s.margin(s.outer(c)))
		s.y, s.last = max(s.y, y[1]), solid
	}
}

// phaseEnd returns the least y at which the current phase of cluster c may end.
func (s *stacker) phaseEnd(c int) int {
	cluster, done := &s.Clusters[c], len(s.phaseY[c])
	switch {
	case len(cluster.Phases) == 0:
		return 0
	case done == 0:
		return s.clusterY[c][0] + ceil(cluster.Insets.Top+cluster.Phases[0])
	}
	return s.phaseY[c][done-1] + ceil(cluster.Phases[done])
}

// levelSpans gives clusters of the same Span the same top and bottom.
func (s *stacker) levelSpans() {
	spans := map[int][2]int{}
	for range 2 {
		for c, cluster := range s.Clusters {
			if all, found := spans[cluster.Span]; found && cluster.Span != 0 {
				s.clusterY[c] = [2]int{min(all[0], s.clusterY[c][0]), max(all[1], s.clusterY[c][1])}
			}
			spans[cluster.Span] = s.clusterY[c]
		}
	}
}

// titleCrossings returns, for each cluster whose title is at its left or right border and
// which an edge crosses there, the layer above the first such edge.
func (pl *placement) titleCrossings() map[int]int32 {
	first := map[int]int32{}
	for c, cluster := range pl.Clusters {
		if !cluster.TitleUpright() || cluster.Title.Height == 0 {
			continue
		}
		border, x := pl.border(c), pl.x[pl.brackets[c][0]]
		if cluster.TitlePlace.Side == port.East {
			x = pl.x[pl.brackets[c][1]]
		}
		for _, w := range pl.wires {
			for k := 0; k < len(w.pins); k += 2 {
				a, b := w.pins[k], w.pins[k+1]
				layer, highest := pl.channelOf(a), border.top
				if w.direct {
					layer, highest = pl.blocks[a.block].top-1, border.top-1
				}
				if layer < highest || layer >= border.bottom || (pl.at(a) < x) == (pl.at(b) < x) {
					continue
				}
				if known, found := first[c]; !found || layer < known {
					first[c] = layer
				}
			}
		}
	}
	return first
}
