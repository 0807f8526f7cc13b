package route

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Router holds boxes and routes, indexed by place, and finds new routes among them.
type Router struct {
	Options
	Work int // counts the steps taken so far, for callers that keep to a budget
	// MostWork, unless zero, is the Work at which a search gives up.
	MostWork int

	boxes    []Box
	hulls    []hull
	edges    []Edge
	segments []segment
	owned    [][]int32 // the segments of each edge
	spare    []int32   // segments that no edge has

	index     geom.Buckets // of segments s and boxes ^b, each under the cells within its margin
	boxSeen   []uint32
	visit     uint32 // numbers each look at the index
	cells     []int32
	nearLines []int32
	nearBoxes []int32

	edge      int    // the one being routed or priced
	holding   []bool // the clusters that it must end inside
	held      []int  // the same, listed
	grid      grid
	waypoints waypoints
}

// segment is a straight piece of a route.
type segment struct {
	a, b   point
	unit   point // from a towards b
	length float64
	weight float64 // what it costs to cross, in crossings
	edge   int32
	seen   uint32
}

// New returns a router for copies of the boxes and edges.
func New(boxes []Box, edges []Edge, options Options) *Router {
	r := &Router{
		Options: options.withDefaults(), boxes: make([]Box, len(boxes)), hulls: make([]hull, len(boxes)),
		edges: make([]Edge, len(edges)), owned: make([][]int32, len(edges)),
		boxSeen: make([]uint32, len(boxes)), holding: make([]bool, len(boxes)),
	}
	bounds, items := geom.Nowhere(), len(boxes)
	for _, b := range boxes {
		if b.Kind != Absent {
			bounds = bounds.With(b.Rect.Min, b.Rect.Max)
		}
	}
	for _, e := range edges {
		bounds = bounds.With(e.Path.Points...)
		items += max(4, len(e.Path.Points)/2)
	}
	if bounds.Empty() {
		bounds = geom.Rect{}
	}
	r.index = geom.NewBuckets(bounds, 4*items, 3*r.Clearance)
	r.index.Cells = make([][]int32, r.index.Columns*r.index.Rows)
	for i, b := range boxes {
		r.boxes[i].Kind = Absent
		r.SetBox(i, b)
	}
	for i, e := range edges {
		r.SetEdge(i, e)
	}
	return r
}

// Exhausted reports whether Work has passed MostWork.
func (r *Router) Exhausted() bool { return r.MostWork > 0 && r.Work > r.MostWork }

// Box returns box i.
func (r *Router) Box(i int) Box { return r.boxes[i] }

// Edge returns edge i.
func (r *Router) Edge(i int) Edge { return r.edges[i] }

// SetBox replaces box i. The routes that end at it stay as they are.
func (r *Router) SetBox(i int, b Box) {
	if b.Kind == Absent && b == r.boxes[i] {
		return
	}
	r.index.Remove(r.cellsOf(r.boxes[i]), ^int32(i))
	r.boxes[i], r.hulls[i] = b, hullOf(b)
	r.index.Add(r.cellsOf(b), ^int32(i))
}

// cellsOf returns the cells near a box, or for a cluster near its border.
func (r *Router) cellsOf(b Box) []int32 {
	r.cells = r.cells[:0]
	switch b.Kind {
	case Absent:
	case Cluster:
		corners := b.Rect.Corners()
		for i, p := range corners {
			r.cells = r.index.Along(r.cells, p, corners[(i+1)%4], r.Clearance)
		}
	default:
		r.cells = r.index.Within(r.cells, b.Rect.Grown(r.Clearance))
	}
	return r.cells
}

// SetEdge replaces edge i. One with no path is ripped up: it hinders nothing.
func (r *Router) SetEdge(i int, e Edge) {
	for _, s := range r.owned[i] {
		r.cells = r.index.Along(r.cells[:0], r.segments[s].a, r.segments[s].b, r.Gap)
		r.index.Remove(r.cells, s)
	}
	r.spare = append(r.spare, r.owned[i]...)
	r.edges[i], r.owned[i] = e, r.owned[i][:0]
	for line := e.Path.Points; len(line) > 1; line = line[1:] {
		if line[0] == line[1] {
			continue
		}
		s := int32(len(r.segments))
		if n := len(r.spare); n > 0 {
			s, r.spare = r.spare[n-1], r.spare[:n-1]
		} else {
			r.segments = append(r.segments, segment{})
		}
		r.segments[s] = segmentOf(line[0], line[1])
		r.segments[s].edge = int32(i)
		r.cells = r.index.Along(r.cells[:0], line[0], line[1], r.Gap)
		r.index.Add(r.cells, s)
		r.owned[i] = append(r.owned[i], s)
		r.Work += 4 * len(r.cells)
	}
}

// Aim replaces the ends and the style of edge i, and leaves its path.
func (r *Router) Aim(i int, source, target End, style Style) {
	r.edges[i].Source, r.edges[i].Target, r.edges[i].Style = source, target, style
}

