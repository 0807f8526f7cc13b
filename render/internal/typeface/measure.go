package typeface

import (
	"strings"
	"unicode"

	"github.com/go-text/typesetting/font"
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
	faces map[Font]*font.Face
}

func (r *Ruler) face(f Font) *font.Face {
	f.Size = 0
	if r.faces[f] == nil {
		if r.faces == nil {
			r.faces = map[Font]*font.Face{}
		}
		r.faces[f] = font.NewFace(f.standIn())
	}
	return r.faces[f]
}

// Measure returns the room that a text needs, with "\n" between its lines. It
// errs on the wide side for fonts and characters that are not embedded.
func (r *Ruler) Measure(f Font, text string) (w, h float64) {
	if text == "" {
		return 0, 0
	}
	face := r.face(f)
	for line := range strings.SplitSeq(text, "\n") {
		ems := 0.0
		for _, c := range line {
			ems += advance(face, c)
		}
		w, h = max(w, ems*f.Size), h+LineSpacing*f.Size
	}
	if !f.Exact() && !f.Logical() {
		w *= slack
	}
	return w, h
}

// advance returns a character's width in ems.
func advance(face *font.Face, c rune) float64 {
	if unicode.In(c, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if glyph, ok := face.NominalGlyph(c); ok {
		return float64(face.HorizontalAdvance(glyph)) / float64(face.Upem())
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
