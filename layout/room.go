package layout

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// This file says where edges may meet the room that a node and its label take.

// room returns what the node and its label cover, measured from the node's centre.
func (n NodeSize) room() geom.Rect {
	r := geom.RectOf(graph.Box{Width: n.Width, Height: n.Height})
	if n.Label != (graph.Box{}) {
		r = r.With(geom.RectOf(n.Label).Corners()...)
	}
	return r
}

// overhung reports whether the node's label reaches beyond its box.
func (n NodeSize) overhung() bool { return n.room() != NodeSize{Size: n.Size}.room() }

// blocks reports whether the node's label is in the way of an edge that meets a span.
func (n NodeSize) blocks(s port.Span) bool {
	box, out := graph.Box{Width: n.Width + 2, Height: n.Height + 2}, s.Side.Outward()
	from, to := s.At(box, s.From), s.At(box, s.To)
	width, height := n.room().Size()
	return geom.Bounds(from, graph.Point{X: to.X + out.X*width, Y: to.Y + out.Y*height}).Meets(geom.RectOf(n.Label))
}

// sides returns a span for each side of the node. It is the whole side, so that several
// edges can spread along it, unless the label leaves only the middle free.
func (n NodeSize) sides() (spans []port.Span) {
	for _, compass := range []string{"n", "e", "s", "w"} {
		side := port.Spans(graph.Port{Compass: compass}, n.Size, 1, nil)
		if slices.ContainsFunc(side, n.blocks) {
			side = n.spans(graph.Port{Compass: compass})
		}
		spans = append(spans, side...)
	}
	return spans
}

// named returns the spans of the port that a half-edge names, or nil.
func (j *job) named(h int32) []port.Span {
	if j.ignore&Ports != 0 {
		return nil
	}
	return j.portSpans(j.Edges[h/2])[h&1]
}

// spans returns where a half-edge may meet the room of its node, measured from the
// centre of that, or nil for anywhere. It keeps clear of a label outside the node.
func (j *job) spans(h int32) []port.Span {
	spans, v := j.named(h), int(j.Instance.Ends[h])
	if v >= len(j.sizes.Nodes) || !j.sizes.Nodes[v].overhung() {
		return spans
	}
	need := j.sizes.Nodes[v]
	if spans == nil {
		spans = need.sides()
	}
	if free := slices.DeleteFunc(slices.Clone(spans), need.blocks); len(free) > 0 {
		spans = free
	}
	centre := need.room().Centre()
	for i := range spans {
		shift := [2]float64{centre.X, centre.Y}[spans[i].Side%2]
		spans[i].From, spans[i].To = spans[i].From-shift, spans[i].To-shift
	}
	return spans
}
