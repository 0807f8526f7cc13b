package orthogonal

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/orthogonal/compact"
)

// The search counts work, not time, so that its result is the same on any
// machine. A unit is about one step of shaping for one port.
const (
	effort         = 200_000 // for each searcher of the whole drawing
	largePart      = 300     // ports; from here on every trial is sheared
	largeDrawing   = 400     // ports
	denseCrossings = 6       // for each edge; from here on no trial is sheared at first
	passWork       = 1.5     // a pass of compaction, for each port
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
	strain  []int  // by port, what sharing a side with the next port was seen to cost
	urged   []bool // by edge, whether it was seen to run against the flow
	variant uint32
	moves   int // from the embedding that it started with
	shears  int

	placement *compact.Placement
	flaws     float64
}

// planner holds what the searches of all parts share.
type planner struct {
	in          *input
	effort      int
	tree        *clustered.Tree
	free        bool
	preferences []preference
	outside     []bool // by half-edge, whether Topology.Outer lists it
	empty       []bool // by cluster, whether nothing is drawn in it
	ports       int    // of all parts

	// Their number is fixed, so that the result does not depend on that of the processors.
	searchers [2]searcher

	// The part in hand.
	boxes []compact.Box
	folds []pin // those that every fresh start keeps
}

// searcher looks for a good drawing of a part, on its own.
type searcher struct {
	*planner
	shaping   shaper
	compactor compact.Compactor
	random    *rand.Rand
	work      int // what is left for each port
	best      *trial
}

func newPlanner(in *input, parts []*part, effort int) *planner {
	inst := in.Instance
	pl := &planner{
		in: in, tree: clustered.NewTree(inst.Parent), effort: effort, free: inst.Next == nil, preferences: preferences(in),
		outside: make([]bool, len(in.ends())), empty: slices.Repeat([]bool{true}, len(inst.Parent)),
	}
	for _, h := range in.Outer {
		if h >= 0 && int(h) < len(inst.Ends) {
			pl.outside[h] = true
		}
	}
	for v, c := range inst.Cluster {
		if c != clustered.Root && in.node(int32(v)).Hidden == visible {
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

// plan returns the best drawing of a part that the searchers find, which share out
// the starts and work side by side.
func (pl *planner) plan(ctx context.Context, p *part, boxes []compact.Box) (*trial, error) {
	const startWork = 40       // is taken off, so that a lone edge gets little more than its first trial
	const workPerPortPair = 12 // more searches longer on small parts
	for i := range p.edges {
		l := &p.edges[i]
		l.preference = pl.preferences[l.id]
		if int(l.id) < len(pl.in.spans) {
			l.spans = pl.in.spans[l.id]
		}
		for end, s := range [2]int32{l.first, l.last} {
			p.vertexOf(s).spanned = p.vertexOf(s).spanned || len(l.spans[end]) > 0
		}
	}
	pl.boxes = boxes
	var starts [2][]start
	for i, s := range pl.starts(p) {
		starts[i%2] = append(starts[i%2], s)
	}
	search := func(i int) error {
		s := &pl.searchers[i]
		s.planner, s.random, s.best = pl, rand.New(rand.NewPCG(uint64(i), 2)), nil
		s.work = min(pl.allowance(), workPerPortPair*len(p.ports)*len(p.ports)-startWork)
		return s.search(ctx, starts[i])
	}
	if pl.allowance() == 0 { // there is work for one trial only
		err := search(0)
		return pl.searchers[0].best, err
	}
	var errs [2]error
	engine.Both(func(i int) { errs[i] = search(i) })
	if err := cmp.Or(errs[0], errs[1]); err != nil {
		return nil, err
	}
	return slices.MinFunc([]*trial{pl.searchers[0].best, pl.searchers[1].best}, func(a, b *trial) int { return cmp.Compare(a.flaws, b.flaws) }), nil
}

// The least allowances that pay for compacting the best trial once more, and once more sheared.
const polishAllowance, shearAllowance = 200, 30

// search tries the likeliest starts with a share of the work, then small changes to
// the best so far.
func (pl *searcher) search(ctx context.Context, starts []start) error {
	const touchFifths = 2     // of the work then left, go to touches; more tidies more, and tries fewer shapes
	const leastStartWork = 50 // goes to the starts; more tries more of them, and polishes less
	reserve := max(0, pl.work-max(pl.work/4, leastStartWork))
	for _, s := range starts {
		if pl.best != nil && (pl.work <= reserve || pl.late()) {
			break
		}
		if err := pl.tryAfresh(ctx, s.trial, s.embedding, s.outer, 0); err != nil {
			return err
		}
	}
	if t := *pl.best; t.thinness(t.page()) > 2 && !pl.late() {
		// The layers of a large tree are very wide, and there may be no work left to find that out.
		t.style = styles[len(styles)-1]
		if err := pl.tryAfresh(ctx, t, t.shape.embedding, t.shape.outer, 0); err != nil {
			return err
		}
	}
	if pl.work > 0 && !pl.late() {
		if err := pl.tryRelief(ctx, *pl.best); err != nil {
			return err
		}
	}
	if err := cmp.Or(pl.climb(ctx, reshapings, max(0, pl.work*touchFifths/5)), pl.climb(ctx, touches, 0)); err != nil {
		return err
	}
	final := *pl.best
	if pl.allowance() > polishAllowance && !pl.late() {
		if err := pl.judge(ctx, final, finalRounds); err != nil {
			return err
		}
	}
	final.shears++
	if pl.allowance() > shearAllowance && !pl.late() {
		return pl.judge(ctx, final, finalRounds)
	}
	return nil
}

// late reports whether the deadline has passed.
func (pl *planner) late() bool { return !pl.in.deadline.IsZero() && time.Now().After(pl.in.deadline) }

// allowance returns the work for each port. Large drawings get less in all, since
// a local change does little for them and their first trial is already dear.
func (pl *planner) allowance() int {
	return pl.effort / pl.ports * min(pl.ports, largeDrawing) / pl.ports
}

func (pl *searcher) shaper(t *trial) *shaper {
	pl.work--
	b := &pl.shaping
	b.shape, b.style, b.pins, b.strain, b.urged = t.shape, t.style, t.pins, t.strain, t.urged
	b.in, b.tree = pl.in, pl.tree
	return b
}

// tryAfresh shapes an embedding from nothing, turned from upright, and judges it.
func (pl *searcher) tryAfresh(ctx context.Context, t trial, e *embedding, outer int32, turn int) error {
	t.shape = newShape(e, outer)
	if err := pl.shaper(&t).rough(ctx); err != nil {
		return err
	}
	t.shape.upright(turn)
	for i := 0; i < 2 && (i == 0 || pl.allowance() > 2); i++ {
		if err := pl.shaper(&t).refine(ctx); err != nil {
			return err
		}
	}
	return pl.judge(ctx, t, searchRounds)
}

// judge places a trial, and keeps it if it is the best so far.
func (pl *searcher) judge(ctx context.Context, t trial, rounds int) (err error) {
	options := compact.Options{Rounds: rounds, Variant: t.variant, Shears: t.shears}
	if t.placement, err = pl.compactor.Place(ctx, t.shape.traced(pl.in, pl.boxes), options); err != nil {
		return err
	}
	pl.work -= int(passWork * float64(t.placement.Passes))
	t.flaws = pl.score(&t)
	if pl.best == nil || t.flaws <= pl.best.flaws {
		pl.best = &t
	}
	return nil
}
