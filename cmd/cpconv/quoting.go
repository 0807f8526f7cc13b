package main

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// steers reports whether a character acts on a terminal or a log instead of showing.
func steers(r rune) bool {
	return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// quoteName returns a file's name for a message: quoted, if it would not be seen as it is
// or GitHub's runner would take it for a workflow command.
func quoteName(path string) string {
	if strings.ContainsFunc(path, steers) || !utf8.ValidString(path) || strings.HasPrefix(strings.TrimSpace(path), "::") {
		return strconv.Quote(path)
	}
	return path
}

// inert escapes what could steer a terminal or a log in some lines of text. The escapes
// are JSON's, so a line of JSON keeps its value.
func inert(lines string) string {
	if !strings.ContainsFunc(lines, func(r rune) bool { return r == '#' || r != '\n' && (r < ' ' || r > '~') }) {
		return lines
	}
	var out strings.Builder
	for _, r := range lines {
		if r != '\n' && r != '\t' && steers(r) {
			fmt.Fprintf(&out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
	}
	// The runner obeys this older form of command anywhere in a line.
	return strings.ReplaceAll(out.String(), "##[", `##\u005b`)
}

var workflowCommand = regexp.MustCompile(`(?m)^(\s*):(:)`)

// plainText is inert, and also keeps every line from being a workflow command.
func plainText(lines string) string {
	lines = inert(lines)
	if strings.Contains(lines, "::") {
		return workflowCommand.ReplaceAllString(lines, `$1\u003a$2`)
	}
	return lines
}
