package obstacle

import (
	"math"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// MayOverlap reports whether an overlap of two obstacles is meant.
func (in *Intent) MayOverlap(a, b *Obstacle) bool { return in.mayLieOn(a, b) || in.mayLieOn(b, a) }

func (in *Intent) mayLieOn(over, under *Obstacle) bool {
	if under.IsNode() && in.frame[under.End.Node] && frames(under, over) {
		return true
	}
	if !over.IsNode() {
		return false
	}
	v := over.End.Node
	if in.IsBand(v) && in.isMute(v) {
		return true
	}
	if host := in.host[v]; host != graph.None {
		if o, _ := Of(in.g, graph.AtNode(host)); curve.Holds(in.g, under.End, o.End) || frames(under, &o) {
			return true
		}
	}
	if under.IsNode() {
		return in.compound[v] == in.compound[under.End.Node]
	}
	c := under.End.Cluster
	return in.backdrop[c] && (under.Holds(over) || in.members[c] == 0) || in.onBorder(over, under)
}

// MayStickOut reports whether a member is meant to stick out of its cluster, as a
// badge may.
func (in *Intent) MayStickOut(member, cluster *Obstacle) bool {
	return member.IsNode() && member.Rect().Meets(cluster.Rect()) && (in.host[member.End.Node] != graph.None || in.onBorder(member, cluster))
}

// MayPass reports whether an edge is meant to pass under a node, as it does if
// that is a band or of one compound with an end.
func (in *Intent) MayPass(e *graph.Edge, under graph.End) bool {
	of := func(end graph.End) bool {
		return end.Cluster == graph.None && in.compound[end.Node] == in.compound[under.Node]
	}
	return under.Cluster == graph.None && (in.IsBand(under.Node) || of(e.Source) || of(e.Target))
}

// IsBand reports whether a node is a band.
func (in *Intent) IsBand(node int) bool {
	b := in.g.Nodes[node].Box
	return in.alone[node] && !in.frame[node] && settings.ViewerOf(in.g).ByHand && b != nil && max(b.Width, b.Height) > 15*min(b.Width, b.Height)
}

// isMute reports whether a node shows no text, in a drawing where most do.
func (in *Intent) isMute(node int) bool {
	return in.worded && strings.TrimSpace(in.g.Nodes[node].Text()) == ""
}

// onBorder reports whether a small sign is centred on the border of another
// obstacle, as a boundary event or an entry point is.
func (in *Intent) onBorder(sign, host *Obstacle) bool {
	style := in.g.Nodes[sign.End.Node].Style
	event := style != nil && strings.HasPrefix(string(style.Symbol), "bpmn.event")
	if !event && !in.isMute(sign.End.Node) || area(sign) > area(host)/3 {
		return false
	}
	dx, dy := math.Abs(sign.Box.X-host.Box.X)-host.Box.Width/2, math.Abs(sign.Box.Y-host.Box.Y)-host.Box.Height/2
	return math.Abs(max(dx/sign.Box.Width, dy/sign.Box.Height)) <= 0.3
}
