package codec

import (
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
