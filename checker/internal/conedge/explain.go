package conedge

import (
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/internal/model/naming"
)

// In the user's words a con-edge is a link.

// listed is the most names that a sentence lists.
const listed = 6

// Why Test 1 fails before the rules have run.
const (
	walledOff        = "cluster %s cannot be connected: edges from outside it wall %s off from %s"
	leftDisconnected = "cluster %s cannot be connected: every way to join %s and %s crosses an edge, or a link that another cluster needs"
)

// vertex returns the vertex of the graph at which the con-edge end h lies.
func (s *solver) vertex(h int32) int32 { return s.in.Ends[s.list.corner[s.k.slot[h]]] }

// between names the ends of a con-edge.
func (s *solver) between(e int32) string {
	u, v := s.vertex(e), s.vertex(s.k.mate[e])
	return s.names.Vertex(min(u, v)) + "–" + s.names.Vertex(max(u, v))
}

// link names a con-edge with its cluster. As several may have the same ends, it
// adds the vertex that follows the first end on the con-edge's face.
func (s *solver) link(e int32) string {
	if s.vertex(s.k.mate[e]) < s.vertex(e) {
		e = s.k.mate[e]
	}
	by := s.in.Ends[s.list.corner[s.k.slot[e]]^1]
	return s.between(e) + " (cluster " + s.names.Cluster(s.k.cluster[e]) + ", by " + s.names.Vertex(by) + ")"
}

// phrase puts a con-edge in place of each %s.
func (s *solver) phrase(format string, edges ...int32) string {
	links := make([]any, len(edges))
	for i, e := range edges {
		links[i] = s.link(e)
	}
	return fmt.Sprintf(format, links...)
}

// enumerate names the first few of a list that is not empty.
func enumerate(items []int32, name func(int32) string) string {
	most := listed
	if len(items) > listed {
		most-- // the count of the rest takes the last place
	}
	return naming.List(len(items), most, func(i int) string { return name(items[i]) })
}

// traceSettled reports a rule's decision on e, and what follows in its structure.
func (s *solver) traceSettled(e int32, rule, why string) {
	verbs := [2]string{"take ", "drop "}
	if !s.isTaken(e) {
		verbs = [2]string{"drop ", "take "}
	}
	var same, opposite []int32
	from, to := s.k.span(e)
	for h := from; h < to; h++ {
		if h < s.k.mate[h] {
			s.tellSettled(h, s.isTaken(h))
		}
		switch {
		case h > s.k.mate[h] || s.k.cluster[h] == s.k.cluster[e]:
		case s.k.side[h] == s.k.side[e]:
			same = append(same, h)
		default:
			opposite = append(opposite, h)
		}
	}
	text := verbs[0] + s.link(e) + ": " + why
	if len(opposite) > 0 {
		text += "; so " + verbs[1] + enumerate(opposite, s.link)
	}
	if len(same) > 0 {
		text += "; " + verbs[0] + enumerate(same, s.link)
	}
	s.trace(rule, text)
}

func (s *solver) tellSettled(e int32, taken bool) {
	if s.tell != nil {
		s.tell(s.vertex(e), s.vertex(s.k.mate[e]), taken)
	}
}

// pass ends the run with NotApplicable.
func (s *solver) pass(format string, args ...any) {
	s.result = &Result{Status: NotApplicable, Reason: fmt.Sprintf(format, args...)}
}

// refute ends the run with No.
func (s *solver) refute(rule, reason string, clusters, vertices []int32) {
	slices.Sort(clusters)
	slices.Sort(vertices)
	s.result = &Result{Status: No, Reason: reason, Clusters: slices.Compact(clusters), Vertices: slices.Compact(vertices)}
	if s.trace != nil {
		s.trace(rule, reason)
	}
}

// refuteLinks ends the run with a No about some con-edges.
func (s *solver) refuteLinks(rule, reason string, edges ...int32) {
	var clusters, vertices []int32
	for _, e := range edges {
		clusters = append(clusters, s.k.cluster[e])
		vertices = append(vertices, s.vertex(e), s.vertex(s.k.mate[e]))
	}
	s.refute(rule, reason, clusters, vertices)
}

