package lettering

import (
	"cmp"
	"math"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/richtext"
	"github.com/cpconv/cpconv/internal/typeface"
)

// How far letters reach from their baseline, in ems.
const (
	capitals   = 0.72
	descenders = 0.2
)

// Something may reach into a text unreported by mostGraze points, or if the text is
// small by grazeShare of its size.
const (
	mostGraze  = 2
	grazeShare = 1.0 / 6
)

// add records a label whose lines are given about the centre of its part, before that is turned.
func (s *setter) add(l Label, font typeface.Font, lines []geom.Rect) {
	if len(lines) == 0 {
		return
	}
	p := &l.Part
	sin, cos := math.Sincos(p.Angle * math.Pi / 180)
	l.rows, l.Ink, l.graze = make([]row, len(lines)), geom.Nowhere(), min(mostGraze, grazeShare*font.Size)
	for i, line := range lines {
		for k, c := range line.Corners() {
			l.rows[i][k] = graph.Point{X: p.Box.X + c.X*cos - c.Y*sin, Y: p.Box.Y + c.X*sin + c.Y*cos}
		}
		l.Ink = l.Ink.With(l.rows[i][:]...)
	}
	l.Frame = l.Ink
	if !p.Band && (p.Style.Fill != "" || p.Style.Stroke != "") {
		l.Frame = l.Frame.Union(geom.RectOf(labels.Extent(p)))
	}
	s.labels = append(s.labels, l)
}

func union(rects []geom.Rect) geom.Rect {
	all := geom.Nowhere()
	for _, r := range rects {
		all = all.Union(r)
	}
	return all
}

// plainLines returns what each row covers, less the spaces with which authors pad it.
func (s *setter) plainLines(font typeface.Font, rows []typeface.Row) (lines []geom.Rect) {
	for _, row := range rows {
		left := row.At.X - row.Align*s.ruler.Width(font, row.Text)
		words := strings.TrimSpace(row.Text)
		indent, _, _ := strings.Cut(row.Text, words)
		left += s.ruler.Width(font, indent)
		if width := s.ruler.Width(font, words); width > 0 {
			lines = append(lines, inked(left, width, row.At.Y, font.Size))
		}
	}
	return lines
}

func inked(left, width, baseline, size float64) geom.Rect {
	return geom.Bounds(graph.Point{X: left, Y: baseline - capitals*size}, graph.Point{X: left + width, Y: baseline + descenders*size})
}

// markupLines returns what the lines of formatted text cover, about its centre. A table
// is one line, as large as its cells' words: no picture draws it smaller.
func (s *setter) markupLines(font typeface.Font, markup string) (lines []geom.Rect) {
	text, _ := richtext.Parse(markup, "center")
	whole := s.textSize(font, text)
	top := -whole.Height / 2
	for _, line := range text {
		size := s.lineSize(font, line)
		left := -size.Width / 2
		switch line.Align {
		case "left":
			left = -whole.Width / 2
		case "right":
			left = whole.Width/2 - size.Width
		}
		leading := min(size.Height/typeface.LineSpacing, font.Size) * (typeface.LineSpacing - capitals - descenders) / 2
		if size.Width > 0 {
			lines = append(lines, geom.Bounds(graph.Point{X: left, Y: top + leading}, graph.Point{X: left + size.Width, Y: top + size.Height - leading}))
		}
		top += size.Height
	}
	return lines
}

func (s *setter) textSize(font typeface.Font, text richtext.Text) (all graph.Size) {
	for _, line := range text {
		size := s.lineSize(font, line)
		all = graph.Size{Width: max(all.Width, size.Width), Height: all.Height + size.Height}
	}
	return all
}

func (s *setter) lineSize(font typeface.Font, line richtext.Line) (size graph.Size) {
	if line.Table != nil {
		return s.tableSize(font, line.Table)
	}
	blank := true
	for _, run := range line.Runs {
		f := run.Font
		own := typeface.Font{Name: cmp.Or(f.Name, font.Name), Size: cmp.Or(f.Size, font.Size), Bold: f.Bold || font.Bold, Italic: f.Italic || font.Italic}
		size = graph.Size{Width: size.Width + s.ruler.Width(own, run.Text), Height: max(size.Height, typeface.LineSpacing*own.Size)}
		blank = blank && strings.TrimSpace(run.Text) == ""
	}
	if blank {
		return graph.Size{Height: cmp.Or(size.Height, typeface.LineSpacing*font.Size)}
	}
	return size
}

func (s *setter) tableSize(font typeface.Font, table *richtext.Table) (all graph.Size) {
	for _, cells := range table.Rows {
		var row graph.Size
		for _, cell := range cells {
			size := s.textSize(font, cell.Text)
			row = graph.Size{Width: row.Width + size.Width, Height: max(row.Height, size.Height)}
		}
		all = graph.Size{Width: max(all.Width, row.Width), Height: all.Height + row.Height}
	}
	return all
}
