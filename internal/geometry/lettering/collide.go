package lettering

import (
	"context"
	"iter"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// trunkWidth is how near to a label's own edge another runs along with it.
const trunkWidth = 3

// imageCore is the share of an image's box, each way, that its ink is taken to fill.
const imageCore = 0.8

// Collision is something that a label lies on.
type Collision struct {
	Label int
	With  Element
	Text  int // the label of With that it lies on, or graph.None for the element itself
	At    graph.Point
}

// Collisions yields those of every label. A pair may come more than once. It ends early
// with the context, which the caller should then ask.
func (s *Sheet) Collisions(ctx context.Context) iter.Seq[Collision] {
	return func(yield func(Collision) bool) {
		var windows []Window
		for i := range s.Labels {
			if l := &s.Labels[i]; l.Kind != Inner {
				windows = append(windows, Window{i, l.Ink})
			}
		}
		near, _ := s.Survey(ctx, windows)
		for i := 0; i < len(near) && ctx.Err() == nil; i++ {
			if !s.standing(windows[i].Label).each(&near[i], yield) {
				return
			}
		}
	}
}

// Collides reports whether a label has a collision where it stands.
func (s *Sheet) Collides(label int, near *Near) bool { return s.standing(label).hitsAny(near) }

// IsClear reports whether a label, if it were shifted, would keep a gap from all that it
// could collide with.
func (s *Sheet) IsClear(label int, near *Near, by graph.Point, gap float64) bool {
	return !probe{s, label, by, -gap}.hitsAny(near)
}

// probe is a label in some place, and how deep something must reach into it to count.
type probe struct {
	*Sheet
	label int
	by    graph.Point
	depth float64
}

func (s *Sheet) standing(label int) probe {
	return probe{Sheet: s, label: label, depth: s.Labels[label].graze}
}

func (p probe) hitsAny(near *Near) bool { return !p.each(near, func(Collision) bool { return false }) }

// each yields the collisions, and reports whether it came to their end.
func (p probe) each(near *Near, yield func(Collision) bool) bool {
	l := &p.Labels[p.label]
	reach := l.Ink.Moved(p.by).Grown(max(0, -p.depth))
	for _, i := range near.Obstacles {
		o := &p.Obstacles[i]
		if !reach.Meets(o.Rect()) || !p.IsSolid(o) || p.mayLieOn(l, reach, o) {
			continue
		}
		if p.overlaps(p.outline(i)) && !yield(Collision{p.label, AtEnd(o.End), graph.None, reach.Intersect(o.Rect()).Centre()}) {
			return false
		}
	}
	for _, i := range near.Labels {
		other := &p.Labels[i]
		if !reach.Meets(other.Ink) || p.mayMeet(l, other) {
			continue
		}
		if p.overlapsText(other) && !yield(Collision{p.label, other.Owner, i, reach.Intersect(other.Ink).Centre()}) {
			return false
		}
	}
	for _, stretch := range near.Stretches {
		if stretch.Edge == l.Owner.Edge {
			continue
		}
		at, struck := p.struck(reach, stretch.Line)
		if struck && !yield(Collision{p.label, AtEdge(stretch.Edge), graph.None, at}) {
			return false
		}
	}
	return true
}

func (s *Sheet) outline(i int) geom.Convex {
	if s.outlines[i] == nil {
		o := s.Obstacles[i]
		if o.IsNode() && model.StyleOf(s.g.Nodes[o.End.Node].Style).Image != (graph.Image{}) {
			o.Box.Width, o.Box.Height = imageCore*o.Box.Width, imageCore*o.Box.Height
		}
		s.outlines[i] = curve.Outline(o.Shape, o.Box)
	}
	return s.outlines[i]
}

func (p probe) overlaps(shape geom.Convex) bool {
	for _, r := range p.Labels[p.label].rows {
		r = r.moved(p.by)
		if geom.Convex(r[:]).Overlap(shape) > p.depth {
			return true
		}
	}
	return false
}

func (p probe) overlapsText(other *Label) bool {
	reach := p.Labels[p.label].Ink.Moved(p.by).Grown(max(0, -p.depth))
	for i := range other.rows {
		if r := other.rows[i][:]; reach.Meets(geom.Bounds(r...)) && p.overlaps(r) {
			return true
		}
	}
	return false
}

// struck returns where a line runs through the text, apart from the label's own edge.
func (p probe) struck(reach geom.Rect, line []graph.Point) (at graph.Point, found bool) {
	l := &p.Labels[p.label]
	for ; len(line) > 1; line = line[1:] {
		a, b := line[0], line[1]
		if !reach.MeetsSegment(a, b) {
			continue
		}
		for _, r := range l.rows {
			r = r.moved(p.by)
			from, to, meets := geom.Convex(r[:]).Span(a, b, p.depth)
			if meets && (!p.IsOnOwnLine(l, geom.Mix(a, b, from)) || !p.IsOnOwnLine(l, geom.Mix(a, b, to))) {
				return geom.Mix(a, b, (from+to)/2), true
			}
		}
	}
	return at, false
}

// IsOnOwnLine reports whether a point lies on a label's edge, as do those of a shared trunk.
func (s *Sheet) IsOnOwnLine(l *Label, at graph.Point) bool {
	if !l.Owner.IsEdge() {
		return false
	}
	_, apart := geom.Nearest(s.Lines[l.Owner.Edge], at)
	return apart <= trunkWidth
}

// mayLieOn reports whether a label is meant to lie on a solid obstacle: its own, a mark on its
// edge, or one that holds it whole and is of a piece with its node or at an end of its edge.
func (s *Sheet) mayLieOn(l *Label, ink geom.Rect, o *obstacle.Obstacle) bool {
	holds := o.Rect().Grown(mostGraze).Holds(ink.Min) && o.Rect().Grown(mostGraze).Holds(ink.Max)
	if l.Owner.IsEdge() {
		e := &s.g.Edges[l.Owner.Edge]
		isEnd := o.End == e.Source || o.End == e.Target
		return o.IsNode() && s.intent.MarkedEdge(o.End.Node) == l.Owner.Edge || holds && isEnd && settings.ViewerOf(s.g).ByHand
	}
	own := l.Owner.End
	if own == o.End {
		return true
	}
	return holds && o.IsNode() && own.Cluster == graph.None && s.intent.Compound(own.Node) == s.intent.Compound(o.End.Node)
}

// mayMeet reports whether two texts are meant to meet: they are arranged on one node or
// cluster, or are the same words in the same place, which read as one.
func (p probe) mayMeet(l, other *Label) bool {
	if l.Owner == other.Owner && !l.Owner.IsEdge() {
		return true
	}
	return l.Part.Text == other.Part.Text && p.by == graph.Point{} && geom.Distance(l.Ink.Min, other.Ink.Min) <= l.graze/2
}
