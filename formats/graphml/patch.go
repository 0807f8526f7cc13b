package graphml

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// plan keeps a file's text unless its nesting or its kind of yEd's data must go. A
// plain file that is written for yEd gets that program's data beside its own.
func plan(g *graph.Graph, dialect string) codec.Plan {
	doc := g.Native.(*document)
	drawn := doc.ForYEd()
	switch dialect {
	case "plain":
		return codec.Plan{Dialect: dialect, Anew: drawn || !doc.flat && len(g.Clusters) > 0, Direct: true}
	case "yed":
		return codec.Plan{Dialect: dialect, Anew: doc.usesLive || doc.flat, Direct: !drawn}
	}
	return codec.Plan{Dialect: dialect, Direct: dialect == "" && !drawn && !doc.flat}
}

// patcher edits the elements of a file.
type patcher struct {
	*codec.Patch
	file, before, after *tree
}

// merge changes single attributes and texts, and adds and removes whole elements.
func merge(patch *codec.Patch) {
	p := patcher{Patch: patch, file: treeOf(patch.Text, patch.Graph), before: treeOf(patch.Before, 1), after: treeOf(patch.After, 1)}
	if p.file == nil || p.before == nil || p.after == nil {
		return
	}
	p.Comments = func(tokens string) string { return strings.Join(commentsIn(tokens), "") }
	p.element(p.file.root, p.before.root, p.after.root)
	p.edges()
	p.declare()
	if match := codec.XMLEncoding.FindStringSubmatch(p.Text); match != nil && !strings.HasPrefix(strings.ToLower(match[1]), "utf") {
		for i := range p.Edits {
			p.Edits[i].Text = inASCII(p.Edits[i].Text)
		}
	}
}

var (
	attribute      = regexp.MustCompile(`\s+([^\s=]+)\s*=\s*("[^"]*"|'[^']*')`)
	commentOrCData = regexp.MustCompile(`(?s)<!--.*?-->|<!\[CDATA\[.*?]]>`)
	keyUse         = regexp.MustCompile(`\skey="([^"]*)"`)
)

func isComment(markup string) bool { return strings.HasPrefix(markup, "<!--") }

func commentsIn(xml string) []string {
	return slices.DeleteFunc(commentOrCData.FindAllString(xml, -1), func(markup string) bool { return !isComment(markup) })
}

// withoutComments is for text that the writer copied: the file has its comments already.
func withoutComments(xml string) string {
	return commentOrCData.ReplaceAllStringFunc(xml, func(markup string) string {
		if isComment(markup) {
			return ""
		}
		return markup
	})
}

func inASCII(text string) string {
	var out strings.Builder
	for _, r := range text {
		if r < utf8.RuneSelf {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, "&#%d;", r)
		}
	}
	return out.String()
}

// firstComment returns the line of the first comment that is not a program's signature, or 0.
func firstComment(text string) int {
	for at := 0; ; at++ {
		next := strings.Index(text[at:], "<!--")
		if next < 0 {
			return 0
		}
		at += next
		if !strings.HasPrefix(strings.TrimLeft(text[at+len("<!--"):], " "), "Created by ") {
			return 1 + strings.Count(text[:at], "\n")
		}
	}
}

// unchanged reports whether an element, which before may lack, can stay as the file has it.
func (p *patcher) unchanged(before, after *tagged) bool {
	return !p.Direct && before != nil && p.before.source(before) == p.after.source(after)
}

// element changes one of the file as after differs from before.
func (p *patcher) element(own, before, after *tagged) {
	if p.unchanged(before, after) {
		return
	}
	if before == nil || p.Direct {
		before = own
	}
	p.attributes(own, before, after)
	if !sameText(before, after) {
		p.open(own, "")
		p.Replace(own.content, own.endOfText, withoutComments(p.After[after.content:after.endOfText]))
		return
	}
	_, have := identify(own.children)
	oldIDs, had := identify(before.children)
	ids, wanted := identify(after.children)
	at := own.beforeChildren()
	for i, child := range after.children {
		switch old := have[ids[i]]; {
		case old != nil:
			p.element(old, had[ids[i]], child)
			at = old.end
		case !p.unchanged(had[ids[i]], child) && (own != p.file.root || !child.is("key")):
			p.add(own, at, child)
		}
	}
	for _, id := range oldIDs {
		if old := have[id]; old != nil && wanted[id] == nil {
			p.remove(old)
		}
	}
}

// sameText ignores what may be indentation, and stray text among GraphML's own elements.
func sameText(a, b *tagged) bool {
	if a.children == nil && b.children == nil && !a.inSkeleton() {
		return a.text == b.text
	}
	return a.inSkeleton() && !a.is("default") || strings.TrimSpace(a.text) == strings.TrimSpace(b.text)
}

