package layered

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// flatten finishes the edges within a layer, now that the order is known. Those between
// neighbours run straight. Any other keeps its apex only to hold a label. The apexes
// that go, and the chains of hidden edges, are left out of the rows.
func (pl *placer) flatten() {
	pl.listRows(func(*block) bool { return true })
	between := map[[2]int32][]int{}
	for i := range pl.wires {
		if pl.hasApex(i) {
			if pair, ok := pl.neighbours(i); ok {
				between[pair] = append(between[pair], i)
			}
		}
	}
	for i := range pl.wires {
		if !pl.hasApex(i) {
			continue
		}
		pair, _ := pl.neighbours(i)
		if fellows := between[pair]; slices.Contains(fellows, i) && pl.fitBetween(pair, fellows) {
			pl.runStraight(i, pair, slices.Index(fellows, i), len(fellows))
		} else {
			pl.arch(i)
		}
	}
	pl.listRows(func(b *block) bool {
		return b.edge == graph.None || !pl.Edges[b.edge].Hidden && (b.kind != apex || len(pl.wires[b.edge].pins) == 4)
	})
}

func (pl *placer) hasApex(i int) bool {
	blocks := pl.paths[i].blocks
	return len(blocks) == 3 && pl.blocks[blocks[1]].kind == apex
}

func (pl *placer) listRows(wanted func(*block) bool) {
	pl.rows = make([][]int32, len(pl.layers))
	for _, b := range pl.order {
		for layer := pl.blocks[b].top; layer <= pl.blocks[b].bottom && wanted(&pl.blocks[b]); layer++ {
			pl.rows[layer] = append(pl.rows[layer], b)
		}
	}
}

// neighbours returns the left and right ends of a flat edge, and whether it could run
// straight from one to the other.
func (pl *placer) neighbours(i int) (pair [2]int32, ok bool) {
	e, p := &pl.Edges[i], &pl.wires[i]
	ends := [2]int{0, 1}
	if pl.position[p.end(0)] > pl.position[p.end(1)] {
		ends = [2]int{1, 0}
	}
	pair = [2]int32{p.end(ends[0]), p.end(ends[1])}
	for k, side := range [2]port.Side{port.East, port.West} {
		end, spans := e.Ends[ends[k]], p.endPin(ends[k]).spans
		s, found := spanOn(spans, side)
		if end.Node == graph.None || end.Label != (graph.Size{}) || pl.covered(end.Node, side) ||
			spans != nil && (!found || s.From > -trackGap/2 || s.To < trackGap/2) {
			return pair, false
		}
	}
	layer := pl.blocks[pair[0]].top
	return pair, !slices.ContainsFunc(pl.rows[layer][pl.column(pair[0], layer)+1:pl.column(pair[1], layer)], func(b int32) bool {
		passable := pl.blocks[b].kind >= leftBorder && pl.slanted() && !pl.Clusters[pl.blocks[b].cluster].TitleUpright() // even by a label
		return pl.blocks[b].kind < chain || e.Label != graph.Size{} && !passable
	})
}

// fitBetween reports whether some edges can all run straight between two nodes. Only
// the outer two have room for a label.
func (pl *placer) fitBetween(pair [2]int32, edges []int) bool {
	for k, i := range edges {
		if e := &pl.Edges[i]; k > 0 && k < len(edges)-1 && e.Label != (graph.Size{}) || len(edges) > 1 && len(e.Ends[0].Spans)+len(e.Ends[1].Spans) > 0 {
			return false
		}
	}
	a, b := &pl.Nodes[pair[0]], &pl.Nodes[pair[1]]
	return float64((len(edges)-1)*directGap) <= min(a.Size.Height*a.Share(), b.Size.Height*b.Share())
}

const directGap = 12 // between straight edges in a layer

// runStraight makes edge i the k-th of so many straight ones between a pair of nodes.
func (pl *placer) runStraight(i int, pair [2]int32, k, count int) {
	p := &pl.wires[i]
	p.direct, p.pins = true, []*pin{p.endPin(0), p.endPin(1)}
	for _, at := range p.pins {
		at.side, at.direct, at.along = port.West, true, k*directGap-(count-1)*directGap/2
		if at.block == pair[0] {
			at.side = port.East
		}
	}
}

// arch lets a flat edge leave each end on the hand of the other, outside the shorter ones.
func (pl *placer) arch(i int) {
	p := &pl.wires[i]
	if pl.Edges[i].Label != (graph.Size{}) {
		half := ceil(pl.Edges[i].Label.Width/2) * sign(pl.position[p.blocks[2]]-pl.position[p.blocks[0]])
		p.pins[1].x, p.pins[2].x = -half, half
		return
	}
	p.pins = []*pin{p.endPin(0), p.endPin(1)}
	beyond := 4 * len(pl.blocks) // any position
	for k, at := range p.pins {
		other := pl.position[p.pins[1-k].block]
		at.far = sign(other-pl.position[at.block])*beyond - int(other)
		at.tie = sign(other-pl.position[at.block]) * i
	}
}

// centreApexes moves the label of each arch as near the middle between its ends as there is room.
func (pl *placer) centreApexes() {
	for i, w := range pl.wires {
		if !pl.hasApex(i) || len(w.pins) < 4 {
			continue
		}
		b := w.blocks[1]
		layer := pl.blocks[b].top
		row, k, x := pl.rows[layer], pl.column(b, layer), (pl.at(w.endPin(0))+pl.at(w.endPin(1)))/2
		if k > 0 {
			x = max(x, pl.x[row[k-1]]+pl.distance(row[k-1], b, layer))
		}
		if k+1 < len(row) {
			x = min(x, pl.x[row[k+1]]-pl.distance(b, row[k+1], layer))
		}
		pl.x[b] = x
	}
}
