package orthogonal

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// change is a kind of random step of the search, with its share of the steps.
type change struct {
	share int
	try   func(pl *searcher, ctx context.Context, t trial) error
}

// reshapings solve for a new shape, which undoes touches; so touches come last. A change
// with a greater share is tried more often, at the expense of the others in its list.
var (
	reshapings = []change{
		{share: 3, try: (*searcher).tryStyle},
		{share: 2, try: (*searcher).tryOuter},
		{share: 2, try: (*searcher).tryVariant},
		{share: 2, try: (*searcher).tryRelief},
		{share: 12, try: (*searcher).tryPin},
		{share: 8, try: (*searcher).tryMove},
	}
	touches = []change{
		{share: 1, try: (*searcher).tryVariant},
		{share: 24, try: (*searcher).tryTurn},
	}
)

// patience is how many changes for each port may fail in a row.
const patience = 6

// climb judges random changes to the best trial, until only the reserve of work
// is left or they have stopped helping.
func (pl *searcher) climb(ctx context.Context, changes []change, reserve int) error {
	const leastGain = 0.01 // in flaws; less keeps the search going for gains that nobody sees
	total := 0
	for _, c := range changes {
		total += c.share
	}
	for failed := 0; pl.work > reserve && !pl.late() && failed < patience*len(pl.best.shape.ports); failed++ {
		i, before := 0, pl.best.flaws
		for n := pl.random.IntN(total); n >= changes[i].share; i++ {
			n -= changes[i].share
		}
		if err := changes[i].try(pl, ctx, *pl.best); err != nil {
			return err
		}
		if pl.best.flaws < before-leastGain {
			failed = 0
		}
	}
	return nil
}

// tryStyle starts again with another style, turned at random.
func (pl *searcher) tryStyle(ctx context.Context, t trial) error {
	t.style, t.pins = styles[pl.random.IntN(len(styles))], pl.folds
	return pl.tryAfresh(ctx, t, t.shape.embedding, t.shape.outer, pl.random.IntN(4))
}

// tryOuter turns the drawing inside out, most likely about a long face.
func (pl *searcher) tryOuter(ctx context.Context, t trial) error {
	sh := t.shape
	outers := pl.outerFaces(sh.embedding)
	if len(outers) == 1 {
		return nil
	}
	t.shape = sh.carried(sh.embedding, outers[pl.random.IntN(1+pl.random.IntN(len(outers)))])
	return pl.tryShape(ctx, t)
}

// tryVariant compacts the same shape in another way.
func (pl *searcher) tryVariant(ctx context.Context, t trial) error {
	t.variant = pl.random.Uint32()
	if len(t.shape.ports) < largePart {
		t.shears = pl.random.IntN(2)
	}
	return pl.judge(ctx, t, searchRounds)
}

// anyPort returns a random port that is not at a crossing.
func (p *part) anyPort(random *rand.Rand) int32 {
	for {
		if s := random.Int32N(int32(len(p.ports))); !p.atCrossing(s) {
			return s
		}
	}
}

// tryPin widens or narrows one angle.
func (pl *searcher) tryPin(ctx context.Context, t trial) error {
	sh := t.shape
	s := sh.anyPort(pl.random)
	if sh.vertexOf(s).degree == 1 {
		s = sh.far(s)
	}
	angle := sh.angle(s) + 1
	if angle > 1 && pl.random.IntN(2) == 0 {
		angle -= 2
	}
	t.pins = append(slices.DeleteFunc(slices.Clone(t.pins), func(p pin) bool { return p.from == s }), pin{s, sh.next[s], angle})
	t.shape = sh.clone()
	return pl.tryShape(ctx, t)
}

