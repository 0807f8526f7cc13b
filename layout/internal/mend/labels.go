package mend

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// What it costs, in crossings, if a label has on it
const (
	lineOnLabel = 0.4
	boxOnLabel  = 0.9 // a node or another label
)

// placesPerCrossing is how many places further down its list cost a label as much as a
// crossing. With fewer, labels stay where they were and put up with what lies on them.
const placesPerCrossing = 400

// labelRim is the blank border of a label, on which things may lie.
const labelRim = 2

// labelGap is the room between a line and a label beside it. One that is nearer is on it.
const labelGap = 3

func labelsOf(e *graph.Edge) [3]**graph.Label {
	return [3]**graph.Label{&e.Label, &e.SourceLabel, &e.TargetLabel}
}

// labelSlot returns the router's box for the k-th of the labels of edge i.
func (m *mender) labelSlot(i, k int) int { return 2*len(m.boxes) + 3*i + k }

func isPlaced(l *graph.Label) bool { return l != nil && model.Placed(l.Box) }

// labelRect returns what a placed label covers, by an estimate if its size is not given.
func labelRect(l *graph.Label, style *graph.Style) geom.Rect {
	const usualFontSize = 14.0
	const letterWidth, lineHeight = 0.5, 1.15 // in font sizes
	b, size := *l.Box, usualFontSize
	if style != nil && style.FontSize > 0 {
		size = style.FontSize
	}
	letters, lines := 0, 0
	for line := range strings.SplitSeq(l.Text, "\n") {
		letters, lines = max(letters, utf8.RuneCountInString(line)), lines+1
	}
	text := float64(letters) * letterWidth * size
	if !(b.Width > 0 && b.Height > 0) {
		b.Width, b.Height = text, float64(lines)*lineHeight*size
	}
	return geom.RectOf(b)
}

func labelBox(l *graph.Label, style *graph.Style, shown bool) route.Box {
	if !shown || !isPlaced(l) || strings.TrimSpace(l.Text) == "" {
		return route.Box{Kind: route.Absent, Parent: graph.None}
	}
	return route.Box{Rect: labelRect(l, style), Kind: route.Label, Parent: graph.None}
}

// titleBox returns the label of a cluster or frame, or of a node if it stands outside.
func (m *mender) titleBox(b int) route.Box {
	const barShare = 0.9 // of the box's width, beyond which a title is taken for a bar
	o := &m.boxes[b]
	if !o.IsNode() {
		c := &m.g.Clusters[b]
		title := labelBox(c.Label, c.Style, o.shown)
		if w, _ := title.Rect.Size(); title.Kind == route.Label && w > barShare*o.Box.Width { // a bar, of which the text fills a part
			unsized := graph.Label{Text: c.Label.Text, Box: &graph.Box{X: c.Label.Box.X, Y: c.Label.Box.Y, Placed: true}}
			title.Rect = title.Rect.Intersect(labelRect(&unsized, c.Style))
		}
		return title
	}
	n := &m.g.Nodes[o.End.Node]
	outside := isPlaced(n.Label) && !m.rect(b).Meets(geom.Bounds(graph.Point{X: n.Label.Box.X, Y: n.Label.Box.Y}))
	return labelBox(n.Label, n.Style, o.shown && (outside || m.isContainer(b)))
}

func labelAt(l *graph.Label, p graph.Point) *graph.Label {
	moved, box := *l, *l.Box
	box.X, box.Y, moved.Box = p.X, p.Y, &box
	return &moved
}

// labelAfter returns the label of a box that changes from one rectangle to another.
// On each axis it keeps its distance from the nearest of the sides and the middle.
func labelAfter(l *graph.Label, from, to geom.Rect) *graph.Label {
	const (
		middleFrom = 0.45 // a label between these shares of a box keeps to its middle
		middleTo   = 0.55
	)
	if !isPlaced(l) {
		return l
	}
	follow := func(v, lo, hi, newLo, newHi float64) float64 {
		switch share := (v - lo) / (hi - lo); {
		case share < middleFrom:
			return v + newLo - lo
		case share > middleTo:
			return v + newHi - hi
		}
		return v + (newLo+newHi-lo-hi)/2
	}
	return labelAt(l, graph.Point{
		X: follow(l.Box.X, from.Min.X, from.Max.X, to.Min.X, to.Max.X), Y: follow(l.Box.Y, from.Min.Y, from.Max.Y, to.Min.Y, to.Max.Y),
	})
}

