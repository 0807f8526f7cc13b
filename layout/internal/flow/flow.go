// Package flow minimises a sum of convex costs on differences of integer
// variables. That is the dual of minimum-cost flow (Ahuja, Magnanti and Orlin,
// Network Flows, chapter 9): the variables are the potentials of the vertices.
//
// The solver starts from the flow that the given values are optimal for, which
// leaves some vertices out of balance. It then sends waves of shortest paths,
// from all excesses and from all deficits by turns. Each wave lessens the
// imbalance; the layout's problems take ten to a hundred.
package flow

import (
	"context"
	"errors"
	"math"

	"github.com/cpconv/cpconv/internal/arrays"
)

// Hard is the weight of a bound that must hold.
const Hard = min(1<<40, math.MaxInt/4)

// ErrStart reports starting values that break a Hard bound.
var ErrStart = errors.New("the starting values break a hard bound")

// term costs under for each unit that x[b]-x[a] is below gap, and over for each
// unit that it is above.
type term struct {
	a, b             int32
	gap, under, over int
}

// arc is one direction of a term in the residual network.
type arc struct {
	to, twin  int32
	gap, room int // the reduced cost is x[to] - x[from] - gap
}

// step is all that a search needs of an arc, so that it reads little memory.
type step struct {
	to     int32
	length int // by which the label grows; blocked if there is no room
}

// Problem is a sum of terms. The zero Problem is empty. It keeps its buffers
// across Reset, and is not safe for concurrent use.
type Problem struct {
	terms  []term
	first  []int32 // the arcs that leave v are arcs[first[v]:first[v+1]]
	arcs   []arc
	steps  [2][]step // by arc, for a search along the arcs and for one against them
	excess []int
	search search
}

// Reset removes every term.
func (p *Problem) Reset() { p.terms = p.terms[:0] }

// Add charges under for each unit by which x[b]-x[a] falls short of gap, and over
// for each unit by which it exceeds gap. Neither may be negative.
func (p *Problem) Add(a, b int32, gap, under, over int) {
	if a != b && under+over > 0 {
		p.terms = append(p.terms, term{a, b, gap, under, over})
	}
}

// Solve moves x, which must meet every Hard bound, to a minimum. If ctx ends
// first it returns ctx's error, and x still meets those bounds.
func (p *Problem) Solve(ctx context.Context, x []int) error { return p.Approach(ctx, x, math.MaxInt) }

// Approach is Solve with at most so many waves. The first few settle nearly all the terms.
func (p *Problem) Approach(ctx context.Context, x []int, waves int) error {
	if err := p.build(x); err != nil {
		return err
	}
	p.search.reset(len(x))
	for sign := 1; ; sign, waves = -sign, waves-1 {
		if err := ctx.Err(); err != nil || waves == 0 || !p.wave(sign, x) {
			return err
		}
	}
}

// build lays out the residual network of the flow that x is optimal for.
func (p *Problem) build(x []int) error {
	p.first = arrays.Fill(p.first, len(x)+2, 0)
	p.excess = arrays.Fill(p.excess, len(x), 0)
	p.arcs = arrays.Resize(p.arcs, 2*len(p.terms))
	p.steps = [2][]step{arrays.Resize(p.steps[0], len(p.arcs)), arrays.Resize(p.steps[1], len(p.arcs))}
	for _, t := range p.terms {
		p.first[t.a+2]++
		p.first[t.b+2]++
	}
	for v := 2; v < len(p.first); v++ {
		p.first[v] += p.first[v-1]
	}
	for _, t := range p.terms {
		flow := 0
		if slack := x[t.b] - x[t.a] - t.gap; slack < 0 {
			flow = t.under
		} else if slack > 0 {
			flow = -t.over
		}
		if flow >= Hard || flow <= -Hard {
			return ErrStart
		}
		i, j := p.first[t.a+1], p.first[t.b+1]
		p.first[t.a+1]++
		p.first[t.b+1]++
		p.arcs[i], p.arcs[j] = arc{to: t.b, twin: j, gap: t.gap}, arc{to: t.a, twin: i, gap: -t.gap}
		p.steps[0][i].to, p.steps[1][i].to, p.steps[0][j].to, p.steps[1][j].to = t.b, t.b, t.a, t.a
		p.setRoom(i, t.under-flow)
		p.setRoom(j, t.over+flow)
		p.excess[t.a] -= flow
		p.excess[t.b] += flow
	}
	return nil
}

func (p *Problem) setRoom(i int32, room int) {
	a, length := &p.arcs[i], blocked
	a.room = room
	if room > 0 {
		length = -a.gap
	}
	p.steps[0][i].length, p.steps[1][a.twin].length = length, length
}
