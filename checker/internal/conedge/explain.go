package conedge

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/internal/model/naming"
)

// listed is the most names that a sentence lists.
const listed = 6

// Why Test 1 fails before the rules have run.
const (
	walledOff        = "cluster %s cannot be connected: edges from outside it wall %s off from %s"
	leftDisconnected = "cluster %s cannot be connected: every way to join %s and %s crosses an edge, " +
		"or a con-edge (possible new edge) that another cluster needs"
)

// vertex returns the vertex of the graph at which the con-edge end h lies.
func (s *solver) vertex(h int32) int32 { return s.in.Ends[s.list.corner[s.k.slot[h]]] }

// between names the ends of a con-edge.
func (s *solver) between(e int32) string {
	u, v := s.vertex(e), s.vertex(s.k.mate[e])
	return s.names.Vertex(min(u, v)) + "–" + s.names.Vertex(max(u, v))
}

// clusterOf names the cluster of a con-edge.
func (s *solver) clusterOf(e int32) string { return s.names.Cluster(s.k.cluster[e]) }

// namer names a con-edge.
type namer func(e int32) string

// byEnds returns names for some con-edges that need no trace to be understood. Those
// with the same ends are told apart by their faces, or failing that by a count.
func (s *solver) byEnds(edges []int32) namer {
	alike := func(name namer, e int32) []int32 {
		return slices.DeleteFunc(slices.Clone(edges), func(f int32) bool {
			return s.k.cluster[f] != s.k.cluster[e] || name(f) != name(e)
		})
	}
	return func(e int32) string {
		if len(alike(s.between, e)) == 1 {
			return s.between(e)
		}
		if twins := alike(s.withFace, e); len(twins) > 1 {
			return fmt.Sprintf("%s no. %d", s.between(e), 1+slices.Index(twins, e))
		}
		return s.withFace(e)
	}
}

// withFace names a con-edge by its ends, and by how its face goes on from the first.
func (s *solver) withFace(e int32) string {
	if s.vertex(s.k.mate[e]) < s.vertex(e) {
		e = s.k.mate[e]
	}
	h := s.list.corner[s.k.slot[e]]
	var along []string
	for _, corner := range [...]int32{h, s.in.Next[h^1], s.in.Next[h^1] ^ 1} {
		along = append(along, s.names.Vertex(s.in.Ends[corner]))
	}
	return s.between(e) + " (in the face along " + strings.Join(along, ", ") + ")"
}

// enumerate names the first few of a list that is not empty.
func enumerate(items []int32, name func(int32) string) string {
	most := listed
	if len(items) > listed {
		most-- // the count of the rest takes the last place
	}
	return naming.List(len(items), most, func(i int) string { return name(items[i]) })
}

// pass ends the run with NotApplicable.
func (s *solver) pass(format string, args ...any) {
	s.result = &Result{Status: NotApplicable, Reason: fmt.Sprintf(format, args...)}
}

// refute ends the run with No, for the given reason and by the given step.
func (s *solver) refute(reason string, step Step) {
	step.Blamed = ascending(step.Blamed)
	s.result = &Result{Status: No, Reason: reason, Clusters: ascending(step.Clusters), Vertices: step.Blamed}
	if s.trace != nil {
		s.report(step)
	}
}

func ascending(items []int32) []int32 { return slices.Compact(slices.Sorted(slices.Values(items))) }

// refuteVertices ends the run with a No that names no con-edge.
func (s *solver) refuteVertices(rule, reason string, clusters, vertices []int32) {
	s.refute(reason, Step{Rule: rule, Text: reason, Clusters: clusters, Blamed: vertices})
}

// refuteConEdges ends the run with a No about some con-edges, which word puts into a sentence.
func (s *solver) refuteConEdges(rule string, edges []int32, word func(namer) string) {
	step := Step{Rule: rule, Cites: edges}
	for _, e := range edges {
		step.Clusters = append(step.Clusters, s.k.cluster[e])
		step.Blamed = append(step.Blamed, s.vertex(e), s.vertex(s.k.mate[e]))
	}
	if s.trace != nil {
		step.Text = word(s.byID)
	}
	s.refute(word(s.byEnds(edges)), step)
}

