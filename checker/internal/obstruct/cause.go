package obstruct

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/checker/internal/conedge"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// cause says in one sentence why a minimal core is not c-planar.
func (d *describer) cause() string {
	if len(d.core.Clusters) == 0 {
		return d.crossingCause()
	}
	if out, err := conedge.Solve(context.Background(), d.in, conedge.Options{Names: d}); err == nil && out.Status == conedge.No {
		return out.Reason
	}
	lead := "however these edges are drawn without a crossing, "
	if d.in.Next != nil {
		lead = "when these edges are drawn in the given order, "
	}
	if !d.core.Exact {
		return "these edges cannot be drawn without a crossing or an edge through a foreign cluster"
	}
	if len(d.core.Clusters) == 1 {
		return lead + d.loneClusterCause()
	}
	names := naming.List(len(d.core.Clusters), mostClusters, func(c int) string { return d.Cluster(int32(c)) })
	return lead + "the clusters " + names + " cannot each have a region of their own"
}

func (d *describer) list(vertices []int32) string {
	return naming.List(len(vertices), mostMembers, func(i int) string { return d.Vertex(vertices[i]) })
}

// crossingCause describes a core that is not even planar. By Kuratowski's
// theorem a free one is a subdivided K5 or K3,3.
func (d *describer) crossingCause() string {
	var forks []int32
	at := incidenceOf(d.in)
	for v := range int32(d.in.Vertices()) {
		if len(at.Of(v)) > 2 {
			forks = append(forks, v)
		}
	}
	const so = ", so two edges must cross whatever the clusters"
	switch {
	case d.in.Next != nil:
		return "with the given order of edges round " + d.list(forks) + ", two edges must cross"
	case len(forks) == 5:
		return d.list(forks) + " are all joined to each other (a K5)" + so
	}
	var far []int32
	for i := range d.walks.count() {
		path := d.along(d.walks.path(i))
		if a, b := path[0], path[len(path)-1]; a == forks[0] || b == forks[0] {
			far = append(far, a+b-forks[0])
		}
	}
	near := slices.DeleteFunc(forks, func(v int32) bool { return slices.Contains(far, v) })
	return "each of " + d.list(near) + " is joined to each of " + d.list(far) + " (a K3,3)" + so
}

// loneClusterCause describes a planar core with one cluster. A connected
// cluster can fail only by enclosing something, and one with no cycle only by
// not being connectable.
func (d *describer) loneClusterCause() string {
	var strangers []int32
	parts, cycles := 0, false
	for v, c := range d.in.Cluster {
		if c == clustered.Root {
			strangers = append(strangers, int32(v))
		} else {
			parts++
		}
	}
	sets := unionfind.New(d.in.Vertices())
	for h := 0; h < len(d.in.Ends); h += 2 {
		u, v := d.in.Ends[h], d.in.Ends[h+1]
		switch {
		case d.in.Cluster[u] == clustered.Root || d.in.Cluster[v] == clustered.Root:
		case sets.Union(u, v):
			parts--
		default:
			cycles = true
		}
	}
	name := "cluster " + d.Cluster(0)
	switch {
	case parts == 1:
		return "a cycle of " + name + " encloses one of " + d.list(strangers) + ", which are not in it"
	case !cycles:
		return name + " cannot be connected: edges from outside it wall its parts off from each other"
	}
	return name + " either encloses a node that is not in it or has parts walled off from each other"
}