func (s *solver) refuteRotations(faces int) {
	s.refute("planarity", fmt.Sprintf("the rotations are not planar: edges must cross in this order round the nodes, "+
		"whatever the clusters (a drawing without crossings has %d faces, and these rotations give %d)",
		2-s.in.Vertices()+s.in.Edges(), faces), nil, nil)
}

func (s *solver) refuteEnclosure(cycle []int32, one, other int32) {
	c := s.in.Cluster[cycle[0]]
	reason := fmt.Sprintf("cluster %s encloses a node that is not its own: its cycle through %s has %s on one side and %s on the other",
		s.names.Cluster(c), enumerate(cycle, s.names.Vertex), s.names.Vertex(one), s.names.Vertex(other))
	s.refute("enclosure", reason, []int32{c}, append(cycle, one, other))
}

func (s *solver) refuteApart(why string, u, v int32) {
	c := s.in.Cluster[u]
	s.refute("test-1", fmt.Sprintf(why, s.names.Cluster(c), s.names.Vertex(u), s.names.Vertex(v)), []int32{c}, []int32{u, v})
}

// refuteBridge reports that settling cause has dropped a bridge.
func (s *solver) refuteBridge(bridge, cause int32) {
	crossers := s.k.crossers(nil, bridge)
	if s.k.cross(bridge, cause) {
		crossers[0] = cause
	}
	needed := crossers[0]
	reason := fmt.Sprintf("cluster %s cannot be connected: the only way left to join two of its parts is a link %s, "+
		"which would cross the link %s that cluster %s needs",
		s.names.Cluster(s.k.cluster[bridge]), s.between(bridge), s.between(needed), s.names.Cluster(s.k.cluster[needed]))
	if c := s.k.cluster[cause]; c != s.k.cluster[needed] && c != s.k.cluster[bridge] {
		verb := "cannot use"
		if s.isTaken(cause) {
			verb = "takes"
		}
		reason += fmt.Sprintf(" once cluster %s %s %s", s.names.Cluster(c), verb, s.between(cause))
	}
	s.refuteLinks("test-1", reason, bridge, needed, cause)
}

func (s *solver) refuteOddCycle(cycle []int32) {
	s.refuteLinks("test-2", fmt.Sprintf("clusters %s cannot all be connected: in one face their possible links %s each cross the next, "+
		"and the last the first; of two that cross exactly one must be drawn, which a ring of %d does not allow",
		enumerate(cycle, func(e int32) string { return s.names.Cluster(s.k.cluster[e]) }),
		enumerate(cycle, s.between), len(cycle)), cycle...)
}

// refuteTriple words Tests 3 and 4, which are about con-edges of one cluster
// that beta and gamma cross. In how, the three clusters are the arguments 1 to 3
// and the con-edges follow.
func (s *solver) refuteTriple(rule, how string, beta, gamma int32, edges ...int32) {
	args := []any{s.names.Cluster(s.k.cluster[edges[0]]), s.names.Cluster(beta), s.names.Cluster(gamma)}
	for _, e := range edges {
		args = append(args, s.between(e))
		for _, c := range [2]int32{beta, gamma} {
			if f := s.index.crosser(e, c); f != none {
				edges = append(edges, f)
			}
		}
	}
	s.refuteLinks(rule, fmt.Sprintf("clusters %[1]s, %[2]s and %[3]s cannot all be connected: "+how+
		", so whichever links are drawn, one of the three is cut apart", args...), edges...)
}

func (s *solver) refuteSameOrder(e, f, beta, gamma int32) {
	s.refuteTriple("test-3", "the possible links %[4]s and %[5]s of %[1]s are each crossed by links of %[2]s and %[3]s, "+
		"which change places on the way from one to the other", beta, gamma, e, f)
}

func (s *solver) refuteInterleaved(e, between, f, beta, gamma int32) {
	s.refuteTriple("test-4", "the possible links %[4]s and %[6]s of %[1]s are each crossed by links of %[2]s and %[3]s, "+
		"and %[2]s also reaches past %[3]s to cross %[5]s", beta, gamma, e, between, f)
}
