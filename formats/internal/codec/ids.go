package codec

import (
	"slices"
	"strconv"

	"github.com/cpconv/cpconv/graph"
)

// NameEdges makes up an id for each edge that has none or repeats an earlier
// one. Edge i is called "e" and i, with underscores added until that is free.
// Every reader ends with it.
func NameEdges(g *graph.Graph) {
	if NumberedEdges(g) {
		return
	}
	given := 0
	for i := range g.Edges {
		if g.Edges[i].ID != "" {
			given++
		}
	}
	taken := make(map[string]struct{}, given)
	for i := range g.Edges {
		e := &g.Edges[i]
		if e.ID == "" {
			continue
		}
		before := len(taken)
		taken[e.ID] = struct{}{}
		if len(taken) == before {
			e.ID = ""
		}
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		if e.ID != "" {
			continue
		}
		e.ID, e.MadeUpID = "e"+strconv.Itoa(i), true
		for _, used := taken[e.ID]; used; _, used = taken[e.ID] {
			e.ID += "_"
		}
	}
}

// NumberedEdges reports whether edge i is called "e" and i throughout, as yEd
// and most generators have it. Such ids are distinct without being hashed.
func NumberedEdges(g *graph.Graph) bool {
	name := append(make([]byte, 0, 24), 'e')
	for i := range g.Edges {
		if g.Edges[i].ID != string(strconv.AppendInt(name, int64(i), 10)) {
			return false
		}
	}
	return true
}

// Names is a set that hands out distinct names. Its zero value is empty.
type Names struct {
	few  []string
	many map[string]struct{}
	next map[string]int // for Numbered: the last number tried after each name
}

// fewNames is the most that are searched. More would be slower than hashing, and fewer
// would make a map for the attributes of a usual element.
const fewNames = 16

// Reset empties the set.
func (s *Names) Reset() { *s = Names{few: s.few[:0]} }

// Add reports whether name is new.
func (s *Names) Add(name string) bool {
	if _, found := s.many[name]; found || slices.Contains(s.few, name) {
		return false
	}
	if len(s.few) < fewNames {
		s.few = append(s.few, name)
		return true
	}
	if s.many == nil {
		s.many = map[string]struct{}{}
	}
	s.many[name] = struct{}{}
	return true
}

// Numbered adds and returns name, followed by separator and a number from 2 if it is taken.
func (s *Names) Numbered(name, separator string) string {
	if s.Add(name) {
		return name
	}
	if s.next == nil {
		s.next = map[string]int{}
	}
	for {
		s.next[name]++
		if numbered := name + separator + strconv.Itoa(s.next[name]+1); s.Add(numbered) {
			return numbered
		}
	}
}

// Padded adds and returns name, followed by as many underscores as make it new.
func (s *Names) Padded(name string) string {
	for !s.Add(name) {
		name += "_"
	}
	return name
}
