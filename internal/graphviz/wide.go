package graphviz

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// filler takes room in Graphviz's measure and stands in no real text: it is a code
// point of two bytes that Unicode leaves unassigned.
const filler = "\u0378"

// Widen returns DOT in which Chinese, Japanese and Korean text and emoji get the room
// that they take. The built-in Graphviz has no fonts, and allows a space for each byte
// of what is not ASCII: three quarters of an em for a character that takes a whole one.
// Equal names stay equal. [Narrow] undoes it.
func Widen(source []byte) []byte {
	var out []byte
	copied, run := 0, 0
	for i := 0; i < len(source); {
		if source[i] < utf8.RuneSelf {
			i, run = i+1, 0
			continue
		}
		c, size := utf8.DecodeRune(source[i:])
		i += size
		if kind := width.LookupRune(c).Kind(); kind != width.EastAsianWide && kind != width.EastAsianFullwidth {
			continue
		}
		run++
		if run%2 == 1 {
			out, copied = append(append(out, source[copied:i]...), filler...), i
		}
	}
	if out == nil {
		return source
	}
	return append(out, source[copied:]...)
}

// Narrow returns Graphviz's output, or a text from it, without what [Widen] added.
func Narrow(output []byte) []byte { return bytes.ReplaceAll(output, []byte(filler), nil) }
