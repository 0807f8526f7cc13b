package gml

import (
	"bufio"
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// patched returns the file that g was read from with only the drawing changed, where g's
// differs. It reports false if g differs in more than that, or if the result would not
// read back as g.
func patched(g *graph.Graph) (text string, ok bool) {
	kept, _ := g.Native.(*nativeList)
	if kept == nil {
		return "", false
	}
	in := &codec.Input{Graph: kept.graph}
	r, err := readGraph(kept.whole, in)
	if err != nil || !sameElements(r.g, g, false) {
		return "", false
	}
	before, after := newPatchWriter(r.g, r.dialect), newPatchWriter(g, r.dialect)
	p := patch{scanner: scanner{text: kept.whole, quoting: r.quoting}}
	change := func(offset int, build func(*patchWriter)) {
		build(before)
		build(after)
		p.merge(offset, before.pairs, after.pairs)
	}
	for i, end := range r.ends {
		switch offset := r.items[i].offset; {
		case end.Node != graph.None:
			if !sameNodeDrawing(&r.g.Nodes[end.Node], &g.Nodes[end.Node]) {
				change(offset, func(w *patchWriter) { w.node(end.Node) })
			}
		case sameClusterDrawing(&r.g.Clusters[end.Cluster], &g.Clusters[end.Cluster]):
		case strings.HasPrefix(kept.whole[offset:], "cluster"):
			change(offset, func(w *patchWriter) { w.ogdfCluster(end.Cluster) })
		default:
			change(offset, func(w *patchWriter) { w.yEdGroup(end.Cluster, w.contents[end.Cluster]) })
		}
	}
	for i, offset := range r.edgeOffsets {
		was, is := &r.g.Edges[i], &g.Edges[i]
		if !sameEdgeDrawing(was, is) || moved(r.g, g, is.Source) || moved(r.g, g, is.Target) {
			change(offset, func(w *patchWriter) { w.edge(i) })
		}
	}
	text = p.apply()
	back, err := readGraph(text, in)
	return text, err == nil && sameElements(back.g, g, true)
}

// patchWriter makes the pairs of elements in the dialect of their file, and prints none.
type patchWriter struct {
	writer
	contents []bounds
}

func newPatchWriter(g *graph.Graph, d dialect) *patchWriter {
	w := writer{printer: printer{quoting: d.quoting}, g: g, out: &codec.Output{}, dialect: d, ids: planIDs(g, d.ogdf)}
	return &patchWriter{w, contentBounds(g)}
}

// writePatched writes the result of patched with the file's own line ends, if there is one.
func writePatched(w *bufio.Writer, g *graph.Graph) bool {
	text, ok := patched(g)
	if ok && g.Native.(*nativeList).crlf {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	if ok {
		w.WriteString(text)
	}
	return ok
}

// patch gathers changes to a text.
type patch struct {
	scanner
	edits []edit
}

// edit replaces the text between two offsets.
type edit struct {
	from, to int
	text     string
}

func (p *patch) apply() string {
	slices.SortStableFunc(p.edits, func(a, b edit) int { return cmp.Or(a.from-b.from, a.to-b.to) })
	var out strings.Builder
	done := 0
	for _, e := range p.edits {
		out.WriteString(p.text[done:e.from])
		out.WriteString(e.text)
		done = e.to
	}
	out.WriteString(p.text[done:])
	return out.String()
}

// span is a pair of the text, and where it ends.
type span struct {
	pair
	end int
}

// spans returns the pairs directly inside the list whose key is at an offset, and the
// offset after its opening bracket.
func (p *patch) spans(offset int) (spans []span, start int) {
	var parent, one pair
	var buffer list
	p.pos = offset
	p.next(nil, &parent)
	for start = p.pos; p.next(&parent, &one); spans = append(spans, span{pair: one, end: p.pos}) {
		if one.kind == kindList {
			buffer = p.content(buffer[:0], &one, 1)
		}
	}
	return spans, start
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
			if count[l[i].key]++; !yield(occurrence{l[i].key, count[l[i].key]}, l[i:i+1+l[i].size]) {
				return
			}
		}
	}
}

// merge changes the list at an offset as after differs from before. Those are what the
// writer makes of it, and may have pairs that the text lacks, or lack some that it has.
func (p *patch) merge(offset int, before, after list) {
	spans, at := p.spans(offset)
	lead, have, count := " ", map[occurrence]*span{}, map[string]int{}
	for i := range spans {
		old := &spans[i]
		count[old.key]++
		lead, at, have[occurrence{old.key, count[old.key]}] = p.lead(old.offset), old.end, old
	}
	gone := maps.Collect(occurrences(before))
	for which, is := range occurrences(after) {
		was, old := gone[which], have[which]
		if delete(gone, which); old != nil {
			at = old.end
		}
		switch {
		case slices.EqualFunc(was, is, samePair):
		case old == nil:
			p.edits = append(p.edits, edit{at, at, string(p.appendPair(nil, lead, &is[0], is[1:]))})
		case old.kind == kindList && is[0].kind == kindList:
			p.merge(old.offset, was[min(len(was), 1):], is[1:])
		default:
			text := p.appendPair(nil, lead, &is[0], is[1:])
			p.edits = append(p.edits, edit{old.offset, old.end, string(text[len(lead):])})
		}
	}
	for which := range gone {
		if old := have[which]; old != nil {
			p.edits = append(p.edits, edit{p.blankStart(old.offset), old.end, ""})
		}
	}
}

func samePair(a, b pair) bool {
	x, okA := parseLength(a.text)
	y, okB := parseLength(b.text)
	return a.key == b.key && a.size == b.size && (a.text == b.text || a.kind != kindString && b.kind != kindString && okA && okB && near(x, y))
}

// blankStart returns where the blanks before an offset start, short of a comment's line end.
func (p *patch) blankStart(offset int) int {
	start := len(strings.TrimRight(p.text[:offset], " \t\n"))
	if end := strings.IndexByte(p.text[start:offset], '\n'); end >= 0 {
		if line := p.text[strings.LastIndexByte(p.text[:start], '\n')+1 : start]; strings.Contains(line[strings.LastIndexByte(line, '"')+1:], "#") {
			return start + end + 1
		}
	}
	return start
}

// lead returns what to put before a pair to set it like the one at an offset.
func (p *patch) lead(offset int) string {
	blanks := p.text[len(strings.TrimRight(p.text[:offset], " \t\n")):offset]
	if end := strings.LastIndexByte(blanks, '\n'); end >= 0 {
		return blanks[end:]
	}
	return " "
}

// appendPair appends a pair after its lead: as yEd sets it in a file indented with tabs.
func (p *patch) appendPair(out []byte, lead string, one *pair, inside list) []byte {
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
