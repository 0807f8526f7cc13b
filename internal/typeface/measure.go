package typeface

import (
	"strings"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype/tables"
	"golang.org/x/text/width"

	"github.com/cpconv/cpconv/internal/geometry/labels"
)

const (
	// LineSpacing is the distance between lines over the font's size, as in Graphviz.
	LineSpacing = 1.2
	// slack allows for a viewer's font being wider than its stand-in.
	slack = 1.12
)

// Ruler measures text. The zero value is ready; it is not safe for concurrent use.
type Ruler struct {
	faces  map[Font]*font.Face
	widths map[Font]*widths
}

func (r *Ruler) face(f Font) *font.Face {
	f.Size = 0
	if r.faces[f] == nil {
		if r.faces == nil {
			r.faces = map[Font]*font.Face{}
		}
		r.faces[f] = font.NewFace(f.standIn().whole())
	}
	return r.faces[f]
}

func (r *Ruler) widthsOf(f Font) *widths {
	f.Size = 0
	if r.widths[f] == nil {
		if r.widths == nil {
			r.widths = map[Font]*widths{}
		}
		r.widths[f] = f.standIn().widths()
	}
	return r.widths[f]
}

// Measure returns the room that a text needs, with "\n" between its lines. It
// errs on the wide side for fonts and characters that are not embedded.
func (r *Ruler) Measure(f Font, text string) (w, h float64) {
	if text == "" {
		return 0, 0
	}
	for line := range strings.SplitSeq(text, "\n") {
		w, h = max(w, r.Width(f, line)), h+LineSpacing*f.Size
	}
	if !f.Exact() && !f.Logical() {
		w *= slack
	}
	return w, h
}

// Width returns the width of one line in the font's embedded stand-in.
func (r *Ruler) Width(f Font, line string) float64 {
	face, ems := r.widthsOf(f), 0.0
	for _, c := range line {
		ems += face.advance(c)
	}
	return ems * f.Size
}

// advance returns a character's width in ems.
func (w *widths) advance(c rune) float64 {
	if unicode.In(c, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if glyph, ok := w.cmap.Lookup(c); ok {
		return float64(w.metrics.Advance(tables.GlyphID(glyph))) / w.perEm
	}
	switch kind := width.LookupRune(c).Kind(); {
	case unicode.Is(unicode.So, c):
		return 1.2
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 1
	}
	return 0.7
}

// Wrapped breaks the lines of a text between words, so that they fit a width.
func (r *Ruler) Wrapped(font Font, text string, width float64) string {
	return labels.Wrapped(text, width, func(word string) float64 {
		w, _ := r.Measure(font, word)
		return w
	})
}
