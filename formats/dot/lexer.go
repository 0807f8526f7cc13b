package dot

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// token is a kind of token. Punctuation is its own character.
type token byte

const (
	tokEnd token = iota // also after any error
	tokID
	tokArrow  // ->
	tokDashes // --
	tokStrict
	tokGraph
	tokDigraph
	tokSubgraph
	tokNode
	tokEdge
)

// edgeOperator returns how a graph spells its edges.
func edgeOperator(directed bool) string {
	if directed {
		return "->"
	}
	return "--"
}

// form is how an id was written.
type form uint8

const (
	formBare form = iota
	formQuoted
	formHTML
)

// lexer holds the current token. Its first error sticks and ends the input,
// so callers need only look at err when they are done.
type lexer struct {
	stringEnd int // of the last string, after which pos has passed space and comments

	text string
	in   *codec.Input
	err  error

	pos, line int // just after the token

	tok            token
	value          string // of an id; a substring of text wherever possible
	form           form
	start, tokLine int
	end            int // of the token before

	runaway runaway // the first, if any
}

var wordByte = func() (table [256]bool) {
	for c := range table {
		table[c] = c >= utf8.RuneSelf || c == '_' || isDigit(byte(c)) || 'a' <= c|0x20 && c|0x20 <= 'z'
	}
	return table
}()

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// next moves to the next token.
func (l *lexer) next() {
	text, i := l.text, l.pos
	l.end = i
	if l.stringEnd > l.start {
		l.end = l.stringEnd
	}
	for i < len(text) && text[i] == ' ' {
		i++
	}
	if i == len(text) || text[i] < ' ' || text[i] == '/' || text[i] == '#' {
		i = l.skipSpace(i)
	}
	l.start, l.tokLine = i, l.line
	if i == len(text) {
		l.tok, l.pos = tokEnd, i
		return
	}
	switch c := text[i]; {
	case c > '9' && wordByte[c]:
		end, bits := i+1, c
		for ; end < len(text) && wordByte[text[end]]; end++ {
			bits |= text[end]
		}
		l.tok, l.value, l.form, l.pos = tokID, text[i:end], formBare, end
		if end-i >= len("node") {
			l.tok = keyword(l.value)
		}
		if bits >= utf8.RuneSelf {
			l.in.CheckWord(l.line, l.value)
		}
	case c == '"' || c == '<':
		l.joinedStrings()
	case c == '-' && i+1 < len(text) && text[i+1] == '-':
		l.tok, l.pos = tokDashes, i+2
	case c == '-' && i+1 < len(text) && text[i+1] == '>':
		l.tok, l.pos = tokArrow, i+2
	case c == '-' || c == '.' || isDigit(c):
		l.numeral()
	case c < ' ':
		l.fail(fmt.Sprintf("unexpected control character U+%04X", c))
	default:
		l.tok, l.pos = token(c), i+1
	}
}

// keyword returns the keyword that word spells in any case, or else tokID.
func keyword(word string) token {
	is := func(name string) bool { return len(word) == len(name) && strings.EqualFold(word, name) }
	switch first := word[0] | 0x20; {
	case first == 'n' && is("node"):
		return tokNode
	case first == 'e' && is("edge"):
		return tokEdge
	case first == 'g' && is("graph"):
		return tokGraph
	case first == 'd' && is("digraph"):
		return tokDigraph
	case first == 's' && is("subgraph"):
		return tokSubgraph
	case first == 's' && is("strict"):
		return tokStrict
	}
	return tokID
}

// skipSpace returns the first offset from i that is in no space or comment.
func (l *lexer) skipSpace(i int) int {
	text := l.text
	for i < len(text) {
		switch c := text[i]; {
		case c == '\n':
			l.line++
			i++
		case c == ' ' || c == '\t' || c == '\r' || c == '\f':
			i++
		case c == '#' || c == '/' && strings.HasPrefix(text[i:], "//"):
			l.in.NoteComment(l.line)
			i = lineEnd(text, i)
		case c == '/' && strings.HasPrefix(text[i:], "/*"):
			length := strings.Index(text[i+2:], "*/")
			if length < 0 {
				l.failSyntax(i, "this comment is never closed with */, so the file ends inside it")
				return len(text)
			}
			l.in.NoteComment(l.line)
			l.checkComment(text[i+2 : i+2+length])
			l.line += strings.Count(text[i:i+2+length], "\n")
			i += length + 4
		default:
			return i
		}
	}
	return i
}

func lineEnd(text string, i int) int {
	if length := strings.IndexByte(text[i:], '\n'); length >= 0 {
		return i + length
	}
	return len(text)
}

// numeralLength returns the length of the numeral that starts s, or 0.
func numeralLength(s string) int {
	i, digits, points := 0, 0, 0
	if strings.HasPrefix(s, "-") {
		i++
	}
	for ; i < len(s); i++ {
		if isDigit(s[i]) {
			digits++
			continue
		}
		points++
		if s[i] != '.' || points > 1 {
			break
		}
	}
	if digits == 0 {
		return 0
	}
	return i
}

