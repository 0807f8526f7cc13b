package problem

import (
	"errors"
	"fmt"
	"maps"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// HasRotations reports whether any node has a rotation attribute.
func (p *Problem) HasRotations() bool {
	for i := range p.Graph.Nodes {
		if n := &p.Graph.Nodes[i]; n.HasRotation || n.Rotation != "" {
			return true
		}
	}
	return false
}

// ReadRotations returns the embedding that the rotation attributes give, never
// nil, or a *graph.InputError that names the first node at fault. Entries for
// edges that do not count may be there or not. It takes linear time.
func (p *Problem) ReadRotations() ([]int32, error) {
	ends := p.Instance.Ends
	r := rotationReader{Problem: p, next: make([]int32, len(ends)), listed: make([]bool, len(ends))}
	var at arrays.Groups
	at.Sort(p.Instance.Vertices(), ends, nil)
	for _, leaf := range p.Leaves {
		r.next[leaf.HalfEdge] = leaf.HalfEdge
	}
	for v := range p.Graph.Nodes {
		r.around = at.Of(int32(v))
		if len(r.ahead) < len(r.around) {
			r.lookAhead(at.Items[at.Start[v]:min(len(ends), int(at.Start[v+1])+batch)])
		}
		r.neighbours, r.ahead = r.ahead[:len(r.around)], r.ahead[len(r.around):]
		if err := r.readNode(v); err != nil {
			n := &p.Graph.Nodes[v]
			return nil, &graph.InputError{File: p.Graph.File, Line: n.Line, Cause: fmt.Sprintf("the rotation of node %q %v", n.ID, err)}
		}
	}
	return r.next, nil
}

// batch is how many neighbours' ids are fetched at once. In a large graph in no order each
// misses the cache, and so the misses overlap.
const batch = 512

// lookAhead fetches the neighbours that some half-edges lead to.
func (r *rotationReader) lookAhead(halves []int32) {
	r.fetched = arrays.Resize(r.fetched, len(halves))
	for i, h := range halves {
		r.fetched[i].id = r.farID(h)
	}
	for i := range r.fetched {
		r.fetched[i].last = lastByte(r.fetched[i].id)
	}
	r.ahead = r.fetched
}

// neighbour is an id, with the byte that most often tells it from another.
type neighbour struct {
	id   string
	last byte
}

func lastByte(id string) byte {
	if id == "" {
		return 0
	}
	return id[len(id)-1]
}

// scanLimit is the degree up to which scanning a node's edges beats a map.
const scanLimit = 12

type rotationReader struct {
	*Problem
	next    []int32
	listed  []bool
	ignored map[ignoredEntry]bool

	fetched, ahead []neighbour // the second is what is left of the first

	// Of the node in hand:
	neighbours []neighbour
	around     []int32
	tokens     []token
	order      []int32
	matches    []int32
	indexed    [2]map[string][]int32 // by neighbour and by edge id; each built on first use
}

func (r *rotationReader) readNode(v int) (err error) {
	if r.tokens, err = tokenize(r.Graph.Nodes[v].Rotation, r.tokens[:0]); err != nil {
		return err
	}
	if len(r.tokens) == 0 {
		if len(r.around) > 2 {
			return fmt.Errorf("is missing: list its %d edges clockwise, or use --embedding free", len(r.around))
		}
		clustered.Link(r.next, r.around)
		return nil
	}
	r.order, r.indexed = r.order[:0], [2]map[string][]int32{}
	for _, t := range r.tokens {
		if err := r.readToken(v, t); err != nil {
			return err
		}
	}
	for _, h := range r.around {
		if !r.listed[h] {
			return fmt.Errorf("leaves out the edge to %q (%v)", r.farID(h), token{r.Edge(h).ID, true})
		}
	}
	clustered.Link(r.next, r.order)
	return nil
}

func (r *rotationReader) readToken(v int, t token) error {
	matches := r.match(t)
	if len(matches) == 0 && len(t.id) > 1 && t.id[0] == '@' && !t.isEdge {
		matches = r.match(token{t.id[1:], true}) // the whole of "@a b" in quotes
	}
	switch {
	case len(matches) == 0 && r.isIgnored(v, t):
		return nil
	case len(matches) == 0 && t.isEdge:
		return fmt.Errorf("lists %v, which is not one of its edges", t)
	case len(matches) == 0:
		return fmt.Errorf("lists %v, which is not one of its neighbours", t)
	case len(matches) > 1 && matches[0]^1 != matches[1] || len(matches) > 2:
		return fmt.Errorf("lists %v, to which several edges lead: name each by its id, as in %v", t, token{r.Edge(matches[0]).ID, true})
	}
	for _, h := range matches {
		if !r.listed[h] {
			r.listed[h] = true
			r.order = append(r.order, h)
			return nil
		}
	}
	return errors.New("repeats " + t.String())
}

// farID returns the id of the node or cluster at the other end of a half-edge.
func (r *rotationReader) farID(h int32) string { return r.elementID(r.far(h)) }

// match returns the half-edges of the node in hand that a token can mean. An
// edge to a cluster also goes by the member it aims at, if nothing else does.
func (r *rotationReader) match(t token) []int32 {
	if len(r.around) > scanLimit {
		return r.lookUp(t)
	}
	r.matches = r.matches[:0]
	for i, h := range r.around {
		if n := &r.neighbours[i]; t.isEdge && r.Edge(h).ID == t.id || !t.isEdge && n.last == lastByte(t.id) && n.id == t.id {
			r.matches = append(r.matches, h)
		}
	}
	if len(r.matches) == 0 && !t.isEdge {
		for _, h := range r.around {
			if id, ok := r.aim(h); ok && id == t.id {
				r.matches = append(r.matches, h)
			}
		}
	}
	return r.matches
}

// lookUp is match for a node of high degree.
func (r *rotationReader) lookUp(t token) []int32 {
	index, key := &r.indexed[0], r.farID
	if t.isEdge {
		index, key = &r.indexed[1], func(h int32) string { return r.Edge(h).ID }
	}
	if *index != nil {
		return (*index)[t.id]
	}
	*index = make(map[string][]int32, len(r.around))
	for i, h := range r.around {
		if known := (*index)[key(h)]; known != nil {
			(*index)[key(h)] = append(known, h)
		} else {
			(*index)[key(h)] = r.around[i : i+1 : i+1]
		}
	}
	if !t.isEdge && len(r.Leaves) > 0 {
		aims := map[string][]int32{}
		for _, h := range r.around {
			if id, ok := r.aim(h); ok && (*index)[id] == nil {
				aims[id] = append(aims[id], h)
			}
		}
		maps.Copy(*index, aims)
	}
	return (*index)[t.id]
}

// aim returns the id of the node at which a half-edge to a cluster aims.
func (r *rotationReader) aim(h int32) (string, bool) {
	end := r.Edge(h).Target
	if h&1 == 1 {
		end = r.Edge(h).Source
	}
	if end.Cluster == graph.None || end.Node == graph.None {
		return "", false
	}
	return r.Graph.Nodes[end.Node].ID, true
}

// ignoredEntry is a token that, at a node, means an edge that does not count.
type ignoredEntry struct {
	node int
	token
}

func (r *rotationReader) isIgnored(v int, t token) bool {
	if r.ignored == nil {
		r.ignored = map[ignoredEntry]bool{}
		note := func(id string, near, far graph.End) {
			r.ignored[ignoredEntry{near.Node, token{id, true}}] = true
			r.ignored[ignoredEntry{near.Node, token{r.Graph.EndID(far), false}}] = true
		}
		for i := range r.Graph.Edges {
			if e := &r.Graph.Edges[i]; e.Saturator || !e.Style.Visible() {
				note(e.ID, e.Source, e.Target)
				note(e.ID, e.Target, e.Source)
			}
		}
	}
	return r.ignored[ignoredEntry{v, t}]
}
