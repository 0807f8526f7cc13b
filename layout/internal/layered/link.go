package layered

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// A crossing costs the product of two weights, so that a passage, which crosses two
// borders, costs as much as two edges that cross.
const (
	edgeWeight   = 16
	borderWeight = edgeWeight / 2
	faintWeight  = 1 // of a hidden edge or a lane's border

	crossingCost  = edgeWeight * edgeWeight
	betweenCost   = crossingCost / 8 // of a node between the ends of a flat edge
	leftwardCost  = crossingCost / 4 // of a flat edge that runs to the left
	disorderCost  = crossingCost * 64
	fewEnoughPins = 24 // to compare each with every other
)

// link gives the edges their pins, and the blocks all that their order is judged by.
func (l *layout) link() {
	for c, pair := range l.brackets {
		for _, b := range pair {
			l.blocks[b].weight = borderWeight
			if l.Clusters[c].Lane {
				l.blocks[b].weight = faintWeight
			}
		}
	}
	l.cells = make([]cell, len(l.Nodes))
	for i := range l.paths {
		l.linkEdge(i)
	}
	for v := range l.cells {
		l.keepToOneHand(v)
		l.preferPorts(v)
		l.eachOrdered(v, func(first, second int32) { l.prefer(first, second, disorderCost) })
	}
}

func (l *layout) linkEdge(i int) {
	e, p := &l.Edges[i], &l.paths[i]
	if len(p.blocks) == 0 {
		if v := e.Ends[0].Node; v != graph.None && !e.Hidden {
			l.cells[v].loops = append(l.cells[v].loops, i)
		} else if v == graph.None { // the label of a cluster's loop stands inside its border
			insets := &l.Clusters[e.Ends[0].Cluster].Insets
			insets.Right = max(insets.Right, e.Label.Width)
		}
		return
	}
	weight := int32(edgeWeight)
	if e.Hidden {
		weight = faintWeight
	}
	source, target := p.blocks[0], p.blocks[len(p.blocks)-1]
	if l.blocks[source].top == l.blocks[target].top {
		l.blocks[source].level, l.blocks[target].level = append(l.blocks[source].level, target), append(l.blocks[target].level, source)
		if e.Hidden { // which is there to give a row its order
			l.prefer(source, target, 4*crossingCost)
			return
		}
		l.prefer(source, target, leftwardCost)
	}
	for k := 1; k < len(p.blocks); k++ {
		from, to := p.blocks[k-1], p.blocks[k]
		down := l.blocks[from].top < l.blocks[to].top
		a, b := &l.blocks[from].links[truth(down)], &l.blocks[to].links[truth(!down)]
		*a, *b = append(*a, link{to, weight}), append(*b, link{from, weight})
		l.blocks[to].weight = weight
		p.pins = append(p.pins, &pin{block: from, down: down}, &pin{block: to, down: !down})
	}
	for k, end := range e.Ends {
		at := p.end(k)
		if end.Node != graph.None && !e.Hidden {
			at.terminal = terminal{edge: i, end: k, tie: i, next: p.blocks[1+k*(len(p.blocks)-3)]}
			l.cells[end.Node].pins = append(l.cells[end.Node].pins, at)
		}
	}
}

// end returns the pin at the source, for 0, or at the target.
func (p *path) end(k int) *pin { return p.pins[k*(len(p.pins)-1)] }

// prefer charges cost unless block a is left of b.
func (l *layout) prefer(a, b, cost int32) {
	if a != b {
		l.blocks[a].preferences = append(l.blocks[a].preferences, link{b, cost})
		l.blocks[b].preferences = append(l.blocks[b].preferences, link{a, -cost})
	}
}

// eachPair visits pairs of pins that lead into the same channel, the earlier first:
// all of them, or for a long list those that are near each other in it.
func eachPair(pins []*pin, visit func(a, b *pin)) {
	for i, a := range pins {
		for _, b := range pins[i+1 : min(len(pins), i+fewEnoughPins)] {
			if a.down == b.down {
				visit(a, b)
			}
		}
	}
}

// keepToOneHand decides for the ports of node v that may be met from the left or the right,
// if they are many. That gives their edges an order, which the search could not find.
// It takes the hand on which this is the order of the file.
func (l *layout) keepToOneHand(v int) {
	pins := slices.DeleteFunc(slices.Clone(l.cells[v].pins), func(p *pin) bool {
		_, east := spanOn(l.endOf(p).Spans, port.East)
		_, west := spanOn(l.endOf(p).Spans, port.West)
		return !east || !west
	})
	if len(pins) <= fewEnoughPins {
		return
	}
	first, _ := spanOn(l.endOf(pins[0]).Spans, port.East)
	last, _ := spanOn(l.endOf(pins[len(pins)-1]).Spans, port.East)
	for _, p := range pins {
		shut, end := port.West, l.endOf(p)
		if p.down == (first.From < last.From) {
			shut = port.East
		}
		end.Spans = slices.DeleteFunc(slices.Clone(end.Spans), func(s port.Span) bool { return s.Side == shut })
	}
}

// preferPorts charges for the crossings between edges that node v's ports give an order.
func (l *layout) preferPorts(v int) {
	eachPair(l.cells[v].pins, func(a, b *pin) {
		from, to, bound := l.portRange(a)
		if start, end, alsoBound := l.portRange(b); bound && alsoBound && to <= start+1 {
			l.prefer(a.next, b.next, crossingCost)
		} else if bound && alsoBound && end <= from+1 {
			l.prefer(b.next, a.next, crossingCost)
		}
	})
	eachPair(l.ordered(v), func(a, b *pin) { l.prefer(a.next, b.next, crossingCost) })
}

// portRange returns where a pin's port puts it among the others, on a scale from left
// to right, unless that depends on where its edge leads.
func (l *layout) portRange(p *pin) (from, to float64, bound bool) {
	const beside = 1e6
	spans := l.Edges[p.edge].Ends[p.end].Spans
	if s, found := spanOn(spans, p.exit()); found {
		return s.From, s.To, true
	}
	east, isEast := spanOn(spans, port.East)
	west, isWest := spanOn(spans, port.West)
	s, hand := east, 1.0
	if isWest {
		s, hand = west, -1
	}
	// The further from the channel, the further out.
	a, b := hand*(beside-s.From*p.exit().Outward().Y), hand*(beside-s.To*p.exit().Outward().Y)
	return min(a, b), max(a, b), isEast != isWest
}

// ordered returns the pins of node v that must keep their order, in that order.
func (l *layout) ordered(v int) (pins []*pin) {
	for _, p := range l.cells[v].pins {
		if l.Nodes[v].Ordering == graph.OrderingOut+graph.Ordering(p.end) && l.blocks[p.next].kind != apex {
			pins = append(pins, p)
		}
	}
	return pins
}

// eachOrdered visits the pairs of nodes in one layer that node v's ordering puts left
// and right. A node that several of the edges lead to counts where it first comes.
func (l *layout) eachOrdered(v int, visit func(left, right int32)) {
	other := func(p *pin) int32 { return l.paths[p.edge].end(1 - p.end).block }
	var pins []*pin
	seen := map[int32]bool{}
	for _, p := range l.ordered(v) {
		if w := other(p); !seen[w] && l.blocks[w].kind == nodeBlock {
			pins, seen[w] = append(pins, p), true
		}
	}
	eachPair(pins, func(a, b *pin) {
		if l.blocks[other(a)].top == l.blocks[other(b)].top {
			visit(other(a), other(b))
		}
	})
}
