package graphml

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
)

// root takes in the start tag of the document.
func (r *reader) root() {
	prefix, local := xmlscan.Split(r.s.Name)
	if local != "graphml" {
		r.s.Fail(r.s.Start, fmt.Sprintf("the root element is <%s>, not <graphml>", r.s.Name))
	}
	r.doc.prefixes = nil
	if prefix != "" {
		r.doc.prefixes = []string{prefix}
	}
	r.rootNamespace, _ = r.s.Namespace(prefix)
	r.defaultNamespace, _ = r.s.Namespace("")
	r.rootDeclarations = r.s.Declarations()
	r.noteDeclarations()
	for {
		if uri, bound := r.s.Namespace(r.doc.hintPrefix); !bound || uri == hintNamespace {
			return
		}
		r.doc.hintPrefix += "_"
	}
}

// noteDeclarations learns the prefixes that the current tag gives to GraphML's namespace
// and to cpconv's.
func (r *reader) noteDeclarations() {
	const mostPrefixes = 16 // keeps document.own fast
	for _, a := range r.s.Attrs {
		switch prefix, found := strings.CutPrefix(a.Name, "xmlns:"); {
		case !found || prefix == "":
		case a.Value == hintNamespace && !r.hinted:
			r.doc.hintPrefix, r.hinted = prefix, true
		case r.isOwn(a.Value) && !r.doc.own(prefix) && len(r.doc.prefixes) < mostPrefixes:
			r.doc.prefixes = append(r.doc.prefixes, prefix)
			r.doc.namespaces = append(r.doc.namespaces, a)
		}
	}
}

// isOwn reports whether a URI is GraphML's, or what the root takes for that.
func (r *reader) isOwn(uri string) bool {
	return uri == graphmlNamespace || uri == r.rootNamespace && uri != ""
}

// foreignTag starts the result of tag for an element of another namespace.
const foreignTag = ":"

// tag returns the name of the current element without its prefix, after foreignTag if
// it is not one of GraphML's own.
func (r *reader) tag() string {
	s := r.s
	if s.Declarations() == r.rootDeclarations && len(r.doc.prefixes) == 0 && strings.IndexByte(s.Name, ':') < 0 {
		return s.Name
	}
	r.noteDeclarations()
	prefix, local := xmlscan.Split(s.Name)
	uri, bound := s.Namespace(prefix)
	if r.isOwn(uri) || prefix == "" && (uri == "" || uri == r.defaultNamespace) || !bound && r.doc.own(prefix) {
		return local
	}
	return foreignTag + local
}

// skipStray passes over the current element, with a warning if it may have been meant as
// part of the graph.
func (r *reader) skipStray() {
	start, name := r.s.Start, r.s.Name
	tag, foreign := strings.CutPrefix(strings.ToLower(r.tag()), foreignTag)
	prefix, _ := xmlscan.Split(name)
	_, bound := r.s.Namespace(prefix)
	refers := slices.ContainsFunc(r.s.Attrs, func(a xmlscan.Attr) bool { return a.Name == "id" || a.Name == "source" || a.Name == "key" })
	r.s.Skip()
	source := r.text[start:max(start, r.s.Pos)]
	var cause string
	switch {
	case foreign && (prefix == "" || !bound) && (tag == "node" || tag == "edge" || tag == "graph"):
		cause = "it is not in GraphML's namespace"
	case foreign:
		return
	case tag == "node" || tag == "edge" || strings.Contains(source, "<node ") || strings.Contains(source, "<edge "):
		cause = "a <node> or <edge> belongs directly in a <graph>, and a nested <graph> in a <node>"
	case refers:
		cause = "GraphML has no such element here"
	default:
		return
	}
	r.warn("stray-element", start, func() string { return fmt.Sprintf("this <%s> is ignored with all it holds: %s", name, cause) })
}
