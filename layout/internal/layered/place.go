package layered

import (
	"cmp"
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/flow"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// The costs of placing, for each point of difference.
const (
	slant     = 16 // of a segment, times its edge's weight
	offCentre = 2  // of a node over its children
	wideBox   = 6
	drift     = 1 // of neighbours in a row
)

const padding = 12 // inside a cluster's border

// place gives each block its x, so that the segments are as upright and the clusters as
// narrow as the order allows.
func (l *layout) place(ctx context.Context) {
	s := flow.NewSystem(len(l.blocks))
	l.keepApart(s)
	for i := range l.paths {
		l.pullStraight(s, i)
	}
	for v := range l.cells {
		l.pullToMiddle(s, v, true)
		l.pullToMiddle(s, v, false)
	}
	for _, pair := range l.brackets {
		s.Add(pair[0], pair[1], 0, 0, wideBox)
	}
	s.Solve(ctx)
	l.x = s.Values
	if l.reserveTitles(s) {
		s.Solve(ctx)
	}
}

// reach returns how far a block extends to its left and right in a layer.
func (l *layout) reach(b, layer int32) (left, right int) {
	switch p := &l.blocks[b]; {
	case p.kind == nodeBlock:
		return -l.cells[b].extent.Min.X, l.cells[b].extent.Max.X
	case p.kind == apex:
		half := ceil(l.Edges[p.edge].Label.Width / 2)
		return half, half
	case p.kind == chain && l.paths[p.edge].labelLayer == layer:
		return 0, labelGap + ceil(l.Edges[p.edge].Label.Width)
	case p.kind == leftBorder:
		c := &l.Clusters[p.cluster]
		return 0, ceil(c.Insets.Left + c.TitleAt(port.West).Width)
	case p.kind == rightBorder:
		c := &l.Clusters[p.cluster]
		return ceil(c.Insets.Right + c.TitleAt(port.East).Width), 0
	}
	return 0, 0
}

// distance returns the least distance between neighbours in a layer.
func (l *layout) distance(a, b, layer int32) int {
	p, q := &l.blocks[a], &l.blocks[b]
	_, right := l.reach(a, layer)
	left, _ := l.reach(b, layer)
	gap := clearance
	switch {
	case p.kind >= leftBorder && q.kind >= leftBorder && (p.kind == rightBorder && l.Clusters[p.cluster].Lane || q.kind == leftBorder && l.Clusters[q.cluster].Lane):
		gap = 0
	case p.kind == leftBorder || q.kind == rightBorder:
		gap = padding
	case p.kind == nodeBlock && q.kind == nodeBlock:
		gap = l.Spacing.Node
	case p.kind == rightBorder && q.kind == leftBorder:
		gap = clusterGap
	case p.kind == chain && q.kind == chain:
		gap = trackGap
	}
	return right + gap + left
}

// keepApart bounds the distances within each row. It takes the blocks from left to right,
// so that no bound has to be passed on.
func (l *layout) keepApart(s *flow.System) {
	columns := make([]int, len(l.rows))
	for _, b := range l.order {
		p := &l.blocks[b]
		before, gap := int32(graph.None), 0 // the last bound, which the next layer often repeats
		for layer := p.top; layer <= p.bottom; layer++ {
			row, k := l.rows[layer], columns[layer]
			if k == len(row) || row[k] != b {
				break
			}
			columns[layer]++
			if k == 0 {
				continue
			}
			least := l.distance(row[k-1], b, layer)
			if row[k-1] == before && least == gap {
				continue
			}
			before, gap = row[k-1], least
			s.Require(before, b, gap)
			if p.kind != chain && l.blocks[before].kind != chain {
				s.Add(before, b, gap, 0, drift)
			}
		}
		if p.kind == rightBorder {
			c := &l.Clusters[p.cluster]
			s.Require(l.brackets[p.cluster][0], b, ceil(max(c.Least.Width, c.Title.Width+2*labelGap+padding)))
		}
		for k := 0; p.kind == nodeBlock && k < len(l.cells[b].pins); k++ {
			if at := l.cells[b].pins[k]; at.direct && at.side == port.West {
				left := l.other(at).block
				s.Require(left, b, l.cells[left].extent.Max.X-l.cells[b].extent.Min.X+ceil(l.Edges[at.edge].Label.Width)+2*stub)
			}
		}
	}
}

// pullStraight charges for the slant of each segment of edge i. A chain that cannot be in
// line with both its ends is in line with the one that has fewer edges.
func (l *layout) pullStraight(s *flow.System, i int) {
	e, p := &l.Edges[i], &l.paths[i]
	if len(p.blocks) == 0 {
		return
	}
	weight, source, target := slant*e.Weight+1, &l.blocks[p.blocks[0]], &l.blocks[p.blocks[len(p.blocks)-1]]
	if e.Loose {
		weight = weight/4 + 1
	}
	if e.Hidden || source.top == target.top && len(p.pins) == 2 {
		s.Pull(p.blocks[0], p.blocks[len(p.blocks)-1], 0, weight/2)
		return
	}
	down := truth(source.top < target.top)
	quieter := 2 * truth(len(source.links[down]) > len(target.links[1-down]))
	for k := 0; k < len(p.pins); k += 2 {
		a, b := p.pins[k], p.pins[k+1]
		s.Pull(a.block, b.block, a.x-b.x, weight+truth(k == quieter)*drift*3)
	}
}

// pullToMiddle centres a node with an even number of edges at one side, which is no
// more slanted anywhere between the middle two.
func (l *layout) pullToMiddle(s *flow.System, v int, down bool) {
	pins := slices.DeleteFunc(slices.Clone(l.cells[v].pins), func(p *pin) bool { return p.down != down || p.direct })
	if len(pins) == 0 || len(pins)%2 == 1 || slices.ContainsFunc(pins, func(p *pin) bool { return !p.plain() }) {
		return
	}
	a, b := l.other(pins[len(pins)/2-1]).block, l.other(pins[len(pins)/2]).block
	if layer := l.blocks[a].top; l.blocks[a].kind == nodeBlock && l.blocks[b].kind == nodeBlock && a != b && layer != l.blocks[v].top {
		half := l.distance(a, b, layer) / 2
		s.Pull(a, int32(v), half, 2*offCentre)
		s.Pull(int32(v), b, half, 2*offCentre)
	}
}

// at returns the x of a pin.
func (l *layout) at(p *pin) int { return l.x[p.block] + p.x }

// reserveTitles finds each title that edges might run through a gap between them: the one
// nearest the middle that is wide enough, or else the widest, which is made so. It reports
// whether any was.
func (l *layout) reserveTitles(s *flow.System) (widened bool) {
	l.titleGaps = make([][2]*pin, len(l.Clusters))
	byLayer := [2][][]*pin{make([][]*pin, len(l.layers)), make([][]*pin, len(l.layers))} // up, and down
	for i, p := range l.paths {
		for _, at := range p.pins {
			b := &l.blocks[at.block]
			if !p.direct && !l.Edges[i].Hidden {
				way, layer := byLayer[truth(at.down)], b.lastLayer(at.down)
				way[layer] = append(way[layer], at)
			}
		}
	}
	for c, cluster := range l.Clusters {
		if cluster.Title.Width == 0 || cluster.TitleUpright() {
			continue
		}
		down, beside := cluster.TitlePlace.Side == port.South, cluster.TitlePlace.Beside
		pins := l.piercing(c, byLayer[truth(down)][l.border(c).lastLayer(down)], down)
		need, middle := ceil(cluster.Title.Width)+padding+2*labelGap, (l.at(pins[0])+l.at(pins[len(pins)-1]))/2
		best, least := 0, 0
		for k := 1; k < len(pins); k++ {
			adjoins := k == 1 && slices.Contains(beside, port.West) || k == len(pins)-1 && slices.Contains(beside, port.East)
			if beside != nil && !adjoins {
				continue
			}
			from, to := l.at(pins[k-1]), l.at(pins[k])
			flaw := max(0, need-(to-from))<<16 + max(0, from+need/2-middle, middle-to+need/2)
			if (pins[k-1].block != pins[k].block || to-from >= need) && (best == 0 || flaw < least) {
				best, least = k, flaw
			}
		}
		a, b := pins[best-1], pins[best]
		l.titleGaps[c], a.fixed, b.fixed = [2]*pin{a, b}, true, true
		widened = widened || l.at(b)-l.at(a) < need
		if a.block != b.block {
			s.Require(a.block, b.block, need+a.x-b.x)
		}
	}
	return widened
}

// lastLayer returns the block's last layer on the way down, or up.
func (b *block) lastLayer(down bool) int32 {
	if down {
		return b.bottom
	}
	return b.top
}

// piercing returns where edges pass the top of cluster c, or its bottom, from left to right
// and between its borders. pins are those that leave its first or last layer that way.
func (l *layout) piercing(c int, pins []*pin, down bool) []*pin {
	left, right := l.brackets[c][0], l.brackets[c][1]
	list := []*pin{{block: left}, {block: right}}
	for _, p := range pins {
		b := &l.blocks[p.block]
		stops := b.kind == borderEnd && b.cluster == c
		if at := l.position[p.block]; at > l.position[left] && at < l.position[right] && !stops {
			list = append(list, p)
		}
	}
	layer := l.border(c).lastLayer(down)
	for _, b := range l.rows[layer][l.column(left, layer):l.column(right, layer)] {
		p := &l.blocks[b]
		passes := p.kind == chain && p.lastLayer(down) != layer
		if passes || p.kind == borderEnd && len(p.links[truth(down)]) == 0 {
			list = append(list, &pin{block: b})
		}
	}
	slices.SortFunc(list, func(a, b *pin) int { return cmp.Compare(l.at(a), l.at(b)) })
	return list
}
