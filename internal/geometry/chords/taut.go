package chords

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/internal/geometry/geom"
)

const (
	chordGap    = 11  // between chords that run side by side, where there is room
	crossingGap = 1.5 // between two that cross next to the gate
	// More sweeps straighten long chords further. Overshooting gets there in fewer.
	mostSweeps  = 300
	leastSweeps = 4
	mostPulls   = 600_000 // of all stops in all sweeps, of which 20 million take a second
	overshoot   = 1.5
	atRest      = 0.02 // the movement below which sweeping stops
)

// pullTaut moves the stops along their gates until the chords are about as short as they can
// be. Each stays in its triangles, so two cross as often as they did.
func pullTaut(ctx context.Context, gates []*gate) error {
	stops := 1
	for _, g := range gates {
		stops += len(g.stops)
		wanted := slices.Repeat([]float64{g.start}, len(g.stops))
		g.settle(wanted, slices.Repeat([]float64{g.gap()}, len(g.stops)))
	}
	var p puller
	for range min(max(mostPulls/stops, leastSweeps), mostSweeps) {
		moved := 0.0
		for _, g := range gates {
			moved = max(moved, p.pull(g))
		}
		if moved < atRest || ctx.Err() != nil {
			break
		}
		slices.Reverse(gates)
	}
	return ctx.Err()
}

func (g *gate) gap() float64 {
	room := (g.most - g.least) / float64(len(g.stops))
	if g.outer {
		return min(outerGap, room)
	}
	return min(chordGap, room)
}

// puller has room for the work on one gate.
type puller struct {
	wanted, gaps []float64
}

// pull straightens the chords at a gate, and returns the furthest that one moved. Two that cross
// in a triangle beside it may change places, which takes their crossing into the other.
func (p *puller) pull(g *gate) float64 {
	p.wanted, p.gaps = p.wanted[:0], p.gaps[:0]
	for _, s := range g.stops {
		p.wanted = append(p.wanted, s.at+overshoot*(s.straightest()-s.at))
		p.gaps = append(p.gaps, g.gap())
	}
	for i := 1; i < len(g.stops); i++ {
		a, b := g.stops[i-1], g.stops[i]
		if g.outer || !crossBeside(a, b) { // outside, all crossings would slide to one corner of the drawing
			continue
		}
		p.gaps[i] = min(p.gaps[i], crossingGap)
		if p.wanted[i-1] > p.wanted[i] && a.prev != nil && a.next != nil {
			g.stops[i-1], g.stops[i] = b, a
			a.at, b.at = b.at, a.at
			p.wanted[i-1], p.wanted[i] = p.wanted[i], p.wanted[i-1]
		}
	}
	return g.settle(p.wanted, p.gaps)
}

// crossBeside reports whether two chords cross in a triangle next to their stops.
func crossBeside(a, b *stop) bool {
	for _, fromA := range [2]*stop{a.prev, a.next} {
		for _, fromB := range [2]*stop{b.prev, b.next} {
			if fromA != nil && fromB != nil && geom.SegmentsCross(a.point(), fromA.point(), b.point(), fromB.point()) {
				return true
			}
		}
	}
	return false
}

// straightest returns the place on its gate at which a stop makes its chord shortest.
func (s *stop) straightest() float64 {
	g := s.gate
	// measure returns how far along the gate a neighbour is, and how far off it.
	measure := func(neighbour *stop) (along, off float64) {
		d := geom.Minus(neighbour.point(), g.from)
		return geom.Dot(d, g.along), math.Abs(float64(d.X*g.along.Y) - float64(d.Y*g.along.X))
	}
	if s.prev == nil || s.next == nil {
		along, _ := measure(cmp.Or(s.prev, s.next))
		return along
	}
	before, offBefore := measure(s.prev)
	after, offAfter := measure(s.next)
	if offBefore+offAfter == 0 {
		return s.at
	}
	return before + (after-before)*offBefore/(offBefore+offAfter)
}

// settle puts the stops as near to their wanted places as their order allows, each a gap after
// the one before, by pooling adjacent violators. It returns the furthest that one moved.
func (g *gate) settle(wanted, gaps []float64) (moved float64) {
	type pool struct{ sum, count float64 } // of wanted places, less the gaps before them
	pools := make([]pool, 0, 8)
	offset := -gaps[0]
	for i, at := range wanted {
		offset += gaps[i]
		last := pool{at - offset, 1}
		for n := len(pools) - 1; n >= 0 && pools[n].sum/pools[n].count > last.sum/last.count; n-- {
			last, pools = pool{last.sum + pools[n].sum, last.count + pools[n].count}, pools[:n]
		}
		pools = append(pools, last)
	}
	most := g.most - offset
	i := 0
	offset = -gaps[0]
	for _, p := range pools {
		for range int(p.count) {
			offset += gaps[i]
			at := min(max(p.sum/p.count, g.least), most) + offset
			moved = max(moved, math.Abs(at-g.stops[i].at))
			g.stops[i].at = at
			i++
		}
	}
	return moved
}
