package graphml

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
	"github.com/cpconv/cpconv/graph"
)

// item returns the parts that all elements of the model have, with only the
// text that GraphML can hold.
func (w *writer) item(label *graph.Label, box *graph.Box, style *graph.Style, attrs []graph.Attr, line int) item {
	it := item{attrs: attrs}
	it.Label, it.Box = w.label(label, line), box
	if style != nil {
		it.Style = w.style(*style, line)
	}
	if slices.ContainsFunc(attrs, func(a graph.Attr) bool {
		return xmlscan.FirstIllegal(a.Name) >= 0 || xmlscan.FirstIllegal(a.Value) >= 0
	}) {
		it.attrs = slices.Clone(attrs)
		for i, a := range attrs {
			it.attrs[i].Name, it.attrs[i].Value = w.clean(a.Name, line), w.clean(a.Value, line)
		}
	}
	return it
}

// clean returns text with each character that XML cannot hold replaced: a
// control character by Unicode's picture of it, any other by U+FFFD.
func (w *writer) clean(text string, line int) string {
	if xmlscan.FirstIllegal(text) < 0 {
		return text
	}
	w.out.Warn("xml-characters", line, fmt.Sprintf("XML cannot hold some characters of %.40q; they are replaced by visible signs", text))
	return strings.Map(func(r rune) rune {
		const controlPictures = 0x2400
		switch {
		case xmlscan.Legal(r):
			return r
		case r < ' ':
			return controlPictures + r
		}
		return utf8.RuneError
	}, text)
}

// legalID is clean for ids, which it keeps distinct.
func (w *writer) legalID(id string) string {
	if xmlscan.FirstIllegal(id) < 0 {
		return id
	}
	if w.renamed == nil {
		w.renamed, w.taken = map[string]string{}, allIDs(w.g)
	}
	if w.renamed[id] == "" {
		w.renamed[id] = w.taken.Padded(w.clean(id, 0))
	}
	return w.renamed[id]
}