// placeLabels moves the labels of e, which is edge i as it first was, to its new
// line. It returns how much more lies on them than did.
func (m *mender) placeLabels(i int, e *graph.Edge, line []graph.Point) float64 {
	cost := 0.0
	var taken []geom.Rect
	for k, label := range labelsOf(e) {
		if labelBox(*label, e.Style, true).Kind == route.Absent {
			continue
		}
		rect := labelRect(*label, e.Style)
		movedTo := func(at graph.Point) geom.Rect { return rect.Moved(geom.Minus(at, rect.Centre())) }
		beside := !rect.Grown(-labelGap).MeetsLine(m.edges[i].was)
		at, hidden := labels.Choose(m.labelPlaces(k, rect, m.edges[i].was, line), func(at graph.Point, _ float64) float64 {
			cost := m.covering(movedTo(at).Grown(-labelRim), taken, line, beside)
			if seemsAnothers(m.router, i, movedTo(at), line) {
				cost += boxOnLabel * m.crossing
			}
			return cost
		})
		best := movedTo(at)
		cost, taken = cost+hidden, append(taken, best)
		if best != rect {
			*label = labelAt(*label, best.Centre())
		}
	}
	return max(0, cost-m.edges[i].firstHidden)
}

// strides are how far from its old place a label is tried. The last are for a narrow gap.
var strides = [...]float64{0, 1, -1, 2, -2, 3, -3, 4.5, -4.5, 6, -6, 8, -8, 10, -10, 0.5, -0.5, 1.5, -1.5, 0.25, -0.25, 0.75, -0.75, 1.25, -1.25}

// labelPlaces returns centres for the k-th label of an edge, the most like its old
// place first: as far along the line, and on it or beside it as it was.
func (m *mender) labelPlaces(k int, rect geom.Rect, was, line []graph.Point) (places []labels.Place) {
	const (
		leastStride    = 8  // a shorter one finds more places, all near the old one
		stridesPerLine = 24 // more keep a label nearer to its place, and reach less far
	)
	add := func(at graph.Point) {
		places = append(places, labels.Place{At: at, Cost: float64(len(places)) * m.crossing / placesPerCrossing})
	}
	centre, oldLength, length := rect.Centre(), route.Length(was), route.Length(line)
	w, h := rect.Size()
	along, apart := geom.Nearest(was, centre)
	stride := max(leastStride, min(w, h))
	newAlong, newApart := geom.Nearest(line, centre)
	switch k {
	case 0:
		along, stride = along/oldLength*length, max(stride, length/stridesPerLine)
	case 2:
		along += length - oldLength
	}
	if newApart <= apart+2 && (k == 0 || math.Abs(newAlong-along) < 8) {
		add(centre)
	}
	for _, steps := range strides {
		at := along + steps*stride
		if steps != 0 && (at < stride/2 || at > length-stride/2 || k > 0 && math.Abs(steps) > 2) {
			continue
		}
		p, heading := geom.PointAlong(line, at)
		if apart < labelGap {
			add(p)
			continue
		}
		normal := graph.Point{X: -heading.Y, Y: heading.X}
		aside := labels.Reach(graph.Size{Width: w, Height: h}, normal) + labelGap
		if geom.Dot(geom.Minus(centre, p), normal) < 0 {
			aside = -aside
		}
		add(geom.Step(p, normal, aside))
		add(geom.Step(p, normal, -aside))
	}
	return places
}

// covering returns the cost of what would lie on a label, counting its own line if
// it should stand beside that.
func (m *mender) covering(r geom.Rect, taken []geom.Rect, own []graph.Point, beside bool) float64 {
	edges, boxes := m.router.Within(r)
	cost := lineOnLabel * float64(len(edges))
	if beside && r.Grown(-1).MeetsLine(own) {
		cost += lineOnLabel / 2
	}
	for _, b := range boxes {
		if box := m.router.Box(b); box.Kind != route.Cluster {
			cost += boxOnLabel
		} else if box.Rect.Intersect(r) != r {
			cost += lineOnLabel / 4
		}
	}
	for _, other := range taken {
		if other.Meets(r) {
			cost += boxOnLabel
		}
	}
	return cost * m.crossing
}

// readLabels notes what lies on the labels of edge i to begin with.
func (m *mender) readLabels(i int) {
	state := &m.edges[i]
	for k := range labelsOf(&m.g.Edges[i]) {
		if box := m.router.Box(m.labelSlot(i, k)); box.Kind == route.Label {
			cost := m.covering(box.Rect.Grown(-labelRim), nil, nil, false) - boxOnLabel*m.crossing
			if box.Rect.Grown(-labelRim).MeetsLine(state.was) {
				cost -= lineOnLabel * m.crossing
			}
			state.firstHidden += max(0, cost)
		}
	}
}
