package orthogonal

import (
	"context"
	"math"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/layout/internal/flow"
)

// The costs of a shape.
const (
	bendCost     = 100
	windCost     = 20  // more for each bend of an arc after its second
	depthCost    = 3   // more for each cluster round a bend, which that would have to make room for
	shareCost    = 12  // two neighbouring ports on one side of a node
	overflowCost = 70  // more ports on a side than it has room for
	straightCost = 12  // each right angle between edges that should pass straight through a node
	urgeCost     = 100 // more for each right angle off the flow, for an edge that ran against it
	pinCost      = 160
)

// style holds the costs that the search varies.
type style struct {
	fan    int // two edges that leave one side of a node and never part, which stretches it
	firm   int // each right angle between a firm end of an edge and its preference
	loose  int // the same for any other end
	sketch int // in the rough shape, each right angle between two edges that their preferences lack
}

// styles lists the styles, the likeliest first. Each cost is weighed against bendCost.
var styles = []style{
	{fan: 110, firm: 40, loose: 24, sketch: 60},   // balanced
	{fan: 90, firm: 100, loose: 60, sketch: 120},  // with the flow, for more bends
	{fan: 170, firm: 130, loose: 10, sketch: 120}, // in layers, for more width
	{fan: 130, firm: 6, loose: 6},                 // with few bends, whichever way edges then run
}

// pin asks for an angle from one port of a vertex clockwise to another.
type pin struct {
	from, to int32
	angle    int
}

// shaper improves shapes. Some of its costs are not convex in the facings; each
// step replaces them by convex ones that agree at the shape in hand.
type shaper struct {
	*shape
	style    style
	pins     []pin
	strain   []int // by port, the least cost of a fan with the next; may be nil
	in       *input
	tree     *clustered.Tree
	urged    []bool // by edge, whether it was seen to run against the flow; may be nil
	problem  flow.Problem
	rotation []int32 // the ports of the vertex in hand

	// A port's facing is its variable's value plus its offset. After the ports comes
	// one more entry, which stands for the heading Down.
	variable []int32
	offset   []int
	values   []int
}

// roughWaves bounds the work on a rough shape, which only has to tell the next step
// which way each edge turns.
const roughWaves = 20

// rough finds a shape with about the fewest bends, with no regard for which way is up.
func (b *shaper) rough(ctx context.Context) error { return b.solve(ctx, false) }

// refine takes one step towards fewer bends, less stretch and the edges' preferences.
func (b *shaper) refine(ctx context.Context) error { return b.solve(ctx, true) }

func (b *shaper) solve(ctx context.Context, fine bool) error {
	var seated []int32
	if fine {
		seated = b.seatAll()
	}
	b.problem.Reset()
	b.share()
	b.holdTerms(seated)
	for s := range int32(len(b.ports)) {
		b.add(s, b.next[s], -b.lap(s), flow.Hard, 0)
		if b.hasDart(2 * s) {
			straight := b.twist[s] - b.twist[s+1]
			cost := bendCost + depthCost*int(min(b.tree.Depth(b.regionOf(2*s)), 4))
			if b.edges[b.ports[s].edge].folded {
				cost += windCost
			}
			b.add(s, s+1, straight, cost, cost)
			if fine && max(b.turns(s, s+1), -b.turns(s, s+1)) > 1 {
				b.add(s, s+1, straight-2, windCost, 0)
				b.add(s, s+1, straight+2, 0, windCost)
			}
		}
	}
	for i := range b.vertices {
		if h := &b.vertices[i]; h.kind == nodeVertex && h.degree > 1 {
			b.rotation = b.around(b.rotation[:0], h.first)
			b.angleTerms(h, fine)
		}
	}
	for _, p := range b.pins {
		for s := p.from; s != p.to; s = b.next[s] {
			p.angle -= b.lap(s)
		}
		b.add(p.from, p.to, p.angle, pinCost, pinCost)
	}
	if fine {
		b.directionTerms()
	}
	waves := roughWaves
	if fine {
		waves = math.MaxInt
	}
	err := b.problem.Approach(ctx, b.values, waves)
	for s := range b.facing {
		b.facing[s] = b.values[b.variable[s]] + b.offset[s] - b.values[0]
	}
	return err
}

// share gives each port a variable, but the four at a crossing one between them.
func (b *shaper) share() {
	b.variable, b.offset = arrays.Fill(b.variable, len(b.ports)+1, 0), arrays.Fill(b.offset, len(b.ports)+1, 0)
	b.values = append(b.values[:0], 0)
	for s := range int32(len(b.ports)) {
		leader := s
		if b.atCrossing(s) {
			leader = b.vertexOf(s).first
		}
		if b.variable[leader] == 0 {
			b.variable[leader], b.values = int32(len(b.values)), append(b.values, b.facing[leader])
		}
		b.variable[s], b.offset[s] = b.variable[leader], b.facing[s]-b.facing[leader]
	}
}

// add charges under for each right turn by which t's facing less that of s falls
// short of gap, and over for each by which it exceeds it.
func (b *shaper) add(s, t int32, gap, under, over int) {
	b.problem.Add(b.variable[s], b.variable[t], gap+b.offset[s]-b.offset[t], under, over)
}
