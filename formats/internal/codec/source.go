package codec

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"github.com/cpconv/cpconv/graph"
)

// Source is the file that a graph was read from.
type Source struct {
	// Text is what the parser saw: lines end in "\n", and those of a wrapper are blank.
	Text string

	Graph   int // which of its graphs was read, from 1
	Graphs  int // how many it holds
	Comment int // the line of the first, or 0

	whole    string            // the same lines as Text, as the file has them
	marks    string            // of byte order, before whole
	encoding encoding.Encoding // nil for UTF-8
	wide     bool              // it is UTF-16 or UTF-32
}

// Sourced is the Native of a graph that knows its file.
type Sourced interface {
	// Source may return nil.
	Source() *Source
}

func sourceOf(g *graph.Graph) *Source {
	if native, ok := g.Native.(Sourced); ok {
		return native.Source()
	}
	return nil
}

// NoteComment records a comment on a line, unless the reading is lean.
func (in *Input) NoteComment(line int) {
	if in.Source != nil && in.Source.Comment == 0 {
		in.Source.Comment = line
	}
}

// Edit replaces the text between two offsets.
type Edit struct {
	From, To int
	Text     string
}

// ordered sorts edits, and trims those that remove what an earlier one has.
func ordered(edits []Edit) []Edit {
	slices.SortStableFunc(edits, func(a, b Edit) int { return cmp.Or(a.From-b.From, a.To-b.To) })
	done := 0
	for i := range edits {
		e := &edits[i]
		e.From, e.To = max(e.From, done), max(e.To, done)
		done = e.To
	}
	return edits
}

// apply returns a text with ordered edits made.
func apply(text string, edits []Edit) string {
	if len(edits) == 0 {
		return text
	}
	var out strings.Builder
	done := 0
	for _, e := range edits {
		out.WriteString(text[done:e.From])
		out.WriteString(e.Text)
		done = e.To
	}
	out.WriteString(text[done:])
	return out.String()
}

// file returns the file's bytes with ordered edits of Text made. It fails if the
// file's encoding lacks a character of theirs.
func (s *Source) file(edits []Edit) (string, error) {
	_, lineEnd := firstLine(s.whole)
	lineEnd = cmp.Or(lineEnd, "\n")
	line, wholeLine, searched := 0, 0, 0 // where the same line starts in both
	inWhole := func(offset int) int {
		for {
			length := strings.IndexByte(s.Text[searched:offset], '\n')
			if length < 0 {
				searched = offset
				return min(wholeLine+offset-line, len(s.whole))
			}
			content, end := firstLine(s.whole[wholeLine:])
			searched += length + 1
			line, wholeLine = searched, wholeLine+len(content)+len(end)
		}
	}
	moved := make([]Edit, len(edits))
	for i, e := range edits {
		moved[i] = Edit{inWhole(e.From), inWhole(e.To), strings.ReplaceAll(e.Text, "\n", lineEnd)}
	}
	text := s.marks + apply(s.whole, moved)
	if s.encoding == nil {
		return text, nil
	}
	return s.encoding.NewEncoder().String(text)
}

// firstLine splits off a line and its end, as unixLines tells them.
func firstLine(text string) (content, end string) {
	at := strings.IndexAny(text, "\r\n")
	if at < 0 {
		return text, ""
	}
	for _, end := range []string{"\r\r\n", "\r\n"} {
		if strings.HasPrefix(text[at:], end) {
			return text[:at], end
		}
	}
	return text[:at], text[at : at+1]
}

// Column returns that of an offset, in characters.
func Column(text string, offset int) int {
	return utf8.RuneCountInString(text[strings.LastIndexAny(text[:offset], "\r\n")+1:offset]) + 1
}

// Indent returns how many blanks precede an offset on its line, or -1 if more than blanks do.
func Indent(text string, offset int) int {
	start := len(strings.TrimRight(text[:offset], " \t"))
	if start > 0 && text[start-1] != '\n' && text[start-1] != '\r' {
		return -1
	}
	return offset - start
}
