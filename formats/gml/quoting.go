package gml

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/formats/internal/codec"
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
			if value, size := codec.Entity(raw[i:]); size > 0 {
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

// longestLine is the most bytes that OGDF reads of a line.
const longestLine = 254

// appendString appends a text in quotes to the start of a line. Without backslashes the
// result is ASCII on one line, which networkx demands. With them it is what OGDF reads:
// it holds an entity only where nothing else would read back, and a long one is folded.
func (q quoting) appendString(out []byte, text string) []byte {
	const room = len(`&#x10ffff;\`)
	out = append(out, '"')
	if len(out)+len(text) < longestLine-4*room && isBare(text) {
		return append(append(out, text...), '"')
	}
	lineStart := 0
	for i, r := range text {
		// OGDF skips the blanks that start a line, and a line that starts with #.
		skipped := r == ' ' || r == '\t' || r == '#'
		if used := len(out) - lineStart; q.backslashes && (used > longestLine-room || used > longestLine-4*room && !skipped) {
			out = append(out, "\\\n"...)
			lineStart = len(out)
			if skipped {
				out = appendEntity(out, r)
				continue
			}
		}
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
		case q.backslashes && (r == '\t' || r >= 0xa0):
			out = utf8.AppendRune(out, r)
		default:
			out = appendEntity(out, r)
		}
	}
	return append(out, '"')
}

// isBare reports whether a text is written as it is in every dialect.
func isBare(text string) bool {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '"' || c == '&' || c == '\\' {
			return false
		}
	}
	return true
}

// needsQuotes reports whether a number stops other programs unless it is a string. They
// have integers of 32 bits, and OGDF has no word for what is not finite.
func (q quoting) needsQuotes(p *pair) bool {
	switch {
	case p.kind == kindInt && len(p.text) >= len("2147483648"):
		_, err := strconv.ParseInt(p.text, 10, 32)
		return err != nil || len(p.text) > longestWord
	case p.kind == kindReal:
		return len(p.text) > longestWord || q.noNames && isLetter(unsigned(p.text)[0])
	}
	return false
}

// longestWord lets a key and a number share one of OGDF's lines.
const longestWord = 100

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
