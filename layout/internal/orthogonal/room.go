package orthogonal

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
	nodeport "github.com/cpconv/cpconv/layout/internal/port"
)

// A node is laid out as one room, which holds it and its caption.

// room describes a vertex of the instance.
type room struct {
	Size graph.Size // at least; it is rounded up to even numbers
	// PortShare is the part of each side, about its middle, where edges may end. On a
	// stretched room it is an aim, but ends are never nearer to a corner than at the least size.
	PortShare float64
	Rounded   bool // edges keep off the corners of a side that has room to spare
	Rigid     bool // it grows only if its edges do not fit otherwise
	// Origin is its centre in the original drawing, or nil. An edge between two such
	// vertices should run as it did there, whatever the flow.
	Origin *graph.Point
	Hidden hiding
	Border int32 // the cluster on whose border a hidden leaf's edge ends
}

// hiding says on which side of its Border a hidden leaf lies. An edge between two
// hiddenInside leaves of the same Border is drawn as a small loop on that border.
type hiding uint8

const (
	visible       hiding = iota
	hiddenInside         // the leaf's cluster is Border; the edge arrives from outside
	hiddenOutside        // the leaf's cluster is Border's parent; the edge arrives from inside
	absent               // not a leaf: it has no edge in the instance, and takes no room
)

const (
	leastRoom  = 12  // for a dot
	fanRoom    = 28  // round a dot, for arrowheads that run towards its centre
	leastShare = 0.1 // in effect the middle of a side: an edge to each, if the layout can
)

// roomFor returns the room of a node with so many ends, of which some may have spans.
func roomFor(n *engine.Node, degree int, spanned bool) room {
	width, height := n.Extent().Size()
	r := room{PortShare: 1, Rounded: n.Rounded, Rigid: !n.Elastic, Origin: n.Origin}
	if n.Growth == engine.Fixed && width < fanRoom && degree > 1 && !spanned {
		r.Size = graph.Size{Width: sane(width + fanRoom), Height: sane(height + fanRoom)}
		if degree <= 4 {
			r.PortShare = leastShare
		}
		return r
	}
	r.Size = graph.Size{Width: sane(max(width, leastRoom)), Height: sane(max(height, leastRoom))}
	if share := n.Share(); share > 0 {
		r.PortShare = max(share, leastShare)
	}
	if degree == 0 && n.Hidden {
		r.Hidden = absent
	}
	return r
}

// boxIn returns the box of a node in the room that it got.
func boxIn(room graph.Box, n *engine.Node) graph.Box {
	box := room
	switch n.Growth {
	case engine.Proportional:
		scale := min(room.Width/n.Size.Width, room.Height/n.Size.Height)
		box.Width, box.Height = n.Size.Width*scale, n.Size.Height*scale
	case engine.Fixed:
		box.Width, box.Height = n.Size.Width, n.Size.Height
	}
	centre := n.Extent().Centre()
	box.X, box.Y = box.X-centre.X, box.Y-centre.Y
	return box
}

// roomSpans returns where an end may meet the room of its node, measured from the centre
// of that, or nil for anywhere. It keeps clear of a caption outside the node.
func roomSpans(n *engine.Node, spans []nodeport.Span) []nodeport.Span {
	if !n.Overhung() {
		return spans
	}
	spans = slices.Clone(spans)
	if spans == nil {
		spans = sidesOf(n)
	}
	free := slices.DeleteFunc(slices.Clone(spans), func(s nodeport.Span) bool { return captionBlocks(n, s) })
	if len(free) > 0 {
		spans = free
	}
	centre := n.Extent().Centre()
	for i := range spans {
		s, shift := &spans[i], centre.X
		if s.Side.Axis() == 0 {
			shift = centre.Y
		}
		s.From, s.To = s.From-shift, s.To-shift
	}
	return spans
}

// sidesOf returns a span for each side of a node. It is the whole side, so that several
// edges can spread along it, unless the caption leaves only the middle free.
func sidesOf(n *engine.Node) (spans []nodeport.Span) {
	for _, compass := range []string{"n", "e", "s", "w"} {
		side := nodeport.Spans(graph.Port{Compass: compass}, n.Size, 1, nil)
		if slices.ContainsFunc(side, func(s nodeport.Span) bool { return captionBlocks(n, s) }) {
			side = nodeport.Spans(graph.Port{Compass: compass}, n.Size, n.Core, n.Fields)
		}
		spans = append(spans, side...)
	}
	return spans
}

// captionBlocks reports whether a node's caption is in the way of an edge that meets a span.
func captionBlocks(n *engine.Node, s nodeport.Span) bool {
	box, out := graph.Box{Width: n.Size.Width + 2, Height: n.Size.Height + 2}, s.Side.Outward()
	from, to := s.At(box, s.From), s.At(box, s.To)
	width, height := n.Extent().Size()
	return !n.Passable && geom.Bounds(from, graph.Point{X: to.X + out.X*width, Y: to.Y + out.Y*height}).Meets(geom.RectOf(n.Caption))
}
