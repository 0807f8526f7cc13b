// Package planar tests multigraphs for planarity and embeds them, in linear
// time, by the left-right criterion of de Fraysseix and Rosenstiehl in the form
// that Brandes gives it.
//
// A graph is a number n of vertices and the vertex ends[h] of each half-edge h;
// edge e has the half-edges 2e and 2e+1. It may have loops, parallel edges and
// several components.
package planar

import (
	"context"
	"errors"

	"github.com/cpconv/cpconv/internal/arrays"
)

// ErrNotPlanar is the answer for a graph that has no planar embedding.
var ErrNotPlanar = errors.New("the graph is not planar")

const none = arrays.None

// Embedder keeps its memory from call to call. The zero value is ready for use.
type Embedder struct {
	ends     []int32
	vertices []vertex
	arcs     []arc
	source   []int32 // of each arc; none for a loop
	nesting  []int32 // the key by which the arcs out of a vertex are ordered
	byKey    arrays.Groups
	out      arrays.Groups // the arcs out of each vertex; at first, its half-edges
	pairs    []conflictPair
	chain    []int32
	rotation arrays.Cycles
}

type vertex struct {
	height      int32 // depth in the search tree
	entry       int32 // the tree arc into it
	cursor      int32 // the position of the search in Embedder.out
	left, right int32 // the half-edges beside which returning arcs are embedded
}

// arc is an edge, directed by the search: down a tree edge, or back up.
type arc struct {
	half      int32 // its half-edge at the source
	target    int32
	low, low2 int32 // the least two heights that it and its subtree return to
	lowArc    int32 // a back arc that returns to low
	bottom    int32 // the number of conflict pairs when the search took it
	ref       int32 // the arc relative to which its side is known
	flipped   bool  // whether it lies opposite ref or, without one, on the left
}

// Test returns nil if the graph is planar, and else ErrNotPlanar or the error of ctx.
func (p *Embedder) Test(ctx context.Context, n int, ends []int32) error {
	p.ends = ends
	if err := p.orient(ctx, n); err != nil {
		return err
	}
	p.sortArcs(2 * n)
	return p.partition(ctx)
}

// Embed returns the half-edge after each half-edge round its vertex in a planar
// embedding, or the error of Test. A loop encloses nothing. The result is valid
// until the next call.
func (p *Embedder) Embed(ctx context.Context, n int, ends []int32) ([]int32, error) {
	if err := p.Test(ctx, n, ends); err != nil {
		return nil, err
	}
	if err := p.embed(ctx); err != nil {
		return nil, err
	}
	return p.rotation.Next, nil
}

// sortArcs orders the arcs out of each vertex by nesting, which is less than
// limit, and rewinds the search.
func (p *Embedder) sortArcs(limit int) {
	p.byKey.Sort(limit, p.nesting, nil)
	p.out.Sort(len(p.vertices), p.source, p.byKey.Items)
	p.rewind()
}

func (p *Embedder) rewind() {
	for v := range p.vertices {
		p.vertices[v].cursor = p.out.Start[v]
	}
}

// take returns the next item of p.out at v, or none.
func (p *Embedder) take(v int32) int32 {
	at := &p.vertices[v]
	if at.cursor == p.out.Start[v+1] {
		return none
	}
	at.cursor++
	return p.out.Items[at.cursor-1]
}

// search calls step on the current vertex of a depth-first search, from each
// root in turn, until it returns none. The tree arcs serve as the stack.
func (p *Embedder) search(ctx context.Context, step func(v int32) (int32, error)) error {
	steps := 0
	for root := range p.vertices {
		if p.vertices[root].entry != none {
			continue
		}
		for v := int32(root); v != none; steps++ {
			err := arrays.Poll(ctx, steps)
			if err == nil {
				v, err = step(v)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}
