package drawn

import (
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Crossing is a place at which two edges cross, touch or overlap.
type Crossing struct {
	A, B int // indices into the graph's edges, A < B
	At   graph.Point
}

// Contact is a crossing and how it looks.
type Contact struct {
	Crossing
	Overlap float64 // the length of the straight stretch that the edges share here
	Hidden  bool    // a viewer shows no crossing: it lies under an end of one edge
}

// Search reports what the edges meet, for as long as the callbacks return true.
// It calls crossing for each place at which two edges cross, and hit when the
// i-th of the edges traced meets the border of rects[r], which must lie within
// the graph's boxes. A pair may come many times. The order is the same on every
// run, and the cost is O((n + k) log n) for n segments and k points of contact.
func (d *Drawing) Search(ctx context.Context, rects []geom.Rect, crossing func(Contact) bool, hit func(i, r int) bool) error {
	d.segments = slices.Grow(d.segments, 4*len(rects))
	segments := d.segments
	rectOf := make([]int32, 0, 4*len(rects))
	for r, rect := range rects {
		segments = d.appendBorder(segments, rect)
		for len(d.segments)+len(rectOf) < len(segments) {
			rectOf = append(rectOf, int32(r))
		}
	}
	tracks := int32(len(d.tracks))
	err := geom.Meetings(ctx, segments, func(s, t int32) bool {
		switch {
		case t < tracks:
			return d.meetTracks(ctx, s, t, crossing)
		case s < tracks:
			return d.meetRect(s, int(rectOf[t-tracks]), hit)
		}
		return true
	})
	if err != nil {
		return err
	}
	return ctx.Err()
}

// appendBorder appends the sides of a rectangle, in a joint that no track has.
func (d *Drawing) appendBorder(segments []geom.Segment, r geom.Rect) []geom.Segment {
	a, c := d.grid.Snap(r.Min), d.grid.Snap(r.Max)
	if a.X == c.X || a.Y == c.Y {
		return append(segments, geom.Segment{A: a, B: c})
	}
	p, q := geom.Point{X: c.X, Y: a.Y}, geom.Point{X: a.X, Y: c.Y}
	return append(segments, geom.Segment{A: a, B: p}, geom.Segment{A: p, B: c}, geom.Segment{A: a, B: q}, geom.Segment{A: q, B: c})
}

func (d *Drawing) dartsOn(segment int32) []int32 {
	return d.darts[d.tracks[segment].lo:d.tracks[segment].hi]
}

func (d *Drawing) meetRect(segment int32, r int, hit func(i, r int) bool) bool {
	for _, dart := range d.dartsOn(segment) {
		for _, half := range d.paths[dart/2].halves {
			if !hit(int(half/2), r) {
				return false
			}
		}
	}
	return true
}

// stretch is a part of a dart, by the distances of its ends from the vertex.
type stretch struct {
	dart     int32
	from, to float64
}

func (d *Drawing) stretchOn(segment int32, a, b geom.Point) stretch {
	start, offset := d.segments[segment].A, d.tracks[segment].from
	if d.tracks[segment].backward {
		start = d.segments[segment].B
	}
	return stretch{from: offset + d.distance(start, a), to: offset + d.distance(start, b)}
}

// reversed returns the same stretch as a part of the path's other dart.
func (d *Drawing) reversed(s stretch) stretch {
	length := d.paths[s.dart/2].length
	return stretch{s.dart ^ 1, length - s.from, length - s.to}
}

// meetTracks judges each pair of paths on two segments that meet.
func (d *Drawing) meetTracks(ctx context.Context, s, t int32, crossing func(Contact) bool) bool {
	a, b := geom.Common(d.segments[s], d.segments[t])
	from, to := d.grid.Place(a), d.grid.Place(b)
	p, q := d.stretchOn(s, a, b), d.stretchOn(t, a, b)
	for i, x := range d.dartsOn(s) {
		if i > 0 && ctx.Err() != nil {
			return false
		}
		for _, y := range d.dartsOn(t) {
			p.dart, q.dart = x, y
			if x/2 == y/2 {
				continue
			}
			excused, stranded := d.excuse(p, q, from, to)
			if excused {
				continue
			}
			lo, hi := d.inSight(p, 0, 1)
			lo, hi = d.inSight(q, lo, hi)
			c := Contact{Hidden: stranded || lo > hi}
			if c.Hidden {
				lo, hi = 0, 1
			}
			c.At, c.Overlap = geom.Mix(from, to, (lo+hi)/2), (hi-lo)*geom.Distance(from, to)
			if !d.reportEdges(x, y, c, crossing) {
				return false
			}
		}
	}
	return true
}

func (d *Drawing) reportEdges(x, y int32, c Contact, crossing func(Contact) bool) bool {
	for _, g := range d.paths[x/2].halves {
		for _, h := range d.paths[y/2].halves {
			c.A, c.B = min(d.edges[g/2], d.edges[h/2]), max(d.edges[g/2], d.edges[h/2])
			if !crossing(c) {
				return false
			}
		}
	}
	return true
}

// excuse reports whether an end that two paths share accounts for their common
// stretch, from one point to another; or else whether one is stranded on the other.
func (d *Drawing) excuse(p, q stretch, from, to graph.Point) (excused, stranded bool) {
	if p.dart > q.dart {
		p, q = q, p
	}
	for _, p := range [2]stretch{p, d.reversed(p)} {
		for _, q := range [2]stretch{q, d.reversed(q)} {
			owner := d.dartOwner(p.dart)
			if owner != d.dartOwner(q.dart) {
				continue
			}
			covered := d.covers(owner, from, to)
			if covered && !d.ordering {
				return true, false
			}
			way := d.part(p.dart, q.dart)
			together := max(p.from, p.to, q.from, q.to) <= way.together
			if together && !way.stranded || covered {
				way.touched, excused = true, true
			}
			if together || way.touched {
				d.remember(p.dart, q.dart, way)
			}
			if excused && !d.ordering {
				return true, false
			}
			stranded = stranded || together && way.stranded
		}
	}
	return excused, stranded
}

// covers reports whether owner is a node whose outline holds both points.
func (d *Drawing) covers(owner int32, a, b graph.Point) bool {
	if !d.isNode(owner) {
		return false
	}
	shape, box := curve.ShapeAt(d.g, graph.AtNode(int(owner)))
	if !curve.HasArea(box) || !geom.RectOf(box).Holds(a) {
		return false
	}
	if d.cover.outline == nil || d.cover.owner != owner {
		d.cover.owner, d.cover.outline = owner, curve.AppendOutline(d.cover.outline[:0], shape, box)
	}
	return d.cover.outline.Holds(a) && (a == b || d.cover.outline.Holds(b))
}

// inSight narrows a range of fractions of s to what the path's ends leave in
// sight. The result is empty if lo > hi.
func (d *Drawing) inSight(s stretch, lo, hi float64) (float64, float64) {
	const outlineWidth = 0.5
	p := &d.paths[s.dart/2]
	for _, s := range [2]stretch{s, d.reversed(s)} {
		hidden := p.hidden[s.dart%2]
		hidden += min(outlineWidth, hidden/10) + p.length*1e-9
		switch t := (hidden - s.from) / (s.to - s.from); {
		case math.Max(s.from, s.to) < hidden:
			return 1, 0
		case s.from < hidden:
			lo = max(lo, t)
		case s.to < hidden:
			hi = min(hi, t)
		}
	}
	return lo, hi
}
