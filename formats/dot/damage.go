package dot

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// A lost quote or brace shows far from where it was lost, if at all. The functions here
// find the place.

// runaway is a string that seems to have lost a quote, and so to hold the statements
// that follow it.
type runaway struct {
	start, line, endLine int
	certain              bool // enough to warn of, if the file parses
}

// statementLike matches a line with an edge or a list of attributes.
var statementLike = regexp.MustCompile(`(?m)^\s*[\w"\\]+(:\w+)* (->|--) [\w"{\\]|\[\s*\w+\s*=`)

// noteRunaway looks at a string of several lines, between two offsets.
func (l *lexer) noteRunaway(start, end int) {
	first, rest, _ := strings.Cut(l.text[start+1:end], "\n")
	if l.runaway.certain || strings.HasSuffix(first, `\`) {
		return
	}
	endsIn := func(s string, marks ...string) bool {
		s = strings.TrimRight(s, " \t")
		return slices.ContainsFunc(marks, func(mark string) bool { return strings.HasSuffix(s, mark) })
	}
	// The quote that ends a runaway was meant to begin a string.
	glued := end+1 < len(l.text) && !strings.ContainsRune(" \t\r\n,;:=[]{}+-/", rune(l.text[end+1]))
	begins := glued || endsIn(rest, "=", " ->", " --")
	endsStatement := endsIn(first, ";", "]", "{", "}")
	certain := endsStatement && begins || endsIn(first, "]", "];") && statementLike.MatchString(rest) || glued && statementLike.MatchString(rest)
	if l.runaway.line == 0 && (certain || begins) {
		l.runaway = runaway{start: start, line: l.line - strings.Count(l.text[start:end], "\n"), endLine: l.line}
	}
	l.runaway.certain = certain
}

func (r runaway) String() string {
	return fmt.Sprintf(`a quote seems to be missing on this line: the string that starts here runs on to line %d`, r.endLine)
}

// failSyntax reports a fault of syntax at an offset, or else the lost quote behind it.
func (l *lexer) failSyntax(offset int, cause string) {
	if l.runaway.line > 0 {
		l.failAt(l.runaway.start, l.runaway.String())
		return
	}
	line := l.text[strings.LastIndexByte(l.text[:offset], '\n')+1 : lineEnd(l.text, offset)]
	if codec.OddQuotes(line) && !strings.Contains(cause, "never closed") {
		cause += "; a quote may be missing on this line"
	}
	l.failAt(offset, cause)
}

// lastToken returns the offset of the last character that is no blank.
func (l *lexer) lastToken() int { return max(len(strings.TrimRight(l.text, " \t\r\n"))-1, 0) }

// openBrace is a "{" that findMisfit has yet to see closed.
type openBrace struct {
	line, indent int
	dedent       int // the offset of the token after which the lines are indented no deeper than it; 0 if none
}

// findMisfit looks for the first "}" that is not indented as the line of its "{", and
// returns where a brace is then likely to be missing. It looks for too few "}" if short,
// and otherwise for too many.
func findMisfit(l lexer, short bool) (offset int, cause string) {
	l.in = &codec.Input{}
	var open []openBrace
	onlyClosers := false // on this line so far
	for line, indent, previous := 0, 0, 0; l.tok != tokEnd; l.next() {
		startsLine := l.tokLine > line
		line = l.line
		if startsLine {
			indent = l.start - strings.LastIndexByte(l.text[:l.start], '\n')
		}
		if len(open) > 0 && startsLine {
			top := &open[len(open)-1]
			if indent > top.indent {
				top.dedent = 0
			} else if top.dedent == 0 {
				top.dedent = previous
			}
			if l.tok == '}' && short && indent < top.indent {
				return top.dedent, fmt.Sprintf(`a "}" seems to be missing here: by the indentation, the "{" of line %d is never closed`, top.line)
			}
		}
		onlyClosers = l.tok == '}' && (startsLine || onlyClosers)
		if onlyClosers && !short && len(open) > 0 && indent > open[len(open)-1].indent {
			return l.start, fmt.Sprintf(`by the indentation this "}" is one too many, or has lost its "{": it closes the "{" of line %d`, open[len(open)-1].line)
		}
		previous = l.start
		if l.tok == '{' {
			open = append(open, openBrace{line: l.tokLine, indent: indent})
		} else if l.tok == '}' && len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
	return 0, ""
}

// failUnclosed reports that the file ends within the "{" of a line.
func (p *parser) failUnclosed(line int) {
	offset, cause := findMisfit(p.origin, true)
	if cause == "" || p.depth > 0 { // with several unclosed, the file is more likely cut short
		offset, cause = p.lastToken(), fmt.Sprintf(`the file ends early: the "{" of line %d is never closed`, line)
	}
	p.failSyntax(offset, cause)
}

// failTrailing reports that something follows the graph that starts at origin.
func (l *lexer) failTrailing(origin lexer) {
	if offset, cause := findMisfit(origin, false); cause != "" && offset < l.start {
		l.failSyntax(offset, cause)
	}
	l.expected(`the end of the file after the "}" that closes the graph`)
}

// checkComment warns of a comment, on the current line, that seems to have lost its end
// and to be closed by the next one's.
func (l *lexer) checkComment(body string) {
	_, later, _ := strings.Cut(body, "\n")
	if between, _, reopened := strings.Cut(later, "/*"); reopened && statementLike.MatchString(between) {
		l.in.Warn("runaway-comment", l.line, `this comment holds statements and another "/*": its "*/" may be missing`)
	}
}

// isKeywordLike reports whether an attribute's value means nothing unless it is spelt exactly.
func isKeywordLike(name string) bool {
	switch name {
	case "style", "shape", "dir", "rank", "rankdir", "layout", "layer", "lhead", "ltail", "headport", "tailport", "compound", "cluster",
		"constraint", "arrowhead", "arrowtail", "color", "fillcolor", "pos", "splines":
		return true
	}
	return false
}
