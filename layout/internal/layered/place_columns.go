package layered

import (
	"cmp"
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/flow"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// looseShare divides the slant of a loose edge.
const looseShare = 4

// groupFactor multiplies the slant of an edge within a group, as in dot.
const groupFactor = 100

// The costs of placing, for each point of difference.
const (
	slant     = 16 // of a segment, times its edge's weight
	offCentre = 2  // of a node over its children
	wideBox   = 6  // of a cluster: less than an edge, which it grows to keep straight
	quietEnd  = 3  // on top of slant, at the end of a chain that has fewer edges
	drift     = 1  // of neighbours in a row
)

// align gives each block its x, so that the segments are as upright and the clusters as
// narrow as the order allows.
func (pl *placer) align(ctx context.Context) {
	s := flow.NewSystem(len(pl.blocks))
	pl.keepApart(s)
	for i := range pl.wires {
		pl.pullStraight(s, i)
	}
	for v := range pl.cells {
		pl.pullToMiddle(s, v, true)
		pl.pullToMiddle(s, v, false)
	}
	pl.keepColumns(s)
	for _, pair := range pl.brackets {
		s.Add(pair[0], pair[1], 0, 0, wideBox)
	}
	s.Solve(ctx)
	pl.x = s.Values
	if pl.reserveTitles(s) {
		s.Solve(ctx)
	}
}

// reach returns how far a block extends to its left and right in a layer.
func (pl *placement) reach(b, layer int32) (left, right int) {
	switch p := &pl.blocks[b]; {
	case p.kind == nodeBlock:
		return -pl.cells[b].extent.Min.X, pl.cells[b].extent.Max.X
	case p.kind == apex:
		half := ceil(pl.Edges[p.edge].Label.Width / 2)
		return half, half
	case pl.holdsLabel(b, layer) && pl.labelHand() < 0:
		return labelGap + ceil(pl.Edges[p.edge].Label.Width), 0
	case pl.holdsLabel(b, layer):
		return 0, labelGap + ceil(pl.Edges[p.edge].Label.Width)
	case p.kind == leftBorder:
		c := &pl.Clusters[p.cluster]
		return 0, ceil(c.Insets.Left + c.TitleAt(port.West).Width)
	case p.kind == rightBorder:
		c := &pl.Clusters[p.cluster]
		return ceil(c.Insets.Right + c.TitleAt(port.East).Width), 0
	}
	return 0, 0
}

// distance returns the least distance between neighbours in a layer.
func (pl *placement) distance(a, b, layer int32) int {
	p, q := &pl.blocks[a], &pl.blocks[b]
	_, right := pl.reach(a, layer)
	left, _ := pl.reach(b, layer)
	gap := clearance
	switch {
	case p.kind >= leftBorder && q.kind >= leftBorder && (p.kind == rightBorder && pl.Clusters[p.cluster].Lane || q.kind == leftBorder && pl.Clusters[q.cluster].Lane):
		gap = 0
	case p.kind == leftBorder:
		gap = pl.margin(p.cluster)
	case q.kind == rightBorder:
		gap = pl.margin(q.cluster)
	case p.kind == nodeBlock && q.kind == nodeBlock:
		gap = pl.Spacing.Node
	case p.kind == rightBorder && q.kind == leftBorder:
		gap = clusterGap
	case p.kind == chain && q.kind == chain && pl.slanted() && left+right > 0: // lest a label seem the other's
	case p.kind == chain && q.kind == chain:
		gap = trackGap
	}
	return right + gap + left
}

// keepApart bounds the distances within each row. It takes the blocks from left to right,
// so that no bound has to be passed on.
func (pl *placer) keepApart(s *flow.System) {
	columns := make([]int, len(pl.rows))
	for _, b := range pl.order {
		p := &pl.blocks[b]
		before, gap := int32(graph.None), 0 // the last bound, which the next layer often repeats
		for layer := p.top; layer <= p.bottom; layer++ {
			row, k := pl.rows[layer], columns[layer]
			if k == len(row) || row[k] != b {
				break
			}
			columns[layer]++
			if k == 0 {
				continue
			}
			least := pl.distance(row[k-1], b, layer)
			if row[k-1] == before && least == gap {
				continue
			}
			before, gap = row[k-1], least
			s.Require(before, b, gap)
			if p.kind != chain && pl.blocks[before].kind != chain {
				s.Add(before, b, gap, 0, drift)
			}
		}
		if p.kind == rightBorder {
			c := &pl.Clusters[p.cluster]
			s.Require(pl.brackets[p.cluster][0], b, ceil(max(c.Least.Width, c.Title.Width+2*labelGap+padding)))
		}
		for k := 0; p.kind == nodeBlock && k < len(pl.cells[b].pins); k++ {
			if at := pl.cells[b].pins[k]; at.direct && at.side == port.West {
				left := pl.other(at).block
				s.Require(left, b, pl.cells[left].extent.Max.X-pl.cells[b].extent.Min.X+ceil(pl.Edges[at.edge].Label.Width)+2*stub)
			}
		}
	}
}

// pullStraight charges for the slant of each segment of edge i. A chain that cannot be in
// line with both its ends is in line with the one that has fewer edges.
func (pl *placer) pullStraight(s *flow.System, i int) {
	e, p := &pl.Edges[i], &pl.wires[i]
	if len(p.blocks) == 0 {
		return
	}
	weight, source, target := slant*e.Weight+1, &pl.blocks[p.end(0)], &pl.blocks[p.end(1)]
	if e.Grouped {
		weight *= groupFactor
	}
	if e.Loose {
		weight = weight/looseShare + 1
	}
	if e.Hidden || source.top == target.top && len(p.pins) == 2 {
		s.Pull(p.end(0), p.end(1), 0, weight/2)
		return
	}
	down, quieter := source.top < target.top, 0
	if len(*source.linksTo(down)) > len(*target.linksTo(!down)) {
		quieter = 2
	}
	for k := 0; k < len(p.pins); k += 2 {
		a, b := p.pins[k], p.pins[k+1]
		cost := weight
		if k == quieter {
			cost += quietEnd
		}
		s.Pull(a.block, b.block, a.x-b.x, cost)
	}
}

// pullToMiddle centres a node with an even number of edges at one side, which is no
// more slanted anywhere between the middle two.
func (pl *placer) pullToMiddle(s *flow.System, v int, down bool) {
	pins := slices.DeleteFunc(slices.Clone(pl.cells[v].pins), func(p *pin) bool { return p.down != down || p.direct })
	if len(pins) == 0 || len(pins)%2 == 1 || slices.ContainsFunc(pins, func(p *pin) bool { return !p.plain() }) {
		return
	}
	a, b := pl.other(pins[len(pins)/2-1]).block, pl.other(pins[len(pins)/2]).block
	if layer := pl.blocks[a].top; pl.blocks[a].kind == nodeBlock && pl.blocks[b].kind == nodeBlock && a != b && layer != pl.blocks[v].top {
		half := pl.distance(a, b, layer) / 2
		s.Pull(a, int32(v), half, 2*offCentre)
		s.Pull(int32(v), b, half, 2*offCentre)
	}
}

// reserveTitles finds each title that edges might run through a gap between them: the one
// nearest the middle that is wide enough, or else the widest, which is made so. It reports
// whether any was.
func (pl *placer) reserveTitles(s *flow.System) (widened bool) {
	pl.titleGaps = make([][2]*pin, len(pl.Clusters))
	type exit struct {
		layer int32
		down  bool
	}
	leaving := map[exit][]*pin{}
	for _, w := range pl.wires {
		for _, p := range w.pins {
			if !w.direct {
				by := exit{pl.blocks[p.block].lastLayer(p.down), p.down}
				leaving[by] = append(leaving[by], p)
			}
		}
	}
	for c, cluster := range pl.Clusters {
		if cluster.Title.Width == 0 || cluster.TitleUpright() {
			continue
		}
		down, adjoined := cluster.TitlePlace.Side == port.South, cluster.TitlePlace.Beside
		pins := pl.piercing(c, leaving[exit{pl.border(c).lastLayer(down), down}], down)
		need, middle := ceil(cluster.Title.Width)+padding+2*labelGap, (pl.at(pins[0])+pl.at(pins[len(pins)-1]))/2
		best, least := 0, 0
		for k := 1; k < len(pins); k++ {
			adjoins := k == 1 && slices.Contains(adjoined, port.West) || k == len(pins)-1 && slices.Contains(adjoined, port.East)
			if adjoined != nil && !adjoins {
				continue
			}
			from, to := pl.at(pins[k-1]), pl.at(pins[k])
			const narrow = 1 << 16 // outweighs any distance from the middle
			flaw := narrow*max(0, need-(to-from)) + max(0, from+need/2-middle, middle-to+need/2)
			if pl.slanted() {
				flaw += narrow * pl.roundings(pins, k)
			}
			if (pins[k-1].block != pins[k].block || to-from >= need) && (best == 0 || flaw < least) {
				best, least = k, flaw
			}
		}
		a, b := pins[best-1], pins[best]
		pl.titleGaps[c], a.fixed, b.fixed = [2]*pin{a, b}, true, true
		widened = widened || pl.at(b)-pl.at(a) < need
		if a.block != b.block {
			s.Require(a.block, b.block, need+a.x-b.x)
		}
	}
	return widened
}

// roundings returns how far slanted edges would have to go round a title that stood before the
// k-th of the pins that pierce its side. A cluster may get as much wider to save that.
func (pl *placer) roundings(pins []*pin, k int) (length int) {
	for j, p := range pins {
		switch {
		case p.across == nil:
		case j < k:
			length += max(0, pl.at(p.across)-pl.at(p))
		default:
			length += max(0, pl.at(p)-pl.at(p.across))
		}
	}
	return length
}

// piercing returns where edges pass the top of cluster c, or its bottom, from left to right
// and between its borders. pins are those that leave its first or last layer that way.
func (pl *placer) piercing(c int, pins []*pin, down bool) []*pin {
	left, right := pl.brackets[c][0], pl.brackets[c][1]
	list := []*pin{{block: left}, {block: right}}
	for _, p := range pins {
		b := &pl.blocks[p.block]
		stops := b.kind == borderEnd && b.cluster == c
		if at := pl.position[p.block]; at > pl.position[left] && at < pl.position[right] && !stops {
			list = append(list, p)
		}
	}
	layer := pl.border(c).lastLayer(down)
	for _, b := range pl.rows[layer][pl.column(left, layer):pl.column(right, layer)] {
		p := &pl.blocks[b]
		passes := p.kind == chain && p.lastLayer(down) != layer
		if passes || p.kind == borderEnd && len(*p.linksTo(down)) == 0 {
			list = append(list, &pin{block: b})
		}
	}
	slices.SortFunc(list, func(a, b *pin) int { return cmp.Compare(pl.at(a), pl.at(b)) })
	return list
}
