package scene

import (
	"cmp"
	"encoding/xml"
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"
)

// This file cuts Graphviz's SVG into tags. An XML parser will not do: Graphviz lets
// through control characters, HTML's entities, and markup in the names of fonts.

var errCutShort = errors.New("it ends inside a tag")

type attribute struct{ name, value string }

type attributes []attribute

// scan tells r of each tag in turn. Names lose their prefix.
func (r *reader) scan(svg string) error {
	var list attributes
	for {
		text, rest, found := strings.Cut(svg, "<")
		if !found {
			return nil
		}
		switch {
		case strings.HasPrefix(rest, "!--"):
			_, svg, found = strings.Cut(rest, "-->")
		case strings.HasPrefix(rest, "/"):
			var name string
			name, svg, found = strings.Cut(rest[1:], ">")
			r.end(name, text)
		case strings.HasPrefix(rest, "!"), strings.HasPrefix(rest, "?"):
			_, svg, found = strings.Cut(rest, ">")
		default:
			end := max(0, strings.IndexAny(rest, " \n/>"))
			list, svg, found = cutAttributes(list[:0], rest[end:])
			r.start(rest[:end], list)
		}
		if !found {
			return errCutShort
		}
	}
}

// cutAttributes appends the attributes up to the end of a tag, and returns what follows it.
func cutAttributes(list attributes, s string) (_ attributes, rest string, ok bool) {
	for from, i := 0, 0; i < len(s); i++ {
		switch s[i] {
		case '>':
			return list, s[i+1:], true
		case ' ', '\n', ':':
			from = i + 1
		case '"':
			a := attribute{name: strings.TrimSuffix(s[from:i], "=")}
			if a.name == "font-family" {
				a.value, s = cutFontName(s[i+1:])
			} else {
				a.value, s, _ = strings.Cut(s[i+1:], `"`)
				a.value = unescape(a.value)
			}
			list, from, i = append(list, a), 0, -1
		}
	}
	return list, "", false
}

// cutFontName cuts at the quote that another attribute of a text follows.
func cutFontName(s string) (name, rest string) {
	for i := range len(s) {
		if rest = s[i+1:]; s[i] == '"' &&
			(strings.HasPrefix(rest, " font-") || strings.HasPrefix(rest, " text-decoration=") || strings.HasPrefix(rest, " baseline-shift=")) {
			return s[:i], rest
		}
	}
	return s, ""
}

// unescape replaces the entities that XML or HTML 4 know, and leaves any other.
func unescape(s string) string {
	const longest = 12
	if strings.IndexByte(s, '&') < 0 {
		return s
	}
	var b strings.Builder
	for {
		before, rest, found := strings.Cut(s, "&")
		if b.WriteString(before); !found {
			return b.String()
		}
		name, _, closed := strings.Cut(rest[:min(len(rest), longest)], ";")
		if text := entity(name); closed && text != "" {
			b.WriteString(text)
			s = rest[len(name)+1:]
		} else {
			b.WriteByte('&')
			s = rest
		}
	}
}

var xmlEntities = map[string]string{"amp": "&", "lt": "<", "gt": ">", "quot": `"`, "apos": "'"}

// entity returns what an entity stands for, or "".
func entity(name string) string {
	digits, numeric := strings.CutPrefix(name, "#")
	if !numeric {
		return cmp.Or(xmlEntities[name], xml.HTMLEntity[name])
	}
	base := 10
	if hex, ok := strings.CutPrefix(strings.ToLower(digits), "x"); ok {
		digits, base = hex, 16
	}
	n, err := strconv.ParseUint(digits, base, 32)
	if err != nil || n > utf8.MaxRune {
		return ""
	}
	return string(rune(n))
}
