package planarize

import "context"

// The heat at the start and the end of annealing. At the start, about one move in
// twenty may add a crossing.
const hot, cold = 240, 50

// worker searches for a better drawing by simulated annealing. Every move erases
// some edges and inserts them again.
type worker struct {
	*router
	best  *drawing // nil until a drawing is complete
	saved int      // the work at the last copy to best
	bound int      // the lower bound

	ctx    context.Context
	polled int  // the work at the last look at ctx
	ended  bool // what that showed

	waiting []bool  // by vertex: it is out of the drawing
	lifted  []int32 // the edges that a move has erased

	batch, chosen, unsettled []int32
}

func newWorker(ctx context.Context, n *network, seed uint64, bound int) *worker {
	return &worker{router: newRouter(n, seed), ctx: ctx, bound: bound, waiting: make([]bool, n.Vertices())}
}

// late reports whether the context has ended. It asks only now and then.
func (w *worker) late() bool {
	const workPerPoll = 1 << 14 // less notices the end sooner, and asks more often
	if w.work-w.polled > workPerPoll {
		w.polled, w.ended = w.work, w.ctx.Err() != nil
	}
	return w.ended
}

// done reports whether there is a drawing, and no time or no room for a better one.
func (w *worker) done() bool {
	return w.best != nil && (w.late() || !tally{crossings: w.bound}.better(w.best.tally))
}

// reset empties the drawing.
func (w *worker) reset() {
	w.assign(newDrawing(w.network))
	clear(w.spent)
	w.heat, w.porosity = 0, 0
}

// keep copies the drawing if it is the best so far.
func (w *worker) keep() {
	if w.best == nil {
		w.best = newDrawing(w.network)
	} else if !w.better(w.best.tally) {
		return
	}
	w.best.assign(w.drawing)
	w.work += int(w.used) / 4
	w.saved = w.work
}

// anneal makes moves for the given work, while the heat falls from hot to cold. Once
// the lower bound is met, only ties are left to break, and it hastens.
func (w *worker) anneal(work int) {
	const cheapToCopy = 2000 // in darts
	const workPerCopy = 8    // for each dart of a larger drawing; less loses fewer gains, and copies more
	const haste = 3          // how many times more the work on ties counts
	w.keep()
	for left := work; left > 0 && !w.done(); {
		w.heat = cold + int(int64(hot-cold)*int64(left)/int64(work))
		before := w.work
		// A large drawing is too dear to copy after every gain.
		w.attempt(w.pick(w.routed))
		if w.used < cheapToCopy || w.work-w.saved > workPerCopy*int(w.used) {
			w.keep()
		}
		left -= w.work - before
		if w.best.clutter() <= w.bound {
			left -= haste * (w.work - before)
		}
	}
	w.keep()
}