func (l *lexer) numeral() {
	end := l.start + numeralLength(l.text[l.start:])
	if end == l.start {
		l.tok, l.pos = token(l.text[end]), end+1
		return
	}
	l.tok, l.value, l.form, l.pos = tokID, l.text[l.start:end], formBare, end
	if end < len(l.text) && (wordByte[l.text[end]] || l.text[end] == '.') {
		l.in.Warn("split-number", l.line, fmt.Sprintf(
			"the number %s runs into what follows, and is read as an id of its own; put both in quotes to join them", codec.Excerpt(l.value)))
	}
}

// joinedStrings reads one string, or several joined by "+".
func (l *lexer) joinedStrings() {
	l.tok = tokID
	l.value, l.form = l.oneString(l.start)
	if !l.skipPlus() {
		return
	}
	var joined strings.Builder
	joined.WriteString(l.value)
	for more := true; more; more = l.skipPlus() {
		if l.pos == len(l.text) || l.text[l.pos] != '"' && l.text[l.pos] != '<' {
			l.failSyntax(l.pos, `expected a quoted string after "+"`)
			return
		}
		part, _ := l.oneString(l.pos)
		joined.WriteString(part)
	}
	l.value, l.form = joined.String(), formQuoted
}

// skipPlus passes the space after a string and, if one follows, a "+" and its space.
func (l *lexer) skipPlus() bool {
	l.stringEnd = l.pos
	l.pos = l.skipSpace(l.pos)
	if l.pos == len(l.text) || l.text[l.pos] != '+' {
		return false
	}
	l.pos = l.skipSpace(l.pos + 1)
	return true
}

func (l *lexer) oneString(start int) (string, form) {
	if l.text[start] == '<' {
		return l.htmlString(start), formHTML
	}
	return l.quotedString(start), formQuoted
}

// unquoter applies all that DOT does to a quoted string. Any other backslash
// stays, for labels to interpret.
var unquoter = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, returnMark+"\n", "\r", "\\\n", "", "\\\r\n", "", "\r\n", "\n")

var stringStop = [256]bool{'"': true, '\\': true, '\n': true, 0: true}

func (l *lexer) quotedString(start int) string {
	text, line, verbatim := l.text, l.line, true
	for i := start + 1; i < len(text); i++ {
		if !stringStop[text[i]] {
			continue
		}
		switch text[i] {
		case '"':
			l.pos = i + 1
			if verbatim {
				return text[start+1 : i]
			}
			if l.line > line {
				l.noteRunaway(start, i)
			}
			return unquoter.Replace(text[start+1 : i])
		case '\n':
			l.line++
			verbatim = false
		case '\\':
			if i+1 < len(text) && (text[i+1] == '"' || text[i+1] == '\\') {
				i++
				verbatim = verbatim && text[i] == '\\'
			}
		default:
			l.failAt(i, "unexpected control character U+0000")
			return ""
		}
	}
	l.failSyntax(start, `this string is never closed with a quote, so the file ends inside it`)
	return ""
}

func (l *lexer) htmlString(start int) string {
	for i, depth := start, 0; i < len(l.text); i++ {
		switch l.text[i] {
		case '\n':
			l.line++
		case 0:
			l.failAt(i, "unexpected control character U+0000")
			return ""
		case '<':
			depth++
		case '>':
			depth--
			if depth == 0 {
				l.pos = i + 1
				return strings.ReplaceAll(l.text[start+1:i], "\r\n", "\n")
			}
		}
	}
	l.failSyntax(start, "this HTML string is never closed: its < and > do not balance before the file ends")
	return ""
}

// fail reports a fault at the current token.
func (l *lexer) fail(cause string) { l.failSyntax(l.start, cause) }

func (l *lexer) failAt(offset int, cause string) {
	l.stop(l.in.Fail(strings.Count(l.text[:offset], "\n")+1, codec.Column(l.text, offset), cause))
}

func (l *lexer) stop(err error) {
	if l.err == nil {
		l.err = err
	}
	l.tok, l.pos = tokEnd, len(l.text)
}

// expected reports that the current token is not what the grammar wants.
func (l *lexer) expected(what string) {
	if l.err != nil {
		return
	}
	found := codec.Excerpt(l.text[l.start:l.pos])
	switch {
	case l.tok == tokEnd:
		l.failSyntax(l.lastToken(), "the file ends early: expected "+what)
		return
	case l.tok == tokID:
		found = codec.Excerpt(l.value)
	case l.tok >= tokStrict && l.tok <= tokEdge:
		found = "the keyword " + found + " (quote it to use it as a name)"
	case l.tok == '-' || l.tok == '.':
		found += " (a name that holds it needs quotes)"
	}
	l.fail("expected " + what + ", found " + found)
}
