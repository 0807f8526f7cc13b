package dot

import (
	"bufio"
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// source is the file that a graph was read from.
type source struct {
	text  string
	graph int // which of its graphs, from 1; 0 is the first
	crlf  bool
}

// writePatched writes the file that g was read from with only the changes made,
// where it can, and otherwise writes g anew.
func writePatched(w *bufio.Writer, g *graph.Graph, out *codec.Output) error {
	doc, _ := g.Native.(*document)
	if doc == nil || doc.isRecoded() {
		return writeText(w, g, out)
	}
	text, ok := patched(doc.source.text, doc.source.graph, g)
	if !ok {
		return writeText(w, g, out)
	}
	if doc.source.crlf {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	_, err := w.WriteString(text)
	return err
}

// isRecoded reports whether the file's charset would misname its text as UTF-8.
func (d *document) isRecoded() bool {
	charset := strings.ToLower(d.root.attrs().get("charset"))
	return charset != "" && charset != "utf-8" && charset != "utf8" && strings.ContainsFunc(d.source.text, func(r rune) bool { return r > unicode.MaxASCII })
}

// patched returns text, the file that g was read from as its n-th graph, with only
// those attributes changed in which g now differs. It reports false if the result
// would not read back as g: if elements have come or gone, say, or a changed edge
// shares its statement with others.
func patched(text string, n int, g *graph.Graph) (string, bool) {
	read := func(text string) *graph.Graph {
		g, _ := readText(text, &codec.Input{Graph: n})
		return g
	}
	was := read(text)
	if was == nil {
		return "", false
	}
	want := written(g)
	file, before, after := outlineOf(text, n), outlineOf(written(was), 1), outlineOf(want, 1)
	var edits []splice
	for _, key := range slices.SortedFunc(maps.Keys(after), compareKeys) {
		changes, ok := file[key].edits(before[key], after[key])
		if !ok {
			return "", false
		}
		edits = append(edits, changes...)
	}
	slices.SortStableFunc(edits, func(a, b splice) int { return a.from - b.from })
	var out strings.Builder
	done := 0
	for _, e := range edits {
		out.WriteString(text[done:e.from] + e.text)
		done = e.to
	}
	out.WriteString(text[done:])
	back := read(out.String())
	return out.String(), back != nil && maps.EqualFunc(outlineOf(written(back), 1), after, (*statement).equal)
}

// written returns g as DOT, or "" if it cannot be written.
func written(g *graph.Graph) string {
	var text strings.Builder
	w := bufio.NewWriter(&text)
	if writeText(w, g, &codec.Output{}) != nil || w.Flush() != nil {
		return ""
	}
	return text.String()
}

// splice replaces the text between two offsets.
type splice struct {
	from, to int
	text     string
}

// elementKey names a graph, subgraph, node or edge in any text of the same graph.
type elementKey struct {
	kind       token // tokGraph, tokSubgraph, tokNode or tokEdge
	name, head string
	repeat     int // how many edges with the same ends come before
}

func compareKeys(a, b elementKey) int {
	return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.name, b.name), cmp.Compare(a.head, b.head), a.repeat-b.repeat)
}

// statement is the attributes that a text gives one element, and where.
type statement struct {
	attrs  map[string]assignment
	insert splice // where another can go, with %s for it; no text if nowhere
}

// assignment is the last place at which an attribute is set.
type assignment struct {
	value string
	splice
}

func (s *statement) get(name string) assignment {
	if s == nil {
		return assignment{}
	}
	return s.attrs[name]
}

func (s *statement) equal(t *statement) bool {
	return maps.EqualFunc(s.attrs, t.attrs, func(a, b assignment) bool { return a.value == b.value })
}

// edits returns the splices that make the change from one statement to another in s.
func (s *statement) edits(before, after *statement) (edits []splice, ok bool) {
	if before == nil {
		return nil, false
	}
	var added []string
	names := slices.AppendSeq(slices.Collect(maps.Keys(before.attrs)), maps.Keys(after.attrs))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		switch want, own := after.get(name), s.get(name); {
		case want.value == before.get(name).value:
		case own.text != "":
			edits = append(edits, splice{own.from, own.to, cmp.Or(want.text, `""`)})
		case want.text != "":
			added = append(added, name+"="+want.text)
		}
	}
	if added == nil {
		return edits, true
	}
	if s == nil || s.insert.text == "" {
		return nil, false
	}
	insert := s.insert
	insert.text = strings.Replace(insert.text, "%s", strings.Join(added, ", "), 1)
	return append(edits, insert), true
}

