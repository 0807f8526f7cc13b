package codec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

const markerLength = len("<<<<<<<")

// conflictMarker returns the first line that starts or ends a merge conflict, or that
// precedes its base, and the line's number. That is 0 if there is none.
func conflictMarker(text string) (marker string, line int) {
	// Every marker covers one of the bytes looked at.
	for at := markerLength - 1; at < len(text); at += markerLength {
		c := text[at]
		if c|2 != '>' && c != '|' || text[at-1] != c && (at+1 == len(text) || text[at+1] != c) {
			continue
		}
		start := at
		for start > max(at-markerLength, 0) && text[start-1] == c {
			start--
		}
		if start > 0 && text[start-1] != '\n' {
			continue
		}
		marker, _, _ = strings.Cut(text[start:], "\n")
		if rest := strings.TrimLeft(marker, marker[:1]); len(marker)-len(rest) >= markerLength && (rest == "" || rest[0] == ' ') {
			return marker, 1 + strings.Count(text[:start], "\n")
		}
	}
	return "", 0
}

// checkConflict returns an error if text holds Git's conflict markers. If the first
// lies within a string of g, which may be nil, it may be meant and gets a warning.
func (in *Input) checkConflict(text string, g *graph.Graph) error {
	marker, line := conflictMarker(text)
	switch {
	case line == 0:
		return nil
	case g != nil && holdsText(g, marker):
		in.Warn("conflict-marker", line, fmt.Sprintf("a string holds %s, which looks like a Git conflict marker", Excerpt(marker)))
		return nil
	}
	return in.Fail(line, 1, fmt.Sprintf("%s is a Git conflict marker: resolve the merge conflict first", Excerpt(marker)))
}

// holdsText reports whether a line is part of some label or attribute.
func holdsText(g *graph.Graph, line string) bool {
	for e := range Elements(g) {
		if e.Label != nil && strings.Contains(e.Label.Text, line) ||
			slices.ContainsFunc(e.Attrs, func(a graph.Attr) bool { return strings.Contains(a.Value, line) }) {
			return true
		}
	}
	return false
}