func (s *solver) refuteRotations(faces int) {
	s.refuteVertices("planarity", fmt.Sprintf("the rotations are not planar: edges must cross in this order round the nodes, "+
		"whatever the clusters (a drawing without crossings has %d faces, and these rotations give %d)",
		2-s.in.Vertices()+s.in.Edges(), faces), nil, nil)
}

func (s *solver) refuteEnclosure(cycle []int32, one, other int32) {
	c := s.in.Cluster[cycle[0]]
	reason := fmt.Sprintf("cluster %s encloses a node that is not its own: its cycle through %s has %s on one side and %s on the other",
		s.names.Cluster(c), enumerate(cycle, s.names.Vertex), s.names.Vertex(one), s.names.Vertex(other))
	s.refuteVertices("enclosure", reason, []int32{c}, append(cycle, one, other))
}

func (s *solver) refuteApart(why string, u, v int32) {
	c := s.in.Cluster[u]
	s.refuteVertices("test-1", fmt.Sprintf(why, s.names.Cluster(c), s.names.Vertex(u), s.names.Vertex(v)), []int32{c}, []int32{u, v})
}

// refuteBridge reports that settling cause has dropped a bridge.
func (s *solver) refuteBridge(bridge, cause int32) {
	crossers := s.k.crossers(nil, bridge)
	if s.k.cross(bridge, cause) {
		crossers[0] = cause
	}
	needed := crossers[0]
	edges := []int32{bridge, needed}
	if c := s.k.cluster[cause]; c != s.k.cluster[needed] && c != s.k.cluster[bridge] {
		edges = append(edges, cause)
	}
	s.refuteConEdges("test-1", edges, func(name namer) string {
		reason := fmt.Sprintf("cluster %s cannot be connected: the only con-edge (possible new edge) left between two of its parts "+
			"is %s, and that would cross %s, which cluster %s needs", s.clusterOf(bridge), name(bridge), name(needed), s.clusterOf(needed))
		switch {
		case len(edges) == 2:
			return reason
		case s.isTaken(cause):
			return reason + " once cluster " + s.clusterOf(cause) + " takes " + name(cause)
		}
		return reason + " once cluster " + s.clusterOf(cause) + " cannot use " + name(cause)
	})
}

func (s *solver) refuteOddCycle(cycle []int32) {
	s.refuteConEdges("test-2", cycle, func(name namer) string {
		return fmt.Sprintf("clusters %s cannot all be connected: in one face their con-edges (possible new edges) %s "+
			"each conflict with (would cross) the next, and the last with the first; "+
			"of two in conflict exactly one must be drawn, which a ring of %d does not allow",
			enumerate(cycle, s.clusterOf), enumerate(cycle, name), len(cycle))
	})
}

// refuteTriple words Tests 3 and 4, which are about con-edges of one cluster
// that beta and gamma cross. In how, the three clusters are the arguments 1 to 3
// and the con-edges follow.
func (s *solver) refuteTriple(rule, how string, beta, gamma int32, edges ...int32) {
	all := slices.Clone(edges)
	for _, e := range edges {
		for _, c := range [2]int32{beta, gamma} {
			if f := s.index.crosser(e, c); f != none {
				all = append(all, f)
			}
		}
	}
	s.refuteConEdges(rule, all, func(name namer) string {
		args := []any{s.clusterOf(edges[0]), s.names.Cluster(beta), s.names.Cluster(gamma)}
		for _, e := range edges {
			args = append(args, name(e))
		}
		return fmt.Sprintf("clusters %[1]s, %[2]s and %[3]s cannot all be connected: "+how+
			", so whichever are drawn, one of the three clusters is cut apart", args...)
	})
}

func (s *solver) refuteSameOrder(e, f, beta, gamma int32) {
	s.refuteTriple("test-3", "the con-edges (possible new edges) %[4]s and %[5]s of %[1]s are each crossed by con-edges of %[2]s and %[3]s, "+
		"which change places on the way from one to the other", beta, gamma, e, f)
}

func (s *solver) refuteInterleaved(e, between, f, beta, gamma int32) {
	s.refuteTriple("test-4", "the con-edges (possible new edges) %[4]s and %[6]s of %[1]s are each crossed by con-edges of %[2]s and %[3]s, "+
		"and %[2]s also reaches past %[3]s to cross %[5]s", beta, gamma, e, between, f)
}