// outliner finds the statements of a text that is known to be valid.
type outliner struct {
	lexer
	end     int // of the token before
	found   map[elementKey]*statement
	repeats map[elementKey]int
}

// outlineOf returns the statements of the n-th graph of a text.
func outlineOf(text string, n int) map[elementKey]*statement {
	o := outliner{lexer: lexer{text: text, in: &codec.Input{}, line: 1}}
	o.advance()
	for range max(n, 1) {
		o.found, o.repeats = map[elementKey]*statement{}, map[elementKey]int{}
		for o.tok != '{' && o.tok != tokEnd {
			o.advance()
		}
		o.body(elementKey{kind: tokGraph})
	}
	return o.found
}

func (o *outliner) advance() {
	o.end = o.tokenEnd()
	o.next()
}

func (o *outliner) tokenEnd() int {
	if o.tok == tokID && o.stringEnd > o.start {
		return o.stringEnd
	}
	return o.pos
}

func (o *outliner) statementOf(key elementKey) *statement {
	if o.found[key] == nil {
		o.found[key] = &statement{attrs: map[string]assignment{}}
	}
	return o.found[key]
}

// body reads from a "{" to after its "}".
func (o *outliner) body(key elementKey) {
	own := o.statementOf(key)
	for o.advance(); o.tok != '}' && o.tok != tokEnd; {
		switch o.tok {
		case tokGraph:
			o.advance()
			o.lists(own)
		case tokNode, tokEdge:
			o.advance()
			o.lists(&statement{attrs: map[string]assignment{}})
		case tokID, tokSubgraph, '{':
			o.chain(own)
		default:
			o.advance()
		}
	}
	own.insert = splice{o.end, o.end, " graph [%s];"} // last, so that no subgraph inherits it
	o.advance()
}

// chain reads a statement that starts with a name or a subgraph.
func (o *outliner) chain(scope *statement) {
	var names []string // of the ends; "" for a subgraph
	for {
		name, isNode := o.value, o.tok == tokID
		if !isNode {
			o.subgraph()
			name = ""
		} else if o.advance(); o.tok == '=' {
			o.assign(scope, name)
			return
		}
		for o.tok == ':' {
			o.advance()
			o.advance()
		}
		if names = append(names, name); o.tok != tokArrow && o.tok != tokDashes {
			break
		}
		o.advance()
	}
	key := elementKey{kind: tokNode, name: names[0]}
	for k := 1; k < len(names); k++ {
		pair := elementKey{kind: tokEdge, name: names[k-1], head: names[k]}
		key = elementKey{tokEdge, pair.name, pair.head, o.repeats[pair]}
		o.repeats[pair]++
	}
	own := &statement{attrs: map[string]assignment{}}
	if len(names) <= 2 && !slices.Contains(names, "") {
		own = o.statementOf(key)
	}
	if o.tok != '[' && len(own.attrs) == 0 {
		own.insert = splice{o.end, o.end, " [%s]"}
	}
	o.lists(own)
}

func (o *outliner) subgraph() {
	key := elementKey{kind: tokSubgraph}
	for ; o.tok != '{' && o.tok != tokEnd; o.advance() {
		if o.tok == tokID {
			key.name = o.value
		}
	}
	o.body(key)
}

// lists reads any lists of attributes.
func (o *outliner) lists(s *statement) {
	for o.tok == '[' {
		s.insert = splice{o.pos, o.pos, "%s"}
		for o.advance(); o.tok != ']' && o.tok != tokEnd; {
			name, isName := o.value, o.tok == tokID
			if o.advance(); isName {
				o.assign(s, name)
				s.insert = splice{o.end, o.end, ", %s"}
			}
		}
		o.advance()
	}
}

// assign reads "=" and a value.
func (o *outliner) assign(s *statement, name string) {
	o.advance()
	s.attrs[name] = assignment{o.value, splice{o.start, o.tokenEnd(), o.text[o.start:o.tokenEnd()]}}
	o.advance()
}
