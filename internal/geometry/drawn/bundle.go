package drawn

import (
	"cmp"
	"context"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// track says what runs along a segment.
type track struct {
	lo, hi   int32   // the range of Drawing.arms
	from     float64 // how far along those arms the segment starts
	backward bool    // it starts at its end B
}

// fork is a point at which arms that have run together go their own ways.
type fork struct {
	at    geom.Point
	joint int32
	from  float64 // how far along the arms it lies
}

// branch is a range of arms, not yet in order, that leave a fork.
type branch struct {
	fork
	lo, hi int32
	back   geom.Point // the direction from which angles count
}

// bundler turns the arms at each hub into a tree. A hub is a node, or a point on
// a cluster's border at which edges end. A stretch that several arms share from
// their hub on becomes one segment, so a bus costs no more than its forks, and
// the leaves of the tree come out in clockwise order.
type bundler struct {
	*Drawing
	ahead   []int32 // by arm: the index of its next point
	last    []fork  // by arm: where it is left alone, or ends
	joints  int32
	pending []branch
	queue   []int32
}

// bundle fills in arms, hubs, segments and tracks.
func (d *Drawing) bundle(ctx context.Context) error {
	n := 2 * len(d.paths)
	b := &bundler{Drawing: d, ahead: make([]int32, n), last: make([]fork, n)}
	d.arms = make([]int32, n)
	segments := 0
	for arm := range int32(n) {
		d.arms[arm], b.ahead[arm] = arm, 1
		segments += int(d.size(arm)) - 1
	}
	d.segments, d.tracks = make([]geom.Segment, 0, segments/2), make([]track, 0, segments/2)
	byHub := func(x, y int32) int {
		if order := cmp.Compare(d.armOwner(x), d.armOwner(y)); order != 0 {
			return order
		}
		return geom.Compare(d.point(x, 0), d.point(y, 0))
	}
	if err := arrays.SortFunc(ctx, d.arms, byHub); err != nil {
		return err
	}
	for lo, hi := int32(0), int32(0); int(lo) < n; lo = hi {
		if err := arrays.Poll(ctx, len(d.hubs)); err != nil {
			return err
		}
		for int(hi) < n && byHub(d.arms[lo], d.arms[hi]) == 0 {
			hi++
		}
		d.hubs = append(d.hubs, lo)
		b.pending = append(b.pending, branch{b.newFork(d.point(d.arms[lo], 0), 0), lo, hi, geom.Point{X: 1}})
		for len(b.pending) > 0 {
			top := b.pending[len(b.pending)-1]
			b.pending = b.pending[:len(b.pending)-1]
			b.spread(top)
		}
	}
	d.hubs = append(d.hubs, int32(n))
	for i, arm := range d.arms {
		if arm%2 == 0 {
			b.layMiddle(arm, int32(i))
		}
	}
	return nil
}

func (b *bundler) newFork(at geom.Point, from float64) fork {
	b.joints++
	return fork{at, b.joints, from}
}

// lay adds a segment from f for a range of arms, and returns its far end.
func (b *bundler) lay(f fork, to geom.Point, lo, hi int32) fork {
	next := b.newFork(to, f.from+b.distance(f.at, to))
	b.join(f, next, lo, hi)
	return next
}

func (b *bundler) join(from, to fork, lo, hi int32) {
	backward := geom.Compare(from.at, to.at) > 0
	b.tracks = append(b.tracks, track{lo, hi, from.from, backward})
	if backward {
		from, to = to, from
	}
	b.segments = append(b.segments, geom.Segment{A: from.at, B: to.at, JointA: from.joint, JointB: to.joint})
}

func (b *bundler) ended(arm int32) bool { return b.ahead[arm] == b.size(arm) }

// heading returns the vector from a point to an arm's next, or zero at its end.
func (b *bundler) heading(arm int32, from geom.Point) geom.Point {
	if b.ended(arm) {
		return geom.Point{}
	}
	return b.point(arm, b.ahead[arm]).Sub(from)
}

// spread orders a branch clockwise, and follows the arms that stay together.
func (b *bundler) spread(br branch) {
	slices.SortFunc(b.arms[br.lo:br.hi], func(x, y int32) int {
		u, v := b.heading(x, br.at), b.heading(y, br.at)
		if !b.ended(x) && !b.ended(y) {
			if order := geom.CompareAngles(br.back, u, v); order != 0 {
				return order
			}
		}
		return cmp.Or(cmp.Compare(max(u.X, -u.X, u.Y, -u.Y), max(v.X, -v.X, v.Y, -v.Y)), cmp.Compare(x, y))
	})
	for lo, hi := br.lo, br.lo; lo < br.hi; lo = hi {
		first := b.arms[lo]
		hi++
		for hi < br.hi && !b.ended(first) && geom.SameDirection(b.heading(first, br.at), b.heading(b.arms[hi], br.at)) {
			hi++
		}
		b.follow(br.fork, lo, hi)
	}
}

// follow takes a range of arms that leave f in one direction, nearest bend
// first, along their line. Those that turn left go to the front of the range and
// those that turn right to its back, so that each fork costs only what leaves it.
func (b *bundler) follow(f fork, lo, hi int32) {
	b.queue = append(b.queue[:0], b.arms[lo:hi]...)
	queue := b.queue
	for len(queue) > 1 {
		back := f.at
		f = b.lay(f, b.point(queue[0], b.ahead[queue[0]]), lo, hi)
		back = back.Sub(f.at)
		left, right := branch{f, lo, lo, back}, branch{f, hi, hi, back}
		for ; len(queue) > 0 && b.point(queue[0], b.ahead[queue[0]]) == f.at; queue = queue[1:] {
			arm := queue[0]
			if b.ahead[arm]++; geom.Turn(back, b.heading(arm, f.at)) >= 0 {
				b.arms[left.hi] = arm
				left.hi++
			} else {
				right.lo--
				b.arms[right.lo] = arm
			}
		}
		b.pending = append(b.pending, left, right)
		lo, hi = left.hi, right.lo
	}
	if len(queue) == 1 {
		b.arms[lo], b.last[queue[0]] = queue[0], f
	}
}

// layMiddle adds the part of a path between the trees at its two ends, given its
// first arm and that arm's index. Where the trees meet or overlap there is none,
// and the sweep finds them in contact.
func (b *bundler) layMiddle(arm, index int32) {
	f, goal := b.last[arm], b.last[arm+1]
	first, last := b.ahead[arm], b.size(arm)-1-b.ahead[arm+1] // the bends between them
	switch {
	case b.ended(arm) && goal.from == 0:
		// The path ends on another. Its far hub has no tree to be found there.
		goal.from = f.from
		b.join(goal, goal, index, index+1)
	case b.ended(arm+1) && f.from == 0:
		b.join(f, f, index, index+1)
	case b.ended(arm), b.ended(arm + 1), first > last+1:
	case first <= last, goal.at != f.at && geom.SameDirection(b.heading(arm, f.at), goal.at.Sub(f.at)):
		for i := first; i <= last; i++ {
			f = b.lay(f, b.point(arm, i), index, index+1)
		}
		b.join(f, goal, index, index+1)
	}
}
