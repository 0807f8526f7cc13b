package layered

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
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

	links       [2][]link // above and below
	level       []int32   // the nodes that flat edges join it to
	preferences []link    // each costs its weight unless this block is left of the other; if negative, the reverse
}

type link struct{ to, weight int32 }

// The indices of a block's links.
const (
	above = iota
	below
)

// linksTo returns the block's links on the way down, or up.
func (b *block) linksTo(down bool) *[]link {
	if down {
		return &b.links[below]
	}
	return &b.links[above]
}

// lastLayer returns the block's last layer on the way down, or up.
func (b *block) lastLayer(down bool) int32 {
	if down {
		return b.bottom
	}
	return b.top
}

// overlaps reports whether two blocks share a layer.
func (b *block) overlaps(other *block) bool { return b.top <= other.bottom && other.top <= b.bottom }

// path is the way of an edge from source to target.
type path struct {
	blocks     []int32 // none for a loop
	labelLayer int32   // or graph.None
}

// end returns the block at the source, for 0, or at the target.
func (p *path) end(k int) int32 { return fromEnd(p.blocks, k, 0) }

// builder makes all of an ordering but its order.
type builder struct{ *ordering }

// makeBlocks turns the nodes, clusters and edges into blocks.
func (o *builder) makeBlocks() {
	for i, n := range o.Nodes {
		o.add(nodeBlock, slots*o.nodeRank[i]+slotNodes, n.Cluster, graph.None)
	}
	for c, span := range o.clusterRanks {
		pair := [2]int32{o.add(leftBorder, slots*span[0]+slotNodes, c, graph.None), o.add(rightBorder, slots*span[0]+slotNodes, c, graph.None)}
		o.brackets = append(o.brackets, pair)
		o.blocks[pair[0]].bottom = int32(slots*span[1] + slotNodes)
	}
	busy := o.traffic()
	o.paths = make([]path, len(o.Edges))
	for i := range o.Edges {
		o.mark(i, busy)
	}
	o.enclose()
	o.reachBorders()
	o.dropEmptySlots()
	for i := range o.paths {
		o.addChain(i)
	}
}

func (o *builder) add(kind kind, layer, cluster, edge int) int32 {
	o.blocks = append(o.blocks, block{top: int32(layer), bottom: int32(layer), kind: kind, cluster: cluster, edge: edge})
	return int32(len(o.blocks) - 1)
}

// traffic returns, by rank, how many more edges meet its nodes from above than from below.
func (o *builder) traffic() []int {
	busy := make([]int, o.rankCount)
	for _, e := range o.Edges {
		if a, b := o.ranksOf(e.Ends[0])[0], o.ranksOf(e.Ends[1])[0]; a != b && !e.Hidden {
			busy[min(a, b)]--
			busy[max(a, b)]++
		}
	}
	return busy
}

