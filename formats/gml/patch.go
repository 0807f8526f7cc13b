package gml

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// Source implements codec.Sourced.
func (s *source) Source() *codec.Source { return s.origin }

// plan keeps a file's text unless another dialect is asked for.
func plan(g *graph.Graph, dialect string) codec.Plan {
	file := g.Native.(*nativeList).source
	switch {
	case dialect == "yed":
		return codec.Plan{Dialect: dialect, Anew: file.forOGDF || !file.dialect.yEdish}
	case dialect == "ogdf" || file.forOGDF:
		return codec.Plan{Dialect: "ogdf", Anew: !file.forOGDF}
	}
	return codec.Plan{}
}

// span is a pair of the text, and where it ends.
type span struct {
	pair
	end int
}

// spans returns the pairs directly inside the list whose key is at an offset, and the
// offset and lead for one more.
func (p *patcher) spans(offset int) (spans []span, end int, lead string) {
	var parent, one pair
	var buffer list
	p.pos = offset
	p.next(nil, &parent)
	for end, lead = p.pos, " "; p.next(&parent, &one); {
		if one.kind == kindList {
			buffer = p.content(buffer[:0], &one, 1)
		}
		spans = append(spans, span{pair: one, end: p.pos})
		end, lead = p.pos, cmp.Or(codec.Lead(p.text, one.offset), " ")
	}
	return spans, end, lead
}

// occurrence tells apart the pairs of a list: it is the nth with its key.
type occurrence struct {
	key string
	n   int
}

// occurrences yields each pair of a list, followed by its content.
func occurrences(l list) iter.Seq2[occurrence, list] {
	return func(yield func(occurrence, list) bool) {
		count := map[string]int{}
		for i := 0; i < len(l); i += 1 + l[i].size {
			count[l[i].key]++
			if !yield(occurrence{l[i].key, count[l[i].key]}, l[i:i+1+l[i].size]) {
				return
			}
		}
	}
}

// merge changes the list at an offset as after differs from before. Those are what the
// writer makes of it, and may have pairs that the text lacks, or lack some that it has.
func (p *patcher) merge(offset int, before, after list) {
	spans, at, lead := p.spans(offset)
	have, count := map[occurrence]*span{}, map[string]int{}
	for i := range spans {
		old := &spans[i]
		count[old.key]++
		have[occurrence{old.key, count[old.key]}] = old
	}
	gone := maps.Collect(occurrences(before))
	for which, is := range occurrences(after) {
		was, old := gone[which], have[which]
		delete(gone, which)
		if old != nil {
			at = old.end
		}
		switch {
		case slices.EqualFunc(was, is, samePair) && (!p.Direct || old != nil && old.kind != kindList):
		case old == nil:
			p.Insert(at, string(p.appendPair(nil, lead, &is[0], is[1:])))
		case old.kind == kindList && is[0].kind == kindList:
			p.merge(old.offset, was[min(len(was), 1):], is[1:])
		default:
			text := p.appendPair(nil, lead, &is[0], is[1:])
			p.Replace(old.offset, old.end, string(text[len(lead):]))
		}
	}
	for which := range gone {
		if old := have[which]; old != nil {
			p.Remove(old.offset, old.end)
		}
	}
}

func samePair(a, b pair) bool {
	x, okA := parseLength(a.text)
	y, okB := parseLength(b.text)
	return a.key == b.key && a.size == b.size && (a.text == b.text || a.kind != kindString && b.kind != kindString && okA && okB && near(x, y))
}

// comments returns those among some pairs.
func (p *patcher) comments(pairs string) string {
	var found strings.Builder
	quoted := false
	for i := 0; i < len(pairs); i++ {
		switch c := pairs[i]; {
		case c == '"':
			quoted = !quoted
		case c == '\\' && quoted && p.quoting.backslashes:
			i++
		case c == '#' && !quoted:
			comment, _, _ := strings.Cut(pairs[i:], "\n")
			found.WriteString(comment + "\n")
			i += len(comment)
		}
	}
	return found.String()
}

// appendPair appends a pair after its lead: as yEd sets it in a file indented with tabs.
func (p *patcher) appendPair(out []byte, lead string, one *pair, inside list) []byte {
	gap, beforeBracket, deeper := " ", " ", lead
	switch {
	case strings.HasSuffix(lead, "\t"):
		gap, beforeBracket, deeper = "\t", lead, lead+"\t"
	case lead != " ":
		deeper += "  "
	}
	if one.kind != kindList {
		return append(out, p.quoting.appendValue([]byte(lead+one.key+gap), one)...)
	}
	out = append(out, lead+one.key+beforeBracket+"["...)
	for child, content := range inside.all() {
		out = p.appendPair(out, deeper, child, content)
	}
	return append(out, lead+"]"...)
}
