// Package xmlscan splits XML held in a string into tokens, checks that it is
// well formed, and knows where each token lies. Tokens are substrings, so
// scanning allocates only for text with references or carriage returns.
//
// A document type declaration is skipped and its entities are never expanded,
// so no input can name another file or grow as it is read.
package xmlscan

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// Kind is the sort of a token.
type Kind uint8

// The kinds of token. An empty-element tag gives an Open and then a Close.
const (
	Done Kind = iota // the end of the input, or a fault
	Open
	Close
	Text
	CData
	Comment
	Instruction
)

// Attr is an attribute, with its prefix and with references resolved.
type Attr struct {
	Name, Value string
}

// Scanner reads one document. The first fault ends it.
type Scanner struct {
	Name  string // of the current tag, with its prefix, or an instruction's target
	Attrs []Attr // of the last Open; the next one overwrites them
	Text  string // of the current token, if it is no tag
	Start int    // the offset of the current token
	Pos   int    // the offset just after it

	// Warnings, if set, gets those of stray text and of misleading characters in tags.
	Warnings *codec.Warnings

	src     string
	open    []opened
	empty   bool // the current Open closes itself
	hadRoot bool
	err     *graph.InputError
	lostTag *lostTag

	wide, declares bool // the current tag has more than ASCII; it may declare a namespace
	namespaces     map[string]string
	bindings       []binding

	lineEnd       string
	counted, line int // the line of one offset
}

type opened struct {
	name  string
	start int
}

// New returns a scanner for a document.
func New(src string) *Scanner {
	s := &Scanner{src: src, line: 1, lineEnd: "\n"}
	if !strings.Contains(src, "\n") {
		s.lineEnd = "\r"
	}
	if at := FirstIllegal(src); at >= 0 {
		r, _ := utf8.DecodeRuneInString(src[at:])
		s.failAt(at, fmt.Sprintf("XML does not allow the character %U", r))
	}
	return s
}

// Restart makes the scanner read one element, with any comments before it,
// from an offset of text that has been scanned before.
func (s *Scanner) Restart(src string, offset int) {
	s.src, s.Pos, s.empty, s.hadRoot = src, offset, false, false
	s.closeTo(0)
}

// Err returns the first fault, a *graph.InputError with no file name.
func (s *Scanner) Err() error {
	if s.err == nil {
		return nil
	}
	return s.err
}

// Fail ends the scan with a fault at an offset, unless there is one already.
func (s *Scanner) Fail(offset int, cause string) Kind {
	if s.err != nil {
		return Done
	}
	if s.lostTag != nil {
		offset, cause = s.lostTag.offset, s.lostTag.cause
	} else if early, ok := s.cutShort(offset); ok {
		offset, cause = len(strings.TrimRight(s.src, " \t\r\n")), early
	}
	s.failAt(offset, cause)
	return Done
}

func (s *Scanner) failAt(offset int, cause string) {
	s.err = &graph.InputError{Line: s.Line(offset), Column: codec.Column(s.src, offset), Cause: cause}
}

// Line returns the line of an offset, in time linear in its distance from the
// offset last asked for.
func (s *Scanner) Line(offset int) int {
	if offset >= s.counted {
		s.line += strings.Count(s.src[s.counted:offset], s.lineEnd)
	} else {
		s.line -= strings.Count(s.src[offset:s.counted], s.lineEnd)
	}
	s.counted = offset
	return s.line
}

// Attr returns the value of an attribute of the last Open.
func (s *Scanner) Attr(name string) (value string, found bool) { return Lookup(s.Attrs, name) }

// Lookup returns the value of one of some attributes.
func Lookup(attrs []Attr, name string) (value string, found bool) {
	for i := range attrs {
		if attrs[i].Name == name {
			return attrs[i].Value, true
		}
	}
	return "", false
}

// Child moves to the Open of the next child of the current element and reports
// true, or to that element's Close. Each child must be read to its own Close.
// Text on the way is stray.
func (s *Scanner) Child() bool {
	for {
		if !s.empty {
			s.Pos = s.skipSpace(s.Pos)
		}
		switch s.Next() {
		case Open:
			return true
		case Close, Done:
			return false
		case Text:
			if len(s.open) > 0 && !endsLikeTag(s.src[s.Start:s.Pos]) {
				s.noteStray()
			}
		}
	}
}

// Skip moves from an Open to its Close.
func (s *Scanner) Skip() {
	for depth := 1; depth > 0; {
		switch s.Next() {
		case Open:
			depth++
		case Close:
			depth--
		case Done:
			return
		}
	}
}

// Next moves to the next token.
func (s *Scanner) Next() Kind {
	if s.err != nil {
		return Done
	}
	if s.empty {
		s.empty = false
		s.closeTo(len(s.open) - 1)
		return Close
	}
	if len(s.open) == 0 {
		s.Pos = s.skipSpace(s.Pos)
	}
	s.Start = s.Pos
	rest := s.src[s.Pos:]
	switch {
	case rest == "":
		return s.end()
	case rest[0] != '<':
		return s.text(rest)
	case len(rest) == 1:
		return s.Fail(s.Pos, "the file ends inside a tag")
	case rest[1] == '/':
		return s.closeTag()
	case rest[1] == '!':
		return s.declaration(rest)
	case rest[1] == '?':
		return s.instruction()
	}
	return s.openTag()
}

func (s *Scanner) end() Kind {
	if len(s.open) > 0 || !s.hadRoot {
		return s.Fail(s.Pos, "the file ends early, before any element")
	}
	return Done
}

func (s *Scanner) text(rest string) Kind {
	if len(s.open) == 0 {
		line, _, _ := strings.Cut(rest, "\n")
		return s.Fail(s.Pos, "text outside the root element: "+codec.Excerpt(line))
	}
	n, special := 0, false
	for ; n < len(rest) && rest[n] != '<'; n++ {
		special = special || classes[rest[n]]&inText != 0
	}
	s.Text = rest[:n]
	if special {
		if at := strings.Index(s.Text, "]]>"); at >= 0 {
			return s.Fail(s.Pos+at, `"]]>" in text: write "]]&gt;"`)
		}
		s.Text = s.resolve(s.Pos, s.Pos+n, false)
		if s.err != nil {
			return Done
		}
	}
	s.Pos += n
	if special && endsLikeTag(rest[:n]) {
		s.noteStray()
	}
	return Text
}