// mark gives edge i the blocks of its ends and its apex, and the slot of its label.
func (o *builder) mark(i int, busy []int) {
	e, p := &o.Edges[i], &o.paths[i]
	p.labelLayer = graph.None
	if e.IsLoop() {
		return
	}
	var at [2]int
	for k, end := range e.Ends {
		b := int32(end.Node)
		at[k] = o.slotOf(e, k)
		if end.Node == graph.None {
			b = o.add(borderEnd, at[k], end.Cluster, i)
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
		p.blocks = slices.Insert(p.blocks, 1, o.add(apex, turn, o.common(o.home(e.Ends[0]), o.home(e.Ends[1])), i))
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
func (o *builder) slotOf(e *engine.Edge, k int) int {
	own, other := o.ranksOf(e.Ends[k]), o.ranksOf(e.Ends[1-k])
	inward, outward := o.inward(e, k), o.inward(e, 1-k)
	forLabel := 0
	if e.Label != (graph.Size{}) {
		forLabel = 1
	}
	switch {
	case e.Ends[k].Node != graph.None:
		return slots*own[0] + slotNodes
	case outward:
		return slots*own[1-k] + slotNodes
	case inward && k == 0:
		return slots*own[0] + slotAbove - forLabel
	case inward:
		return slots*own[1] + slotBelow + forLabel
	case other[1] < own[0]:
		return slots*own[0] + slotAbove
	case other[0] > own[1]:
		return slots*own[1] + slotBelow
	case k == 0 && e.Ends[1].Node == graph.None:
		return slots*max(own[0], other[0]) + slotNodes
	}
	return slots*max(own[0], other[0]) + slotBelow + forLabel
}

// enclose lengthens the borders of each cluster to hold all that stands in it.
func (o *builder) enclose() {
	hold := func(cluster int, b *block) {
		if cluster != graph.None {
			border := &o.blocks[o.brackets[cluster][0]]
			border.top, border.bottom = min(border.top, b.top), max(border.bottom, b.bottom)
		}
	}
	for i := range o.blocks {
		if b := &o.blocks[i]; b.kind < chain {
			hold(b.cluster, b)
		}
	}
	spans := map[int][]int{}
	for c := len(o.Clusters) - 1; c >= 0; c-- {
		span := o.Clusters[c].Span
		for _, fellow := range spans[span] {
			hold(fellow, o.border(c))
			hold(c, o.border(fellow))
		}
		if span != 0 {
			spans[span] = append(spans[span], c)
		}
	}
	for c := len(o.Clusters) - 1; c >= 0; c-- {
		hold(o.Clusters[c].Parent, o.border(c))
	}
	for c, cluster := range o.Clusters {
		if cluster.Lane {
			hold(c, o.border(cluster.Parent))
		}
		right := &o.blocks[o.brackets[c][1]]
		right.top, right.bottom = o.border(c).top, o.border(c).bottom
	}
}

// reachBorders moves each end on the inside of a border to its cluster's outermost layer,
// from where nothing is in its way.
func (o *builder) reachBorders() {
	for i, p := range o.paths {
		for k := 0; k < 2 && len(p.blocks) > 0; k++ {
			b := &o.blocks[p.end(k)]
			if o.inward(&o.Edges[i], k) {
				b.top = o.border(b.cluster).lastLayer(k == 1)
				b.bottom = b.top
			}
		}
	}
}

// dropEmptySlots numbers the layers, and replaces each slot by its layer.
func (o *builder) dropEmptySlots() {
	var uses []*int32
	for i := range o.blocks {
		uses = append(uses, &o.blocks[i].top, &o.blocks[i].bottom)
	}
	for i := range o.paths {
		if o.paths[i].labelLayer != graph.None {
			uses = append(uses, &o.paths[i].labelLayer)
		}
	}
	for rank := range o.rankCount {
		o.layers = append(o.layers, slots*rank+slotNodes)
	}
	for _, slot := range uses {
		o.layers = append(o.layers, int(*slot))
	}
	slices.Sort(o.layers)
	o.layers = slices.Compact(o.layers)
	for _, slot := range uses {
		*slot = o.layerOf(int(*slot))
	}
}

// addChain fills the layers between the ends of edge i.
func (o *builder) addChain(i int) {
	p := &o.paths[i]
	if len(p.blocks) != 2 {
		return
	}
	from, to := o.blocks[p.blocks[0]].top, o.blocks[p.blocks[1]].top
	if top, bottom := min(from, to)+1, max(from, to)-1; top <= bottom {
		b := o.add(chain, int(top), o.common(o.home(o.Edges[i].Ends[0]), o.home(o.Edges[i].Ends[1])), i)
		o.blocks[b].bottom, p.blocks = bottom, slices.Insert(p.blocks, 1, b)
		// A route is cut where it first meets the border that it ends at, and its label must come before.
		o.blocks[b].roams = p.labelLayer == graph.None || o.Edges[i].Ends[0].Node != graph.None && o.Edges[i].Ends[1].Node != graph.None
		if !o.blocks[b].roams && o.slanted() {
			o.blocks[b].cluster = o.labelHome(i, o.blocks[b].cluster)
		}
	}
}

// labelHome returns the innermost cluster within the given one that holds a node at an end of
// edge i and reaches the layer of its label. The edge would have to leave that to be elsewhere.
func (o *builder) labelHome(i, common int) int {
	layer := o.paths[i].labelLayer
	for _, end := range o.Edges[i].Ends {
		for c := o.home(end); end.Node != graph.None && c != common; c = o.Clusters[c].Parent {
			if o.border(c).top <= layer && layer <= o.border(c).bottom && !o.Clusters[c].Lane {
				return c
			}
		}
	}
	return common
}
