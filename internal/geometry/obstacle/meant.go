package obstacle

import (
	"math"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
)

// MayOverlap reports whether an overlap of two obstacles is meant.
func (in *Intent) MayOverlap(a, b *Obstacle) bool { return in.mayLieOn(a, b) || in.mayLieOn(b, a) }

func (in *Intent) mayLieOn(over, under *Obstacle) bool {
	if under.IsNode() && in.frame[under.End.Node] && in.frames(under, over) {
		return true
	}
	if in.slipsWithCluster(over, under) {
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
		if o, _ := Of(in.g, graph.AtNode(host)); curve.Holds(in.g, under.End, o.End) || in.frames(under, &o) {
			return true
		}
	}
	if under.IsNode() {
		return in.compound[v] == in.compound[under.End.Node]
	}
	c := under.End.Cluster
	return in.backdrop[c] && (under.Holds(over) || in.members[c] == 0) || in.onBorder(over, under)
}

// IsSlip reports whether something was drawn by hand wholly inside a cluster, of which the
// caller knows that it is no member. The picture is as meant and the grouping is not, so
// it is worth a report, but nothing should move.
func (in *Intent) IsSlip(inner, cluster *Obstacle) bool {
	return in.viewer.ByHand && !cluster.IsNode() && !in.g.Clusters[cluster.End.Cluster].Closed && area(inner) < area(cluster) && cluster.Holds(inner)
}

// slipsWithCluster reports whether something lies in a foreign cluster only as its own does.
func (in *Intent) slipsWithCluster(inner, foreign *Obstacle) bool {
	home := Parent(in.g, inner.End)
	if home == graph.None || !in.IsSlip(inner, foreign) {
		return false
	}
	own, shown := Of(in.g, graph.AtCluster(home))
	return shown && in.IsSlip(&own, foreign)
}

// Parent returns the cluster of which a node or cluster is a direct member, or graph.None.
func Parent(g *graph.Graph, end graph.End) int {
	if end.Cluster == graph.None {
		return g.Nodes[end.Node].Cluster
	}
	return g.Clusters[end.Cluster].Parent
}

// MayStickOut reports whether a member is meant to stick out of its cluster, as a
// badge may.
func (in *Intent) MayStickOut(member, cluster *Obstacle) bool {
	return member.IsNode() && member.Rect().Meets(cluster.Rect()) && (in.host[member.End.Node] != graph.None || in.onBorder(member, cluster))
}

// MayPass reports whether an edge is meant to pass under a node, as it does if
// that is a band, a mark, or of one compound with an end.
func (in *Intent) MayPass(e *graph.Edge, under graph.End) bool {
	of := func(end graph.End) bool {
		return end.Cluster == graph.None && in.compound[end.Node] == in.compound[under.Node]
	}
	return under.Cluster == graph.None && (in.IsBand(under.Node) || in.MarkedEdge(under.Node) != graph.None || of(e.Source) || of(e.Target))
}

// IsBand reports whether a node is a band.
func (in *Intent) IsBand(node int) bool {
	b := in.g.Nodes[node].Box
	return in.alone[node] && !in.frame[node] && in.viewer.ByHand && b != nil && max(b.Width, b.Height) > 15*min(b.Width, b.Height)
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
