package planarize

import (
	"context"
	"errors"
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/syncplan"
	"github.com/cpconv/cpconv/internal/topology/planar"
)

// What the tests cost, in the work of the search.
const (
	testWork        = 100  // to start one
	verticesPerWork = 16   // of the whole network, passed over
	planarWork      = 8    // for each edge
	syncplanWork    = 1000 // to start syncplan
	cPlanarWork     = 25   // for each of its steps
)

// judgeShare is the part, one in so many, of the search's work that a judge gets. It finds
// better bounds and starts with more, and leaves less for moves.
const judgeShare = 8

// fewestNonPlanar is the number of edges of K3,3. Any graph with fewer is planar.
const fewestNonPlanar = 9

// judge tests sets of a network's edges, for as long as its work lasts.
type judge struct {
	ctx      context.Context
	in       *clustered.Instance
	work     int // what is left
	embedder planar.Embedder
}

// test reports whether every drawing of some edges has clutter. A yes is proved; a
// no means nothing once the judge is spent.
type test func(edges []int32) bool

func (j *judge) spent() bool { return j.work <= 0 || j.ctx.Err() != nil }

func (j *judge) restrict(edges []int32) *clustered.Instance {
	j.work -= testWork + j.in.Vertices()/verticesPerWork + planarWork*len(edges)
	return j.in.Restrict(edges)
}

func (j *judge) notPlanar(edges []int32) bool {
	if len(edges) < fewestNonPlanar || j.spent() {
		return false
	}
	part := j.restrict(edges)
	return errors.Is(j.embedder.Test(j.ctx, part.Vertices(), part.Ends), planar.ErrNotPlanar)
}

func (j *judge) notCPlanar(edges []int32) bool {
	if len(j.in.Parent) == 0 || j.spent() {
		return false
	}
	yes, work, err := syncplan.Decide(j.ctx, j.restrict(edges))
	j.work -= syncplanWork + cPlanarWork*work
	return !yes && err == nil
}

// obstruction returns some early edges of the list that fail the test, and are
// minimal if the work lasts, or nil if the whole list passes.
func obstruction(edges []int32, fails test) []int32 {
	const firstPrefix = 16 // a shorter one finds a smaller obstruction, in more tests
	size := min(firstPrefix, len(edges))
	for ; !fails(edges[:size]); size = min(size+size/2, len(edges)) {
		if size == len(edges) {
			return nil
		}
	}
	kept := slices.Clone(edges[:size])
	var rest []int32
	for step := size / 4; ; step /= 2 {
		step = max(step, 1)
		for end := len(kept); end > 0; end -= step {
			rest = append(append(rest[:0], kept[:max(0, end-step)]...), kept[end:]...)
			if fails(rest) {
				kept, rest = rest, kept
			}
		}
		if step == 1 {
			return kept
		}
	}
}

// maximal takes each edge in turn unless those taken would then fail the test. It
// returns nil if it must leave out more than a number, or the work runs out.
func (j *judge) maximal(edges []int32, fails test, most int) []int32 {
	kept := make([]int32, 0, len(edges))
	var add func(part []int32, failed bool) (whole bool)
	add = func(part []int32, failed bool) bool {
		switch {
		case most < 0:
		case !failed && !fails(append(kept, part...)):
			kept = append(kept, part...)
			return true
		case len(part) == 1:
			most--
		default:
			add(part[len(part)/2:], add(part[:len(part)/2], false))
		}
		return false
	}
	add(edges, false)
	if most < 0 || j.spent() {
		return nil
	}
	return kept
}
