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
	return appendQuoted(out, s)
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

var needsCare = [256]bool{'"': true, '\\': true, '\r': true}

// appendQuoted appends s in quotes. Those have no way to hold an unpaired
// backslash before a quote, a line end or their own end; it goes in an HTML
// string, which does no escaping.
func appendQuoted(out []byte, s string) []byte {
	start, folded := len(out), 0
	out = append(out, '"')
	for i := 0; i < len(s); i++ {
		c := s[i]
		if i-folded >= foldLength && utf8.RuneStart(c) {
			out, folded = append(out, "\\\n"...), i
		}
		switch {
		case !needsCare[c]:
			out = append(out, c)
		case c == '"':
			out = append(out, `\"`...)
		case c == '\r' && strings.HasPrefix(s[i:], "\r\n"):
			out = append(out, "\r\\\n"...)
		case c == '\r':
			out = append(out, c)
		case i+1 < len(s) && s[i+1] != '"' && s[i+1] != '\n' && s[i+1] != '\r':
			i++
			out = append(out, c, s[i])
		case len(s) <= foldLength && !strings.ContainsAny(s, "<>&\r"):
			return appendID(out[:start], s, formHTML)
		default:
			out = append(out, `" + <\> + "`...)
		}
	}
	return append(out, '"')
}
