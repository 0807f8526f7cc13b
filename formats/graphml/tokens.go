package graphml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// GraphML's schema wants every id and attr.name to be a name token: letters, digits and
// ".-_:". The flat form obeys, and gives what they stand for in hints.

// tokenWork is what a writer knows of name tokens.
type tokenWork struct {
	tokens     map[string]string // of the ids that are none
	usedIDs    codec.Names
	keyIDs     map[*key]string // of the keys whose id is none, or is another's too
	tokenRunes map[rune]bool
}

// nearestToken returns text with "_" for each character that a name token cannot have.
func (w *writer) nearestToken(text string) string {
	return cmp.Or(strings.Map(func(r rune) rune {
		if 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= ':' || r == '.' || r == '-' || r >= utf8.RuneSelf && w.inToken(r) {
			return r
		}
		return '_'
	}, text), "_")
}

// inToken asks encoding/xml, whose letters are those of validators: XML 1.0's first ones.
func (w *writer) inToken(r rune) bool {
	allowed, known := w.tokenRunes[r]
	if !known {
		allowed = xml.NewEncoder(io.Discard).EncodeToken(xml.ProcInst{Target: "a" + string(r)}) == nil
		w.tokenRunes[r] = allowed
	}
	return allowed
}

// id returns the id of a node, cluster or edge as the file has it. Ids stay distinct.
func (w *writer) id(id string) string {
	id = w.legalID(id)
	if !w.flat {
		return id
	}
	token := w.nearestToken(id)
	if token == id {
		return id
	}
	if w.tokens == nil {
		w.tokens, w.usedIDs = map[string]string{}, allIDs(w.g)
	}
	if w.tokens[id] == "" {
		w.tokens[id] = w.usedIDs.Numbered(token, "_")
	}
	return w.tokens[id]
}

// trueID returns what the id that the file has stands for, if that is something else.
func (w *writer) trueID(id string, line int) (legal string, renamed bool) {
	legal = w.legalID(id)
	if w.id(id) == legal {
		return legal, false
	}
	if !w.out.Again("id-renamed") {
		w.out.Warn("id-renamed", line, fmt.Sprintf("GraphML's schema allows no id %s: other programs see it as %s", codec.Excerpt(id), codec.Excerpt(w.id(id))))
	}
	return legal, true
}

// setID gives the element an id, and a hint if the file cannot have it as it is.
func (e *edit) setID(id string, line int) {
	dom.Set(e.el, "id", e.w.id(id))
	if legal, renamed := e.w.trueID(id, line); renamed {
		e.w.setHint(e.el, "id", legal)
	}
}

// renaming gives an element the id that its hint says.
type renaming struct {
	index int // as in reader.ids
	id    string
}

// restoreIDs renames the nodes and clusters, short of making two alike.
func (r *reader) restoreIDs() {
	for _, change := range r.renamings {
		if _, taken := r.ids[change.id]; taken {
			continue
		}
		r.ids[change.id] = int32(change.index)
		if change.index >= 0 {
			r.g.Nodes[change.index].ID = change.id
		} else {
			r.g.Clusters[^change.index].ID = change.id
		}
	}
}

// planKeyIDs finds new ids for the source's keys that need one.
func (w *writer) planKeyIDs() {
	for _, k := range w.keys.list {
		if w.nearestToken(k.id) != k.id || w.keys.byID[k.id][0] != k {
			w.keyIDs[k] = w.freeKeyID()
		}
	}
	w.conformChildren(w.root, forFile)
}

func (w *writer) keyID(k *key) string { return cmp.Or(w.keyIDs[k], k.id) }

// conformChildren gives the data of an element, and of its ports, the new ids of their
// keys. It drops the xml:space that yEd adds, which the schema does not allow either.
func (w *writer) conformChildren(el *etree.Element, d domain) {
	for child := range dom.Children(el, "") {
		if len(child.Attr) > 0 && w.doc.own(child.Space) {
			child.RemoveAttr("xml:space")
		}
		if w.is(child, "port") {
			w.conformChildren(child, forPort)
		} else if len(w.keyIDs) > 0 {
			if k := w.keyOf(child, d); k != nil {
				dom.Set(child, "key", w.keyID(k))
			}
		}
	}
}

func (w *writer) renameKeysInUnset(unset string, d domain) string {
	words := strings.Fields(unset)
	for i, word := range words {
		if k := w.keys.find(unescapeID(word), d); k != nil {
			words[i] = escapeID(w.keyID(k))
		}
	}
	return strings.Join(words, " ")
}

// tokenTitles gives each key an attr.name that is a name token.
func (w *writer) tokenTitles() {
	titles, tokens := codec.Names{}, map[string]string{}
	for _, k := range w.keys.list {
		titles.Add(k.title)
	}
	for _, k := range w.keys.list {
		token := w.nearestToken(k.title)
		if token == k.title {
			continue
		}
		if tokens[k.title] == "" {
			tokens[k.title] = titles.Numbered(token, "_")
		}
		k.title = tokens[k.title]
		if k.field == fieldCustom {
			w.out.Warn("attribute-renamed", 0, fmt.Sprintf("GraphML's schema allows no attribute called %s: other programs see it as %s",
				codec.Excerpt(k.name), codec.Excerpt(k.title)))
		}
	}
}

// allIDs returns the ids of the nodes, clusters and edges.
func allIDs(g *graph.Graph) (ids codec.Names) {
	for e := range codec.Elements(g) {
		if e.Kind != "graph" {
			ids.Add(e.ID)
		}
	}
	return ids
}
