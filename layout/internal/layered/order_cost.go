package layered

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// excess counts from scratch what the order costs beyond the borders that edges must
// cross. It is 0 for an order without fault, and comparable between rankings.
func (o *ordering) excess() int {
	return o.crossingTotal() + o.entryTotal() + o.preferenceTotal() - o.unavoidable()
}

// crossingTotal is the cost of all crossings in the channels, those of borders included
// (Barth, Jünger and Mutzel, Simple and Efficient Bilayer Cross Counting).
func (o *ordering) crossingTotal() (cost int) {
	channels := make([][]link, len(o.layers)) // the lower ends, by position, in the order of the upper
	for at, b := range o.order {
		p := &o.blocks[b]
		for layer := p.top; layer < p.bottom; layer++ {
			channels[layer] = append(channels[layer], link{int32(at), p.weight})
		}
		ends := channels[p.bottom]
		for _, w := range p.links[below] {
			ends = append(ends, link{o.position[w.to], w.weight})
		}
		slices.SortFunc(ends[len(channels[p.bottom]):], func(a, b link) int { return cmp.Compare(a.to, b.to) })
		channels[p.bottom] = ends
	}
	further := make([]int32, len(o.order)+1) // a Fenwick tree of the weights that end beyond a position
	for _, ends := range channels {
		clear(further)
		for _, end := range ends {
			for i := int(end.to) + 1; i < len(further); i += i & -i {
				cost += int(further[i]) * int(end.weight)
			}
			for i := end.to; i > 0; i -= i & -i {
				further[i] += end.weight
			}
		}
	}
	return cost
}

// entryTotal is the cost of the chains that cross the top or the bottom of a cluster.
func (o *ordering) entryTotal() (cost int) {
	var open []*block
	for _, b := range o.order {
		switch p := &o.blocks[b]; p.kind {
		case leftBorder:
			open = append(open, p)
		case rightBorder:
			open = open[:len(open)-1]
		case chain:
			for _, border := range open {
				if p.overlaps(border) {
					cost += entry(p, border)
				}
			}
		}
	}
	return cost
}

// preferenceTotal is the cost of the preferences that are not met, and of the nodes that
// stand between the ends of a flat edge.
func (o *ordering) preferenceTotal() (cost int) {
	for at, b := range o.order {
		p := &o.blocks[b]
		for _, w := range p.preferences {
			if w.weight > 0 && int(o.position[w.to]) < at && p.overlaps(&o.blocks[w.to]) {
				cost += int(w.weight)
			}
		}
		for _, w := range p.level {
			for between := at + 1; between < int(o.position[w]); between++ {
				if q := &o.blocks[o.order[between]]; q.kind == nodeBlock && q.top == p.top {
					cost += betweenCost
				}
			}
		}
	}
	return cost
}

// unavoidable is what edges cost in any order, for leaving the clusters of their ends.
func (o *ordering) unavoidable() (cost int) {
	for i, p := range o.paths {
		for k := 0; k < 2 && len(p.blocks) > 0; k++ {
			end, next := &o.blocks[p.end(k)], &o.blocks[fromEnd(p.blocks, k, 1)]
			shared := o.common(end.cluster, o.blocks[p.end(1-k)].cluster)
			for c := end.cluster; c != shared && c != graph.None && end.top != next.top; c = o.Clusters[c].Parent {
				if border := o.border(c); border.lastLayer(end.top < next.top) != end.top {
					cost += int(o.weightOf(i) * border.weight)
				}
			}
		}
	}
	return cost
}
