package orthogonal

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/layout/internal/orthogonal/compact"
)

// The search counts work, not time, so that its result is the same on any
// machine. A unit is about one step of shaping for one port.
const (
	effort       = 160_000 // for the whole drawing
	largeDrawing = 800     // ports
	hugeDrawing  = 8000    // ports; it gets one trial
	roundWork    = 3       // a round of compaction, for each port
)

// The rounds of compaction for a trial, and for the one that is kept.
const (
	searchRounds = 2
	finalRounds  = 3
)

// trial is one way to draw a part. Its slices are shared and never changed.
type trial struct {
	shape   *shape
	style   style
	pins    []pin
	strain  []int // by port, what sharing a side with the next port was seen to cost
	variant uint32

	placement *compact.Placement
	flaws     float64
}

// planner searches for a good drawing of each part.
type planner struct {
	in          *Input
	effort      int
	free        bool
	preferences []preference
	outside     []bool // by half-edge, whether Input.Outer lists it
	empty       []bool // by cluster, whether nothing is drawn in it
	ports       int    // of all parts

	shaping   shaper
	compactor compact.Compactor

	// The search of one part.
	boxes  []compact.Box
	folds  []pin // those that every fresh start keeps
	random *rand.Rand
	work   int // what is left for each port
	best   *trial
}

func newPlanner(in *Input, parts []*part, effort int) *planner {
	inst := in.Instance
	pl := &planner{
		in: in, effort: effort, free: inst.Next == nil, preferences: preferences(in),
		outside: make([]bool, len(in.ends())), empty: slices.Repeat([]bool{true}, len(inst.Parent)),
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
		pl.ports += len(p.ports)
	}
	return pl
}

// plan returns the best drawing of a part that it finds: it tries the likeliest
// outer faces and styles, then small changes to the best so far.
func (pl *planner) plan(ctx context.Context, p *part, boxes []compact.Box) (*trial, error) {
	for i := range p.edges {
		l := &p.edges[i]
		l.preference, l.spans = pl.preferences[l.id], pl.in.edge(l.id).Spans
		for end, s := range [2]int32{l.first, l.last} {
			p.vertexOf(s).spanned = p.vertexOf(s).spanned || len(l.spans[end]) > 0
		}
	}
	pl.boxes, pl.random, pl.best = boxes, rand.New(rand.NewPCG(1, 2)), nil
	pl.work = min(pl.allowance(), 12*len(p.ports)*len(p.ports)-40)
	if err := pl.tryStarts(ctx, p); err != nil {
		return nil, err
	}
	if pl.work > 0 {
		if err := pl.tryRelief(ctx, *pl.best); err != nil {
			return nil, err
		}
	}
	if err := pl.climb(ctx, reshapings, pl.work*2/5); err != nil {
		return nil, err
	}
	if err := pl.climb(ctx, touches, 0); err != nil {
		return nil, err
	}
	if pl.allowance() < 10*finalRounds*roundWork {
		return pl.best, nil
	}
	return pl.best, pl.judge(ctx, *pl.best, finalRounds)
}

// tryStarts spends a share of the work on fresh starts. A large drawing, where each
// is dear, gets only one if that is tidy, and otherwise a quite different second.
func (pl *planner) tryStarts(ctx context.Context, p *part) error {
	starts, reserve := pl.starts(p), max(0, pl.work-max(pl.work/4, 40))
	large := len(p.ports) > 2*largeDrawing
	if large && pl.ports < hugeDrawing {
		starts, reserve = []start{starts[0], pl.contrast(starts[0])}, math.MinInt
	}
	for _, s := range starts {
		if pl.best != nil && (pl.work <= reserve || pl.late() || large && pl.best.tidy()) {
			break
		}
		if err := pl.tryAfresh(ctx, s.trial, s.embedding, s.outer, 0); err != nil {
			return err
		}
	}
	if large {
		pl.work = 0
	}
	return nil
}

// late reports whether the deadline has passed.
func (pl *planner) late() bool { return !pl.in.Deadline.IsZero() && time.Now().After(pl.in.Deadline) }

// allowance returns the work for each port. Large drawings get less in all, since
// a local change does little for them and their first trial is already dear.
func (pl *planner) allowance() int {
	return pl.effort / pl.ports * min(pl.ports, largeDrawing) / pl.ports
}

func (pl *planner) shaper(t *trial) *shaper {
	pl.work--
	b := &pl.shaping
	b.shape, b.style, b.pins, b.strain, b.in = t.shape, t.style, t.pins, t.strain, pl.in
	return b
}

// tryAfresh shapes an embedding from nothing, turned from upright, and judges it.
func (pl *planner) tryAfresh(ctx context.Context, t trial, e *embedding, outer int32, turn int) error {
	t.shape = newShape(e, outer)
	if err := pl.shaper(&t).rough(ctx); err != nil {
		return err
	}
	t.shape.upright(turn)
	for range 2 {
		if err := pl.shaper(&t).refine(ctx); err != nil {
			return err
		}
	}
	return pl.judge(ctx, t, searchRounds)
}

// judge places a trial, and keeps it if it is the best so far.
func (pl *planner) judge(ctx context.Context, t trial, rounds int) (err error) {
	pl.work -= rounds * roundWork
	if t.placement, err = pl.compactor.Place(ctx, t.shape.traced(pl.in, pl.boxes), compact.Options{Rounds: rounds, Variant: t.variant, Shears: Shears}); err != nil {
		return err
	}
	if t.flaws = pl.score(&t); pl.best == nil || t.flaws <= pl.best.flaws {
		pl.best = &t
	}
	return nil
}

var Shears = 0
