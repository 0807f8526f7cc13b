// Package markup reads and changes the tags of Graphviz's HTML-like labels.
package markup

import (
	"html"
	"regexp"
	"slices"
	"strings"
)

var (
	tagPattern  = regexp.MustCompile(`(?s)<!--.*?-->|</?\w+(?:[^>"']|"[^"]*"|'[^']*')*>`)
	namePattern = regexp.MustCompile(`^</?\w*`)
	attrPattern = regexp.MustCompile(`(?s)\s*(\w+)\s*=\s*("[^"]*"|'[^']*')`)
)

// ImageTarget marks the empty table that takes the place of an <IMG>, as Graphviz reads no
// file. Its TARGET is this and then the image's SCALE, and its ID the file.
const ImageTarget = "cpconv-image "

// Tag is a tag or a comment, with its angle brackets.
type Tag string

// Rewrite returns a label in which each tag is replaced by what change makes of it.
func Rewrite(source string, change func(Tag) Tag) string {
	return tagPattern.ReplaceAllStringFunc(source, func(tag string) string { return string(change(Tag(tag))) })
}

// Text returns a label less its tags.
func Text(source string) string { return html.UnescapeString(tagPattern.ReplaceAllString(source, "")) }

// Name returns the tag's name in lower case, such as "td" or "/td". A comment has none.
func (t Tag) Name() string { return strings.ToLower(namePattern.FindString(string(t))[1:]) }

// Get returns the value of an attribute, whose name may be in any case, or "".
func (t Tag) Get(name string) string {
	_, rest := t.split()
	for _, attr := range attrPattern.FindAllStringSubmatch(rest, -1) {
		if strings.EqualFold(attr[1], name) {
			return html.UnescapeString(attr[2][1 : len(attr[2])-1])
		}
	}
	return ""
}

// With returns the tag with another value for an attribute; "" removes that.
func (t Tag) With(name, value string) Tag {
	opening, rest := t.split()
	for _, at := range slices.Backward(attrPattern.FindAllStringSubmatchIndex(rest, -1)) {
		if !strings.EqualFold(rest[at[2]:at[3]], name) {
			continue
		}
		before, after := rest[:at[0]], rest[at[1]:]
		if strings.IndexAny(after, " />") != 0 { // keep apart what the attribute stood between
			before += " "
		}
		rest = before + after
	}
	if value == "" {
		return Tag(opening + rest)
	}
	return Tag(opening + " " + name + `="` + html.EscapeString(value) + `"` + rest)
}

// split returns the tag up to the end of its name, and the rest.
func (t Tag) split() (opening, rest string) {
	opening = namePattern.FindString(string(t))
	return opening, string(t)[len(opening):]
}
