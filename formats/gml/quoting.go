package gml

import (
	"html"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// quoting is how a file writes awkward characters in its strings.
type quoting struct {
	backslashes bool // \" and \\ are escapes, as in OGDF
	noNames     bool // named entities such as &amp; are plain text, as in OGDF
}

// decode returns the text that stands between a string's quotes.
func (q quoting) decode(raw string) string {
	text := make([]byte, 0, len(raw))
	for i := 0; i < len(raw); i++ {
		c := raw[i]
		switch {
		case c == '&' && (!q.noNames || strings.HasPrefix(raw[i:], "&#")):
			if value, size := entity(raw[i:]); size > 0 {
				text = append(text, value...)
				i += size - 1
				continue
			}
		case c == '\\' && q.backslashes && i+1 < len(raw):
			switch raw[i+1] {
			case '\n': // a folded line
				i++
				continue
			case '"', '\\':
				i++
				c = raw[i]
			}
		}
		text = append(text, c)
	}
	return string(text)
}

// entity decodes the character reference that text starts with. The size is 0
// if there is none.
func entity(text string) (value string, size int) {
	if r, size := numericEntity(text); size > 0 {
		if utf16.IsSurrogate(r) { // Java programs write each half by itself
			low, more := numericEntity(text[size:])
			if r = utf16.DecodeRune(r, low); r != utf8.RuneError {
				size += more
			}
		}
		return string(r), size
	}
	name := entityName(text)
	if name == "" || name[0] == '#' {
		return "", 0
	}
	// A known prefix of an unknown name is decoded too, and leaves its tail.
	size = len(name) + 2
	if value = html.UnescapeString(text[:size]); len(value) > 1 && strings.HasSuffix(value, ";") {
		return "", 0
	}
	return value, size
}

func numericEntity(text string) (r rune, size int) {
	name := entityName(text)
	digits, ok := strings.CutPrefix(name, "#")
	if !ok || digits == "" {
		return 0, 0
	}
	base := 10
	if digits[0]|0x20 == 'x' {
		base, digits = 16, digits[1:]
	}
	code, err := strconv.ParseUint(digits, base, 32)
	if err != nil || code > utf8.MaxRune {
		return 0, 0
	}
	return rune(code), len(name) + 2
}

// entityName returns name if text starts with "&name;", and otherwise "".
func entityName(text string) string {
	const longest = 32
	if !strings.HasPrefix(text, "&") {
		return ""
	}
	for i := 1; i < min(len(text), longest+2); i++ {
		if c := text[i]; c == ';' {
			return text[1:i]
		} else if !keyBytes[c] && (c != '#' || i > 1) {
			break
		}
	}
	return ""
}

// appendString appends a text in quotes. Without backslashes the
// result is ASCII on one line, which networkx demands. With them it is what
// OGDF reads, and holds an entity only where nothing else would read back.
func (q quoting) appendString(out []byte, text string) []byte {
	out = append(out, '"')
	for i, r := range text {
		switch {
		case q.backslashes && (r == '"' || r == '\\'):
			out = append(out, '\\', byte(r))
		case r == '"':
			out = append(out, "&quot;"...)
		case r == '&' && !q.noNames:
			out = append(out, "&amp;"...)
		case r == '&' && strings.HasPrefix(text[i:], "&#"):
			out = appendEntity(out, r)
		case r >= ' ' && r <= '~':
			out = append(out, byte(r))
		case q.backslashes && (r == '\n' || r == '\t' || r >= 0xa0):
			out = utf8.AppendRune(out, r)
		default:
			out = appendEntity(out, r)
		}
	}
	return append(out, '"')
}

func appendEntity(out []byte, r rune) []byte {
	return append(strconv.AppendInt(append(out, "&#x"...), int64(r), 16), ';')
}

// realText spells a real as networkx and igraph both read it: with a decimal
// point, or as +INF, -INF or NAN.
func realText(number string) string {
	digits := unsigned(number)
	switch {
	case digits[0]|0x20 == 'n':
		return "NAN"
	case digits[0]|0x20 == 'i' && number[0] == '-':
		return "-INF"
	case digits[0]|0x20 == 'i':
		return "+INF"
	}
	sign := strings.TrimPrefix(number[:len(number)-len(digits)], "+")
	whole := countDigits(digits)
	rest, point := strings.CutPrefix(digits[whole:], ".")
	switch {
	case whole == 0:
		return sign + "0" + digits
	case !point || countDigits(rest) == 0:
		return sign + digits[:whole] + ".0" + rest
	}
	return strings.TrimPrefix(number, "+")
}
