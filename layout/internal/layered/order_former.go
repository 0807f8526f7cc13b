package layered

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// The costs of leaving the order of an earlier drawing.
const (
	swapCost = crossingCost * 256 // of two nodes or clusters: no saving is worth it
	hopCost  = crossingCost / 4   // of a long edge that passes a node on the other hand
)

// keepOrder is search for a drawing like an earlier one. What was there stays in its order, and
// only edges and what is new look for their places.
func (s *sifter) keepOrder(ctx context.Context) {
	const runs = 2 // few blocks can move, so more gain little
	s.reach = s.affordableReach()
	keys := s.formerKeys()
	s.adopt(s.nested(keys))
	s.preferFormerRows()
	s.begin(s.order)
	s.descend(ctx, s.budget())
	s.keepBest()
	for run := 0; run < runs && s.small() && s.least >= crossingCost; run++ {
		s.cool(ctx, coolRounds/2)
		s.keepBest()
	}
}

// formerKeys returns about where each block was. One that is new is just right of its neighbours.
func (o *ordering) formerKeys() []int {
	keys, known := make([]int, len(o.blocks)), make([]bool, len(o.blocks))
	var todo []int32
	right := math.MinInt
	for b, p := range o.blocks {
		switch {
		case p.kind == nodeBlock && o.Nodes[b].Former != nil:
			keys[b] = ceil(o.Nodes[b].Former.X)
		case p.kind == chain && len(o.Edges[p.edge].Former) > 1:
			line := descending(o.Edges[p.edge].Former)
			keys[b] = ceil(xAt(line, (line[0].Y+line[len(line)-1].Y)/2))
		default:
			continue
		}
		known[b], todo, right = true, append(todo, int32(b)), max(right, keys[b])
	}
	for ; len(todo) > 0; todo = todo[1:] {
		p := &o.blocks[todo[0]]
		for _, w := range slices.Concat(p.links[above], p.links[below]) {
			if !known[w.to] {
				keys[w.to], known[w.to], todo = keys[todo[0]]+1, true, append(todo, w.to)
			}
		}
	}
	for b, p := range o.blocks {
		if known[b] {
			continue
		}
		keys[b] = right + 1
		if p.cluster != graph.None && o.Clusters[p.cluster].Former != nil {
			keys[b] = ceil(o.Clusters[p.cluster].Former.X)
		}
	}
	return keys
}

// descending returns a line, or its reverse, that ends no higher than it starts.
func descending(line []graph.Point) []graph.Point {
	if line[0].Y > line[len(line)-1].Y {
		line = slices.Clone(line)
		slices.Reverse(line)
	}
	return line
}

// preferFormerRows charges for each change of order among what was in one layer before.
func (o *ordering) preferFormerRows() {
	rows := make([][]int32, len(o.layers))
	for _, v := range o.formerNodes(xOf) {
		rows[o.blocks[v].top] = append(rows[o.blocks[v].top], int32(v))
	}
	for _, row := range rows {
		for k := 1; k < len(row); k++ {
			if o.position[row[k-1]] < o.position[row[k]] { // else one has changed its cluster
				o.prefer(row[k-1], row[k], swapCost)
			}
		}
	}
	o.preferFormerBorders()
	for b, p := range o.blocks {
		if p.kind != chain || len(o.Edges[p.edge].Former) < 2 {
			continue
		}
		line := descending(o.Edges[p.edge].Former)
		for _, row := range rows[p.top : p.bottom+1] {
			k, _ := slices.BinarySearchFunc(row, line, func(v int32, line []graph.Point) int {
				return cmp.Compare(o.Nodes[v].Former.X, xAt(line, o.Nodes[v].Former.Y))
			})
			if k > 0 {
				o.prefer(row[k-1], int32(b), hopCost)
			}
			if k < len(row) {
				o.prefer(int32(b), row[k], hopCost)
			}
		}
	}
}

// preferFormerBorders keeps each border of a cluster that was there before between its neighbours.
func (o *ordering) preferFormerBorders() {
	last := slices.Repeat([]int32{graph.None}, len(o.layers))
	for _, b := range o.order {
		p := &o.blocks[b]
		if p.kind == nodeBlock && o.Nodes[b].Former != nil || p.kind >= leftBorder && o.Clusters[p.cluster].Former != nil {
			for layer := p.top; layer <= p.bottom; layer++ {
				if a := last[layer]; a != graph.None && max(o.blocks[a].kind, p.kind) >= leftBorder {
					o.prefer(a, b, swapCost)
				}
				last[layer] = b
			}
		}
	}
}
