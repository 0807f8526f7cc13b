// Package typeface measures and outlines text. It embeds the Liberation fonts,
// whose widths are those of Helvetica, Times and Courier, so measures are the
// same on every machine. Only outlines fall back on the system's fonts.
package typeface

import (
	"slices"
	"strings"
)

// Font is a font as a file names it.
type Font struct {
	Name         string // "" is Times, as in Graphviz; may be a comma-separated list
	Size         float64
	Bold, Italic bool
}

// Family is a kind of font, for which one embedded font stands.
type Family uint8

// The families.
const (
	Serif Family = iota
	Sans
	Mono
)

// Standard returns the PostScript font of the family, which Graphviz can measure.
func (f Family) Standard() string { return [...]string{"Times", "Helvetica", "Courier"}[f] }

// Generic returns the family's name in CSS.
func (f Family) Generic() string { return [...]string{"serif", "sans-serif", "monospace"}[f] }

var (
	monoWords  = []string{"mono", "courier", "consol", "menlo", "monaco", "code", "typewriter", "fixed", "dialoginput"}
	serifWords = []string{"serif", "times", "roman", "georgia", "garamond", "palatino", "bookman", "antiqua", "cambria", "century", "baskerville"}
	// exactWords are in the names of the fonts that have the embedded widths.
	exactWords = []string{"times", "helvetica", "arial", "courier", "liberation"}
)

func (f Font) named(words ...string) bool {
	name := strings.ToLower(f.Name)
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
}

// Family guesses the kind of a font from its name.
func (f Font) Family() Family {
	switch {
	case f.named(monoWords...):
		return Mono
	case f.Name == "" || f.named(serifWords...) && !f.named("sans"):
		return Serif
	}
	return Sans
}

// Exact reports whether the font has the same widths as its embedded stand-in.
func (f Font) Exact() bool { return f.Name == "" || f.named(exactWords...) }

// Logical reports whether the name is one of Java's, which yEd writes and no
// system has.
func (f Font) Logical() bool {
	return slices.Contains([]string{"Dialog", "DialogInput", "SansSerif", "Serif", "Monospaced"}, f.Name)
}

// Resolved returns the font with the weight and slant that its name implies.
func (f Font) Resolved() Font {
	f.Bold = f.Bold || f.named("bold")
	f.Italic = f.Italic || f.named("italic", "oblique")
	return f
}