// tryTurn moves one port round the nearest corner of its vertex, or turns a whole
// vertex, and lets the arcs there bend to suit. Nothing else changes.
func (pl *searcher) tryTurn(ctx context.Context, t trial) error {
	sh := t.shape.clone()
	s, way := pl.random.Int32N(int32(len(sh.ports))), 2*pl.random.IntN(2)-1
	l := &sh.edges[sh.ports[s].edge]
	turned := []int32{s}
	switch pl.random.IntN(3) {
	case 0:
		turned = sh.around(nil, s)
	case 1:
		turned = turned[:0]
		for s := l.first; s <= l.last; s++ {
			turned = append(turned, s)
		}
	}
	for _, s := range turned {
		sh.facing[s] += way
	}
	broken := func(s int32) bool {
		return sh.angle(s) < 0 || sh.angle(sh.prev[s]) < 0 || sh.atCrossing(s) && sh.angle(s) != 1
	}
	if slices.ContainsFunc(turned, broken) || sh.bends() > t.shape.bends() {
		return nil
	}
	t.shape = sh
	return pl.judge(ctx, t, searchRounds)
}

// hasSlack reports whether a given embedding may leave choices in a part: it says
// nothing of the order round a cluster.
func (pl *planner) hasSlack(p *part) bool {
	return slices.ContainsFunc(p.vertices, func(h vertex) bool { return h.kind == borderVertex })
}

// keepsOrders reports whether the instance's edges lie round each node as given.
func (pl *planner) keepsOrders(e *embedding) bool {
	own := func(s int32) bool { return !pl.saturates(e.part, s) }
	after := func(next []int32, s int32) int32 {
		for s = next[s]; !own(s); {
			s = next[s]
		}
		return s
	}
	for s := range int32(len(e.ports)) {
		if own(s) && e.vertexOf(s).kind == nodeVertex && after(e.next, s) != after(e.given, s) {
			return false
		}
	}
	return true
}

// saturates reports whether a port is on a saturator edge.
func (pl *planner) saturates(p *part, s int32) bool {
	return int(p.edges[p.ports[s].edge].id) >= pl.in.Instance.Edges()
}

// keepsCorners reports whether each saturator edge leaves its nodes between the same
// edges as in the solution.
func (pl *planner) keepsCorners(e *embedding) bool {
	if !pl.in.Saturator {
		return true
	}
	own := func(s int32) bool { return !pl.saturates(e.part, s) || e.vertexOf(s).kind != nodeVertex }
	return slices.Equal(clustered.Corners(e.next, own), clustered.Corners(e.given, own))
}

// tryMove judges a neighbouring embedding.
func (pl *searcher) tryMove(ctx context.Context, t trial) error {
	const mostMoves = 12 // that are tried for one that keeps the constraints
	if !pl.free && !pl.hasSlack(t.shape.part) {
		return nil
	}
	pl.work--
	sh := t.shape
	for range mostMoves {
		if e := sh.moved(pl.random); e != nil && (pl.free || pl.keepsOrders(e)) && pl.keepsCorners(e) {
			outer := sh.outer
			if pl.random.IntN(2) == 0 || !pl.free {
				outer = pl.outerFaces(e)[0]
			}
			t.pins = slices.DeleteFunc(slices.Clone(t.pins), func(p pin) bool { return e.next[p.from] != sh.next[p.from] })
			// The old shape may have wound an edge round the very thing that has moved.
			t.moves++
			if len(sh.ports) < largePart && pl.random.IntN(3) == 0 {
				t.pins = nil
				return pl.tryAfresh(ctx, t, e, outer, 0)
			}
			t.shape = sh.carried(e, outer)
			if err := pl.shaper(&t).refine(ctx); err != nil {
				return err
			}
			return pl.tryShape(ctx, t)
		}
	}
	return nil
}

// tryShape refines a changed trial, and judges it if it is new and has promise.
func (pl *searcher) tryShape(ctx context.Context, t trial) error {
	const flawsPerBend = 10 // a poor drawing may gain from a shape with more bends, a good one hardly
	if err := pl.shaper(&t).refine(ctx); err != nil {
		return err
	}
	old := pl.best.shape
	if t.shape.embedding == old.embedding && t.shape.outer == old.outer && slices.Equal(t.shape.facing, old.facing) {
		return nil
	}
	if float64(t.shape.bends()-old.bends()) > 1+pl.best.flaws/flawsPerBend {
		return nil
	}
	return pl.judge(ctx, t, searchRounds)
}
