package mend

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/lettering"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
)

// This file says where a label that collides may go. All lengths are in points.
const (
	labelStep  = 2   // between the shifts that are tried; a longer one is quicker, and misses gaps
	labelReach = 100 // of an edge's label; a longer one mends more, and takes it from where it was put
	endReach   = 30  // how much further from its end a label of that end may go
	nudgeReach = 10  // of a caption, which beyond that would look misaligned
	labelLeash = 6   // how far a label may stand off its edge, if it stood no further
	anchorGap  = 4   // yEd's usual distance from a border to the box of its label
	ownerLead  = 2   // how much nearer it must be to its owner than to any rival
)

// shiftsAround is the shifts within labelReach, the least first. They thin out with distance.
var shiftsAround = sync.OnceValue(func() (shifts []labels.Place) {
	const steps, denseSteps = labelReach / labelStep, 16
	for x := -steps; x <= steps; x++ {
		for y := -steps; y <= steps; y++ {
			length := math.Hypot(float64(x), float64(y))
			if length > 0 && length <= steps && (length <= denseSteps || x%2 == 0 && y%2 == 0) {
				shifts = append(shifts, shiftOf(graph.Point{X: float64(x * labelStep), Y: float64(y * labelStep)}))
			}
		}
	}
	return leastFirst(shifts)
})

func shiftOf(by graph.Point) labels.Place {
	return labels.Place{At: by, Cost: geom.Distance(graph.Point{}, by)}
}

func leastFirst(shifts []labels.Place) []labels.Place {
	slices.SortStableFunc(shifts, func(a, b labels.Place) int { return cmp.Compare(a.Cost, b.Cost) })
	return shifts
}

// possibleShifts returns none for a label whose place no file could hold, or that would
// leave its icon behind.
func (s *seeker) possibleShifts() []labels.Place {
	slot, owner := labelOf(s.g, s.label)
	parts := (*slot).Shown()
	isIcon := func(p graph.Part) bool { return p.Text == "" }
	switch {
	case s.label.Kind == lettering.External:
		return nil
	case len(parts) > 1 && (!model.Placed((*slot).Box) || !labels.IsArranged(*slot) || slices.ContainsFunc(parts, isIcon)):
		return nil
	case isBand(s.label, owner):
		return s.alignments()
	case s.label.Kind == lettering.Title && settings.ViewerOf(s.g).Anchors:
		return s.headings(owner)
	case s.label.Kind == lettering.Title:
		return s.slides(geom.RectOf(owner))
	case s.label.Kind == lettering.Caption:
		return s.sides(owner)
	}
	return shiftsAround()
}

// isBand reports whether a label spans its owner. A plain one that does has no part to say so.
func isBand(l *lettering.Label, owner graph.Box) bool {
	return l.Part.Band || l.Kind == lettering.Title && l.Part.Angle == 0 && math.Abs(l.Part.Box.Width-owner.Width) < 1
}

// alignments returns the shifts that set one level line at the left, middle or right of its band.
func (s *seeker) alignments() []labels.Place {
	part, ink := &s.label.Part, s.label.Ink
	w, _ := ink.Size()
	if part.Angle != 0 || part.Markup != graph.MarkupPlain || !s.label.IsOneLine() {
		return nil
	}
	return acrossBy((part.Box.Width-w)/2-typeface.Padding, part.Box.X-ink.Centre().X)
}

// acrossBy returns a level shift to the middle of something, and those to either side of
// that, if there is any room.
func acrossBy(room, middle float64) []labels.Place {
	if room <= 0 {
		return nil
	}
	return leastFirst([]labels.Place{shiftOf(graph.Point{X: middle - room}), shiftOf(graph.Point{X: middle}), shiftOf(graph.Point{X: middle + room})})
}

// alignAfter returns how a text is aligned that has made one of those shifts, and its band with it.
func alignAfter(l *lettering.Label, band graph.Box) graph.Align {
	const rounding = 0.01
	switch off := l.Ink.Centre().X - band.X; {
	case off < -rounding:
		return graph.AlignLeft
	case off > rounding:
		return graph.AlignRight
	}
	return graph.AlignCentre
}

// slides returns the shifts of a title along its own line, within the breadth of its cluster.
func (s *seeker) slides(cluster geom.Rect) (shifts []labels.Place) {
	const mostSteps = 200
	frame, inner := s.label.Frame, cluster.Grown(-labelGap)
	way, least, most := graph.Point{X: 1}, inner.Min.X-frame.Min.X, inner.Max.X-frame.Max.X
	if math.Mod(s.label.Part.Angle, 180) != 0 {
		way, least, most = graph.Point{Y: 1}, inner.Min.Y-frame.Min.Y, inner.Max.Y-frame.Max.Y
	}
	for k := -mostSteps; k <= mostSteps; k++ {
		if length := float64(k * labelStep); least <= length && length <= most {
			shifts = append(shifts, shiftOf(geom.Step(graph.Point{}, way, length)))
		}
	}
	return leastFirst(shifts)
}

// headings returns the shifts that set a title at the left, middle or right of its cluster.
func (s *seeker) headings(cluster graph.Box) []labels.Place {
	title := labels.Extent(&s.label.Part)
	return acrossBy((cluster.Width-title.Width)/2-anchorGap, cluster.X-title.X)
}

// sides returns the shifts that take a caption to a side or corner of its node, or nudge it.
func (s *seeker) sides(node graph.Box) (shifts []labels.Place) {
	if !settings.ViewerOf(s.g).Anchors {
		nudges := slices.IndexFunc(shiftsAround(), func(p labels.Place) bool { return p.Cost > nudgeReach })
		shifts = slices.Clone(shiftsAround()[:nudges])
	}
	caption := labels.Extent(&s.label.Part)
	for _, side := range [...]graph.Point{{Y: 1}, {Y: -1}, {X: 1}, {X: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}} {
		shift := shiftOf(graph.Point{
			X: node.X + side.X*((node.Width+caption.Width)/2+anchorGap) - caption.X,
			Y: node.Y + side.Y*((node.Height+caption.Height)/2+anchorGap) - caption.Y,
		})
		if side.X*side.Y != 0 {
			shift.Cost += labelReach // a corner is the last resort
		}
		shifts = append(shifts, shift)
	}
	return leastFirst(shifts)
}
