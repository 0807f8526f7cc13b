package gml

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// syntaxError is a fault at a byte of the text.
type syntaxError struct {
	offset int
	cause  string
}

// scanner reads pairs from GML text. Keys and plain values are substrings of
// it. After the first fault it reports every list as ended.
type scanner struct {
	commentEnd int // of the first, or 0

	text    string
	pos     int
	quoting quoting
	fault   *syntaxError
	stopped int          // how far the scanner had come at the fault
	doubt   *syntaxError // the first string that may lack a quote

	words *codec.Warnings // if set, of misleading characters outside strings

	counted, breaks int // text[:counted] holds this many line breaks
}

// The classes of byte.
const (
	classWord = iota // may be part of a key, a number or a bare word
	classSpace
	classOther
)

var classes = func() (table [256]uint8) {
	for c := range ' ' {
		table[c] = classOther
	}
	for _, c := range `[]"\` {
		table[c] = classOther
	}
	for _, c := range " \t\n\r\f\v" {
		table[c] = classSpace
	}
	return table
}()

var keyBytes = func() (table [256]bool) {
	for c := range table {
		table[c] = isLetter(byte(c)) || isDigit(byte(c)) || c == '_'
	}
	return table
}()

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }
func isDigit(c byte) bool  { return c-'0' < 10 }

func (s *scanner) fail(offset int, cause string) bool {
	if s.fault == nil {
		s.fault, s.stopped = &syntaxError{offset, cause}, s.pos
	}
	s.pos = len(s.text)
	return false
}

// line returns the line of a byte, in time linear in its distance from the last one.
func (s *scanner) line(offset int) int {
	if offset < s.counted {
		s.breaks -= strings.Count(s.text[offset:s.counted], "\n")
	} else {
		s.breaks += strings.Count(s.text[s.counted:offset], "\n")
	}
	s.counted = offset
	return s.breaks + 1
}

// skipSpace passes blanks and comments, and reports whether anything follows.
func (s *scanner) skipSpace() bool {
	text, i := s.text, s.pos
	for ; i < len(text); i++ {
		if c := text[i]; c == '#' {
			for i+1 < len(text) && text[i+1] != '\n' {
				i++
			}
			if s.commentEnd == 0 {
				s.commentEnd = i + 1
			}
		} else if classes[c] != classSpace {
			break
		}
	}
	s.pos = i
	return i < len(text)
}

// word returns the run of word bytes at the scanner's position.
func (s *scanner) word() string {
	text, start, i := s.text, s.pos, s.pos
	for i < len(text) && classes[text[i]] == classWord {
		i++
	}
	s.pos = i
	return text[start:i]
}

// next reads into p the next pair of the list that parent opened, or of the
// file if parent is nil. It stops after the bracket of a list, and returns
// false at the end.
func (s *scanner) next(parent, p *pair) bool {
	if !s.skipSpace() {
		if parent != nil {
			s.failEarly(parent)
		}
		return false
	}
	if s.text[s.pos] == ']' {
		if parent == nil {
			return s.fail(s.pos, "this ] closes nothing")
		}
		s.pos++
		return false
	}
	*p = pair{offset: s.pos}
	return s.key(p) && s.value(p)
}

func (s *scanner) failEarly(parent *pair) {
	if s.fault == nil {
		s.fail(len(strings.TrimRight(s.text, " \t\n")),
			fmt.Sprintf("the file ends early, before the ] that closes the %s of line %d", codec.Excerpt(parent.key), s.line(parent.offset)))
	}
}

func (s *scanner) checkWord(word string) {
	if s.words != nil {
		s.words.CheckWord(s.line(s.pos), word)
	}
}

func (s *scanner) key(p *pair) bool {
	text, i := s.text, s.pos
	for i < len(text) && keyBytes[text[i]] {
		i++
	}
	if i > s.pos && i < len(text) && classes[text[i]] != classWord && !isDigit(text[s.pos]) {
		p.key, s.pos = text[s.pos:i], i
		return true
	}
	p.key = s.word()
	if first, _ := utf8.DecodeRuneInString(p.key); first == '_' || unicode.IsLetter(first) {
		s.checkWord(p.key)
		return true
	}
	return s.fail(p.offset, "expected a key, found "+s.describe(p.offset))
}

func (s *scanner) value(p *pair) bool {
	from := s.pos
	more := s.skipSpace()
	if s.pos-from > len("#rrggbb") && !s.checkBareColor(p, from) {
		return false
	}
	if !more {
		return s.fail(p.offset, fmt.Sprintf("the file ends early, before the value of %s", codec.Excerpt(p.key)))
	}
	switch s.text[s.pos] {
	case '[':
		s.pos++
		p.kind = kindList
		return true
	case '"':
		return s.quoted(p)
	}
	p.text = s.word()
	if p.text == "" {
		return s.fail(s.pos, fmt.Sprintf("expected the value of %s, found %s", codec.Excerpt(p.key), s.describe(s.pos)))
	}
	p.kind = kindOfWord(p.text)
	if p.kind == kindString {
		s.checkWord(p.text)
	}
	return true
}

// quoted reads the string that starts at the scanner's position.
func (s *scanner) quoted(p *pair) bool {
	text, start := s.text, s.pos+1
	coded, spans := false, false
	for i := start; i < len(text); i++ {
		switch text[i] {
		case '&':
			coded = true
		case '\n':
			spans = true
		case '\\':
			if s.quoting.backslashes {
				coded = true
				i++
			}
		case '"':
			touches := i+1 < len(text) && classes[text[i+1]] != classSpace && text[i+1] != ']'
			if touches && text[i-1] == '\\' {
				return s.fail(i-1, `a string ends at this \" (write a quote as &quot;)`)
			}
			s.pos = i + 1
			if (touches || spans) && !s.checkString(start-1, i, touches) {
				return false
			}
			p.kind, p.text = kindString, text[start:i]
			if coded {
				p.text = s.quoting.decode(p.text)
			}
			return true
		}
	}
	return s.fail(start-1, "the file ends before the quote that closes this string")
}

