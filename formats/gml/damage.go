package gml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// A lost quote or bracket shows only later, if at all. These functions find where it was.

// stringKeys are the keys that most often have a string.
var stringKeys = []string{"label", "name", "text", "fill", "outline", "type", "fontName", "targetArrow", "rotation", "vertex"}

// checkString looks at a string whose quotes are at open and shut. If it ends in a key,
// then shut may be meant to open that key's value. That is a fault if a word follows at
// once, and otherwise a doubt if the string spans lines and looks like GML.
func (s *scanner) checkString(open, shut int, touches bool) bool {
	raw := s.text[open+1 : shut]
	trimmed := strings.TrimRight(raw, " \t")
	start := strings.LastIndexAny(trimmed, " \t\n[]")
	key := trimmed[start+1:]
	switch {
	case len(trimmed) == len(raw) && !slices.Contains(stringKeys, key), start < 0, !isKey(strings.TrimLeft(key, "_")):
	case touches && (len(trimmed) < len(raw) || strings.ContainsAny(raw, "\n[]")):
		return s.fail(open, s.lostQuote(shut))
	case s.doubt == nil && len(trimmed) < len(raw) && (slices.Contains(stringKeys, key) || strings.Contains(raw, "]\n") && strings.Contains(raw, "[")):
		s.doubt = &syntaxError{open, s.lostQuote(shut)}
	}
	return true
}

func (s *scanner) lostQuote(shut int) string {
	return fmt.Sprintf("a quote seems to be missing: this string runs on to line %d, and ends where a value should start", s.line(shut))
}

// checkBareColor fails if a comment that follows a key starts like a colour.
func (s *scanner) checkBareColor(p *pair, from int) bool {
	rest := strings.TrimLeft(s.text[from:s.pos], " \t")
	if len(rest) > len("#rrggbb") && rest[0] == '#' && strings.Trim(rest[1:len("#rrggbb")], "0123456789abcdefABCDEF") == "" {
		return s.fail(s.pos-len(rest), fmt.Sprintf("the colour of %s needs a quote before it, or else # starts a comment", codec.Excerpt(p.key)))
	}
	return true
}

// openList is a list whose ] has not come yet.
type openList struct {
	key            string
	offset, indent int
	indents        bool // its content is indented further than its key
}

// bracketCheck goes through a text with no regard for what its lists mean.
type bracketCheck struct {
	scanner
	open []openList

	// The first place since the start of the last node or edge where the indentation
	// says that a ] is missing, or that there is one too many.
	missing, surplus *syntaxError
}

// strayBracket returns where a text with a fault most likely lacks a ] or has one too
// many, or nil if its brackets balance or nothing points to a place.
func strayBracket(text string, q quoting) *syntaxError {
	c := bracketCheck{scanner: scanner{text: text, quoting: q}}
	var first *syntaxError
	var p pair
	for c.skipSpace() && len(c.open) <= codec.MaxNesting {
		start := c.pos
		if text[start] == ']' && len(c.open) == 0 {
			return cmp.Or(first, c.surplus)
		}
		if text[start] == ']' {
			c.shut(start)
			continue
		}
		if !c.next(nil, &p) {
			return nil
		}
		first = cmp.Or(first, c.take(&p))
	}
	if len(c.open) == 0 || len(c.open) > codec.MaxNesting {
		return nil
	}
	return cmp.Or(first, c.missing)
}

func (c *bracketCheck) unclosed(offset int) *syntaxError {
	last := c.open[len(c.open)-1]
	return &syntaxError{offset, fmt.Sprintf("a ] is missing before this: the %s of line %d is still open", codec.Excerpt(last.key), c.line(last.offset))}
}

func (c *bracketCheck) shut(offset int) {
	last, indent := c.open[len(c.open)-1], codec.Indent(c.text, offset)
	if indent < 0 && c.text[offset-1] == ']' {
		indent = codec.Indent(c.text, offset-1)
	}
	switch {
	case indent < 0 || last.indent < 0:
	case indent < last.indent && c.missing == nil:
		c.missing = c.unclosed(offset)
	case indent > last.indent && c.surplus == nil:
		c.surplus = &syntaxError{offset, fmt.Sprintf("this ] closes the %s of line %d early: is it one too many?", codec.Excerpt(last.key), c.line(last.offset))}
	}
	c.open, c.pos = c.open[:len(c.open)-1], offset+1
}

// take notes a pair, and returns a fault if it is a node or edge in the wrong list.
func (c *bracketCheck) take(p *pair) (misplaced *syntaxError) {
	indent, inGraph := codec.Indent(c.text, p.offset), false
	if n := len(c.open); n > 0 {
		last := &c.open[n-1]
		inGraph = strings.EqualFold(last.key, "graph")
		if indent >= 0 && indent <= last.indent && (last.indents || indent < last.indent) && c.missing == nil {
			c.missing = c.unclosed(p.offset)
		}
		last.indents = last.indents || indent > last.indent
	}
	if p.kind != kindList {
		return nil
	}
	switch {
	case p.key != "node" && p.key != "edge":
	case inGraph:
		c.missing, c.surplus = nil, nil
	case len(c.open) > 0:
		misplaced = cmp.Or(c.missing, c.unclosed(p.offset))
	default:
		misplaced = cmp.Or(c.surplus, &syntaxError{p.offset, "this " + p.key + " lies outside the graph: there is a ] too many before it"})
	}
	c.open = append(c.open, openList{key: p.key, offset: p.offset, indent: indent})
	return misplaced
}
