package typeface

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"

	"github.com/cpconv/cpconv/graph"
)

// shapingSize is the size at which text is shaped: large, so that rounding is lost.
const shapingSize = 1024

// Setter shapes text. The zero value is ready; it is not safe for concurrent use.
type Setter struct {
	// Missing is the first character that no font had, or 0.
	Missing rune

	ruler     Ruler
	system    systemFonts
	paragraph bidi.Paragraph
	segmenter shaping.Segmenter
	shaper    shaping.HarfbuzzShaper
}

// Line is one shaped line of text. Its lengths are in ems, with y growing downward.
type Line struct {
	Width  float64
	Glyphs []Placed // from left to right
}

// Glyph is a sign of some font.
type Glyph struct {
	Face *font.Face
	ID   font.GID
}

// Placed is a glyph in a line.
type Placed struct {
	Glyph
	X, Y float64 // from the start of the baseline
	Step float64 // how far it moves the pen, kerning included
	Text string  // that it stands for; "" if the glyph before it has that

	RightToLeft bool // is how its text is read
}

// Set shapes one line in any script, as part of a page that reads from left to right. A
// character that the embedded font lacks is taken from the system's fonts, or else shown
// as a box.
func (s *Setter) Set(f Font, text string) Line {
	runes := []rune(strings.ReplaceAll(text, "\t", " "))
	whole := shaping.Input{Text: runes, RunEnd: len(runes), Direction: di.DirectionLTR, Size: fixed.I(shapingSize)}
	ems := func(length fixed.Int26_6) float64 { return float64(length) / 64 / shapingSize }
	var line Line
	for _, part := range s.fromLeft(s.segmenter.Split(whole, chain{s.ruler.face(f), &s.system}), runes) {
		run := s.shaper.Shape(part)
		for i, g := range run.Glyphs {
			placed := Placed{Glyph: Glyph{run.Face, g.GlyphID}, X: line.Width + ems(g.XOffset), Y: -ems(g.YOffset), Step: ems(g.Advance)}
			placed.RightToLeft = run.Direction.Progression() == di.TowardTopLeft
			if i == 0 || run.Glyphs[i-1].TextIndex() != g.TextIndex() {
				placed.Text = string(runes[g.TextIndex() : g.TextIndex()+g.RunesCount()])
			}
			if g.GlyphID == 0 && s.Missing == 0 {
				s.Missing = runes[g.TextIndex()]
			}
			line.Glyphs, line.Width = append(line.Glyphs, placed), line.Width+placed.Step
		}
	}
	return line
}

// fromLeft puts the parts of a text in the order in which they are seen, by rule L2 of
// the Unicode bidirectional algorithm: from the highest level down, each stretch at that
// level or above is reversed.
func (s *Setter) fromLeft(parts []shaping.Input, text []rune) []shaping.Input {
	if len(parts) < 2 {
		return parts
	}
	levels, runs := make([]bidi.Level, len(text)), s.paragraph.Segment(text, bidi.LeftToRight)
	for i := range runs.NumRuns() {
		for run := runs.Run(i); run.Start < run.End; run.Start++ {
			levels[run.Start] = run.Level
		}
	}
	for level := slices.Max(levels); level > 0; level-- {
		for from, to := 0, 0; from < len(parts); from = to + 1 {
			for to = from; to < len(parts) && levels[parts[to].RunStart] >= level; {
				to++
			}
			slices.Reverse(parts[from:to])
		}
	}
	return parts
}

// Advance returns the glyph's own width, in ems.
func (g Glyph) Advance() float64 {
	return float64(g.Face.HorizontalAdvance(g.ID)) / float64(g.Face.Upem())
}

// Outline returns the glyph's closed contours in ems, with y growing downward. Each step
// starts a contour at a point or, if it does not, is a line, a quadratic or a cubic Bézier
// by the number of its points.
func (g Glyph) Outline() iter.Seq2[bool, []graph.Point] {
	em := float64(g.Face.Upem())
	outline, _ := g.Face.GlyphDataOutline(g.ID) // a blank has none
	if g.ID == 0 {
		outline = missing(float32(em))
	}
	return func(yield func(starts bool, points []graph.Point) bool) {
		for _, s := range outline.Segments {
			var points []graph.Point
			for _, p := range s.ArgsSlice() {
				points = append(points, graph.Point{X: float64(p.X) / em, Y: -float64(p.Y) / em})
			}
			if !yield(s.Op == opentype.SegmentOpMoveTo, points) {
				return
			}
		}
	}
}

// missing returns the hollow box that stands for a character no font has.
func missing(em float32) font.GlyphOutline {
	var box font.GlyphOutline
	for _, ring := range [][4][2]float32{
		{{0.05, 0}, {0.05, 0.7}, {0.5, 0.7}, {0.5, 0}},
		{{0.1, 0.05}, {0.45, 0.05}, {0.45, 0.65}, {0.1, 0.65}},
	} {
		op := opentype.SegmentOpMoveTo
		for _, p := range ring {
			box.Segments = append(box.Segments, font.Segment{Op: op, Args: [3]font.SegmentPoint{{X: p[0] * em, Y: p[1] * em}}})
			op = opentype.SegmentOpLineTo
		}
	}
	return box
}

// chain picks the font for each character.
type chain struct {
	first  *font.Face
	system *systemFonts
}

// ResolveFace implements shaping.Fontmap.
func (c chain) ResolveFace(r rune) *font.Face {
	if _, ok := c.first.NominalGlyph(r); ok || !unicode.IsGraphic(r) {
		return c.first
	}
	if face := c.system.find(r); face != nil {
		return face
	}
	return c.first
}
