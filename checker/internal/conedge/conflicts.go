package conedge

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// conflicts is the conflict graph K_A. It is kept as the order of the
// con-edges' ends, so it takes linear space however many crossings there are.
//
// Ends are numbered structure by structure, a conflicting structure being a
// connected component of K_A, and within one in the order of their face. Either
// end names its con-edge.
type conflicts struct {
	mate      []int32 // the other end
	slot      []int32 // in the listing
	cluster   []int32
	structure []int32
	side      []uint8 // 0 or 1: the parity of the layer, H or L, in the structure
	start     []int32 // the first end of each structure, and then the number of ends

	// For each end, the innermost con-edge that spans it, by its lower end:
	// on its own side and on the other. nest fills these in.
	within, beneath []int32
}

// findConflicts builds the conflict graph of all con-edges listed.
func (s *solver) findConflicts() {
	if s.trace != nil {
		s.fillCatalogue()
	}
	s.k = s.groupConflicts(s.list.mate, arrays.UpTo(len(s.list.mate)))
	s.test1(walledOff)
}

// groupConflicts sorts a row of ends into structures, and gives each con-edge
// the side that a spanning tree of its structure demands.
func (s *solver) groupConflicts(mate, slots []int32) *conflicts {
	// A con-edge's lower end stands for taking it, the upper for dropping it.
	n := len(mate)
	same := unionfind.New(n)
	sweep(mate, 0, int32(n), func(e, f int32) {
		same.Union(e, mate[f])
		same.Union(mate[e], f)
	})
	k := &conflicts{
		mate: make([]int32, n), slot: make([]int32, n), cluster: make([]int32, n),
		structure: make([]int32, n), side: make([]uint8, n), start: make([]int32, 0, n/2+1),
	}
	place, number := make([]int32, n), make([]int32, n)
	var free []int32 // the next end of each structure
	used := int32(0)
	for h := range int32(n) {
		lower := min(h, mate[h])
		take, drop := same.Find(lower), same.Find(mate[lower])
		m := &number[min(take, drop)]
		if *m == 0 {
			k.start, free = append(k.start, used), append(free, used)
			*m = int32(len(free))
			used -= 2 * same[take]
		}
		at := free[*m-1]
		free[*m-1]++
		place[h], k.slot[at], k.structure[at] = at, slots[h], *m-1
		k.cluster[at] = s.clusterAt(s.list.corner[slots[h]])
		if take > drop {
			k.side[at] = 1
		}
		if h != lower {
			k.mate[at], k.mate[place[lower]] = place[lower], at
		}
	}
	k.start = append(k.start, used)
	return k
}

// sweep reports, by their lower ends, pairs of crossing con-edges that form a
// spanning forest of the conflicts among the ends from..to-1, in linear time.
func sweep(mate []int32, from, to int32, cross func(e, f int32)) {
	type part struct{ first, last int32 } // the outermost ends of a connected set
	var stack []part
	for h := from; h < to; h++ {
		if mate[h] > h {
			stack = append(stack, part{h, mate[h]})
			continue
		}
		// Whatever began inside the con-edge that ends here, and goes on, crosses it.
		top, last := arrays.Pop(&stack), h
		for ; top.first > mate[h]; top = arrays.Pop(&stack) {
			cross(mate[h], mate[top.last])
			last = max(last, top.last)
		}
		last = max(last, top.last)
		if last > h {
			stack = append(stack, part{top.first, last})
		}
	}
}

func (k *conflicts) structures() int32 { return int32(len(k.start)) - 1 }

// size returns the number of con-edges in structure m.
func (k *conflicts) size(m int32) int32 { return (k.start[m+1] - k.start[m]) / 2 }

// span returns the range of the ends of e's structure.
func (k *conflicts) span(e int32) (from, to int32) {
	m := k.structure[e]
	return k.start[m], k.start[m+1]
}

func (k *conflicts) ends(e int32) (lower, upper int32) {
	return min(e, k.mate[e]), max(e, k.mate[e])
}

// spans reports whether end h lies between the ends of e.
func (k *conflicts) spans(e, h int32) bool {
	lower, upper := k.ends(e)
	return lower < h && h < upper
}

func (k *conflicts) cross(e, f int32) bool { return k.spans(e, f) != k.spans(e, k.mate[f]) }

// nest records how the con-edges of each side lie within each other. If two of
// one side cross instead, it returns them and false.
func (k *conflicts) nest() (e, f int32, ok bool) {
	k.within, k.beneath = make([]int32, len(k.mate)), make([]int32, len(k.mate))
	top := [2]int32{none, none}
	for h := range int32(len(k.mate)) {
		side, mate := k.side[h], k.mate[h]
		k.beneath[h] = top[1-side]
		switch {
		case h < mate:
			k.within[h], top[side] = top[side], h
		case top[side] == mate:
			top[side] = k.within[mate]
		default:
			return mate, top[side], false
		}
	}
	return none, none, true
}

// crossers appends the con-edges that cross e, in their order from end e to its
// mate, in time linear in their number. It needs nest.
func (k *conflicts) crossers(list []int32, e int32) []int32 {
	for f := k.beneath[e]; f != none && !k.spans(f, k.mate[e]); f = k.within[f] {
		list = append(list, f)
	}
	turn := len(list)
	for f := k.beneath[k.mate[e]]; f != none && !k.spans(f, e); f = k.within[f] {
		list = append(list, f)
	}
	slices.Reverse(list[turn:])
	return list
}

// crossedTwice returns a con-edge with two conflicts or more from a structure
// of three con-edges or more.
func (k *conflicts) crossedTwice(m int32) int32 {
	if crossers := k.crossers(nil, k.start[m]); len(crossers) == 1 {
		return crossers[0]
	}
	return k.start[m]
}

// oddCycle returns a cycle of conflicts through e and f, which cross although
// they are on one side.
func (k *conflicts) oddCycle(e, f int32) []int32 {
	from, to := k.span(e)
	// Strip leaves other than e and f off the spanning tree, until their path is left.
	degree, neighbours := make([]int32, to-from), make([]int32, to-from)
	join := func(x, y, change int32) {
		degree[x-from] += change
		degree[y-from] += change
		neighbours[x-from] ^= y
		neighbours[y-from] ^= x
	}
	sweep(k.mate, from, to, func(x, y int32) { join(x, y, 1) })
	for h := from; h < to; h++ {
		for x := h; degree[x-from] == 1 && x != e && x != f; {
			y := neighbours[x-from]
			join(x, y, -1)
			x = y
		}
	}
	cycle := []int32{e}
	for x := e; x != f; {
		y := neighbours[x-from]
		join(x, y, -1)
		cycle, x = append(cycle, y), y
	}
	return cycle
}
