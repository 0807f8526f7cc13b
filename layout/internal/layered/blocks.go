package layered

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// Each rank has four slots, of which those that hold anything become layers.
const (
	slotAbove = iota // for ends on top borders, and flat edges that arch over the nodes
	slotNodes
	slotBelow
	slotLabels
	slots
)

type kind uint8

const (
	nodeBlock  kind = iota
	borderEnd       // stands in a cluster for the end of an edge on its border
	apex            // where a flat edge turns back
	chain           // the part of an edge between the layers of its ends
	leftBorder      // of a cluster
	rightBorder
)

// block is something that stands upright through one or more layers. All blocks are in
// one order from left to right (Bachmaier, Brandenburg, Brunner and Hübner, Global
// k-Level Crossing Reduction), in which a cluster is the stretch between its borders.
// The first blocks are the nodes.
type block struct {
	top, bottom int32 // its layers
	kind        kind
	roams       bool  // it may stand in any cluster
	weight      int32 // of crossing it
	cluster     int   // that it must stand in or, for a border, belongs to
	edge        int   // that it is a part of, or graph.None

	links       [2][]link // to the layers above and below
	level       []int32   // the nodes that flat edges join it to
	preferences []link    // each costs its weight unless this block is left of the other; if negative, the reverse
}

type link struct{ to, weight int32 }

// path is the way of an edge from source to target.
type path struct {
	blocks     []int32 // none for a loop
	labelLayer int32
	// pins are where it leaves each block and where it meets the next, in pairs. A pair
	// is a segment, which crosses one channel.
	pins   []*pin
	direct bool // it runs straight between neighbours in a layer
}

// pin is where an edge leaves a block for a channel.
type pin struct {
	block int32
	down  bool // into the channel below
	x     int  // from the block's
	far   int  // orders the pins of a block by where they lead

	terminal        // if the block is a node
	track    [2]int // in the channel: the segment's, and that of its second half if it has a dogleg
	dogleg   int    // the x at which it changes from one to the other
}

// makeBlocks turns the nodes, clusters and edges into blocks.
func (l *layout) makeBlocks() {
	for i, n := range l.Nodes {
		l.add(nodeBlock, slots*l.nodeRank[i]+slotNodes, n.Cluster, graph.None)
	}
	for c, span := range l.clusterRanks {
		pair := [2]int32{l.add(leftBorder, slots*span[0]+slotNodes, c, graph.None), l.add(rightBorder, slots*span[0]+slotNodes, c, graph.None)}
		l.brackets = append(l.brackets, pair)
		l.blocks[pair[0]].bottom = int32(slots*span[1] + slotNodes)
	}
	busy := l.traffic()
	l.paths = make([]path, len(l.Edges))
	for i := range l.Edges {
		l.mark(i, busy)
	}
	l.enclose()
	l.reachBorders()
	l.dropEmptySlots()
	for i := range l.paths {
		l.addChain(i)
	}
}

func (l *layout) add(kind kind, layer, cluster, edge int) int32 {
	l.blocks = append(l.blocks, block{top: int32(layer), bottom: int32(layer), kind: kind, cluster: cluster, edge: edge})
	return int32(len(l.blocks) - 1)
}

// traffic returns, by rank, how many more edges meet its nodes from above than from below.
func (l *layout) traffic() []int {
	busy := make([]int, l.rankCount)
	for _, e := range l.Edges {
		if a, b := l.ranksOf(e.Ends[0])[0], l.ranksOf(e.Ends[1])[0]; a != b && !e.Hidden {
			busy[min(a, b)]--
			busy[max(a, b)]++
		}
	}
	return busy
}

func (l *layout) ranksOf(end End) [2]int {
	if end.Node == graph.None {
		return l.clusterRanks[end.Cluster]
	}
	return [2]int{l.nodeRank[end.Node], l.nodeRank[end.Node]}
}

// mark gives edge i the blocks of its ends and its apex, and the slot of its label.
func (l *layout) mark(i int, busy []int) {
	e, p := &l.Edges[i], &l.paths[i]
	p.labelLayer = graph.None
	if e.IsLoop() {
		return
	}
	var at [2]int
	for k, end := range e.Ends {
		b := int32(end.Node)
		at[k] = l.slotOf(e, k)
		if end.Node == graph.None {
			b = l.add(borderEnd, at[k], end.Cluster, i)
		}
		p.blocks = append(p.blocks, b)
	}
	low, high := min(at[0], at[1]), max(at[0], at[1])
	switch {
	case low == high && !e.Hidden:
		turn := low + 1
		if busy[low/slots] < 0 {
			turn = low - 1
		}
		p.blocks = slices.Insert(p.blocks, 1, l.add(apex, turn, l.common(l.home(e.Ends[0]), l.home(e.Ends[1])), i))
	case e.Label != graph.Size{} && high-low > 1:
		middle := (low+high)/2/slots*slots + slotLabels
		if middle >= high {
			middle -= slots
		}
		if middle <= low {
			middle = low + 1
		}
		p.labelLayer = int32(middle)
	}
}

