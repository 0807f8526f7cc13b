package spqr

import (
	"context"

	"github.com/cpconv/cpconv/internal/arrays"
)

// triple says that {a, b} may cut off a part whose highest vertex is high.
type triple struct{ high, a, b int32 }

// endOfPath separates the triples of one path from those of the path it left.
var endOfPath = triple{none, none, none}

// frame is a vertex on the path of the search.
type frame struct {
	vertex      int32
	cursor, end int32 // the part of splitter.out that it has still to visit
	starts      bool  // whether the tree edge into it starts a path
}

// searchPaths walks the palm tree and splits at each separation pair.
func (s *splitter) searchPaths(ctx context.Context) error {
	s.path, s.triples = arrays.Empty(s.path, len(s.vertices)), arrays.Empty(s.triples, len(s.edges))
	steps := 0
	for root := int32(0); int(root) < len(s.vertices); root += s.vertices[root].size {
		s.triples = append(s.triples[:0], endOfPath)
		s.enter(root, false)
		for ; len(s.path) > 0; steps++ {
			if err := arrays.Poll(ctx, steps); err != nil {
				return err
			}
			s.advance()
		}
		s.finishComponent()
	}
	return nil
}

// advance visits the next edge at the end of the path, or steps back.
func (s *splitter) advance() {
	top := &s.path[len(s.path)-1]
	v := top.vertex
	if top.cursor == top.end {
		s.path = s.path[:len(s.path)-1]
		if len(s.path) > 0 {
			s.retreat(s.path[len(s.path)-1], *top)
		}
		return
	}
	e := s.out.Items[top.cursor]
	top.cursor++
	w, starts := s.edges[e].to, s.edges[e].starts
	if w < v {
		if starts {
			s.startPath(triple{v, w, v}, none)
		}
		s.stack = append(s.stack, e)
		return
	}
	if starts {
		high := w + s.vertices[w].size - 1
		s.startPath(triple{high, s.vertices[w].low, v}, high)
		s.triples = append(s.triples, endOfPath)
	}
	s.enter(w, starts)
}

func (s *splitter) enter(v int32, starts bool) {
	s.path = append(s.path, frame{v, s.out.Start[s.name[v]], s.out.Start[s.name[v]+1], starts})
}

// startPath pushes the triple of a new path, merged with those that the path
// rules out by ending below them. A merged triple reaches at least to high.
func (s *splitter) startPath(t triple, high int32) {
	for s.top().a > t.a {
		high = max(high, s.top().high)
		t.high, t.b = high, s.top().b
		s.popTriple()
	}
	s.triples = append(s.triples, t)
}

// retreat does the work that follows the search of a child.
func (s *splitter) retreat(parent, child frame) {
	v := parent.vertex
	s.stack = append(s.stack, s.vertices[child.vertex].arc)
	w := s.splitType2(v, child.vertex)
	at, below := &s.vertices[v], &s.vertices[w]
	if below.low2 >= v && below.low < v && (s.vertices[at.parent].parent != none || parent.cursor < parent.end) {
		s.splitType1(v, w)
	}
	if child.starts {
		for s.top() != endOfPath {
			s.popTriple()
		}
		s.popTriple()
	}
	for t := s.top(); t != endOfPath && t.a != v && t.b != v && s.highest(v) > t.high; t = s.top() {
		s.popTriple()
	}
}

// splitType2 splits off what lies between v and vertices further along the
// current path, which goes on to w. It returns the child that takes w's place.
func (s *splitter) splitType2(v, w int32) int32 {
	for s.vertices[v].parent != none {
		t := s.top()
		var virtual, direct int32
		switch {
		case t.a == v && s.vertices[t.b].parent == v:
			s.popTriple()
			continue
		case s.vertices[w].degree == 2 && s.edges[s.stack[len(s.stack)-2]].to > w:
			virtual, direct = s.splitTriangle(v)
		case t.a == v:
			s.popTriple()
			virtual, direct = s.splitRange(t)
		default:
			return w
		}
		w = s.edges[virtual].to
		if direct != none {
			s.unlist(direct)
			virtual = s.bond(virtual, direct)
		}
		s.push(virtual)
		s.vertices[w].parent, s.vertices[w].arc = v, virtual
	}
	return w
}

