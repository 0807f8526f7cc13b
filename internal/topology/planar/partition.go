package planar

import (
	"context"

	"github.com/cpconv/cpconv/internal/arrays"
)

// interval is a run of back arcs that lie on one side, chained by ref from the
// one that returns highest to the one that returns lowest.
type interval struct{ low, high int32 }

var emptyInterval = interval{none, none}

func (i interval) empty() bool { return i.high == none }

// conflictPair holds two intervals that must lie on opposite sides.
type conflictPair struct{ left, right interval }

// partition gives each back arc a side of the tree such that none cross.
func (p *Embedder) partition(ctx context.Context) error {
	p.pairs = arrays.Empty(p.pairs, len(p.arcs))
	return p.search(ctx, p.partitionFrom)
}

func (p *Embedder) partitionFrom(v int32) (int32, error) {
	for e := p.take(v); e != none; e = p.take(v) {
		a := &p.arcs[e]
		a.bottom = int32(len(p.pairs))
		if p.vertices[a.target].entry == e {
			return a.target, nil
		}
		a.lowArc = e
		p.pairs = append(p.pairs, conflictPair{emptyInterval, interval{e, e}})
		if err := p.integrate(e); err != nil {
			return none, err
		}
	}
	e := p.vertices[v].entry
	if e == none {
		return none, nil
	}
	p.trim(p.source[e])
	p.followHighest(e)
	return p.source[e], p.integrate(e)
}

// integrate adds the constraints between the back arcs of e and those of the
// earlier arcs out of the same vertex.
func (p *Embedder) integrate(e int32) error {
	v := p.source[e]
	at := &p.vertices[v]
	if p.arcs[e].low >= at.height {
		return nil
	}
	if p.out.Items[p.out.Start[v]] == e {
		p.arcs[at.entry].lowArc = p.arcs[e].lowArc
		return nil
	}
	merged := conflictPair{emptyInterval, emptyInterval}
	if !p.mergeOwn(&merged, e, at.entry) || !p.mergeConflicting(&merged, e) {
		return ErrNotPlanar
	}
	if !merged.left.empty() || !merged.right.empty() {
		p.pairs = append(p.pairs, merged)
	}
	return nil
}

// mergeOwn puts all back arcs of e on the right, if they fit on one side.
func (p *Embedder) mergeOwn(merged *conflictPair, e, above int32) bool {
	for int32(len(p.pairs)) > p.arcs[e].bottom {
		q := arrays.Pop(&p.pairs)
		if !q.left.empty() {
			q.left, q.right = q.right, q.left
		}
		switch {
		case !q.left.empty():
			return false
		case p.arcs[q.right.low].low > p.arcs[above].low:
			p.extend(&merged.right, q.right)
		default:
			p.arcs[q.right.low].ref = p.arcs[above].lowArc
		}
	}
	return true
}

// mergeConflicting puts on the left the earlier back arcs that return above the
// low point of e, if they fit on one side.
func (p *Embedder) mergeConflicting(merged *conflictPair, e int32) bool {
	conflicts := func(i interval) bool { return !i.empty() && p.arcs[i.high].low > p.arcs[e].low }
	for len(p.pairs) > 0 {
		q := p.pairs[len(p.pairs)-1]
		if conflicts(q.right) {
			q.left, q.right = q.right, q.left
		}
		if !conflicts(q.left) {
			break
		}
		if conflicts(q.right) {
			return false
		}
		arrays.Pop(&p.pairs)
		p.extend(&merged.right, q.right)
		p.extend(&merged.left, q.left)
	}
	return true
}

// extend chains the lower interval to the bottom of i.
func (p *Embedder) extend(i *interval, lower interval) {
	switch {
	case lower.empty():
	case i.empty():
		*i = lower
	default:
		p.arcs[i.low].ref, i.low = lower.high, lower.low
	}
}

// trim drops the back arcs that end at v.
func (p *Embedder) trim(v int32) {
	height := p.vertices[v].height
	passes := func(i interval) bool { return !i.empty() && p.arcs[i.low].low < height }
	for len(p.pairs) > 0 {
		q := &p.pairs[len(p.pairs)-1]
		if passes(q.left) || passes(q.right) {
			p.trimInterval(&q.left, q.right, v)
			p.trimInterval(&q.right, q.left, v)
			return
		}
		if !q.left.empty() {
			p.arcs[q.left.low].flipped = true
		}
		arrays.Pop(&p.pairs)
	}
}

func (p *Embedder) trimInterval(i *interval, opposite interval, v int32) {
	for i.high != none && p.arcs[i.high].target == v {
		i.high = p.arcs[i.high].ref
	}
	if i.high == none && i.low != none {
		p.arcs[i.low].ref, p.arcs[i.low].flipped = opposite.low, true
		i.low = none
	}
}

// followHighest puts the tree arc e on the side of its highest back arc.
func (p *Embedder) followHighest(e int32) {
	a := &p.arcs[e]
	if a.low >= p.vertices[p.source[e]].height {
		return
	}
	q := p.pairs[len(p.pairs)-1]
	a.ref = q.right.high
	if !q.left.empty() && (q.right.empty() || p.arcs[q.left.high].low > p.arcs[q.right.high].low) {
		a.ref = q.left.high
	}
}
