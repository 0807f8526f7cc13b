package problem

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// VertexIDs returns the id of each vertex. A hidden leaf has its edge's id and
// ":source" or ":target", with underscores added if a node or cluster has that.
func (p *Problem) VertexIDs() []string {
	g := p.Graph
	ids := make([]string, len(g.Nodes), p.Instance.Vertices())
	for i := range g.Nodes {
		ids[i] = g.Nodes[i].ID
	}
	if len(p.Leaves) == 0 {
		return ids
	}
	taken := make(map[string]bool, len(ids))
	for _, id := range ids {
		taken[id] = true
	}
	for i := range g.Clusters {
		taken[g.Clusters[i].ID] = true
	}
	for _, leaf := range p.Leaves {
		end := ":target"
		if isSource(leaf.HalfEdge) {
			end = ":source"
		}
		ids = append(ids, unused(p.Edge(leaf.HalfEdge).ID+end, taken))
	}
	return ids
}

// SaturatorIDs returns count edge ids, "s0" and onward, that no edge of the
// graph has, bar those of an earlier saturator.
func (p *Problem) SaturatorIDs(count int) []string {
	taken := map[string]bool{}
	for i := range p.Graph.Edges {
		if e := &p.Graph.Edges[i]; !e.Saturator && len(e.ID) > 1 && e.ID[0] == 's' {
			taken[e.ID] = true
		}
	}
	ids := make([]string, count)
	for i := range ids {
		ids[i] = unused("s"+strconv.Itoa(i), taken)
	}
	return ids
}

// unused adds underscores to id until it is not taken. Ids that differ and end in
// no underscore stay different.
func unused(id string, taken map[string]bool) string {
	for taken[id] {
		id += "_"
	}
	return id
}

// The shapes of the checker's exported types, which this package cannot name.
type (
	saturatorEdge = struct {
		ID      string `json:"id"`
		Source  string `json:"source"`
		Target  string `json:"target"`
		Cluster string `json:"cluster,omitempty"`
	}
	corner = struct {
		Node  string `json:"node"`
		Index int    `json:"index"`
	}
)

// Solution translates the parts of a certificate into the instance's numbers, with
// the saturator in its order. It fails unless every id is known and every edge is
// listed once at each end; the rest is for [clustered.Verify] to judge.
//
// Ids cannot tell the two ends of a loop apart, so where the instance has an
// embedding they are taken the way round that agrees with it.
func Solution[E ~saturatorEdge, C ~corner](p *Problem, saturator []E, rotations map[string][]string, outer *C) (*clustered.Solution, error) {
	outside := corner{Index: -1}
	if outer != nil {
		outside = corner(*outer)
	}
	ids := p.VertexIDs()
	vertex := make(map[string]int32, len(ids))
	for v, id := range ids {
		vertex[id] = int32(v)
	}
	edge := make(map[string]int32, len(p.Edges)+len(saturator))
	for e, i := range p.Edges {
		edge[p.Graph.Edges[i].ID] = int32(e)
	}
	s := &clustered.Solution{Ends: slices.Clone(p.Instance.Ends), Outer: -1}
	for _, added := range saturator {
		e := saturatorEdge(added)
		source, knownSource := vertex[e.Source]
		target, knownTarget := vertex[e.Target]
		if !knownSource || !knownTarget {
			return nil, fmt.Errorf("saturator edge %q ends at an unknown node", e.ID)
		}
		if _, used := edge[e.ID]; used {
			return nil, fmt.Errorf("saturator edge %q has the id of another edge", e.ID)
		}
		edge[e.ID] = int32(len(s.Ends) / 2)
		s.Ends = append(s.Ends, source, target)
	}
	s.Next = slices.Repeat([]int32{-1}, len(s.Ends))
	known := 0
	for v, id := range ids {
		entries, ok := rotations[id]
		if ok {
			known++
		}
		rotation, ok := claim(s, int32(v), entries, edge)
		if !ok {
			return nil, fmt.Errorf("the rotation at %q does not list each of its edges once", id)
		}
		p.orientLoops(rotation)
		clustered.Link(s.Next, rotation)
		if id == outside.Node && outside.Index >= 0 && outside.Index < len(rotation) {
			s.Outer = rotation[outside.Index]
		}
	}
	if known < len(rotations) {
		return nil, errors.New("there is a rotation for an unknown node")
	}
	if h := slices.Index(s.Next, -1); h >= 0 {
		return nil, fmt.Errorf("the rotation at %q does not list each of its edges once", ids[s.Ends[h]])
	}
	return s, nil
}

// claim returns the half-edges at v that a list of edge ids means, and marks
// them as taken in s.Next.
func claim(s *clustered.Solution, v int32, entries []string, edge map[string]int32) ([]int32, bool) {
	rotation := make([]int32, len(entries))
	for i, id := range entries {
		e, ok := edge[id]
		if !ok {
			return nil, false
		}
		h := 2 * e
		if s.Ends[h] != v || s.Next[h] >= 0 {
			h++
		}
		if s.Ends[h] != v || s.Next[h] >= 0 {
			return nil, false
		}
		rotation[i], s.Next[h] = h, h
	}
	return rotation, true
}

// orientLoops swaps the ends of loops in a rotation so that it follows the
// given embedding, if some such swaps do that.
func (p *Problem) orientLoops(rotation []int32) {
	in := p.Instance
	if in.Next == nil {
		return
	}
	var places []int // of the instance's own half-edges
	for i, h := range rotation {
		if int(h) < len(in.Ends) {
			places = append(places, i)
		}
	}
	if len(places) == 0 {
		return
	}
	first := rotation[places[0]]
	for _, start := range []int32{first, first ^ 1} {
		h, agree := start, in.Ends[start] == in.Ends[first]
		for _, i := range places {
			agree = agree && h/2 == rotation[i]/2
			h = in.Next[h]
		}
		if agree && h == start {
			for _, i := range places {
				rotation[i], h = h, in.Next[h]
			}
			return
		}
	}
}
