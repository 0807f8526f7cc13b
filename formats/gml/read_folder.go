package gml

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// folder reads the graph inside the node just added, which is how yEd saves a
// closed folder. Each such graph numbers its elements anew, so element 2 of
// folder 5 is known as "5::2".
func (r *reader) folder(content list) {
	const longestScope = 100
	index, outer := len(r.items)-1, r.scope
	it := &r.items[index]
	it.group, it.closed, r.grouped = true, true, true
	if r.scope = it.number + "::"; it.number == "" || len(it.number) > longestScope {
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
			r.warnOfInterEdge(p)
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

// isInterEdge reports whether a pair is yEd's note of where, inside a folder,
// an edge to that folder goes on.
func isInterEdge(p *pair) bool { return p.kind == kindList && strings.EqualFold(p.key, "interedge") }

func (r *reader) warnOfInterEdge(p *pair) {
	r.warnings.Warn("inter-edge", r.line(p.offset),
		"an edge to a node inside a closed folder ends at the folder; save the file as GraphML to keep its real end")
}
