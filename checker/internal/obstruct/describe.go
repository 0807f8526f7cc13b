package obstruct

import (
	"fmt"
	"strings"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// How much of a core a description spells out.
const (
	mostPaths    = 10
	mostSteps    = 7 // of a path, besides those at which it enters or leaves a cluster
	mostClusters = 6
	mostMembers  = 8
)

// Describe returns a few lines on a core: what is wrong, then its edges, then
// what each of its clusters holds. reason is the engine's own account, which
// opens the description of a core that the budget left too large.
func Describe(p *problem.Problem, core Core, reason string) []string {
	d, edges := newDescriber(p, core), naming.Count(len(core.Edges), "edge")
	switch {
	case !core.Minimal:
		return []string{reason, "the budget ran out with the cause narrowed down to " + edges + ": " + d.paths(),
			"a larger --explain-budget may narrow it further"}
	case len(core.Crossing) > len(core.Edges):
		return []string{newDescriber(p, Core{Edges: core.Crossing}).crossingCause(),
			fmt.Sprintf("with the clusters as they are, %d of those %d edges are enough to fail: %s", len(core.Edges), len(core.Crossing), d.paths())}
	}
	return append([]string{d.cause(), "the " + edges + " at fault: " + d.paths()}, d.clusters()...)
}

// describer holds a core as an instance of its own, and names its parts.
type describer struct {
	p        *problem.Problem
	core     Core
	in       *clustered.Instance
	vertices []int32 // the problem's number of each vertex
	walks    pathSet
}

func newDescriber(p *problem.Problem, core Core) *describer {
	in := withOnly(p.Instance, core.Clusters).Restrict(core.Edges)
	d := &describer{p, core, in, make([]int32, in.Vertices()), longPaths(in)}
	for h, v := range in.Ends {
		d.vertices[v] = p.Instance.Ends[2*core.Edges[h/2]+int32(h&1)]
	}
	return d
}

func (d *describer) Vertex(v int32) string  { return d.p.Vertex(d.vertices[v]) }
func (d *describer) Cluster(c int32) string { return d.p.Cluster(d.core.Clusters[c]) }

// clusters says what each cluster holds.
func (d *describer) clusters() (lines []string) {
	for c := range min(len(d.core.Clusters), mostClusters) {
		lines = append(lines, d.members(int32(c)))
	}
	if more := len(d.core.Clusters) - mostClusters; more > 0 {
		lines = append(lines, "and so on for "+naming.Count(more, "more cluster"))
	}
	return lines
}

func (d *describer) members(c int32) string {
	var names []string
	for inner, parent := range d.in.Parent {
		if parent == c {
			names = append(names, "cluster "+d.Cluster(int32(inner)))
		}
	}
	for v, home := range d.in.Cluster {
		if home == c {
			names = append(names, d.Vertex(int32(v)))
		}
	}
	return "in cluster " + d.Cluster(c) + ": " + naming.List(len(names), mostMembers, func(i int) string { return names[i] })
}

// paths lists the edges as paths that run on through vertices of degree two.
func (d *describer) paths() string {
	var texts []string
	for i := range min(d.walks.count(), mostPaths) {
		texts = append(texts, d.path(d.along(d.walks.path(i))))
	}
	if more := d.walks.count() - mostPaths; more > 0 {
		texts = append(texts, "and "+naming.Count(more, "more path"))
	}
	return strings.Join(texts, "; ")
}

// along returns the vertices of a path.
func (d *describer) along(halves []int32) []int32 {
	return append(arrays.Pick(d.in.Ends, halves), d.in.Ends[halves[len(halves)-1]^1])
}

// path names the vertices along a path. Of a long one it names only the first two, the
// last two, and the first few at which it enters or leaves one of the core's clusters.
func (d *describer) path(path []int32) string {
	var steps []string
	skipped := 0
	for i, v := range path {
		if len(path) > mostSteps && i > 1 && i < len(path)-2 {
			home := d.in.Cluster[v]
			atBorder := home != clustered.Root && (d.in.Cluster[path[i-1]] != home || d.in.Cluster[path[i+1]] != home)
			if !atBorder || len(steps) > 2*mostSteps {
				skipped++
				continue
			}
		}
		if skipped == 1 {
			steps = append(steps, d.step(path[i-1]))
		} else if skipped > 1 {
			steps = append(steps, fmt.Sprintf("(%d more)", skipped))
		}
		steps, skipped = append(steps, d.step(v)), 0
	}
	return strings.Join(steps, " -- ")
}

func (d *describer) step(v int32) string {
	if leaf, isLeaf := d.p.Leaf(d.vertices[v]); isLeaf {
		return "cluster " + d.p.Cluster(leaf.Border)
	}
	return d.Vertex(v)
}
