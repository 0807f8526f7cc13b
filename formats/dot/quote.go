package dot

import (
	"strings"
	"unicode/utf8"
)

// foldLength is how many bytes of a string go on one line. Graphviz 2.43
// refuses more than 16,384.
const foldLength = 4000

// appendID appends s so that it is read back unchanged, in the given form where
// that can hold it. s must be free of NULs.
func appendID(out []byte, s string, f form) []byte {
	switch {
	case f == formBare && isBare(s):
		return append(out, s...)
	case f == formHTML:
		return append(append(append(out, '<'), s...), '>')
	}
	return appendQuoted(out, s, true)
}

func isBare(s string) bool {
	if s == "" || len(s) > foldLength {
		return false
	}
	if s[0] <= '9' {
		return numeralLength(s) == len(s)
	}
	for i := range len(s) {
		if !wordByte[s[i]] || s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return len(s) < len("node") || keyword(s) == tokID
}

// returnMark goes before a carriage return in a string, for which DOT has no escape. To
// Graphviz it is nothing, and it tells the reader that the line end after it, whatever has
// been made of that since, was a carriage return.
const returnMark = "\\\n\\\n"

var needsCare = [256]bool{'"': true, '\\': true, '\r': true, '\n': true}

// appendQuoted appends s in quotes. Those have no way to hold an unpaired
// backslash before a quote, a line end or their own end, and Graphviz drops a
// line end that stands alone between escapes. Either goes in an HTML string,
// which does no escaping: all of s if mayBeHTML, as more programs read that, and
// otherwise a piece joined on with "+".
func appendQuoted(out []byte, s string, mayBeHTML bool) []byte {
	start := len(out)
	folded, run := 0, 0 // where the last fold and the last escape ended
	out = append(out, '"')
	for i := 0; i < len(s); i++ {
		c := s[i]
		if i-folded >= foldLength && i != run+1 && c != '\n' && utf8.RuneStart(c) {
			out, folded, run = append(out, "\\\n"...), i, i
		}
		if !needsCare[c] {
			out = append(out, c)
			continue
		}
		next := byte('"')
		if i+1 < len(s) {
			next = s[i+1]
		}
		switch {
		case c == '"':
			out, run = append(out, `\"`...), i+1
		case c == '\r':
			out = append(out, returnMark+"\r"...)
			if next == '\n' {
				out, run = append(out, "\\\n"...), i+1
			}
		case c == '\n' && (i > run || next != '"' && next != '\\' && next != '\r'):
			out = append(out, c)
		case c == '\\' && (next == '\\' || !needsCare[next]):
			i++
			out, run = append(out, c, next), i+1
		case mayBeHTML && len(s) <= foldLength && !strings.ContainsAny(s, "<>&\r"):
			return appendID(out[:start], s, formHTML)
		default:
			out, run = append(append(append(out, `" + <`...), c), `> + "`...), i+1
		}
	}
	return append(out, '"')
}