func (p *patcher) attributes(own, before, after *tagged) {
	for _, a := range after.attrs {
		if was, found := before.attr(a.Name); !found || was != a.Value {
			p.set(own, a)
		}
	}
	for _, a := range before.attrs {
		if _, stays := after.attr(a.Name); stays {
			continue
		}
		if whole, _ := p.find(own, a.Name); whole.from < whole.to {
			p.Replace(whole.from, whole.to, "")
		}
	}
}

// find returns where an attribute and its quoted value lie, or else where one can be added.
func (p *patcher) find(own *tagged, name string) (whole, value span) {
	end := own.start + len("<") + len(own.name)
	tag, base := p.Text[end:own.content], end
	for _, at := range attribute.FindAllStringSubmatchIndex(tag, -1) {
		end = base + at[1]
		if tag[at[2]:at[3]] == name {
			return span{base + at[0], end}, span{base + at[4], end}
		}
	}
	return span{end, end}, span{}
}

func (p *patcher) set(own *tagged, a xmlscan.Attr) {
	var text printer
	text.attr("", a.Name, a.Value)
	if whole, value := p.find(own, a.Name); whole.from == whole.to {
		p.Insert(whole.to, text.String())
	} else {
		p.Replace(value.from, value.to, strings.TrimPrefix(text.String(), " "+a.Name+"="))
	}
}

// open makes room for content in an element that has only one tag. Its end tag follows lead.
func (p *patcher) open(own *tagged, lead string) {
	if own.oneTag {
		p.Insert(own.content, ">")
		p.Replace(own.content, own.end, lead+"</"+own.name+">")
		own.oneTag = false
	}
}

// add copies an element of after to an offset within one of the file, indented as its siblings.
func (p *patcher) add(parent *tagged, at int, el *tagged) {
	p.open(parent, codec.Lead(p.Text, parent.start))
	lead := codec.Lead(p.After, el.start)
	text := withoutComments(p.after.source(el))
	if parent.hasText() {
		lead = ""
	} else if len(parent.children) > 0 {
		lead = codec.Lead(p.Text, parent.children[0].start)
	}
	p.Insert(at, lead+text)
}

// remove takes out an element. The white space after one must not join its parent's text.
func (p *patcher) remove(own *tagged) {
	own.removed = true
	if own.parent.hasText() {
		rest := strings.TrimLeft(p.Text[own.end:], " \t\n")
		p.Replace(own.start, len(p.Text)-len(rest), "")
	} else {
		p.Remove(own.start, own.end)
	}
}

// edges matches them across the whole file, since the writer puts all in the top graph.
func (p *patcher) edges() {
	matches := p.MatchEdges()
	if len(matches) != len(p.after.edges) || len(p.Was.Edges) != len(p.before.edges) {
		return
	}
	_, have := identify(p.file.edges)
	ids, _ := identify(p.before.edges)
	var added []*tagged
	for j, i := range matches {
		var own *tagged
		if i != graph.None {
			own = have[ids[i]]
		}
		switch {
		case own != nil && !own.isRemoved():
			p.element(own, p.before.edges[i], p.after.edges[j])
			delete(have, ids[i])
		case own != nil || i == graph.None || p.Direct: // the last for the star of a hyperedge
			added = append(added, p.after.edges[j])
		}
	}
	for _, id := range ids {
		if own := have[id]; own != nil && !own.isRemoved() {
			p.remove(own)
		}
	}
	top := p.file.graph
	for _, el := range added {
		p.add(top, top.endOfText-len(codec.Lead(p.Text, top.endOfText)), el)
	}
}

// declare adds the keys and namespaces that the edits use and the file lacks.
func (p *patcher) declare() {
	used := map[string]bool{}
	for _, e := range p.Edits {
		for _, match := range keyUse.FindAllStringSubmatch(e.Text, -1) {
			used[match[1]] = true
		}
	}
	root := p.file.root
	_, have := identify(root.children)
	ids, _ := identify(p.after.root.children)
	at := root.content
	for _, child := range root.children {
		if child.start < p.file.graph.start && (child.is("key") || child.is("desc")) {
			at = child.end
		}
	}
	first := len(p.Edits)
	for i, key := range p.after.root.children {
		if id, _ := key.attr("id"); key.is("key") && have[ids[i]] == nil && (used[id] || p.Direct) {
			p.add(root, at, key)
		}
	}
	p.Edits = slices.Concat(p.Edits[first:], p.Edits[:first]) // keys come before any data at the same place
	for _, a := range p.after.root.attrs {
		prefix, isNamespace := strings.CutPrefix(a.Name, "xmlns:")
		_, declared := root.attr(a.Name)
		_, unchanged := p.before.root.attr(a.Name)
		uses := func(e codec.Edit) bool { return strings.Contains(e.Text, prefix+":") }
		if isNamespace && !declared && unchanged && !p.Direct && slices.ContainsFunc(p.Edits, uses) {
			p.set(root, a)
		}
	}
}
