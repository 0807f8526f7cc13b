// Package labels says where the parts of a label lie, also after a layout has moved the
// label or resized what it belongs to. Pictures and writers agree by asking here.
package labels

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Join returns the label that is shown as parts, whose boxes are in the graph's
// coordinates if placed is set and otherwise only tell how they lie to each other.
// frame is the box of their node or cluster in the same coordinates, or zero.
func Join(parts []graph.Part, frame graph.Box, placed bool) *graph.Label {
	whole := Bounds(parts)
	l := &graph.Label{Text: Text(parts)}
	if placed {
		l.Box = &whole
	}
	if frame != (graph.Box{}) {
		frame.X, frame.Y, frame.Placed = frame.X-whole.X, frame.Y-whole.Y, true
	}
	l.Parts = &graph.Parts{Text: l.Text, List: moved(parts, -whole.X, -whole.Y), Frame: frame}
	return l
}

// Extent returns the box round a part as it is turned.
func Extent(p *graph.Part) graph.Box {
	b := p.Box
	b.Placed = true
	if p.Angle == 0 {
		return b
	}
	sin, cos := math.Sincos(p.Angle * math.Pi / 180)
	sin, cos = math.Abs(math.Round(sin*1e12)/1e12), math.Abs(math.Round(cos*1e12)/1e12)
	b.Width, b.Height = cos*p.Box.Width+sin*p.Box.Height, sin*p.Box.Width+cos*p.Box.Height
	return b
}

// Bounds returns the box round one or more parts.
func Bounds(parts []graph.Part) graph.Box {
	if len(parts) == 1 {
		return Extent(&parts[0])
	}
	all := geom.Nowhere()
	for i := range parts {
		all = all.Union(geom.RectOf(Extent(&parts[i])))
	}
	return *all.Box()
}

func moved(parts []graph.Part, dx, dy float64) []graph.Part {
	parts = slices.Clone(parts)
	for i := range parts {
		b := &parts[i].Box
		b.X, b.Y, b.Placed = b.X+dx, b.Y+dy, true
	}
	return parts
}

func sameSize(a, b graph.Box) bool {
	const slack = 0.01
	return math.Abs(a.Width-b.Width) < slack && math.Abs(a.Height-b.Height) < slack
}

// On returns the parts of the label of a node or cluster, in the coordinates of its
// box, or nil if the label has none. A single part obeys the label's Box; several do so
// only if neither that nor their owner has changed in size, since a layout sees them
// as one text. Otherwise each keeps its place on the owner.
func On(l *graph.Label, owner graph.Box) []graph.Part {
	list := l.Shown()
	if len(list) == 0 {
		return nil
	}
	frame, placed := l.Parts.Frame, l.Box != nil && l.Box.Placed
	if frame.Width == 0 || owner.Width == 0 || owner.Height == 0 {
		return At(l, graph.Point{X: owner.X, Y: owner.Y})
	}
	if placed && sameSize(frame, owner) && sameSize(*l.Box, Bounds(list)) {
		return moved(list, l.Box.X, l.Box.Y)
	}
	parts := moved(list, -frame.X, -frame.Y)
	for i := range parts {
		p := &parts[i]
		was := Extent(p)
		p.Box.X = owner.X + follow(was.X, was.Width, frame.Width, owner.Width)
		p.Box.Y = owner.Y + follow(was.Y, was.Height, frame.Height, owner.Height)
		if placed && len(parts) == 1 && p.Angle == 0 && l.Text == p.Text && (!p.Band || outside(*l.Box, owner)) {
			p.Box.X, p.Box.Y = l.Box.X, l.Box.Y
		}
		switch {
		case p.Band && p.Angle == 0:
			p.Box.X, p.Box.Width = owner.X, max(p.Box.Width+owner.Width-frame.Width, 0)
		case p.Band:
			p.Box.Y, p.Box.Width = owner.Y, max(p.Box.Width+owner.Height-frame.Height, 0)
		}
	}
	return parts
}

func outside(label, owner graph.Box) bool { return math.Abs(label.Y-owner.Y) > owner.Height/2 }

// follow returns how far from the middle of a box a part lies, along one axis, after the
// box has changed from one length to another. The part stays at the start, in the middle
// or at the end, whichever it was nearest to; the start has the benefit of the doubt,
// since that is where lists hang from.
func follow(offset, length, from, to float64) float64 {
	room := (from - length) / 2
	start, middle, end := math.Abs(offset+room), math.Abs(offset), math.Abs(offset-room)
	switch {
	case middle < 1 || room > 0 && middle < min(start, end)/2:
		return offset
	case room <= 0 && offset < 0 || room > 0 && (start <= end || offset < length/2 && end > 1):
		return offset - (to-from)/2
	}
	return offset + (to-from)/2
}

// At returns the parts of a label that has no box to keep to, such as an edge's, or nil
// if it has none. They lie about the centre of its Box, or about otherwise if that has
// no place. If a layout has given the Box another shape they are set level, one below
// another, as the layout has measured them.
func At(l *graph.Label, otherwise graph.Point) []graph.Part {
	list := l.Shown()
	if len(list) == 0 {
		return nil
	}
	if l.Box != nil && l.Box.Placed {
		otherwise = (graph.Point{X: l.Box.X, Y: l.Box.Y})
		if sameSize(*l.Box, Bounds(list)) {
			return moved(list, otherwise.X, otherwise.Y)
		}
	}
	parts, top := slices.Clone(list), otherwise.Y
	for i := range parts {
		top -= parts[i].Box.Height / 2
	}
	for i := range parts {
		p := &parts[i]
		p.Box.X, p.Box.Y, p.Box.Placed, p.Angle = otherwise.X, top+p.Box.Height/2, true, 0
		top += p.Box.Height
	}
	return parts
}
