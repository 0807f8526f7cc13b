package obstruct

import (
	"fmt"
	"strings"

	"github.com/cpconv/cpconv/internal/clustered"
	"github.com/cpconv/cpconv/internal/naming"
	"github.com/cpconv/cpconv/internal/problem"
)

// How much of a core a description spells out.
const (
	mostPaths    = 10
	mostSteps    = 9
	mostClusters = 6
	mostMembers  = 8
)

// Describe returns a few lines on a core: what is wrong, then its edges, then
// what each of its clusters holds. reason is the engine's own account, which
// opens the description of a core that the budget left too large.
func Describe(p *problem.Problem, core Core, reason string) []string {
	part, vertices := isolate(p.Instance, core.Edges)
	d := describer{p: p, core: core, in: withOnly(part, core.Clusters), vertices: vertices}
	d.around = make([][]int32, len(vertices))
	for h, v := range part.Ends {
		d.around[v] = append(d.around[v], int32(h))
	}
	if !core.Minimal {
		return []string{reason, fmt.Sprintf("the budget ran out with the cause narrowed down to %s: %s",
			naming.Count(len(core.Edges), "edge"), d.paths())}
	}
	lines := []string{d.cause(), fmt.Sprintf("the %s at fault: %s", naming.Count(len(core.Edges), "edge"), d.paths())}
	for c := range min(len(core.Clusters), mostClusters) {
		lines = append(lines, d.members(int32(c)))
	}
	if more := len(core.Clusters) - mostClusters; more > 0 {
		lines = append(lines, "and so on for "+naming.Count(more, "more cluster"))
	}
	return lines
}

// describer holds a core as an instance of its own, and names its parts.
type describer struct {
	p        *problem.Problem
	core     Core
	in       *clustered.Instance
	vertices []int32   // the problem's number of each vertex
	around   [][]int32 // the half-edges at each vertex
}

func (d *describer) Vertex(v int32) string  { return d.p.Vertex(d.vertices[v]) }
func (d *describer) Cluster(c int32) string { return d.p.Cluster(d.core.Clusters[c]) }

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
	var paths [][]int32
	done := make([]bool, d.in.Edges())
	for _, cycles := range []bool{false, true} {
		for h, v := range d.in.Ends {
			if !done[h/2] && (cycles || len(d.around[v]) != 2) {
				paths = append(paths, d.follow(int32(h), done))
			}
		}
	}
	var texts []string
	for _, path := range paths[:min(len(paths), mostPaths)] {
		texts = append(texts, d.path(path))
	}
	if more := len(paths) - mostPaths; more > 0 {
		texts = append(texts, "and "+naming.Count(more, "more path"))
	}
	return strings.Join(texts, "; ")
}

func (d *describer) follow(h int32, done []bool) []int32 {
	path := []int32{d.in.Ends[h]}
	for !done[h/2] {
		done[h/2] = true
		v := d.in.Ends[h^1]
		path = append(path, v)
		if around := d.around[v]; len(around) == 2 {
			h = around[0] + around[1] - (h ^ 1)
		}
	}
	return path
}

func (d *describer) path(path []int32) string {
	var steps []string
	for i, v := range path {
		leaf, isLeaf := d.p.Leaf(d.vertices[v])
		switch {
		case i >= mostSteps && i < len(path)-1:
			if i == mostSteps {
				steps = append(steps, "…")
			}
		case isLeaf:
			steps = append(steps, "cluster "+d.p.Cluster(leaf.Border))
		default:
			steps = append(steps, d.Vertex(v))
		}
	}
	return strings.Join(steps, " -- ")
}
