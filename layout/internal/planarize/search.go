package planarize

import "context"

// worker searches for a better drawing by simulated annealing. Every move erases
// some edges and inserts them again.
type worker struct {
	*router
	ctx  context.Context
	best *drawing // nil until a drawing is complete

	waiting       []bool // by vertex: its edges are yet to be inserted
	batch, chosen []int32
	bound         int
	polled        int // the work at the last look at ctx
	ended         bool
	kind          int
	stat          [4][4]int
	saved         int // the work at the last copy to best
}

func newWorker(ctx context.Context, n *network, seed uint64, bound int) *worker {
	return &worker{router: newRouter(n, seed), ctx: ctx, bound: bound, waiting: make([]bool, n.Vertices())}
}

// late reports whether the context has ended. It asks only now and then.
func (w *worker) late() bool {
	if w.work-w.polled > 1<<14 {
		w.polled, w.ended = w.work, w.ctx.Err() != nil
	}
	return w.ended
}

// done reports whether there is a drawing, and no time or no room for a better one.
func (w *worker) done() bool {
	return w.best != nil && (w.late() || !tally{crossings: w.bound}.better(w.best.tally))
}

// clear empties the drawing.
func (w *worker) clear() {
	w.assign(newDrawing(w.network))
	clear(w.spent)
	w.heat, w.porosity = 0, 0
}

// resume goes on from a drawing that is no worse than the worker's best.
func (w *worker) resume(from *drawing) {
	w.assign(from)
	w.keep()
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
func (w *worker) anneal(work, hot, cold int) {
	for left := work; left > 0 && !w.done(); {
		w.heat = cold + int(int64(hot-cold)*int64(left)/int64(work))
		c0, w0 := w.cost(), w.work
		if w.rewind(); w.move(w.cost() + w.exponential(w.heat)>>8) {
			w.commit()
			w.stat[w.kind][1]++
			if w.used < 2000 || w.work-w.saved > 4*int(w.used) {
				w.keep()
			}
		} else {
			w.undo()
		}
		w.work += 20
		if left -= w.work - w0; w.best.clutter() <= w.bound {
			left -= 3 * (w.work - w0)
		}
		w.stat[w.kind][0]++
		w.stat[w.kind][2] += w.work - w0
		w.stat[w.kind][3] += c0 - w.cost()
	}
	w.heat = 0
	w.keep()
}

// move makes a random change, and reports whether the cost stays within the ceiling.
func (w *worker) move(ceiling int) bool {
	w.turn, w.porosity, w.reach = uint32(w.throw())|1, uint32(tune[8]), clutterCost+w.exponential(tune[9])
	e := w.pick(w.routed)
	v := w.Ends[2*e+int32(w.below(2))]
	w.kind = 3
	switch kind := w.below(100); {
	case kind < tune[0]:
		w.kind = 0
		return w.reinsert(append(w.batch[:0], e), ceiling)
	case kind < tune[0]+tune[1] && len(w.regions[e]) > 1:
		w.kind = 1
		i := w.below(len(w.regions[e]) - 1)
		return w.reinsert(append(w.batch[:0], w.across[between(w.regions[e][i], w.regions[e][i+1])]...), ceiling)
	case kind >= 100-tune[2]:
		w.kind = 2
		return w.replace(w.neighbourhood(v, 2+w.below(tune[3])), ceiling)
	default:
		return w.replace(append(w.chosen[:0], w.anyVertex()), ceiling)
	}
}

func (w *worker) anyVertex() int32 {
	for {
		e := w.pick(w.routed)
		if v := w.Ends[2*e+int32(w.below(2))]; w.below(len(w.at.Of(v))) < 3 {
			return v
		}
	}
}

// neighbourhood returns up to size connected vertices, of which v is one.
func (w *worker) neighbourhood(v int32, size int) []int32 {
	chosen := append(w.chosen[:0], v)
	w.waiting[v] = true
	for try := 0; try < 3*size && len(chosen) < size; try++ {
		if u := w.Ends[w.pick(w.at.Of(w.pick(chosen)))^1]; !w.waiting[u] {
			chosen, w.waiting[u] = append(chosen, u), true
		}
	}
	w.shuffle(chosen)
	w.chosen = chosen
	return chosen
}

// reinsert erases edges and inserts them in random order.
func (w *worker) reinsert(edges []int32, ceiling int) bool {
	w.batch = edges
	for _, e := range edges {
		w.erase(e)
	}
	w.shuffle(edges)
	return w.insert(edges, ceiling)
}

// replace erases the edges of some vertices, and then inserts those one by one.
func (w *worker) replace(vertices []int32, ceiling int) bool {
	for _, v := range vertices {
		w.waiting[v] = true
		for _, h := range w.at.Of(v) {
			if w.drawn(h / 2) {
				w.erase(h / 2)
			}
		}
	}
	ok := true
	for _, v := range vertices {
		w.waiting[v] = false
		ok = ok && w.insert(w.star(v), ceiling)
	}
	return ok
}

// star returns, in random order, the edges not yet drawn from v to vertices that are not waiting.
func (w *worker) star(v int32) []int32 {
	w.batch = w.batch[:0]
	for _, h := range w.at.Of(v) {
		if !w.waiting[w.Ends[h^1]] && !w.drawn(h/2) {
			w.batch = append(w.batch, h/2)
		}
	}
	w.shuffle(w.batch)
	return w.batch
}

var tune = [20]int{20, 5, 8, 4, 250, 50, 8, 0, 40, 8, 0, 20000, 200, 50, 0, 400}
var salt uint64
