package gml

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
)

// folder reads the graph inside the node just added, which is how yEd saves a
// closed folder. Each such graph numbers its elements anew, so element 2 of
// folder 5 is known as "5::2".
func (r *reader) folder(content list) {
	const longestScope = 100
	index, outer := len(r.items)-1, r.scope
	it := &r.items[index]
	it.group, it.closed, r.grouped = true, true, true
	r.scope = it.number + "::"
	if it.number == "" || len(it.number) > longestScope {
		r.scope = "folder" + strconv.Itoa(index) + "::"
	}
	var e element
	for p, inside := range content.all() {
		switch {
		case r.fault != nil:
		case p.kind == kindList && p.key == "node":
			e.load(inside, roleNode, r.dialect)
			r.node(&e, p.offset, index)
		case p.kind == kindList && p.key == "edge":
			e.load(inside, roleEdge, r.dialect)
			r.edge(&e, p.offset)
		case isInterEdge(p):
			r.interEdge(p, inside)
		case p.key != "hierarchic" && p.key != "directed" && (p.kind == kindList || p.text != ""):
			r.warnings.Warn("folder-data", r.line(p.offset), fmt.Sprintf("%s is dropped from the graph inside a folder", codec.Excerpt(p.key)))
		}
	}
	r.scope = outer
}

// number returns the key in r.numbers of an id in the current graph.
func (r *reader) number(p *pair) string {
	if r.scope == "" {
		return canonical(p)
	}
	return r.scope + canonical(p)
}

// interEdge is yEd's note that an edge to a folder goes on to a node inside it.
type interEdge struct {
	offset int
	scope  string
	ends   [2]string // ids from the outermost folder inward, joined by ":"
	edge   string    // the id of the edge that stands for it
}

func isInterEdge(p *pair) bool { return p.kind == kindList && strings.EqualFold(p.key, "interedge") }

func (r *reader) interEdge(p *pair, l list) {
	note := interEdge{offset: p.offset, scope: r.scope, ends: [2]string{l.text("sourcePath"), l.text("targetPath")}}
	if id := l.scalar("representative"); id != nil {
		note.edge = canonical(id)
	}
	r.interEdges = append(r.interEdges, note)
}

// followInterEdges moves the ends of edges into folders. ends says what became of each item.
func (r *reader) followInterEdges(ends []graph.End) {
	if len(r.interEdges) == 0 || r.fault != nil {
		return
	}
	edges := map[string]int{}
	for i, number := range slices.Backward(r.edgeNumbers) {
		edges[number] = i
	}
	for _, note := range r.interEdges {
		if !r.follow(note, note.scope, edges, ends) && !r.follow(note, "", edges, ends) {
			r.warnings.Warn("inter-edge", r.line(note.offset),
				"this interedge names no edge, or no ends inside that edge's own, so the edge ends at the folder")
		}
	}
}

// follow applies a note whose paths start in a scope, and reports whether they fit.
func (r *reader) follow(note interEdge, scope string, edges map[string]int, ends []graph.End) bool {
	source, target := scope+strings.ReplaceAll(note.ends[0], ":", "::"), scope+strings.ReplaceAll(note.ends[1], ":", "::")
	from, foundFrom := r.numbers.find(source)
	to, foundTo := r.numbers.find(target)
	if !foundFrom || !foundTo || note.edge == "" {
		return false
	}
	within := func(outer, inner graph.End) bool { return outer == inner || curve.Holds(r.g, outer, inner) }
	for holder := source; ; { // the edge lies in the graph of some folder round its source, or at the top
		holder = holder[:strings.LastIndex(strings.TrimSuffix(holder, "::"), ":")+1]
		if i, found := edges[holder+note.edge]; found {
			if e := &r.g.Edges[i]; within(e.Source, ends[from]) && within(e.Target, ends[to]) {
				e.Source, e.Target = ends[from], ends[to]
				return true
			}
		}
		if holder == "" {
			return false
		}
	}
}
