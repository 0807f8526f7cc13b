package layered

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// flatten finishes the edges within a layer, now that the order is known. Those between
// neighbours run straight. Any other keeps its apex only to hold a label. The apexes
// that go, and the chains of hidden edges, are left out of the rows.
func (l *layout) flatten() {
	for _, p := range l.paths {
		for k, at := range p.pins {
			at.far = int(l.position[p.pins[k^1].block])
		}
	}
	l.listRows(func(*block) bool { return true })
	between := map[[2]int32][]int{}
	for i := range l.paths {
		if p := &l.paths[i]; len(p.blocks) == 3 && l.blocks[p.blocks[1]].kind == apex {
			if pair, ok := l.neighbours(i); ok {
				between[pair] = append(between[pair], i)
			}
		}
	}
	for i := range l.paths {
		p := &l.paths[i]
		if len(p.blocks) != 3 || l.blocks[p.blocks[1]].kind != apex {
			continue
		}
		pair, _ := l.neighbours(i)
		if fellows := between[pair]; slices.Contains(fellows, i) && l.fitBetween(pair, fellows) {
			l.runStraight(i, pair, slices.Index(fellows, i), len(fellows))
		} else {
			l.arch(i)
		}
	}
	l.listRows(func(b *block) bool {
		return b.edge == graph.None || !l.Edges[b.edge].Hidden && (b.kind != apex || len(l.paths[b.edge].pins) == 4)
	})
}

func (l *layout) listRows(wanted func(*block) bool) {
	l.rows = make([][]int32, len(l.layers))
	for _, b := range l.order {
		for layer := l.blocks[b].top; layer <= l.blocks[b].bottom && wanted(&l.blocks[b]); layer++ {
			l.rows[layer] = append(l.rows[layer], b)
		}
	}
}

// column returns where a block is in the row of one of its layers.
func (l *layout) column(b, layer int32) int {
	at, _ := slices.BinarySearchFunc(l.rows[layer], b, func(x, y int32) int { return int(l.position[x] - l.position[y]) })
	return at
}

// neighbours returns the left and right ends of a flat edge, and whether it could run
// straight from one to the other.
func (l *layout) neighbours(i int) (pair [2]int32, ok bool) {
	e, p := &l.Edges[i], &l.paths[i]
	left := truth(l.position[p.blocks[0]] > l.position[p.blocks[2]])
	pair = [2]int32{p.blocks[2*left], p.blocks[2-2*left]}
	for k, side := range [2]port.Side{port.East, port.West} {
		end := e.Ends[k^left]
		s, found := spanOn(end.Spans, side)
		if end.Node == graph.None || end.Label != (graph.Size{}) || l.covered(end.Node, side) ||
			end.Spans != nil && (!found || s.From > -trackGap/2 || s.To < trackGap/2) {
			return pair, false
		}
	}
	layer := l.blocks[pair[0]].top
	return pair, !slices.ContainsFunc(l.rows[layer][l.column(pair[0], layer)+1:l.column(pair[1], layer)], func(b int32) bool {
		return l.blocks[b].kind < chain || e.Label != graph.Size{}
	})
}

// fitBetween reports whether some edges can all run straight between two nodes. Only
// the outer two have room for a label.
func (l *layout) fitBetween(pair [2]int32, edges []int) bool {
	for k, i := range edges {
		if e := &l.Edges[i]; k > 0 && k < len(edges)-1 && e.Label != (graph.Size{}) || len(edges) > 1 && len(e.Ends[0].Spans)+len(e.Ends[1].Spans) > 0 {
			return false
		}
	}
	a, b := &l.Nodes[pair[0]], &l.Nodes[pair[1]]
	return float64((len(edges)-1)*directGap) <= min(a.Size.Height*a.Share(), b.Size.Height*b.Share())
}

const directGap = 12 // between straight edges in a layer

// runStraight makes edge i the k-th of so many straight ones between a pair of nodes.
func (l *layout) runStraight(i int, pair [2]int32, k, count int) {
	p := &l.paths[i]
	p.direct, p.pins = true, []*pin{p.end(0), p.end(1)}
	for _, at := range p.pins {
		at.side, at.direct, at.along = port.West, true, k*directGap-(count-1)*directGap/2
		if at.block == pair[0] {
			at.side = port.East
		}
	}
}

// arch lets a flat edge leave each end on the hand of the other, outside the shorter ones.
func (l *layout) arch(i int) {
	p := &l.paths[i]
	if l.Edges[i].Label != (graph.Size{}) {
		half := ceil(l.Edges[i].Label.Width/2) * sign(l.position[p.blocks[2]]-l.position[p.blocks[0]])
		p.pins[1].x, p.pins[2].x = -half, half
		return
	}
	p.pins = []*pin{p.end(0), p.end(1)}
	for k, at := range p.pins {
		other := l.position[p.pins[1-k].block]
		at.far = sign(other-l.position[at.block])*4*len(l.blocks) - int(other)
		at.tie = sign(other-l.position[at.block]) * i
	}
}
