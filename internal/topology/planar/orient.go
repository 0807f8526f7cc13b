package planar

import (
	"context"

	"github.com/cpconv/cpconv/internal/arrays"
)

// orient directs the edges by a depth-first search, and finds each arc's low
// points and nesting key.
func (p *Embedder) orient(ctx context.Context, n int) error {
	m := len(p.ends) / 2
	p.vertices = arrays.Fill(p.vertices, n, vertex{entry: none})
	p.arcs = arrays.Resize(p.arcs, m)
	p.source = arrays.Fill(p.source, m, none)
	p.nesting = arrays.Fill(p.nesting, m, none)
	p.out.Sort(n, p.ends, nil)
	p.rewind()
	return p.search(ctx, func(v int32) (int32, error) { return p.orientFrom(v), nil })
}

// orientFrom directs edges out of v until one leads to a new vertex, which it
// returns. With none left it returns the parent.
func (p *Embedder) orientFrom(v int32) int32 {
	height := p.vertices[v].height
	for h := p.take(v); h != none; h = p.take(v) {
		e, w := h/2, p.ends[h^1]
		if w == v || p.source[e] != none {
			continue
		}
		p.source[e] = v
		p.arcs[e] = arc{half: h, target: w, low: height, low2: height, ref: none}
		to := &p.vertices[w]
		if to.cursor == p.out.Start[w] {
			to.entry, to.height = e, height+1
			return w
		}
		p.arcs[e].low = to.height
		p.finishArc(e)
	}
	e := p.vertices[v].entry
	if e == none {
		return none
	}
	p.finishArc(e)
	return p.source[e]
}

// finishArc sets the nesting key of e and hands its low points to the tree arc above.
func (p *Embedder) finishArc(e int32) {
	a, from := &p.arcs[e], &p.vertices[p.source[e]]
	p.nesting[e] = 2 * a.low
	if a.low2 < from.height {
		p.nesting[e]++
	}
	if from.entry == none {
		return
	}
	switch up := &p.arcs[from.entry]; {
	case a.low < up.low:
		up.low, up.low2 = a.low, min(up.low, a.low2)
	case a.low > up.low:
		up.low2 = min(up.low2, a.low)
	default:
		up.low2 = min(up.low2, a.low2)
	}
}