// splitTriangle splits off the two tree edges below v, at a vertex of degree 2.
// It returns the virtual edge, and an edge parallel to it or none.
func (s *splitter) splitTriangle(v int32) (virtual, direct int32) {
	upper, lower := s.pop(), s.pop()
	x := s.edges[lower].to
	virtual = s.newEdge(v, x)
	s.newPart(Series, upper, lower, virtual)
	if s.topJoins(v, x) {
		return virtual, s.pop()
	}
	return virtual, none
}

// splitRange splits off the edges among the vertices t.a to t.high. Its results
// are those of splitTriangle.
func (s *splitter) splitRange(t triple) (virtual, direct int32) {
	direct = none
	s.newPart(Series)
	size := 1
	for len(s.stack) > 0 {
		e := &s.edges[s.stack[len(s.stack)-1]]
		if min(e.from, e.to) < t.a || max(e.from, e.to) > t.high {
			break
		}
		if s.topJoins(t.a, t.b) {
			direct = s.pop()
			continue
		}
		s.moveTop()
		size++
	}
	virtual = s.newEdge(t.a, t.b)
	s.put(virtual)
	s.classify(size)
	return virtual, direct
}

// splitType1 splits off the subtree of w, which hangs on v and one ancestor.
func (s *splitter) splitType1(v, w int32) {
	low, end := s.vertices[w].low, w+s.vertices[w].size
	s.newPart(Series)
	size := 1
	for ; len(s.stack) > 0; size++ {
		e := &s.edges[s.stack[len(s.stack)-1]]
		if (e.from < w || e.from >= end) && (e.to < w || e.to >= end) {
			break
		}
		s.moveTop()
	}
	virtual := s.newEdge(v, low)
	s.put(virtual)
	s.classify(size)
	if s.topJoins(v, low) {
		direct := s.pop()
		virtual = s.bond(virtual, direct)
		s.edges[virtual].entry = s.edges[direct].entry
	}
	if at := &s.vertices[v]; low == at.parent {
		s.unlist(virtual)
		at.arc = s.bond(at.arc, virtual)
		return
	}
	s.push(virtual)
	if s.edges[virtual].entry == none && s.highest(low) < v {
		s.listFrond(virtual)
	}
}

// finishComponent makes the last split component of what is left.
func (s *splitter) finishComponent() {
	size := len(s.stack)
	if size == 0 {
		return
	}
	s.newPart(Series, s.stack...)
	s.classify(size)
	s.stack = s.stack[:0]
}

// classify sets the kind of the latest split component by its number of edges.
// A single edge is what is left of a graph that was one bond, and merges with it.
func (s *splitter) classify(size int) {
	switch {
	case size == 1:
		s.kinds[len(s.kinds)-1] = Parallel
	case size > 4:
		s.kinds[len(s.kinds)-1] = Rigid
	}
}

// bond splits off two parallel edges, and returns their virtual edge, directed like a.
func (s *splitter) bond(a, b int32) int32 {
	virtual := s.newEdge(s.edges[a].from, s.edges[a].to)
	s.newPart(Parallel, a, b, virtual)
	return virtual
}

// highest returns the source of the first visited frond into v that is left, or none.
func (s *splitter) highest(v int32) int32 {
	first := &s.vertices[v].fronds
	for *first != none && s.edges[*first].unlisted {
		*first = s.edges[*first].later
	}
	if *first == none {
		return none
	}
	return s.edges[*first].from
}

func (s *splitter) unlist(e int32) {
	if entry := s.edges[e].entry; entry != none {
		s.edges[entry].unlisted = true
	}
}

func (s *splitter) top() triple { return s.triples[len(s.triples)-1] }

func (s *splitter) popTriple() { s.triples = s.triples[:len(s.triples)-1] }

// push adds the virtual edge e to the graph and the stack.
func (s *splitter) push(e int32) {
	s.stack = append(s.stack, e)
	s.vertices[s.edges[e].from].degree++
	s.vertices[s.edges[e].to].degree++
}

// pop takes the top edge off the stack and out of the graph.
func (s *splitter) pop() int32 {
	e := arrays.Pop(&s.stack)
	s.vertices[s.edges[e].from].degree--
	s.vertices[s.edges[e].to].degree--
	return e
}

// moveTop moves the top edge into the latest split component.
func (s *splitter) moveTop() {
	e := s.pop()
	s.unlist(e)
	s.put(e)
}

// topJoins reports whether the top edge joins u and v.
func (s *splitter) topJoins(u, v int32) bool {
	if len(s.stack) == 0 {
		return false
	}
	e := &s.edges[s.stack[len(s.stack)-1]]
	return e.from == u && e.to == v || e.from == v && e.to == u
}
