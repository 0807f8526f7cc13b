package codec

import (
	"html"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Unescape returns text with each entity replaced by what it stands for. Unlike
// html.UnescapeString it needs the semicolon.
func Unescape(text string) string {
	at := strings.IndexByte(text, '&')
	if at < 0 {
		return text
	}
	var out strings.Builder
	out.Grow(len(text))
	for ; at >= 0; at = strings.IndexByte(text, '&') {
		value, size := Entity(text[at:])
		if size == 0 {
			value, size = "&", 1
		}
		out.WriteString(text[:at])
		out.WriteString(value)
		text = text[at+size:]
	}
	out.WriteString(text)
	return out.String()
}

// Entity decodes the character reference, or the named entity of HTML, that text
// starts with. The size is its length in text, or 0 if there is none.
func Entity(text string) (value string, size int) {
	if r, size := CharacterReference(text); size > 0 {
		return string(r), size
	}
	name := entityName(text)
	if name == "" || name[0] == '#' {
		return "", 0
	}
	// A known prefix of an unknown name is decoded too, and leaves its tail.
	size = len(name) + len("&;")
	value = html.UnescapeString(text[:size])
	if len(value) > 1 && strings.HasSuffix(value, ";") {
		return "", 0
	}
	return value, size
}

// CharacterReference decodes the "&#233;" or "&#xe9;" that text starts with, and
// returns a size of 0 if there is none. Java programs such as yEd write a character
// beyond U+FFFF as two references, which count as one; a lone half is returned as it is.
func CharacterReference(text string) (r rune, size int) {
	r, size = codePoint(text)
	if utf16.IsSurrogate(r) {
		low, more := codePoint(text[size:])
		if whole := utf16.DecodeRune(r, low); whole != utf8.RuneError {
			return whole, size + more
		}
	}
	return r, size
}

func codePoint(text string) (r rune, size int) {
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
	return rune(code), len(name) + len("&;")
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
		} else if !isLetter(rune(c)) && c-'0' > 9 && (c != '#' || i > 1) {
			break
		}
	}
	return ""
}

// isLetter reports whether r is a letter of ASCII.
func isLetter(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' }
