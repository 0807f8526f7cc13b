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
	saved         int // the work at the last copy to best
}

func newWorker(ctx context.Context, n *network, seed uint64) *worker {
	return &worker{router: newRouter(n, seed), ctx: ctx, waiting: make([]bool, n.Vertices())}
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

// anneal makes moves for the given work, while the heat falls from hot to cold. It
// stops early if the best drawing is as good as the goal.
func (w *worker) anneal(work, hot, cold int, goal tally) {
	start, polled := w.work, w.work
	for w.work-start < work && goal.better(w.best.tally) {
		if w.work-polled > 1<<16 {
			if polled = w.work; w.ctx.Err() != nil {
				break
			}
		}
		w.heat = hot - int(int64(hot-cold)*int64(w.work-start)/int64(work))
		if w.rewind(); w.move(w.cost() + w.exponential(w.heat)>>8) {
			w.commit()
			if w.used < 2000 || w.work-w.saved > 4*int(w.used) {
				w.keep()
			}
		} else {
			w.undo()
		}
		w.work += 20
	}
	w.heat = 0
	w.keep()
}

// move makes a random change, and reports whether the cost stays within the ceiling.
func (w *worker) move(ceiling int) bool {
	e := w.pick(w.routed)
	v := w.Ends[2*e+int32(w.below(2))]
	switch kind := w.below(100); {
	case kind < tune[0]:
		return w.reinsert(append(w.batch[:0], e), ceiling)
	case kind < tune[0]+tune[1] && len(w.regions[e]) > 1:
		i := w.below(len(w.regions[e]) - 1)
		return w.reinsert(append(w.batch[:0], w.across[between(w.regions[e][i], w.regions[e][i+1])]...), ceiling)
	case kind >= 100-tune[2]:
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

var tune = [12]int{20, 15, 25, 4, 500, 100, 4, 0}
var salt uint64
