package mend

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/lettering"
)

// belonging returns a test of whether the label, after a shift, still reads as its owner's.
func (s *seeker) belonging() func(by graph.Point) bool {
	leash := s.leash()
	return func(by graph.Point) bool {
		frame := s.label.Frame.Moved(by)
		if s.label.Kind == lettering.OnEdge && !s.isByItsEdge(frame, leash) {
			return false
		}
		if s.label.Kind == lettering.Caption && !s.isByItsNode(frame) {
			return false
		}
		return s.keepsOffBorders(frame) && s.hidesNothing(frame)
	}
}

// leash returns how far the label may come to stand off its owner.
func (s *seeker) leash() float64 {
	if s.label.Owner.IsEdge() {
		return max(labelLeash, gapToLine(s.label.Frame, s.sheet.Lines[s.label.Owner.Edge]))
	}
	_, owner := labelOf(s.g, s.label)
	return nudgeReach + gapBetween(s.label.Frame, geom.RectOf(owner))
}

// isByItsEdge reports whether the label, in a new frame, is nearer to its edge than to any other,
// both at its middle and at its rim. It is struck by its line only if it was meant to lie on it.
func (s *seeker) isByItsEdge(frame geom.Rect, leash float64) bool {
	own, centre := s.sheet.Lines[s.label.Owner.Edge], frame.Centre()
	if !frame.Grown(leash).MeetsLine(own) {
		return false
	}
	gap := gapToLine(frame, own)
	along, apart := geom.Nearest(own, centre)
	wasAlong, wasApart := geom.Nearest(own, s.label.Frame.Centre())
	staysOnLine := apart <= max(wasApart, labelStep) && s.label.Ink.Grown(-labelStep).MeetsLine(own)
	if gap > leash || gap < 1 && !staysOnLine || !s.keepsItsEnd(own, wasAlong, along) {
		return false
	}
	for _, stretch := range s.near.Stretches {
		if stretch.Edge == s.label.Owner.Edge {
			continue
		}
		where, rival := geom.Nearest(stretch.Line, centre)
		if rival >= apart+ownerLead && gapToLine(frame, stretch.Line) >= gap {
			continue
		}
		// Along a trunk no label is any one edge's, so only one that was there may stay.
		at, _ := geom.PointAlong(stretch.Line, where)
		was, _ := geom.PointAlong(own, wasAlong)
		if _, offTrunk := geom.Nearest(s.sheet.Lines[stretch.Edge], was); offTrunk > labelGap || !s.sheet.IsOnOwnLine(s.label, at) {
			return false
		}
	}
	return true
}

// keepsItsEnd reports whether a label that goes from so far along a line to so far is still
// by the end that it was by. One in the middle stays off both ends.
func (s *seeker) keepsItsEnd(line []graph.Point, from, to float64) bool {
	length := geom.Length(line)
	switch s.label.Role {
	case labels.Source:
		return to <= from+endReach && to <= max(from, length/2)
	case labels.Target:
		return to >= from-endReach && to >= min(from, length/2)
	default:
		return to > 0 && to < length || to == from
	}
}

// isByItsNode reports whether a caption, in a new frame, is outside its node and nearer to that
// than to any other.
func (s *seeker) isByItsNode(frame geom.Rect) bool {
	_, box := labelOf(s.g, s.label)
	node := geom.RectOf(box)
	gap := gapBetween(frame, node)
	if frame.Meets(node) {
		return false
	}
	for _, i := range s.near.Obstacles {
		o := &s.sheet.Obstacles[i]
		if o.End != s.label.Owner.End && s.sheet.IsSolid(o) && gapBetween(frame, o.Rect()) < gap+ownerLead {
			return false
		}
	}
	return true
}

// keepsOffBorders reports whether the label lies astride no border of a cluster or frame that it
// did not. A caption or title also stays on its side of each.
func (s *seeker) keepsOffBorders(frame geom.Rect) bool {
	for _, i := range s.near.Obstacles {
		o := &s.sheet.Obstacles[i]
		if s.sheet.IsSolid(o) {
			continue
		}
		was, is := sideOf(s.label.Frame, o.Rect()), sideOf(frame, o.Rect())
		if is != was && (is == astride || was != astride && !s.label.Owner.IsEdge()) {
			return false
		}
	}
	return true
}

// borderSide is where a label lies to a border.
type borderSide uint8

const (
	beyond borderSide = iota
	astride
	enclosed
)

func sideOf(label, box geom.Rect) borderSide {
	switch {
	case !label.Meets(box):
		return beyond
	case box.Holds(label.Min) && box.Holds(label.Max):
		return enclosed
	}
	return astride
}

// hidesNothing reports whether the label, in a new frame, is clear of what lint excuses: of
// backgrounds, its own among them, of its owner's other texts, and of the inside of a node.
func (s *seeker) hidesNothing(frame geom.Rect) bool {
	isPainted := func(l *lettering.Label) bool { return l.Frame != l.Ink }
	for _, i := range s.near.Labels {
		other := &s.sheet.Labels[i]
		if frame.Meets(other.Frame) && (isPainted(s.label) || isPainted(other) || other.Owner == s.label.Owner) {
			return false
		}
	}
	for _, i := range s.near.Obstacles {
		o := &s.sheet.Obstacles[i]
		isInside := o.Rect().Holds(frame.Centre())
		if s.sheet.IsSolid(o) && (isInside || isPainted(s.label) && frame.Meets(o.Rect())) {
			return false
		}
	}
	return true
}

func gapBetween(a, b geom.Rect) float64 {
	return math.Hypot(max(0, a.Min.X-b.Max.X, b.Min.X-a.Max.X), max(0, a.Min.Y-b.Max.Y, b.Min.Y-a.Max.Y))
}

func gapToLine(r geom.Rect, line []graph.Point) float64 {
	if r.MeetsLine(line) {
		return 0
	}
	gap := math.Inf(1)
	for _, corner := range r.Corners() {
		_, apart := geom.Nearest(line, corner)
		gap = min(gap, apart)
	}
	for _, p := range line {
		gap = min(gap, geom.Distance(p, r.Closest(p)))
	}
	return gap
}
