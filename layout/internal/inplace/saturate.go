package inplace

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/mesh"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// router draws saturator edges through the faces of a drawing.
type router struct {
	*drawing
	*triangulation
}

// connect adds a spanning forest of short edges to cluster c's own, whose inner
// clusters must be connected. It reports false if edges wall some part off.
func (r *router) connect(ctx context.Context, c int32) bool {
	joined := unionfind.New(len(r.centres))
	for i := range r.lines {
		if l := &r.lines[i]; !l.closed() && r.tree.Holds(c, l.home) {
			joined.Union(l.ends[0], l.ends[1])
		}
	}
	for ctx.Err() == nil {
		components := map[int32][]int32{}
		for _, v := range r.members[c] {
			components[joined.Find(v)] = append(components[joined.Find(v)], v)
		}
		if len(components) <= 1 {
			return true
		}
		least := joined.Find(slices.MinFunc(r.members[c], func(u, v int32) int {
			return len(components[joined.Find(u)]) - len(components[joined.Find(v)])
		}))
		var sources []int32
		for _, v := range components[least] {
			sources = append(sources, r.sides(v)...)
		}
		path := r.shortestPath(c, sources, func(h int32) bool { return r.holds(c, r.Tag(h)) && joined.Find(r.Tag(h)) != least })
		if path == nil {
			return false
		}
		ends := r.add(path).ends
		joined.Union(ends[0], ends[1])
	}
	return false
}

// sides returns the half-edges on a vertex's outline whose triangles lie outside it.
func (r *router) sides(v int32) (halves []int32) {
	for _, corner := range r.along[v][1:] {
		for h := range r.Around(corner) {
			if a, b := r.Segment(h); r.Tag(h) == v && geom.Side(a, b, r.centres[v]) < 0 {
				halves = append(halves, h)
			}
		}
	}
	return halves
}

// arrival is a way into a triangle, across its half-edge entry.
type arrival struct {
	entry int32
	from  int32 // the triangle before, or none
	goal  bool  // entry is the outline at which the path ends, in the triangle from
}

// shortestPath returns the half-edges that a cheap path crosses, from one of sources to
// an outline's side that is wanted; or nil. It crosses no line but the boxes within
// cluster c, as few of those as it can, and shuns narrow gaps.
func (r *router) shortestPath(c int32, sources []int32, wanted func(h int32) bool) []int32 {
	const narrowestGap = 50 // caps the cost of a gap, which would else be worth any detour
	const boxCost, comfortableGap = 1e7, 30
	var queue arrays.Heap[float64, arrival]
	for _, h := range sources {
		a, b := r.Segment(h)
		queue.Push(1/geom.Distance(a, b), arrival{entry: h, from: none})
	}
	reached := map[int32]arrival{}
	for len(queue) > 0 {
		spent, at := queue.Pop()
		if at.goal {
			path := []int32{at.entry}
			for ; at.from != none; at = reached[at.from] {
				path = append(path, reached[at.from].entry)
			}
			slices.Reverse(path)
			return path
		}
		if _, known := reached[at.entry/3]; known {
			continue
		}
		reached[at.entry/3] = at
		for _, h := range [2]int32{mesh.Next(at.entry), mesh.Prev(at.entry)} {
			a, b := r.Segment(h)
			cost := spent + geom.Distance(r.Middle(at.entry), r.Middle(h))
			next := arrival{entry: r.Twin(h), from: at.entry / 3}
			switch tag := r.Tag(h); {
			case r.Twin(h) == mesh.None:
				continue
			case tag == mesh.None:
				cost += comfortableGap * r.unit * min(narrowestGap, r.unit/geom.Distance(a, b))
			case r.lines[tag].kind == outline && wanted(h):
				cost += 1 / geom.Distance(a, b)
				next.entry, next.goal = h, true
			case r.lines[tag].kind == box && r.tree.Holds(c, r.lines[tag].home):
				cost += boxCost
			default:
				continue
			}
			queue.Push(cost, next)
		}
	}
	return nil
}

// add draws a saturator edge along a path from shortestPath.
func (r *router) add(path []int32) *line {
	u, v := r.Tag(path[0]), r.Tag(path[len(path)-1])
	l := line{kind: saturator, ends: [2]int32{u, v}, home: r.tree.Common(r.lines[u].home, r.lines[v].home), points: []graph.Point{r.centres[u]}}
	vertices := r.AddPath(path, int32(len(r.lines)))
	for _, w := range vertices {
		l.points = append(l.points, r.Points[w])
	}
	l.points = append(l.points, r.centres[v])
	r.along[u], r.along[v] = append(r.along[u], vertices[0]), append(r.along[v], vertices[len(vertices)-1])
	r.lines = append(r.lines, l)
	return &r.lines[len(r.lines)-1]
}

// dropGuides removes the saturator edges that only join things outside every cluster.
func (d *drawing) dropGuides() {
	d.lines = slices.DeleteFunc(d.lines, func(l line) bool { return l.kind == saturator && l.home == clustered.Root })
}
