package xmlscan

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

func (s *Scanner) openTag() Kind {
	s.wide, s.declares = false, false
	at := s.nameEnd(s.Pos + 1)
	if at == s.Pos+1 {
		return s.Fail(s.Pos, `"<" starts no tag: in text, write "&lt;"`)
	}
	s.Name, s.Attrs = s.src[s.Pos+1:at], s.Attrs[:0]
	for s.err == nil {
		next := s.skipSpace(at)
		switch {
		case next == len(s.src):
			return s.Fail(s.Start, fmt.Sprintf("the file ends inside the tag <%s>", s.Name))
		case s.src[next] == '>':
			return s.push(next+1, false)
		case strings.HasPrefix(s.src[next:], "/>"):
			return s.push(next+2, true)
		case next == at:
			return s.unexpected(at)
		}
		at = s.attribute(next)
	}
	return Done
}

func (s *Scanner) unexpected(at int) Kind {
	r, _ := utf8.DecodeRuneInString(s.src[at:])
	if n := len(s.Attrs); n > 0 && s.src[at-1] == '"' && r != '<' && strings.ContainsAny(s.Attrs[n-1].Value, "=>") {
		return s.Fail(at-1, fmt.Sprintf("the value of %s has no closing quote", s.Attrs[n-1].Name))
	}
	if r == '<' {
		return s.Fail(len(strings.TrimRight(s.src[:at], " \t\r\n")), fmt.Sprintf(`the tag <%s lacks its ">"`, s.Name))
	}
	return s.Fail(at, fmt.Sprintf("unexpected %q in the tag <%s>", r, s.Name))
}

// attribute reads the attribute at an offset and returns the offset after it.
func (s *Scanner) attribute(start int) int {
	src := s.src
	at := s.nameEnd(start)
	if at == start {
		s.unexpected(at)
		return at
	}
	name := src[start:at]
	at = s.skipSpace(at)
	assigned := at < len(src) && src[at] == '='
	if assigned {
		at = s.skipSpace(at + 1)
	}
	if !assigned || at == len(src) || src[at] != '"' && src[at] != '\'' {
		s.Fail(start, fmt.Sprintf("the attribute %s needs a value in quotes", name))
		return at
	}
	quote, end, seen := src[at], at+1, uint8(0)
	for ; end < len(src) && src[end] != quote && src[end] != '<'; end++ {
		seen |= classes[src[end]]
	}
	if end == len(src) || src[end] == '<' {
		s.Fail(start, fmt.Sprintf(`the value of %s has no closing quote, or a "<" that should be "&lt;"`, name))
		return end
	}
	value := src[at+1 : end]
	s.wide, s.declares = s.wide || seen&isWide != 0, s.declares || len(name) >= len("xmlns") && name[0] == 'x'
	if seen&inValue != 0 {
		value = s.resolve(at+1, end, true)
	}
	s.Attrs = append(s.Attrs, Attr{name, value})
	return end + 1
}

func (s *Scanner) push(end int, empty bool) Kind {
	if name := repeated(s.Attrs); name != "" {
		return s.Fail(s.Start, fmt.Sprintf("the tag <%s> repeats the attribute %s", s.Name, name))
	}
	if len(s.open) == 0 && s.hadRoot {
		return s.Fail(s.Start, fmt.Sprintf("a second root element, <%s>: an XML file has one", s.Name))
	}
	if len(s.open) == codec.MaxNesting {
		return s.Fail(s.Start, fmt.Sprintf("elements are nested more than %d deep", codec.MaxNesting))
	}
	s.open = append(s.open, opened{s.Name, s.Start})
	s.Pos, s.empty, s.hadRoot = end, empty, true
	if s.declares {
		s.bind()
	}
	if s.wide && s.Warnings != nil {
		s.checkNames()
	}
	return Open
}

// repeated returns a name that two attributes have, or "".
func repeated(attrs []Attr) string {
	const few = 32 // up to which comparing all pairs beats hashing
	if len(attrs) > few {
		seen := make(map[string]bool, len(attrs))
		for _, a := range attrs {
			if seen[a.Name] {
				return a.Name
			}
			seen[a.Name] = true
		}
		return ""
	}
	for i := 1; i < len(attrs); i++ {
		for j := range i {
			if attrs[i].Name == attrs[j].Name {
				return attrs[i].Name
			}
		}
	}
	return ""
}

func (s *Scanner) closeTag() Kind {
	at := s.nameEnd(s.Pos + 2)
	s.Name = s.src[s.Pos+2 : at]
	at = s.skipSpace(at)
	if at == len(s.src) || s.src[at] != '>' {
		return s.Fail(s.Start, fmt.Sprintf(`the end tag </%s lacks its ">"`, s.Name))
	}
	if len(s.open) == 0 {
		return s.Fail(s.Start, fmt.Sprintf("</%s> closes nothing", s.Name))
	}
	if s.open[len(s.open)-1].name != s.Name {
		return s.failMismatch()
	}
	s.Pos = at + 1
	s.closeTo(len(s.open) - 1)
	return Close
}