// Shun makes it cost so many crossings to cross the present path of edge i.
func (r *Router) Shun(i int, crossings float64) {
	for _, s := range r.owned[i] {
		r.segments[s].weight = crossings
	}
}

func segmentOf(a, b point) segment {
	return segment{a: a, b: b, unit: heading(a, b), length: distance(a, b), weight: 1}
}

// gather lists in nearLines and nearBoxes, once each, what the cells hold, less
// the segments of the edge in hand.
func (r *Router) gather(cells []int32) {
	r.cells, r.nearLines, r.nearBoxes = cells, r.nearLines[:0], r.nearBoxes[:0]
	r.visit++
	for _, c := range cells {
		for _, item := range r.index.Cells[c] {
			if item < 0 {
				if r.boxSeen[^item] != r.visit {
					r.boxSeen[^item], r.nearBoxes = r.visit, append(r.nearBoxes, ^item)
				}
			} else if s := &r.segments[item]; s.seen != r.visit && int(s.edge) != r.edge {
				s.seen, r.nearLines = r.visit, append(r.nearLines, item)
			}
		}
	}
	r.Work += 2 + len(cells) + len(r.nearLines) + 2*len(r.nearBoxes)
}

func (r *Router) gatherWithin(area geom.Rect) { r.gather(r.index.Within(r.cells[:0], area)) }

// Within returns, in order, the edges and boxes that meet an area, a cluster by its
// border. It may add some that only come near.
func (r *Router) Within(area geom.Rect) (edges, boxes []int) {
	r.edge = graph.None
	r.gatherWithin(area)
	for _, s := range r.nearLines {
		if s := &r.segments[s]; area.MeetsSegment(s.a, s.b) {
			edges = append(edges, int(s.edge))
		}
	}
	for _, b := range r.nearBoxes {
		if r.boxes[b].Rect.Meets(area) {
			boxes = append(boxes, int(b))
		}
	}
	return sortedSet(edges), sortedSet(boxes)
}

// Contact is where one edge crosses or touches another.
type Contact struct {
	Edge      int // the other
	Crossings int
	Overlaps  bool        // they may run along each other
	At        graph.Point // near the first place
}

// Along returns, in order, the edges and boxes that the path of edge i meets or
// nearly does.
func (r *Router) Along(i int) (contacts []Contact, boxes []int) {
	r.edge = i
	for _, own := range r.owned[i] {
		s := &r.segments[own]
		r.gather(r.index.Along(r.cells[:0], s.a, s.b, 0))
		for _, other := range r.nearLines {
			t := &r.segments[other]
			crosses, apart, crowding := compare(s, t, r.Gap)
			overlaps := crowding > onAnother*r.Gap
			if crosses {
				p, q := cross(t.unit, geom.Minus(s.a, t.a)), cross(t.unit, geom.Minus(s.b, t.a))
				contacts = append(contacts, Contact{int(t.edge), 1, overlaps, geom.Mix(s.a, s.b, p/(p-q))})
			} else if apart < touching/2 {
				contacts = append(contacts, Contact{int(t.edge), 0, overlaps, geom.Mix(s.a, s.b, 0.5)})
			}
		}
		for _, b := range r.nearBoxes {
			if r.boxes[b].Rect.Grown(touching).MeetsSegment(s.a, s.b) {
				boxes = append(boxes, int(b))
			}
		}
	}
	slices.SortStableFunc(contacts, func(a, b Contact) int { return a.Edge - b.Edge })
	merged := contacts[:0]
	for _, c := range contacts {
		if last := len(merged) - 1; last >= 0 && merged[last].Edge == c.Edge {
			merged[last].Crossings += c.Crossings
			merged[last].Overlaps = merged[last].Overlaps || c.Overlaps
		} else {
			merged = append(merged, c)
		}
	}
	return merged, sortedSet(boxes)
}

func sortedSet(list []int) []int {
	slices.Sort(list)
	return slices.Compact(list)
}

// take makes i the edge in hand.
func (r *Router) take(i int) {
	for _, c := range r.held {
		r.holding[c] = false
	}
	r.edge, r.held = i, r.held[:0]
	source, target := r.edges[i].Source.Box, r.edges[i].Target.Box
	if !r.holds(target, source) {
		target = r.boxes[target].Parent
	}
	for c := target; c != graph.None; c = r.boxes[c].Parent {
		r.holding[c], r.held = true, append(r.held, c)
	}
}

// holds reports whether box inner lies somewhere below the cluster outer.
func (r *Router) holds(outer, inner int) bool {
	for c := r.boxes[inner].Parent; c != graph.None; c = r.boxes[c].Parent {
		if c == outer {
			return true
		}
	}
	return false
}

// isEnd reports whether the edge in hand ends at a box.
func (r *Router) isEnd(box int32) bool {
	e := &r.edges[r.edge]
	return int(box) == e.Source.Box || int(box) == e.Target.Box
}
