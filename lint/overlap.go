package lint

import (
	"context"
	"fmt"
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// nesting answers in constant time whether one cluster holds another.
type nesting struct {
	first, size []int // of each cluster's subtree, in preorder
}

func nestingOf(g *graph.Graph) nesting {
	n := nesting{make([]int, len(g.Clusters)), make([]int, len(g.Clusters))}
	for c := len(g.Clusters) - 1; c >= 0; c-- {
		n.size[c]++
		if parent := g.Clusters[c].Parent; parent != graph.None {
			n.size[parent] += n.size[c]
		}
	}
	free := make([]int, len(g.Clusters)+1) // the next number under the root, then under each cluster
	for c := range g.Clusters {
		above := g.Clusters[c].Parent + 1
		n.first[c] = free[above]
		free[above], free[c+1] = n.first[c]+n.size[c], n.first[c]+1
	}
	return n
}

// holds reports whether the cluster inner is outer, or lies within it.
func (n nesting) holds(outer, inner int) bool {
	return inner != graph.None && n.first[outer] <= n.first[inner] && n.first[inner] < n.first[outer]+n.size[outer]
}

// home returns the cluster of which a figure is a direct member.
func (l *linter) home(f *figure) int {
	if f.isNode() {
		return l.g.Nodes[f.end.Node].Cluster
	}
	return l.g.Clusters[f.end.Cluster].Parent
}

// checkFigures compares each figure with its cluster, and with the earlier
// figures that its box meets. No figure comes before a cluster that holds it.
func (l *linter) checkFigures(ctx context.Context, index *geom.Index) error {
	nesting, frames := nestingOf(l.g), l.frames()
	for i := range l.figures {
		if i%64 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		f := &l.figures[i]
		home := l.home(f)
		if home != graph.None && frames[home] >= 0 {
			l.checkInside(i, frames[home])
		}
		if !f.isNode() && l.found.full(ClusterOverlap) {
			continue
		}
		if f.isNode() && l.found.full(NodeOverlap) {
			index = l.clusterIndex(index)
		}
		index.Search(geom.RectOf(f.box).Meets, func(j int) {
			if other := &l.figures[j]; j < i && (other.isNode() || !nesting.holds(other.end.Cluster, home)) {
				l.checkApart(i, j)
			}
		})
	}
	return nil
}

// clusterIndex returns an index of the clusters alone, which may be the given one.
func (l *linter) clusterIndex(index *geom.Index) *geom.Index {
	if n := index.Len(); n == 0 || !l.figures[n-1].isNode() {
		return index
	}
	n := 0
	for !l.figures[n].isNode() {
		n++
	}
	_, index = indexOf(l.figures[:n])
	return index
}

// frames returns for each cluster the figure in which its members must lie: its
// own, or else that of the nearest cluster above, or else -1.
func (l *linter) frames() []int {
	frames := make([]int, len(l.g.Clusters))
	next := 0
	for c := range l.g.Clusters {
		switch parent := l.g.Clusters[c].Parent; {
		case next < len(l.figures) && l.figures[next].end.Cluster == c:
			frames[c] = next
			next++
		case parent != graph.None:
			frames[c] = frames[parent]
		default:
			frames[c] = -1
		}
	}
	return frames
}

// checkInside reports figure i if it sticks out of the box of its cluster j.
func (l *linter) checkInside(i, j int) {
	member, frame := &l.figures[i], &l.figures[j]
	inner, outer := geom.RectOf(member.box), geom.RectOf(frame.box)
	excess := max(outer.Min.X-inner.Min.X, inner.Max.X-outer.Max.X, outer.Min.Y-inner.Min.Y, inner.Max.Y-outer.Max.Y)
	if excess <= frame.slack() {
		return
	}
	kind, verb, at := ClusterOverlap, "lies outside", member.centre()
	if member.isNode() {
		kind = NodeOutsideCluster
	}
	if inner.Meets(outer) {
		verb = "sticks out of"
	}
	l.reportFigures(key{kind, i, j}, at, "%s "+verb+" its %s")
}

// checkApart reports figure i if it overlaps the earlier, unrelated figure j.
func (l *linter) checkApart(i, j int) {
	f, other := &l.figures[i], &l.figures[j]
	k, format := key{ClusterOverlap, j, i}, "%s overlaps %s"
	if other.isNode() {
		k.kind = NodeOverlap
	} else if f.isNode() {
		k, format = key{NodeInForeignCluster, i, j}, "%s reaches into %s, of which it is no member"
	}
	if l.found.full(k.kind) {
		return
	}
	slack := math.Min(f.slack(), other.slack())
	if slack == 0 {
		slack = math.Max(f.slack(), other.slack())
	}
	if f.outline().Overlap(other.outline()) >= slack {
		l.reportFigures(k, geom.RectOf(f.box).Intersect(geom.RectOf(other.box)).Centre(), format)
	}
}

// reportFigures records a fault of two figures, whose names go into format.
func (l *linter) reportFigures(k key, at graph.Point, format string) {
	if !l.found.wants(k) {
		return
	}
	a, b := &l.figures[k.a], &l.figures[k.b]
	first, line := l.id(a)
	second, _ := l.id(b)
	l.found.add(k, Fault{IDs: []string{first, second}, Message: fmt.Sprintf(format, l.name(a), l.name(b)), Line: line, At: at})
}
