package clustered

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// Verify returns nil if s proves that in is c-planar: s keeps the instance's
// edges and embedding, adds a least saturator, is planar, and lets no cluster
// enclose a stranger or the outer face. It shares no logic with the engines,
// and takes near-linear time for cluster trees of bounded depth. names may be nil.
func Verify(in *Instance, s *Solution, names Names) error {
	if names == nil {
		names = Numbers{}
	}
	v := verifier{in: in, s: s, names: names, tree: NewTree(in.Parent), cycles: make([]int32, len(in.Parent)+1)}
	for _, step := range []func() error{v.edges, v.rotations, v.givenOrder, v.saturator, v.faces} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// Numbers names vertices and clusters by their indices.
type Numbers struct{}

// Vertex returns "n" and the index.
func (Numbers) Vertex(v int32) string { return "n" + strconv.Itoa(int(v)) }

// Cluster returns "c" and the index.
func (Numbers) Cluster(c int32) string { return "c" + strconv.Itoa(int(c)) }

type verifier struct {
	in     *Instance
	s      *Solution
	names  Names
	tree   *Tree
	cycles []int32 // at c+1: the independent cycles of cluster c that no inner face accounts for
}

func (v *verifier) edges() error {
	given, all := v.in.Ends, v.s.Ends
	if len(all)%2 != 0 || len(all) < len(given) || !slices.Equal(all[:len(given)], given) {
		return errors.New("the edges are not the graph's")
	}
	for _, end := range all[len(given):] {
		if end < 0 || int(end) >= v.in.Vertices() {
			return errors.New("a saturator edge ends at no node")
		}
	}
	return nil
}

// rotations checks that Next has exactly one cycle at each vertex with edges.
func (v *verifier) rotations() error {
	ends, next := v.s.Ends, v.s.Next
	if len(next) != len(ends) {
		return errors.New("the rotations do not list each edge once at each end")
	}
	seen, done := make([]bool, len(ends)), make([]bool, v.in.Vertices())
	for start, at := range ends {
		if seen[start] {
			continue
		}
		h := int32(start)
		for h >= 0 && int(h) < len(ends) && !seen[h] && ends[h] == at {
			seen[h] = true
			h = next[h]
		}
		if int(h) != start || done[at] {
			return fmt.Errorf("the rotation at %s does not list each of its edges once", v.names.Vertex(at))
		}
		done[at] = true
	}
	return nil
}

func (v *verifier) givenOrder() error {
	for h, want := range v.in.Next {
		got := v.s.Next[h]
		for int(got) >= len(v.in.Ends) {
			got = v.s.Next[got]
		}
		if got != want {
			return fmt.Errorf("the clockwise order at %s is not the one given", v.names.Vertex(v.in.Ends[h]))
		}
	}
	return nil
}

// saturator joins the vertices cluster by cluster, innermost first and a
// cluster's own edges before its saturator's, and counts the cycles left over.
func (v *verifier) saturator() error {
	in, ends := v.in, v.s.Ends
	first := slices.Repeat([]int32{-1}, len(in.Parent)+1)
	sibling := make([]int32, len(ends)/2)
	for e := len(sibling) - 1; e >= 0; e-- {
		home := v.tree.Common(in.Cluster[ends[2*e]], in.Cluster[ends[2*e+1]]) + 1
		sibling[e], first[home] = first[home], int32(e)
	}
	pieces := make([]int32, len(first))
	for _, c := range in.Cluster {
		pieces[c+1]++
	}
	sets := unionfind.New(in.Vertices())
	for c := int32(len(in.Parent)) - 1; c >= Root; c-- {
		for e := first[c+1]; e >= 0; e = sibling[e] {
			a, b := ends[2*e], ends[2*e+1]
			switch {
			case sets.Union(a, b):
				pieces[c+1]--
			case int(e) < in.Edges():
				v.cycles[c+1]++
			default:
				return fmt.Errorf("the saturator edge from %s to %s is redundant", v.names.Vertex(a), v.names.Vertex(b))
			}
		}
		switch {
		case pieces[c+1] > 1 && c == Root:
			return errors.New("the graph stays disconnected")
		case pieces[c+1] > 1:
			return fmt.Errorf("cluster %s stays disconnected", v.names.Cluster(c))
		case c != Root:
			pieces[in.Parent[c]+1] += pieces[c+1]
		}
	}
	return nil
}

// faces checks Euler's formula, and that each independent cycle of a cluster
// bounds an inner face of the whole graph, so that nothing foreign is inside it.
func (v *verifier) faces() error {
	ends, next := v.s.Ends, v.s.Next
	if len(ends) == 0 {
		return nil
	}
	if v.s.Outer < 0 || int(v.s.Outer) >= len(ends) {
		return errors.New("the outer face names no corner")
	}
	seen := make([]bool, len(ends))
	walk := func(h int32) (owner int32) {
		for owner = v.in.Cluster[ends[h]]; !seen[h]; h = next[h^1] {
			seen[h] = true
			owner = v.tree.Common(owner, v.in.Cluster[ends[h]])
		}
		return owner
	}
	walk(v.s.Outer)
	faces := 1
	for h := range ends {
		if !seen[h] {
			v.cycles[walk(int32(h))+1]--
			faces++
		}
	}
	if v.in.Vertices()-len(ends)/2+faces != 2 {
		return errors.New("the rotations are not planar")
	}
	for c := int32(len(v.in.Parent)) - 1; c > Root; c-- {
		if v.cycles[c+1] != 0 {
			return fmt.Errorf("cluster %s encloses something foreign, or the outer face", v.names.Cluster(c))
		}
	}
	return nil
}
