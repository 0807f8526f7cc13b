package lint

import (
	"context"
	"fmt"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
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

// checkOverlaps compares each obstacle with its cluster, and with the earlier
// obstacles that its box meets. No obstacle comes before a cluster that holds it.
func (l *linter) checkOverlaps(ctx context.Context, index *geom.Index) error {
	nesting, frames := nestingOf(l.g), l.frames()
	for i := range l.obstacles {
		if i%64 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		f := &l.obstacles[i]
		home := obstacle.Parent(l.g, f.End)
		if home != graph.None && frames[home] >= 0 {
			l.checkInside(i, frames[home])
		}
		if !f.IsNode() && l.found.full(ClusterOverlap) {
			continue
		}
		if f.IsNode() && l.found.full(NodeOverlap) {
			index = l.clusterIndex(index)
		}
		index.Search(f.Rect().Meets, func(j int) {
			if other := &l.obstacles[j]; j < i && (other.IsNode() || !nesting.holds(other.End.Cluster, home)) {
				l.checkApart(i, j)
			}
		})
	}
	return nil
}

// clusterIndex returns an index of the clusters alone, which may be the given one.
func (l *linter) clusterIndex(index *geom.Index) *geom.Index {
	if n := index.Len(); n == 0 || !l.obstacles[n-1].IsNode() {
		return index
	}
	n := 0
	for !l.obstacles[n].IsNode() {
		n++
	}
	_, index = obstacle.Index(l.obstacles[:n])
	return index
}

// frames returns for each cluster the obstacle in which its members must lie: its
// own, or else that of the nearest cluster above, or else -1.
func (l *linter) frames() []int {
	frames := make([]int, len(l.g.Clusters))
	next := 0
	for c := range l.g.Clusters {
		switch parent := l.g.Clusters[c].Parent; {
		case next < len(l.obstacles) && l.obstacles[next].End.Cluster == c:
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

// checkInside reports obstacle i if it sticks out of the box of its cluster j.
func (l *linter) checkInside(i, j int) {
	member, frame := &l.obstacles[i], &l.obstacles[j]
	if frame.Holds(member) || l.intent.MayStickOut(member, frame) {
		return
	}
	kind, verb := ClusterOverlap, "lies outside"
	if member.IsNode() {
		kind = NodeOutsideCluster
	}
	if member.Rect().Meets(frame.Rect()) {
		verb = "sticks out of"
	}
	l.reportPair(key{kind, i, j}, member.Centre(), "%s "+verb+" its %s")
}

// checkApart reports obstacle i if it overlaps the earlier, unrelated obstacle j.
func (l *linter) checkApart(i, j int) {
	f, other := &l.obstacles[i], &l.obstacles[j]
	k, format := key{ClusterOverlap, j, i}, "%s overlaps %s"
	switch {
	case other.IsNode():
		k.kind = NodeOverlap
	case f.IsNode():
		k, format = key{NodeInForeignCluster, i, j}, "%s reaches into %s, of which it is no member"
		if other.Holds(f) {
			format = "%s lies in %s, of which it is no member"
		}
	case l.intent.IsSlip(f, other):
		format = "%[2]s lies in %[1]s, of which it is no member"
	case l.intent.IsSlip(other, f):
		format = "%s lies in %s, of which it is no member"
	}
	if !l.found.full(k.kind) && f.Overlaps(other) && !l.intent.MayOverlap(f, other) {
		l.reportPair(k, f.Rect().Intersect(other.Rect()).Centre(), format)
	}
}

// reportPair records a fault of two obstacles, whose names go into format.
func (l *linter) reportPair(k key, at graph.Point, format string) {
	if !l.found.wants(k) {
		return
	}
	a, b := &l.obstacles[k.a], &l.obstacles[k.b]
	first, line := l.id(a)
	second, _ := l.id(b)
	l.found.add(k, Fault{IDs: []string{first, second}, Message: fmt.Sprintf(format, l.name(a), l.name(b)), Line: line, At: at})
}

// id returns the id of an obstacle, and where the file declares it.
func (l *linter) id(o *obstacle.Obstacle) (id string, line int) {
	if o.IsNode() {
		return l.g.Nodes[o.End.Node].ID, l.g.Nodes[o.End.Node].Line
	}
	return l.g.Clusters[o.End.Cluster].ID, l.g.Clusters[o.End.Cluster].Line
}

// name words an obstacle for a message.
func (l *linter) name(o *obstacle.Obstacle) string {
	if o.IsNode() {
		return "node " + l.names.Node(o.End.Node)
	}
	return l.names.End(o.End)
}
