package layered

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// A crossing costs the product of two weights, so that a passage, which crosses two
// borders, costs as much as two edges that cross.
const (
	edgeWeight   = 16
	borderWeight = edgeWeight / 2
	faintWeight  = 1 // of a hidden edge or a lane's border

	crossingCost  = edgeWeight * edgeWeight
	betweenCost   = crossingCost / 8  // of a node between the ends of a flat edge
	leftwardCost  = crossingCost / 4  // of a flat edge that runs to the left
	hiddenCost    = crossingCost * 4  // of a hidden one that does
	disorderCost  = crossingCost * 64 // of two level nodes that stand against an ordering
	fewEnoughTips = 24                // to compare each with every other, which takes quadratic time
)

// tip is where a visible edge, other than a loop, meets a node.
type tip struct {
	edge, end int         // which end of which edge it is
	next      int32       // the block that the edge goes to from here
	down      bool        // it leads into the channel below
	spans     []port.Span // those of its end that the order leaves open
	label     graph.Size
}

// exit returns the side of the node that faces the tip's channel.
func (t *tip) exit() port.Side {
	if t.down {
		return port.South
	}
	return port.North
}

// dy is 1 if the tip leads down, and else -1.
func (t *tip) dy() int { return int(signOf(t.down)) }

// link gives the nodes their tips, and the blocks all that their order is judged by.
func (o *builder) link() {
	for c, pair := range o.brackets {
		for _, b := range pair {
			o.blocks[b].weight = borderWeight
			if o.Clusters[c].Lane {
				o.blocks[b].weight = faintWeight
			}
		}
	}
	o.tips = make([][]tip, len(o.Nodes))
	for i := range o.paths {
		o.linkEdge(i)
		o.preferLabelOutside(i)
	}
	for v := range o.tips {
		o.keepToOneHand(v)
		o.preferPorts(v)
		o.eachOrdered(v, func(first, second int32) { o.prefer(first, second, disorderCost) })
	}
}

// weightOf returns the weight of crossing edge i.
func (in *problem) weightOf(i int) int32 {
	if in.Edges[i].Hidden {
		return faintWeight
	}
	return edgeWeight
}

func (o *builder) linkEdge(i int) {
	e, p := &o.Edges[i], &o.paths[i]
	if len(p.blocks) == 0 {
		return
	}
	weight := o.weightOf(i)
	source, target := p.end(0), p.end(1)
	if o.blocks[source].top == o.blocks[target].top {
		o.blocks[source].level, o.blocks[target].level = append(o.blocks[source].level, target), append(o.blocks[target].level, source)
		if e.Hidden { // which is there to give a row its order
			o.prefer(source, target, hiddenCost)
			return
		}
		o.prefer(source, target, o.leftwardCost(e))
	}
	for k := 1; k < len(p.blocks); k++ {
		from, to := p.blocks[k-1], p.blocks[k]
		down := o.blocks[from].top < o.blocks[to].top
		a, b := o.blocks[from].linksTo(down), o.blocks[to].linksTo(!down)
		*a, *b = append(*a, link{to, weight}), append(*b, link{from, weight})
		o.blocks[to].weight = weight
		if k == 1 {
			o.addTip(i, 0, to, down)
		}
		if k == len(p.blocks)-1 {
			o.addTip(i, 1, from, !down)
		}
	}
}

// leftwardCost returns what a visible flat edge costs if it runs to the left. In dot one that the
// file makes flat never does, and authors count on that.
func (in *problem) leftwardCost(e *engine.Edge) int32 {
	a, b := e.Ends[0].Node, e.Ends[1].Node
	meant := e.Length == 0 || a != graph.None && b != graph.None && in.Nodes[a].Rank != 0 && in.Nodes[b].Rank != 0
	if meant && !e.Loose && in.Ranking != engine.ShortEdges {
		return disorderCost
	}
	return leftwardCost
}

// preferLabelOutside charges a little for the label of a slanted edge in a cluster that the edge
// leaves, which it would widen.
func (o *builder) preferLabelOutside(i int) {
	e, p := &o.Edges[i], &o.paths[i]
	if !o.slanted() || p.labelLayer == graph.None || !o.blocks[p.blocks[1]].roams {
		return
	}
	for _, end := range e.Ends {
		for c := o.home(end); c != o.blocks[p.blocks[1]].cluster; c = o.Clusters[c].Parent {
			o.prefer(p.blocks[1], o.brackets[c][0], faintWeight)
			o.prefer(o.brackets[c][1], p.blocks[1], faintWeight)
		}
	}
}