// slotOf returns the slot of end k of an edge. One on a border is in the cluster's rim
// that faces the other end or, if that is beside the cluster, two slots from it.
func (l *layout) slotOf(e *Edge, k int) int {
	own, other := l.ranksOf(e.Ends[k]), l.ranksOf(e.Ends[1-k])
	inward, outward := l.inward(e, k), l.inward(e, 1-k)
	switch {
	case e.Ends[k].Node != graph.None:
		return slots*own[0] + slotNodes
	case outward:
		return slots*own[1-k] + slotNodes
	case inward && k == 0:
		return slots*own[0] + slotAbove - truth(e.Label != graph.Size{})
	case inward:
		return slots*own[1] + slotBelow + truth(e.Label != graph.Size{})
	case other[1] < own[0]:
		return slots*own[0] + slotAbove
	case other[0] > own[1]:
		return slots*own[1] + slotBelow
	case k == 0 && e.Ends[1].Node == graph.None:
		return slots*max(own[0], other[0]) + slotNodes
	}
	return slots*max(own[0], other[0]) + slotBelow + truth(e.Label != graph.Size{})
}

// enclose lengthens the borders of each cluster to hold all that stands in it.
func (l *layout) enclose() {
	hold := func(cluster int, b *block) {
		if cluster != graph.None {
			border := &l.blocks[l.brackets[cluster][0]]
			border.top, border.bottom = min(border.top, b.top), max(border.bottom, b.bottom)
		}
	}
	for i := range l.blocks {
		if b := &l.blocks[i]; b.kind < chain {
			hold(b.cluster, b)
		}
	}
	spans := map[int][]int{}
	for c := len(l.Clusters) - 1; c >= 0; c-- {
		span := l.Clusters[c].Span
		for _, fellow := range spans[span] {
			hold(fellow, l.border(c))
			hold(c, l.border(fellow))
		}
		if span != 0 {
			spans[span] = append(spans[span], c)
		}
	}
	for c := len(l.Clusters) - 1; c >= 0; c-- {
		hold(l.Clusters[c].Parent, l.border(c))
	}
	for c, cluster := range l.Clusters {
		if cluster.Lane {
			hold(c, l.border(cluster.Parent))
		}
		right := &l.blocks[l.brackets[c][1]]
		right.top, right.bottom = l.border(c).top, l.border(c).bottom
	}
}

// reachBorders moves each end on the inside of a border to its cluster's outermost layer,
// from where nothing is in its way.
func (l *layout) reachBorders() {
	for i, p := range l.paths {
		for k := 0; k < 2 && len(p.blocks) > 0; k++ {
			b := &l.blocks[p.blocks[k*(len(p.blocks)-1)]]
			if l.inward(&l.Edges[i], k) {
				b.top = [2]int32{l.border(b.cluster).top, l.border(b.cluster).bottom}[k]
				b.bottom = b.top
			}
		}
	}
}

// border returns the left border of a cluster, which has the cluster's layers.
func (l *layout) border(cluster int) *block { return &l.blocks[l.brackets[cluster][0]] }

// dropEmptySlots numbers the layers, and replaces each slot by its layer.
func (l *layout) dropEmptySlots() {
	var uses []*int32
	for i := range l.blocks {
		uses = append(uses, &l.blocks[i].top, &l.blocks[i].bottom)
	}
	for i := range l.paths {
		if l.paths[i].labelLayer != graph.None {
			uses = append(uses, &l.paths[i].labelLayer)
		}
	}
	for rank := range l.rankCount {
		l.layers = append(l.layers, slots*rank+slotNodes)
	}
	for _, slot := range uses {
		l.layers = append(l.layers, int(*slot))
	}
	slices.Sort(l.layers)
	l.layers = slices.Compact(l.layers)
	for _, slot := range uses {
		*slot = l.layerOf(int(*slot))
	}
}

func (l *layout) layerOf(slot int) int32 {
	layer, _ := slices.BinarySearch(l.layers, slot)
	return int32(layer)
}

// addChain fills the layers between the ends of edge i.
func (l *layout) addChain(i int) {
	p := &l.paths[i]
	if len(p.blocks) != 2 {
		return
	}
	from, to := l.blocks[p.blocks[0]].top, l.blocks[p.blocks[1]].top
	if top, bottom := min(from, to)+1, max(from, to)-1; top <= bottom {
		b := l.add(chain, int(top), l.common(l.home(l.Edges[i].Ends[0]), l.home(l.Edges[i].Ends[1])), i)
		l.blocks[b].bottom, p.blocks = bottom, slices.Insert(p.blocks, 1, b)
		// A route is cut where it first meets the border that it ends at, and its label must come before.
		l.blocks[b].roams = p.labelLayer == graph.None || l.Edges[i].Ends[0].Node != graph.None && l.Edges[i].Ends[1].Node != graph.None
	}
}
