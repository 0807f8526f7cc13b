package orthogonal

import (
	"cmp"
	"slices"
)

// start is a beginning for the search.
type start struct {
	trial     trial
	embedding *embedding
	outer     int32
}

// starts returns beginnings for the search, the likeliest first.
func (pl *planner) starts(p *part) (starts []start) {
	const mostOuterFaces = 8 // more find a better outer face now and then, and take longer
	embeddings := []*embedding{p.embed(p.given)}
	folds := embeddings[0].foldChains(pl.in)
	pl.folds = nil
	if len(folds) > longChain {
		pl.folds = folds
	}
	if pl.free {
		pinned := func(s int32) bool { return pl.saturates(p, s) }
		embeddings = []*embedding{embeddings[0].tidied(pinned), embeddings[0]}
		if slices.ContainsFunc(p.vertices, func(h vertex) bool { return h.kind == nodeVertex && pl.in.node(h.id).Origin != nil }) {
			embeddings = append(embeddings, embeddings[1].mirrored().tidied(pinned), embeddings[1].mirrored())
		}
		embeddings = slices.DeleteFunc(embeddings, func(e *embedding) bool { return !pl.keepsCorners(e) })
	}
	// Branches lie side by side across the flow, but the rows of a fold along it.
	across := uint32(1 - pl.in.flow.Axis())
	folded := across
	if 3*len(folds) > p.boxes {
		folded = 1 - across
	}
	type ranked struct {
		start
		rank int
	}
	var all []ranked // by the product of how far down its list each choice is
	for i, e := range embeddings {
		outers := pl.outerFaces(e)
		for j, outer := range outers[:min(len(outers), mostOuterFaces)] {
			for k, s := range styles {
				all = append(all, ranked{start{trial{style: s, pins: folds, variant: folded, moves: 2 * (i % 2)}, e, outer}, (2*i + 2) * (2*j + 3) * (k + 3)})
			}
			if len(folds) > 0 && len(folds) <= longChain {
				all = append(all, ranked{start{trial{style: styles[0], variant: across}, e, outer}, (2*i + 2) * (2*j + 3) * 4})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b ranked) int { return a.rank - b.rank })
	for _, r := range all {
		if len(p.ports) >= largePart && !p.dense() {
			r.trial.shears = 1
		}
		starts = append(starts, r.start)
	}
	return starts
}

// dense reports whether a part is mostly a grid of crossings, which shearing is slow on
// and cannot make smaller.
func (p *part) dense() bool { return len(p.vertices)-p.boxes > denseCrossings*len(p.edges) }

// outerFaces returns a dart of each face that may be the outer one, the longest
// first, after those that were outside. Under a given embedding, these shut out the rest.
func (pl *planner) outerFaces(e *embedding) []int32 {
	var darts []int32
	votes := make([]int, len(e.faces))
	for f, face := range e.faces {
		if e.regionOf(face[0]) != e.region {
			continue
		}
		darts = append(darts, face[0])
		for _, d := range face {
			// A free embedding may be mirrored, so either side of an edge counts.
			if h := 2*e.edges[e.ports[d/2].edge].id + d&1; pl.outside[h] || pl.free && pl.outside[h^1] {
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
