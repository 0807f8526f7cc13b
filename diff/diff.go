// Package diff says what has changed between two versions of a diagram, which may be in
// different formats.
//
// It compares the nodes, edges and clusters, their labels, and which cluster holds what. Ids,
// order, positions, styles and attributes are no change, nor are the spaces and line breaks in a
// label, nor saturator edges. An element is known by its id if its author chose that, and else by
// its label, its place and its neighbours. Package render pictures the result.
package diff

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/matching"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// Type is what has happened to an element.
type Type string

// The types of change. An edge that is turned round, or led to another end, is removed and added.
const (
	Removed    Type = "removed"
	Added      Type = "added"
	Relabelled Type = "relabelled"
	Regrouped  Type = "regrouped" // a node or cluster is in another cluster
)

// Types returns the types of change, in the order in which they are listed.
func Types() []Type { return []Type{Removed, Added, Relabelled, Regrouped} }

// Kind is a kind of element.
type Kind string

// The kinds of element.
const (
	Cluster Kind = "cluster"
	Node    Kind = "node"
	Edge    Kind = "edge"
)

// Change is one difference between the versions.
type Change struct {
	Type Type `json:"change"`
	Kind Kind `json:"kind"`
	// Old and New are the element's ids. That of a version which lacks it is "".
	Old     string `json:"old,omitempty"`
	New     string `json:"new,omitempty"`
	Message string `json:"message"` // names things by their labels
}

// Comparison is what [Compare] finds.
type Comparison struct {
	Old *graph.Graph
	// Changes are sorted by type. Of one type, clusters come first, then nodes, then edges, each in
	// the order of their graph. A removed node's edges are listed too.
	Changes []Change
	// Kept has the new id of each node and cluster that both versions have, by its old id.
	Kept map[string]string
}

// Compare returns the changes that lead from one version to another, in near-linear time. Where
// many elements look alike, those may not be the fewest that do. It fails only on an invalid graph.
func Compare(old, now *graph.Graph) (*Comparison, error) {
	if err := cmp.Or(old.Validate(), now.Validate()); err != nil {
		return nil, err
	}
	c := comparer{
		Comparison: &Comparison{Old: old, Changes: []Change{}, Kept: map[string]string{}},
		old:        version{old, naming.New(old)},
		now:        version{now, naming.New(now)},
		was:        matching.Of(old, now),
	}
	c.compare(Cluster, len(old.Clusters), c.was.Clusters)
	c.compare(Node, len(old.Nodes), c.was.Nodes)
	c.compare(Edge, len(old.Edges), c.was.Edges)
	order := Types()
	slices.SortStableFunc(c.Changes, func(a, b Change) int { return slices.Index(order, a.Type) - slices.Index(order, b.Type) })
	return c.Comparison, nil
}

// Summary counts the changes, as in "2 removed and 1 relabelled", or says "no changes".
func (c *Comparison) Summary() string {
	counts := map[Type]int{}
	for _, change := range c.Changes {
		counts[change.Type]++
	}
	types := slices.DeleteFunc(Types(), func(t Type) bool { return counts[t] == 0 })
	list := naming.List(len(types), len(types), func(i int) string { return fmt.Sprint(counts[types[i]], " ", types[i]) })
	return cmp.Or(list, "no changes")
}

type comparer struct {
	*Comparison
	old, now version
	was      matching.Matching
}

// compare lists the changes to one kind of element. was has the old index of each new one.
func (c *comparer) compare(kind Kind, oldCount int, was []int) {
	kept := make([]bool, oldCount)
	for i, before := range was {
		if before != graph.None {
			kept[before] = true
			c.compareKept(element{c.old, kind, before}, element{c.now, kind, i})
		} else if e := (element{c.now, kind, i}); e.counts() {
			c.Changes = append(c.Changes, Change{Added, kind, "", e.id(), "added " + e.described()})
		}
	}
	for i := range kept {
		if e := (element{c.old, kind, i}); !kept[i] && e.counts() {
			c.Changes = append(c.Changes, Change{Removed, kind, e.id(), "", "removed " + e.described()})
		}
	}
}

func (c *comparer) compareKept(old, now element) {
	note := func(t Type, message string) {
		c.Changes = append(c.Changes, Change{t, now.kind, old.id(), now.id(), fmt.Sprint(t, " ", now.kind, " ", message)})
	}
	if now.kind == Edge {
		c.compareLabels(old, now, note)
		return
	}
	c.Kept[old.id()] = now.id()
	if was, is := old.text(), now.text(); was != is {
		note(Relabelled, fromTo(was, is))
	}
	home := now.home()
	stays := home == graph.None && old.home() == graph.None ||
		home != graph.None && old.home() != graph.None && c.was.Clusters[home] == old.home()
	if !stays {
		note(Regrouped, now.name()+" from "+old.homeName()+" to "+now.homeName())
	}
}

// compareLabels notes one change for all that differs in an edge's labels.
func (c *comparer) compareLabels(old, now element, note func(Type, string)) {
	was, is := &c.old.Edges[old.index], &c.now.Edges[now.index]
	atSource, atTarget := was.SourceLabel, was.TargetLabel
	if c.was.Reversed(was, is) {
		atSource, atTarget = atTarget, atSource
	}
	var parts []string
	compare := func(where string, was, is *graph.Label) {
		if before, after := matching.Words(was), matching.Words(is); before != after {
			parts = append(parts, where+fromTo(before, after))
		}
	}
	compare("", was.Label, is.Label)
	compare("at its start ", atSource, is.SourceLabel)
	compare("at its end ", atTarget, is.TargetLabel)
	if len(parts) > 0 {
		note(Relabelled, c.now.names.Ends(now.index)+" "+naming.List(len(parts), len(parts), func(i int) string { return parts[i] }))
	}
}
