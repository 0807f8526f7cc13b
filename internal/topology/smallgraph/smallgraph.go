// Package smallgraph gives tests random multigraphs, and brute-force answers
// about them. A graph is a number n of vertices and the vertex ends[h] of each
// half-edge h; edge e has the half-edges 2e and 2e+1.
package smallgraph

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// Random returns m random edges, loops and repeats included.
func Random(rng *rand.Rand, n, m int) (ends []int32) {
	for range 2 * m {
		ends = append(ends, rng.Int32N(int32(n)))
	}
	return ends
}

// Biconnected returns a graph without loops that has grown from two parallel
// edges by the given number of steps: a subdivision, a parallel edge or a
// chord, in proportions that vary from call to call. It need not be planar.
func Biconnected(rng *rand.Rand, steps int) (n int, ends []int32) {
	n, ends = 2, []int32{0, 1, 1, 0}
	series, parallel := 0.2+0.6*rng.Float64(), rng.Float64()
	for range steps {
		switch h := rng.IntN(len(ends)); {
		case rng.Float64() < series:
			ends = append(ends, int32(n), ends[h])
			ends[h] = int32(n)
			n++
		case rng.Float64() < parallel:
			ends = append(ends, ends[h], ends[h^1])
		default:
			ends = append(ends, ends[h], (ends[h]+1+rng.Int32N(int32(n-1)))%int32(n))
		}
	}
	names, shuffled := rng.Perm(n), make([]int32, 0, len(ends))
	for _, e := range rng.Perm(len(ends) / 2) {
		shuffled = append(shuffled, int32(names[ends[2*e]]), int32(names[ends[2*e+1]]))
	}
	return n, shuffled
}

// Cycle returns the cycle through n vertices. Without its last edge it is a path.
func Cycle(n int) []int32 {
	ends := make([]int32, 2*n)
	for h := range ends {
		ends[h] = int32((h + 1) / 2 % n)
	}
	return ends
}

// Components counts the components that have an edge once the vertices in
// without are deleted. An edge at such a vertex stays, with a loose end.
func Components(n int, ends []int32, without ...int32) int {
	parts, count := Parts(n, ends, without...), 0
	for e := range int32(len(ends) / 2) {
		if parts.Find(e) == e {
			count++
		}
	}
	return count
}

// Parts groups the edges into the components that Components counts.
func Parts(n int, ends []int32, without ...int32) unionfind.Sets {
	parts, seen := unionfind.New(len(ends)/2), make([]int32, n)
	for h, v := range ends {
		if seen[v] > 0 && !slices.Contains(without, v) {
			parts.Union(int32(h/2), seen[v]-1)
		}
		seen[v] = int32(h/2) + 1
	}
	return parts
}

// Plane reports whether next is one cycle of half-edges at each vertex that has
// any, and satisfies Euler's formula.
func Plane(n int, ends, next []int32) bool {
	used, reached, vertices := make([]bool, n), make([]bool, len(ends)), 0
	for h, v := range ends {
		if ends[next[h]] != v || reached[next[h]] {
			return false
		}
		reached[next[h]] = true
		if !used[v] {
			used[v] = true
			vertices++
		}
	}
	return cycles(next, 0) == vertices && vertices-len(ends)/2+cycles(next, 1) == 2*Components(n, ends)
}

// cycles counts the rotations if turn is 0, and the faces if it is 1.
func cycles(next []int32, turn int32) (count int) {
	seen := make([]bool, len(next))
	for start := range int32(len(next)) {
		if !seen[start] {
			count++
		}
		for h := start; !seen[h]; h = next[h^turn] {
			seen[h] = true
		}
	}
	return count
}

// Embeddings yields every planar embedding, each valid until the next, by trying
// every place for every half-edge in turn.
func Embeddings(n int, ends []int32) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		next := make([]int32, len(ends))
		var place func(h int32) bool
		place = func(h int32) bool {
			if h%2 == 0 && !Plane(n, ends[:h], next[:h]) {
				return true
			}
			if int(h) == len(ends) {
				return yield(next)
			}
			if !slices.Contains(ends[:h], ends[h]) {
				next[h] = h
				return place(h + 1)
			}
			for before := range h {
				if ends[before] != ends[h] {
					continue
				}
				next[h], next[before] = next[before], h
				if !place(h + 1) {
					return false
				}
				next[before] = next[h]
			}
			return true
		}
		place(0)
	}
}
