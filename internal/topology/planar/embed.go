package planar

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
)

// embed turns the sides that partition chose into rotations.
func (p *Embedder) embed(ctx context.Context) error {
	middle := int32(2 * len(p.vertices))
	for e, from := range p.source {
		switch {
		case from == none:
		case p.onLeft(int32(e)):
			p.nesting[e] = middle - 1 - p.nesting[e]
		default:
			p.nesting[e] += middle
		}
	}
	p.sortArcs(2 * int(middle))
	if err := ctx.Err(); err != nil {
		return err
	}
	p.rotation.Next = arrays.Resize(p.rotation.Next, len(p.ends))
	p.rotation.Prev = arrays.Resize(p.rotation.Prev, len(p.ends))
	for v := range p.vertices {
		p.startRotation(int32(v))
	}
	if err := p.search(ctx, func(v int32) (int32, error) { return p.embedFrom(v), nil }); err != nil {
		return err
	}
	for e, from := range p.source {
		h := int32(2 * e)
		if from == none {
			first := &p.vertices[p.ends[h]].right
			p.rotation.Append(first, h)
			p.rotation.InsertAfter(h, h+1)
		}
	}
	return nil
}

// onLeft resolves the side of e, and of the arcs that it refers to.
func (p *Embedder) onLeft(e int32) bool {
	p.chain = p.chain[:0]
	for at := e; p.arcs[at].ref != none; at = p.arcs[at].ref {
		p.chain = append(p.chain, at)
	}
	for _, at := range slices.Backward(p.chain) {
		a := &p.arcs[at]
		a.flipped, a.ref = a.flipped != p.arcs[a.ref].flipped, none
	}
	return p.arcs[e].flipped
}

// startRotation lists the arc into v, then the arcs out of it from left to right.
func (p *Embedder) startRotation(v int32) {
	at := &p.vertices[v]
	at.right = none
	if at.entry != none {
		p.rotation.Append(&at.right, p.arcs[at.entry].half^1)
	}
	for _, e := range p.out.Of(v) {
		p.rotation.Append(&at.right, p.arcs[e].half)
	}
}

// embedFrom puts each back arc out of v beside the tree arc that it returns along.
func (p *Embedder) embedFrom(v int32) int32 {
	at := &p.vertices[v]
	for e := p.take(v); e != none; e = p.take(v) {
		a := &p.arcs[e]
		switch to := &p.vertices[a.target]; {
		case to.entry == e:
			at.left, at.right = a.half, a.half
			return a.target
		case a.flipped:
			p.rotation.InsertBefore(to.left, a.half^1)
			to.left = a.half ^ 1
		default:
			p.rotation.InsertAfter(to.right, a.half^1)
		}
	}
	if at.entry == none {
		return none
	}
	return p.source[at.entry]
}
