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
	lo, hi   int32   // the range of Drawing.darts
	from     float64 // how far along those darts the segment starts
	backward bool    // it starts at its end B
}

// fork is a point at which darts that have run together go their own ways.
type fork struct {
	at    geom.Point
	joint int32
	from  float64 // how far along the darts it lies
}

// branch is a range of darts, not yet in order, that leave a fork.
type branch struct {
	fork
	lo, hi int32
	back   geom.Point // the direction from which angles count
}

// bundler turns the darts at each vertex into a tree.
// A stretch that several darts share from
// their vertex on becomes one segment, so a bus costs no more than its forks, and
// the leaves of the tree come out in clockwise order.
type bundler struct {
	*Drawing
	ahead   []int32 // by dart: the index of its next point
	last    []fork  // by dart: where it is left alone, or ends
	joints  int32
	pending []branch
	queue   []int32
}

// bundle fills in darts, vertices, segments and tracks.
func (d *Drawing) bundle(ctx context.Context) error {
	n := 2 * len(d.paths)
	b := &bundler{Drawing: d, ahead: make([]int32, n), last: make([]fork, n)}
	d.darts = make([]int32, n)
	segments := 0
	for dart := range int32(n) {
		d.darts[dart], b.ahead[dart] = dart, 1
		segments += int(d.size(dart)) - 1
	}
	d.segments, d.tracks = make([]geom.Segment, 0, segments/2), make([]track, 0, segments/2)
	byVertex := func(x, y int32) int {
		if order := cmp.Compare(d.dartOwner(x), d.dartOwner(y)); order != 0 {
			return order
		}
		return geom.Compare(d.point(x, 0), d.point(y, 0))
	}
	if err := arrays.SortFunc(ctx, d.darts, byVertex); err != nil {
		return err
	}
	for lo, hi := int32(0), int32(0); int(lo) < n; lo = hi {
		if err := arrays.Poll(ctx, len(d.vertices)); err != nil {
			return err
		}
		for int(hi) < n && byVertex(d.darts[lo], d.darts[hi]) == 0 {
			hi++
		}
		d.vertices = append(d.vertices, lo)
		b.pending = append(b.pending, branch{b.newFork(d.point(d.darts[lo], 0), 0), lo, hi, geom.Point{X: 1}})
		for len(b.pending) > 0 {
			top := b.pending[len(b.pending)-1]
			b.pending = b.pending[:len(b.pending)-1]
			b.spread(top)
		}
	}
	d.vertices = append(d.vertices, int32(n))
	for i, dart := range d.darts {
		if dart%2 == 0 {
			b.layMiddle(dart, int32(i))
		}
	}
	return nil
}

func (b *bundler) newFork(at geom.Point, from float64) fork {
	b.joints++
	return fork{at, b.joints, from}
}

// lay adds a segment from f for a range of darts, and returns its far end.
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

func (b *bundler) ended(dart int32) bool { return b.ahead[dart] == b.size(dart) }

// heading returns the vector from a point to a dart's next, or zero at its end.
func (b *bundler) heading(dart int32, from geom.Point) geom.Point {
	if b.ended(dart) {
		return geom.Point{}
	}
	return b.point(dart, b.ahead[dart]).Sub(from)
}

// spread orders a branch clockwise, and follows the darts that stay together.
func (b *bundler) spread(br branch) {
	slices.SortFunc(b.darts[br.lo:br.hi], func(x, y int32) int {
		u, v := b.heading(x, br.at), b.heading(y, br.at)
		if !b.ended(x) && !b.ended(y) {
			if order := geom.CompareAngles(br.back, u, v); order != 0 {
				return order
			}
		}
		return cmp.Or(cmp.Compare(max(u.X, -u.X, u.Y, -u.Y), max(v.X, -v.X, v.Y, -v.Y)), cmp.Compare(x, y))
	})
	for lo, hi := br.lo, br.lo; lo < br.hi; lo = hi {
		first := b.darts[lo]
		hi++
		for hi < br.hi && !b.ended(first) && geom.SameDirection(b.heading(first, br.at), b.heading(b.darts[hi], br.at)) {
			hi++
		}
		b.follow(br.fork, lo, hi)
	}
}

// follow takes a range of darts that leave f in one direction, nearest bend
// first, along their line. Those that turn left go to the front of the range and
// those that turn right to its back, so that each fork costs only what leaves it.
func (b *bundler) follow(f fork, lo, hi int32) {
	b.queue = append(b.queue[:0], b.darts[lo:hi]...)
	queue := b.queue
	for len(queue) > 1 {
		back := f.at
		f = b.lay(f, b.point(queue[0], b.ahead[queue[0]]), lo, hi)
		back = back.Sub(f.at)
		left, right := branch{f, lo, lo, back}, branch{f, hi, hi, back}
		for ; len(queue) > 0 && b.point(queue[0], b.ahead[queue[0]]) == f.at; queue = queue[1:] {
			dart := queue[0]
			b.ahead[dart]++
			if geom.Turn(back, b.heading(dart, f.at)) >= 0 {
				b.darts[left.hi] = dart
				left.hi++
			} else {
				right.lo--
				b.darts[right.lo] = dart
			}
		}
		b.pending = append(b.pending, left, right)
		lo, hi = left.hi, right.lo
	}
	if len(queue) == 1 {
		b.darts[lo], b.last[queue[0]] = queue[0], f
	}
}

// layMiddle adds the part of a path between the trees at its two ends, given its
// first dart and that dart's index. Where the trees meet or overlap there is none,
// and the sweep finds them in contact.
func (b *bundler) layMiddle(dart, index int32) {
	f, goal := b.last[dart], b.last[dart+1]
	first, last := b.ahead[dart], b.size(dart)-1-b.ahead[dart+1] // the bends between them
	switch {
	case b.ended(dart) && goal.from == 0:
		// The path ends on another. Its far vertex has no tree to be found there.
		goal.from = f.from
		b.join(goal, goal, index, index+1)
	case b.ended(dart+1) && f.from == 0:
		b.join(f, f, index, index+1)
	case b.ended(dart), b.ended(dart + 1), first > last+1:
	case first <= last, goal.at != f.at && geom.SameDirection(b.heading(dart, f.at), goal.at.Sub(f.at)):
		for i := first; i <= last; i++ {
			f = b.lay(f, b.point(dart, i), index, index+1)
		}
		b.join(f, goal, index, index+1)
	}
}
