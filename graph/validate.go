package graph

import (
	"fmt"
	"hash/maphash"
	"math/bits"
)

// Validate returns an *InputError if an index is out of range, a cluster comes
// before its parent, or an id is repeated. Graphs from the readers are valid.
// It takes linear time.
func (g *Graph) Validate() error {
	for i := range g.Clusters {
		if c := &g.Clusters[i]; c.Parent < None || c.Parent >= i {
			return g.fault(c.Line, fmt.Sprintf("the parent of cluster %q is not an earlier cluster", c.ID))
		}
	}
	for i := range g.Nodes {
		if n := &g.Nodes[i]; n.Cluster < None || n.Cluster >= len(g.Clusters) {
			return g.fault(n.Line, fmt.Sprintf("node %q is in a cluster that does not exist", n.ID))
		}
	}
	for i := range g.Edges {
		if e := &g.Edges[i]; !g.holds(e.Source) || !g.holds(e.Target) {
			return g.fault(e.Line, fmt.Sprintf("edge %q ends at a node or cluster that does not exist", e.ID))
		}
	}
	return g.validateIDs()
}

func (g *Graph) holds(end End) bool {
	return end.Node >= None && end.Node < len(g.Nodes) &&
		end.Cluster >= None && end.Cluster < len(g.Clusters) &&
		end != End{None, None}
}

func (g *Graph) validateIDs() error {
	element := func(i int) (string, int) {
		if i < len(g.Nodes) {
			return g.Nodes[i].ID, g.Nodes[i].Line
		}
		c := &g.Clusters[i-len(g.Nodes)]
		return c.ID, c.Line
	}
	if i := firstRepeat(len(g.Nodes)+len(g.Clusters), func(i int) string { id, _ := element(i); return id }); i != None {
		id, line := element(i)
		return g.fault(line, fmt.Sprintf("two nodes or clusters have the id %q", id))
	}
	if i := firstRepeat(len(g.Edges), func(i int) string { return g.Edges[i].ID }); i != None {
		return g.fault(g.Edges[i].Line, fmt.Sprintf("two edges have the id %q", g.Edges[i].ID))
	}
	return nil
}

// firstRepeat returns the first i below n whose id an earlier index has, or
// None. A slot of its table holds i+1 in the low bits and part of the hash in
// the rest, so it needs a fraction of a map's memory and seldom compares text.
func firstRepeat(n int, id func(int) string) int {
	width := bits.Len(uint(n + n/2))
	mask := uint64(1)<<width - 1
	table := make([]uint32, mask+1)
	seed := maphash.MakeSeed()
	for i := range n {
		text := id(i)
		hash := maphash.String(seed, text)
		tag := uint32(hash>>32) &^ uint32(mask)
		slot := hash & mask
		for ; table[slot] != 0; slot = (slot + 1) & mask {
			if entry := table[slot]; entry&^uint32(mask) == tag && id(int(entry&uint32(mask))-1) == text {
				return i
			}
		}
		table[slot] = tag | uint32(i+1)
	}
	return None
}

func (g *Graph) fault(line int, cause string) error {
	return &InputError{File: g.File, Line: line, Cause: cause}
}