func (o *builder) addTip(i, k int, next int32, down bool) {
	end := &o.Edges[i].Ends[k]
	if end.Node != graph.None && !o.Edges[i].Hidden {
		o.tips[end.Node] = append(o.tips[end.Node], tip{edge: i, end: k, next: next, down: down, spans: end.Spans, label: end.Label})
	}
}

// prefer charges cost unless block a is left of b.
func (o *ordering) prefer(a, b, cost int32) {
	if a != b {
		o.blocks[a].preferences = append(o.blocks[a].preferences, link{b, cost})
		o.blocks[b].preferences = append(o.blocks[b].preferences, link{a, -cost})
	}
}

// eachPair visits pairs of tips that lead into the same channel, the earlier first:
// all of them, or for a long list those that are near each other in it.
func eachPair(tips []tip, visit func(a, b tip)) {
	for i, a := range tips {
		for _, b := range tips[i+1 : min(len(tips), i+fewEnoughTips)] {
			if a.down == b.down {
				visit(a, b)
			}
		}
	}
}

// keepToOneHand decides for the ports of node v that may be met from the left or the right,
// if they are many. That gives their edges an order, which the search could not find.
// It takes the hand on which this is the order of the file.
func (o *builder) keepToOneHand(v int) {
	var tips []*tip
	for k, t := range o.tips[v] {
		_, east := spanOn(t.spans, port.East)
		_, west := spanOn(t.spans, port.West)
		if east && west {
			tips = append(tips, &o.tips[v][k])
		}
	}
	if len(tips) <= fewEnoughTips {
		return
	}
	first, _ := spanOn(tips[0].spans, port.East)
	last, _ := spanOn(tips[len(tips)-1].spans, port.East)
	for _, t := range tips {
		shut := port.West
		if t.down == (first.From < last.From) {
			shut = port.East
		}
		t.spans = slices.DeleteFunc(slices.Clone(t.spans), func(s port.Span) bool { return s.Side == shut })
	}
}

// preferPorts charges for the crossings between edges that node v's ports give an order.
func (o *builder) preferPorts(v int) {
	eachPair(o.tips[v], func(a, b tip) {
		from, to, bound := a.portRange()
		if start, end, alsoBound := b.portRange(); bound && alsoBound && to <= start+1 {
			o.prefer(a.next, b.next, crossingCost)
		} else if bound && alsoBound && end <= from+1 {
			o.prefer(b.next, a.next, crossingCost)
		}
	})
	eachPair(o.ordered(v), func(a, b tip) { o.prefer(a.next, b.next, crossingCost) })
}

// portRange returns where a tip's port puts it among the others, on a scale from left
// to right, unless that depends on where its edge leads.
func (t *tip) portRange() (from, to float64, bound bool) {
	const outside = 1e6 // further than any side is long
	if s, found := spanOn(t.spans, t.exit()); found {
		return s.From, s.To, true
	}
	east, isEast := spanOn(t.spans, port.East)
	west, isWest := spanOn(t.spans, port.West)
	s, hand := east, 1.0
	if isWest {
		s, hand = west, -1
	}
	// The further from the channel, the further out.
	a, b := hand*(outside-s.From*t.exit().Outward().Y), hand*(outside-s.To*t.exit().Outward().Y)
	return min(a, b), max(a, b), isEast != isWest
}

// inTurn reports whether a tip of node v must keep its place among the node's others.
func (o *ordering) inTurn(v int, t *tip) bool {
	return o.Nodes[v].Ordering == graph.OrderingOut+graph.Ordering(t.end) && o.blocks[t.next].kind != apex
}

// ordered returns the tips of node v that must keep their order, in that order.
func (o *builder) ordered(v int) []tip {
	return slices.DeleteFunc(slices.Clone(o.tips[v]), func(t tip) bool { return !o.inTurn(v, &t) })
}

// eachOrdered visits the pairs of nodes in one layer that node v's ordering puts left
// and right. A node that several of the edges lead to counts where it first comes.
func (o *builder) eachOrdered(v int, visit func(left, right int32)) {
	other := func(t tip) int32 { return o.paths[t.edge].end(1 - t.end) }
	var tips []tip
	seen := map[int32]bool{}
	for _, t := range o.ordered(v) {
		if w := other(t); !seen[w] && o.blocks[w].kind == nodeBlock {
			tips, seen[w] = append(tips, t), true
		}
	}
	eachPair(tips, func(a, b tip) {
		if o.blocks[other(a)].top == o.blocks[other(b)].top {
			visit(other(a), other(b))
		}
	})
}
