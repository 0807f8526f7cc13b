package obstruct

import (
	"slices"
	"sort"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// shorteningWork bounds what is spent on making a minimal core shorter: a tenth of a second.
const shorteningWork = workPerSecond / 10

// leastWorkPerEdge is what that must leave for each edge of the graph, or the search would
// end before it found anything.
const leastWorkPerEdge = 50

// shorten returns a minimal core of in with no more edges than the given one. It
// takes shortcuts for the core's paths, and looks for another core close round each
// of its vertices, for as long as either helps.
func (j *judge) shorten(in *clustered.Instance, core []int32) []int32 {
	if j.spent || leastWorkPerEdge*in.Edges() > shorteningWork {
		return core
	}
	// A search that is cut short here leaves the core minimal, so it has its own judge.
	own := newJudge(j.ctx, 0)
	own.work = min(j.work/2, shorteningWork)
	defer func(allowed int64) { j.work -= allowed - max(own.work, 0) }(own.work)
	accept := func(edges []int32) bool {
		if edges == nil || !own.fails(in.Restrict(edges)) {
			return false
		}
		edges = own.shrink(edges, func(rest []int32) bool { return own.fails(in.Restrict(rest)) })
		if own.spent || len(edges) >= len(core) {
			return false
		}
		core = edges
		return true
	}
	tried := make([]bool, in.Vertices())
	for !own.spent {
		paths := longPaths(in.Restrict(core))
		if slices.ContainsFunc(arrays.UpTo(paths.count()), func(i int32) bool { return accept(withShortcut(in, core, paths.path(int(i)))) }) {
			continue
		}
		ends := endsOf(in, core)
		i := slices.IndexFunc(ends, func(v int32) bool { return !tried[v] })
		if i < 0 {
			break
		}
		tried[ends[i]] = true
		near, _ := breadthFirst(in, ends[i:i+1])
		accept(near[:min(len(near), 1+sort.Search(len(near), func(n int) bool { return own.fails(in.Restrict(near[:n+1])) }))])
	}
	return core
}

// endsOf returns the source and target of each of some edges.
func endsOf(in *clustered.Instance, edges []int32) (ends []int32) {
	for _, e := range edges {
		ends = append(ends, in.Ends[2*e:2*e+2]...)
	}
	return ends
}

// withShortcut returns a core with one of its paths, in the core's own half-edges,
// replaced by a shorter one that avoids the rest; or nil if there is none.
func withShortcut(in *clustered.Instance, core, path []int32) []int32 {
	ends := endsOf(in, core)
	from, to := ends[path[0]], ends[path[len(path)-1]^1]
	var rest []int32
	for i, e := range core {
		if !slices.ContainsFunc(path, func(h int32) bool { return int(h/2) == i }) {
			rest = append(rest, e)
		}
	}
	type step struct{ back, length int32 } // back is the half-edge by which a vertex was reached
	reached := map[int32]step{}
	for _, v := range append(endsOf(in, rest), from) {
		reached[v] = step{none, 0}
	}
	at := incidenceOf(in)
	for queue := []int32{from}; len(queue) > 0 && int(reached[queue[0]].length)+1 < len(path); queue = queue[1:] {
		for _, h := range at.Of(queue[0]) {
			w := in.Ends[h^1]
			if w == to && from != to && !slices.Contains(rest, h/2) {
				for ; h != none; h = reached[in.Ends[h]].back {
					rest = append(rest, h/2)
				}
				return rest
			}
			if _, known := reached[w]; !known {
				reached[w], queue = step{h, reached[queue[0]].length + 1}, append(queue, w)
			}
		}
	}
	return nil
}
