package graphviz

import (
	"bytes"
	"regexp"
	"slices"
)

var (
	// opening finds a quoted string, a comment, or the start of an HTML string.
	opening = regexp.MustCompile(`(?ms)"(?:[^"\\]|\\.)*"|/\*.*?\*/|//[^\n]*|^#[^\n]*|<`)
	// blankCell finds a table's cell with no text. An image counts as nothing, since none is read.
	blankCell = regexp.MustCompile(`(?i)<td\b[^<>]*(?:/>|>(?:\s|<(?:br|/br|img|/img|!--)[^<>]*>)*</td)`)
	cellSize  = regexp.MustCompile(`(?i)\s(width|height)\s*=\s*["']\s*\+?(\d*)[^"']*["']`)
)

// withSolidCells returns DOT in which every blank cell of a table is at least a point
// wide and high. This Graphviz aborts at a cell of no size.
func withSolidCells(source []byte) []byte {
	var out []byte
	for {
		at := opening.FindIndex(source)
		if at == nil {
			return append(out, source...)
		}
		out, source = append(out, source[:at[0]]...), source[at[0]:]
		length := at[1] - at[0]
		if source[0] == '<' {
			length = HTMLLength(source)
			out = append(out, blankCell.ReplaceAllFunc(source[:length], solid)...)
		} else {
			out = append(out, source[:length]...)
		}
		source = source[length:]
	}
}

// HTMLLength returns the length of the HTML string with which source starts.
func HTMLLength[T string | []byte](source T) int {
	depth := 0
	for i := range len(source) {
		switch source[i] {
		case '<':
			depth++
		case '>':
			depth--
		}
		if depth == 0 {
			return i + 1
		}
	}
	return len(source)
}

// solid gives a blank cell the width and height that it lacks.
func solid(cell []byte) []byte {
	sizes := map[string]string{"width": "1", "height": "1"}
	rest := cellSize.ReplaceAllFunc(cell[len("<td"):], func(attr []byte) []byte {
		parts := cellSize.FindSubmatch(attr)
		if digits := bytes.TrimLeft(parts[2], "0"); len(digits) > 0 {
			sizes[string(bytes.ToLower(parts[1]))] = string(digits)
		}
		return nil
	})
	return slices.Concat(cell[:len("<td")], []byte(` width="`+sizes["width"]+`" height="`+sizes["height"]+`"`), rest)
}
