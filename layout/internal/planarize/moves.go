package planarize

import (
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// This file has the moves of the search. Each erases some drawn edges and inserts
// them again, and reports whether the cost of the drawing is within a ceiling. If
// it is not, edges may be missing, and the caller must undo the move.

// How many in a hundred moves at a vertex are not just that of the vertex.
const (
	clusterMoves       = 12
	neighbourhoodMoves = 12
	kicks              = 6
)

// A vertex or a cluster with more edges than these is dear to move, so it moves only now
// and then; and in a large graph a cluster moves only if it is small.
const (
	busyVertex   = 4
	busyCluster  = 6
	smallCluster = 16
)

// manyEdges is the size beyond which only the simplest moves repay their work.
const manyEdges = 900

// porosity is how many in 256 borders are open to new passages during a move.
const porosity = 64

// attempt makes a random move at a drawn edge, and keeps it if the heat allows.
func (w *worker) attempt(e int32) {
	w.rewind()
	w.turn, w.porosity, w.reach = uint32(w.throw())|1, porosity, clutterCost+w.exponential(2*clutterCost)
	before := w.now()
	if !w.move(e, w.cost()+w.exponential(w.heat)>>8) {
		w.undo(before)
	}
	w.commit()
	w.work += moveWork
}

func (w *worker) move(e int32, ceiling int) bool {
	v, regions := w.Ends[2*e+int32(w.below(2))], w.regions[e]
	// A busy vertex comes up more often and is dearer to move, so mostly its edge moves alone.
	if w.below(len(w.at.Of(v))) >= busyVertex {
		return w.reinsert([]int32{e}, ceiling)
	}
	large := len(w.routed) > manyEdges
	switch lot, c := w.below(100), w.Cluster[v]; {
	case large && lot < 2*clusterMoves && c != clustered.Root && len(w.across[c]) < smallCluster:
		return w.reinsert(w.across[c], ceiling)
	case large:
	case lot < clusterMoves && len(regions) > 1:
		i := w.below(len(regions) - 1)
		// Likewise a cluster with many edges.
		if c := between(regions[i], regions[i+1]); w.below(len(w.across[c])) < busyCluster {
			return w.moveCluster(c, ceiling)
		}
	case lot >= 100-neighbourhoodMoves:
		return w.replace(w.neighbourhood(v), ceiling)
	case lot >= 100-neighbourhoodMoves-kicks:
		return w.kick(v, ceiling)
	}
	return w.replace([]int32{v}, ceiling)
}

// reinsert takes the drawn ones among some edges, the cheapest first.
func (w *worker) reinsert(edges []int32, ceiling int) bool {
	w.lifted = w.lifted[:0]
	for _, e := range edges {
		w.lift(e)
	}
	w.shuffle(w.lifted)
	slices.SortStableFunc(w.lifted, func(a, b int32) int { return int(w.spent[a] - w.spent[b]) })
	return w.insert(w.lifted, ceiling)
}

func (w *worker) lift(e int32) {
	if w.drawn(e) {
		w.erase(e)
		w.lifted = append(w.lifted, e)
	}
}

// replace takes out some vertices, and puts each in turn into its best face.
func (w *worker) replace(vertices []int32, ceiling int) bool {
	w.lifted = w.lifted[:0]
	for _, v := range vertices {
		w.waiting[v] = true
		for _, h := range w.at.Of(v) {
			w.lift(h / 2)
		}
	}
	w.shuffle(w.lifted)
	// The first edge is searched for only once, so it should be the longest.
	for i, e := range w.lifted {
		if w.spent[e] > w.spent[w.lifted[0]] {
			w.lifted[0], w.lifted[i] = e, w.lifted[0]
		}
	}
	ok := true
	for _, v := range vertices {
		w.waiting[v] = false
		ok = ok && w.insert(w.ready(w.lifted), ceiling)
	}
	return ok
}

// ready returns, until the next call, the edges that are not drawn and whose ends are not waiting.
func (w *worker) ready(edges []int32) []int32 {
	w.batch = w.batch[:0]
	for _, e := range edges {
		if !w.drawn(e) && !w.waiting[w.Ends[2*e]] && !w.waiting[w.Ends[2*e+1]] {
			w.batch = append(w.batch, e)
		}
	}
	return w.batch
}

// neighbourhood returns a few connected vertices, of which v is one, in random order.
func (w *worker) neighbourhood(v int32) []int32 {
	const furtherSteps = 5 // more move larger pieces, which fit less often
	w.chosen = append(w.chosen[:0], v)
	for range 2 + w.below(furtherSteps) {
		if h := w.pick(w.at.Of(w.pick(w.chosen))); w.drawn(h/2) && !slices.Contains(w.chosen, w.Ends[h^1]) {
			w.chosen = append(w.chosen, w.Ends[h^1])
		}
	}
	w.shuffle(w.chosen)
	return w.chosen
}

// moveCluster cuts a cluster loose, which also removes its border unless an edge
// passes through, and joins it again where that is cheapest.
func (w *worker) moveCluster(c int32, ceiling int) bool {
	return w.reinsert(w.across[c], ceiling+clutterCost*len(w.across[c])) && w.settle(ceiling)
}

// kick puts a vertex in a face that may be much worse, for its neighbours to follow.
func (w *worker) kick(v int32, ceiling int) bool {
	const heatPerEdge, costPerEdge = 200, 6 // more escapes deeper traps, and settles less often
	heat, degree := w.heat, len(w.at.Of(v))
	w.heat, w.reach = heatPerEdge*degree, w.reach+2*clutterCost
	ok := w.replace([]int32{v}, ceiling+costPerEdge*degree)
	w.heat = heat
	return ok && w.settle(ceiling)
}

// settle moves the ends of the edges just inserted, until the cost is within the ceiling.
func (w *worker) settle(ceiling int) bool {
	const mostTries = 40 // before the work is better spent on another move
	w.unsettled = append(w.unsettled[:0], w.lifted...)
	for try := 0; try < min(2*len(w.unsettled), mostTries) && w.cost() > ceiling; try++ {
		before := w.now()
		if v := w.Ends[2*w.pick(w.unsettled)+int32(w.below(2))]; !w.replace([]int32{v}, w.cost()) {
			w.undo(before)
		}
	}
	return w.cost() <= ceiling
}
