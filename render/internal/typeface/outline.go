package typeface

import (
	"slices"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

// shapingSize is the size at which text is shaped: large, so that rounding is lost.
const shapingSize = 1024

// Pen receives outlines, with y growing downward.
type Pen interface {
	MoveTo(x, y float64)
	LineTo(x, y float64)
	QuadraticTo(x1, y1, x, y float64)
	CubicTo(x1, y1, x2, y2, x, y float64)
}

// Setter shapes text. The zero value is ready; it is not safe for concurrent use.
type Setter struct {
	ruler     Ruler
	system    systemFonts
	segmenter shaping.Segmenter
	shaper    shaping.HarfbuzzShaper
}

// Line is one shaped line of text.
type Line struct {
	Width float64
	runs  []shaping.Output // from left to right
	size  float64
}

// Set shapes one line in any script. A character that the embedded font lacks is
// taken from the system's fonts, or else shown as a box.
func (s *Setter) Set(f Font, text string) Line {
	runes := []rune(text)
	whole := shaping.Input{Text: runes, RunEnd: len(runes), Direction: di.DirectionLTR, Size: fixed.I(shapingSize)}
	line := Line{size: f.Size}
	forward := 0 // how many runs come before the present stretch of right-to-left ones
	for _, part := range s.segmenter.Split(whole, chain{s.ruler.face(f), &s.system}) {
		run := s.shaper.Shape(part)
		line.Width += line.points(run.Advance)
		if part.Direction == di.DirectionRTL {
			line.runs = slices.Insert(line.runs, forward, run)
		} else {
			line.runs = append(line.runs, run)
			forward = len(line.runs)
		}
	}
	return line
}

func (l Line) points(length fixed.Int26_6) float64 {
	return float64(length) / 64 / shapingSize * l.size
}

// Trace gives the line's outlines to a pen, starting on the baseline at (x, y).
func (l Line) Trace(pen Pen, x, y float64) {
	for _, run := range l.runs {
		scale := l.size / float64(run.Face.Upem())
		for _, glyph := range run.Glyphs {
			outline, _ := run.Face.GlyphDataOutline(glyph.GlyphID) // a blank has none
			if glyph.GlyphID == 0 {
				outline = missing(float32(run.Face.Upem()))
			}
			trace(pen, outline, x+l.points(glyph.XOffset), y-l.points(glyph.YOffset), scale)
			x += l.points(glyph.Advance)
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

func trace(pen Pen, outline font.GlyphOutline, left, baseline, scale float64) {
	for _, s := range outline.Segments {
		var x, y [3]float64
		for i, p := range s.Args {
			x[i], y[i] = left+float64(p.X)*scale, baseline-float64(p.Y)*scale
		}
		switch s.Op {
		case opentype.SegmentOpMoveTo:
			pen.MoveTo(x[0], y[0])
		case opentype.SegmentOpLineTo:
			pen.LineTo(x[0], y[0])
		case opentype.SegmentOpQuadTo:
			pen.QuadraticTo(x[0], y[0], x[1], y[1])
		case opentype.SegmentOpCubeTo:
			pen.CubicTo(x[0], y[0], x[1], y[1], x[2], y[2])
		}
	}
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