// content appends to l what remains of the list that parent opened, which lies
// inside depth lists, itself included.
func (s *scanner) content(l list, parent *pair, depth int) list {
	if depth > codec.MaxNesting {
		s.fail(parent.offset, fmt.Sprintf("lists are nested more than %d deep", codec.MaxNesting))
	}
	var p pair
	for s.next(parent, &p) {
		l = s.keep(l, &p, depth+1)
	}
	return l
}

// keep appends to l the pair just scanned, with its content.
func (s *scanner) keep(l list, p *pair, depth int) list {
	at := len(l)
	l = append(l, *p)
	if p.kind == kindList {
		l = s.content(l, p, depth)
		l.close(at)
	}
	return l
}

// describe names the token at an offset, for a message.
func (s *scanner) describe(offset int) string {
	s.pos = offset
	switch word := s.word(); {
	case word != "":
		return codec.Excerpt(word)
	case s.text[offset] == '"':
		return "a string (is a value or a quote missing before it?)"
	}
	return codec.Excerpt(s.text[offset : offset+1])
}

// kindOfWord tells numbers from bare words, which count as strings.
func kindOfWord(word string) kind {
	word = unsigned(word)
	whole := countDigits(word)
	if whole == len(word) && whole > 0 {
		return kindInt
	}
	if strings.EqualFold(word, "inf") || strings.EqualFold(word, "nan") || strings.EqualFold(word, "infinity") {
		return kindReal
	}
	rest, _ := strings.CutPrefix(word[whole:], ".")
	fraction := countDigits(rest)
	rest = rest[fraction:]
	if whole+fraction == 0 {
		return kindString
	}
	if rest == "" {
		return kindReal
	}
	if exponent := unsigned(rest[1:]); rest[0]|0x20 == 'e' && exponent != "" && countDigits(exponent) == len(exponent) {
		return kindReal
	}
	return kindString
}

func unsigned(number string) string {
	if number != "" && (number[0] == '-' || number[0] == '+') {
		return number[1:]
	}
	return number
}

func countDigits(text string) int {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}
