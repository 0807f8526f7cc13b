package xmlscan

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// The classes of a byte.
const (
	inName  = 1 << iota // may follow the first character of a name
	isSpace             // white space
	inText              // needs a second look in text
	inValue             // needs a second look in an attribute's value
	isWide              // beyond ASCII
)

var classes = func() (table [256]uint8) {
	mark := func(class uint8, bytes string) {
		for _, b := range []byte(bytes) {
			table[b] |= class
		}
	}
	mark(inName, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.:")
	mark(isSpace, " \t\r\n")
	mark(inText, "&\r>")
	mark(inValue, "&\t\r\n")
	for b := utf8.RuneSelf; b < len(table); b++ {
		table[b] = isWide
	}
	return table
}()

// Legal reports whether XML 1.0 can hold a character.
func Legal(r rune) bool {
	if r < ' ' {
		return r == '\t' || r == '\n' || r == '\r'
	}
	return utf8.ValidRune(r) && r != 0xfffe && r != 0xffff
}

// FirstIllegal returns the offset of the first character that XML cannot hold,
// or of the first byte that is not UTF-8, or -1.
func FirstIllegal(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i]-' ' < utf8.RuneSelf-' ' {
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if !Legal(r) || r == utf8.RuneError && size == 1 {
			return i
		}
		i += size - 1
	}
	return -1
}

func (s *Scanner) skipSpace(at int) int {
	src := s.src
	for at < len(src) && classes[src[at]]&isSpace != 0 {
		at++
	}
	return at
}

// nameEnd returns the end of the name at an offset: the offset itself if there
// is none.
func (s *Scanner) nameEnd(start int) int {
	src, at := s.src, start
	if at < len(src) && src[at] < 'A' {
		return at
	}
	for {
		for at < len(src) && classes[src[at]]&inName != 0 {
			at++
		}
		if at == len(src) || src[at] < utf8.RuneSelf {
			return at
		}
		r, size := utf8.DecodeRuneInString(src[at:])
		if !unicode.IsLetter(r) && (at == start || r != '·' && !unicode.In(r, unicode.Digit, unicode.Mark)) {
			return at
		}
		at, s.wide = at+size, true
	}
}

// resolve returns the text between two offsets with references replaced and
// line ends normalised. In a value, white space becomes spaces.
func (s *Scanner) resolve(from, to int, value bool) string {
	var out strings.Builder
	out.Grow(to - from)
	for at := from; at < to; at++ {
		switch c := s.src[at]; {
		case c == '&':
			r, size := s.reference(at, to)
			if size == 0 {
				return ""
			}
			out.WriteRune(r)
			at += size - 1
		case c == '\r' && at+1 < to && s.src[at+1] == '\n':
		case value && classes[c]&isSpace != 0:
			out.WriteByte(' ')
		case c == '\r':
			out.WriteByte('\n')
		default:
			out.WriteByte(c)
		}
	}
	return out.String()
}

// reference returns the character that the reference at an offset stands for,
// and the reference's length, which is 0 after a fault.
func (s *Scanner) reference(at, to int) (rune, int) {
	if r, size := codec.CharacterReference(s.src[at:to]); size > 0 && s.src[at+2] != 'X' {
		if Legal(r) {
			return r, size
		}
		s.Fail(at, fmt.Sprintf("XML does not allow the character %U", r))
		return 0, 0
	}
	end := s.nameEnd(at + 1)
	if end == at+1 || end >= to || s.src[end] != ';' {
		s.Fail(at, `"&" starts no reference: write "&amp;"`)
		return 0, 0
	}
	for i, name := range [...]string{"lt", "gt", "amp", "quot", "apos"} {
		if s.src[at+1:end] == name {
			return rune(`<>&"'`[i]), end + 1 - at
		}
	}
	s.Fail(at, fmt.Sprintf("the entity %s is not one of XML's five, and those of a DOCTYPE are never expanded", s.src[at:end+1]))
	return 0, 0
}
