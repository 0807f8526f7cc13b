package ortho

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/cpconv/cpconv/internal/clustered"
	"github.com/cpconv/cpconv/render/internal/ortho/compact"
	"github.com/cpconv/cpconv/render/internal/ortho/tension"
)

// effort is about how many stops are laid out in all, over every trial of every
// part. It counts work, not time, so that the result is the same on any machine.
const effort = 16000

// trial is one way to draw a part.
type trial struct {
	shape   *shape
	style   style
	pins    []pin
	variant uint32

	figure    *compact.Figure
	placement *compact.Placement
	flaws     float64
}

// planner searches for a good drawing of each part.
type planner struct {
	in      *Input
	effort  int
	free    bool
	wishes  []wish
	outside []bool // by half-edge, whether Input.Outer lists it
	empty   []bool // by cluster, whether nothing is drawn in it
	stops   int    // of all parts

	problem   tension.Problem
	compactor compact.Compactor

	// The search of one part.
	boxes  []compact.Box
	random *rand.Rand
	best   *trial
}

func newPlanner(in *Input, parts []*part, effort int) *planner {
	inst := in.Instance
	pl := &planner{
		in: in, effort: effort, free: inst.Next == nil, wishes: wishes(in),
		outside: make([]bool, len(in.Solution.Ends)), empty: slices.Repeat([]bool{true}, len(inst.Parent)),
	}
	for _, h := range in.Outer {
		if h >= 0 && int(h) < len(inst.Ends) {
			pl.outside[h] = true
		}
	}
	for v, c := range inst.Cluster {
		if c != clustered.Root && in.node(int32(v)).Hidden == Visible {
			pl.empty[c] = false
		}
	}
	for _, c := range inst.Parent {
		if c != clustered.Root {
			pl.empty[c] = false
		}
	}
	for _, p := range parts {
		pl.stops += len(p.stops)
	}
	return pl
}

// plan returns the best drawing of a part that it finds: it tries the likeliest
// outer faces, then small random changes to the best so far.
func (pl *planner) plan(ctx context.Context, p *part, boxes []compact.Box) (*trial, error) {
	for i := range p.links {
		if e := p.links[i].edge; int(e) < len(pl.wishes) {
			p.links[i].wish = pl.wishes[e]
		}
	}
	pl.boxes, pl.random, pl.best = boxes, rand.New(rand.NewPCG(1, 2)), nil
	trials := max(1, min(pl.effort/pl.stops, 6*len(p.stops)-8))
	starts := pl.starts(p, max(1, trials/5))
	for _, s := range starts {
		if err := pl.tryAfresh(ctx, s.trial, s.embedding, s.outer, 0); err != nil {
			return nil, err
		}
	}
	for range trials - len(starts) {
		if err := pl.tryChange(ctx); err != nil {
			return nil, err
		}
	}
	polished := *pl.best
	if pl.stops < pl.effort {
		if err := pl.judge(ctx, &polished, 4); err != nil {
			return nil, err
		}
	}
	return pl.best, nil
}

type start struct {
	trial     trial
	embedding *embedding
	outer     int32
}

var styles = []style{{fan: 80, wish: 24}, {fan: 130, wish: 60}, {fan: 50, wish: 8}, {fan: 130, wish: 24}}

// starts returns up to n beginnings for the search, the likeliest first.
func (pl *planner) starts(p *part, n int) (starts []start) {
	given := p.embed(p.given)
	for _, outer := range pl.outerFaces(given) {
		if len(starts) < n {
			starts = append(starts, start{trial{style: styles[0]}, given, outer})
		}
	}
	return starts
}

// outerFaces returns a dart of each face that may be the outer one, the longest
// first. Under a given embedding, those that were outside shut out the rest.
func (pl *planner) outerFaces(e *embedding) []int32 {
	var darts []int32
	votes := make([]int, len(e.faces))
	for f, face := range e.faces {
		if e.regionOf(face[0]) != e.region {
			continue
		}
		darts = append(darts, face[0])
		for _, d := range face {
			if pl.outside[2*e.links[e.stops[d/2].link].edge+d&1] {
				votes[f]++
			}
		}
	}
	if len(darts) == 0 {
		return []int32{-1}
	}
	slices.SortStableFunc(darts, func(a, b int32) int {
		f, g := e.face[a], e.face[b]
		return cmp.Or(votes[g]-votes[f], len(e.faces[g])-len(e.faces[f]))
	})
	if !pl.free && votes[e.face[darts[0]]] > 0 {
		darts = slices.DeleteFunc(darts, func(d int32) bool { return votes[e.face[d]] == 0 })
	}
	return darts
}

func (pl *planner) shaper(t *trial) *shaper {
	return &shaper{shape: t.shape, style: t.style, pins: t.pins, in: pl.in, problem: &pl.problem}
}

// tryAfresh shapes an embedding from nothing, turned from upright, and judges it.
func (pl *planner) tryAfresh(ctx context.Context, t trial, e *embedding, outer int32, turn int) error {
	t.shape = newShape(e, outer)
	b := pl.shaper(&t)
	if err := b.rough(ctx); err != nil {
		return err
	}
	t.shape.upright(turn)
	for range 2 {
		if err := b.refine(ctx); err != nil {
			return err
		}
	}
	return pl.judge(ctx, &t, 2)
}

// judge places a trial, and keeps it if it is the best so far.
func (pl *planner) judge(ctx context.Context, t *trial, rounds int) (err error) {
	t.figure = t.shape.figure(pl.in, pl.boxes)
	if t.placement, err = pl.compactor.Place(ctx, t.figure, compact.Options{Rounds: rounds, Variant: t.variant}); err != nil {
		return err
	}
	if t.flaws = t.score(); pl.best == nil || t.flaws <= pl.best.flaws {
		pl.best = t
	}
	return nil
}

// tryChange judges one random change to the best trial.
func (pl *planner) tryChange(ctx context.Context) error {
	t := *pl.best
	sh := t.shape
	switch n := pl.random.IntN(10); {
	case n == 0:
		t.style = styles[pl.random.IntN(len(styles))]
		return pl.tryAfresh(ctx, t, sh.embedding, sh.outer, pl.random.IntN(4))
	case n == 1:
		t.variant = pl.random.Uint32()
		return pl.judge(ctx, &t, 2)
	}
	s := pl.random.Int32N(int32(len(sh.stops)))
	angle := sh.angle(s) + 1
	if angle > 1 && pl.random.IntN(2) == 0 {
		angle -= 2
	}
	t.pins = append(slices.DeleteFunc(slices.Clone(t.pins), func(p pin) bool { return p.stop == s }), pin{s, angle})
	t.shape = sh.clone()
	if err := pl.shaper(&t).refine(ctx); err != nil || slices.Equal(t.shape.facing, sh.facing) {
		return err
	}
	return pl.judge(ctx, &t, 2)
}
