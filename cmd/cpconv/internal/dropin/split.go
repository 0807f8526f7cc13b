package dropin

import (
	"strings"

	"github.com/cpconv/cpconv/internal/graphviz"
)

// source is the text of one graph.
type source struct {
	text        string
	linesBefore int // in its file
}

// split returns the graphs of a file, each with some statements put before its own. What
// does not end as a graph should is the last of them, for the reader to find the fault.
func split(text, statements string) []source {
	var graphs []source
	start, body, depth, lines, blank := 0, 0, 0, 0, true
	take := func(end int) {
		whole := text[start:end]
		if body > start {
			whole = text[start:body] + statements + text[body:end]
		}
		graphs = append(graphs, source{whole, lines})
		start, lines, blank = end, lines+strings.Count(text[start:end], "\n"), true
	}
	for i := 0; i < len(text); {
		end, isComment := tokenEnd(text, i)
		switch c := text[i]; {
		case c == ';' && blank && len(graphs) > 0:
			start, lines = end, lines+strings.Count(text[start:end], "\n")
		case c == '{':
			depth++
			if depth == 1 {
				body, blank = end, false
			}
		case c == '}' && depth == 1:
			depth = 0
			take(end)
		case c == '}':
			depth, blank = max(depth-1, 0), false
		case c > ' ' && !isComment:
			blank = false
		}
		i = end
	}
	if !blank {
		take(len(text))
	}
	return graphs
}

// tokenEnd returns the end of the string or comment that starts at i, or else i+1.
func tokenEnd(text string, i int) (end int, isComment bool) {
	upTo := func(from int, mark string) int {
		if at := strings.Index(text[from:], mark); at >= 0 {
			return from + at + len(mark)
		}
		return len(text)
	}
	switch rest := text[i:]; {
	case rest[0] == '#', strings.HasPrefix(rest, "//"):
		return upTo(i, "\n"), true
	case strings.HasPrefix(rest, "/*"):
		return upTo(i+2, "*/"), true
	case rest[0] == '"':
		for i++; i < len(text) && text[i] != '"'; i++ {
			if text[i] == '\\' {
				i++
			}
		}
	case rest[0] == '<':
		return i + graphviz.HTMLLength(rest), false
	}
	return min(i+1, len(text)), false
}
