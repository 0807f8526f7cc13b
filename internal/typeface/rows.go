package typeface

import (
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model"
)

// Padding is what yEd leaves between a label's box and its text.
const Padding = 2

// Row is a line of a label that is not blank, set about the label's centre.
type Row struct {
	Text  string
	At    graph.Point // on its baseline
	Align float64     // the share of its width that lies left of At
}

// Sized returns a part with a size, which is that of its text if it has none.
func (r *Ruler) Sized(font Font, p graph.Part) graph.Part {
	if p.Box.Width == 0 || p.Box.Height == 0 {
		w, h := r.Measure(font, strings.TrimSuffix(p.Text, "\n"))
		p.Box.Width, p.Box.Height = w+2*Padding, h+2*Padding
	}
	return p
}

// Parts returns the sized and placed parts of a label of g that has no box to keep to.
// usual says where its centre is if it has no place.
func (r *Ruler) Parts(g *graph.Graph, l *graph.Label, s *graph.Style, usual func(graph.Size) graph.Point) []graph.Part {
	list := l.Shown()
	if list == nil {
		list = []graph.Part{{Text: l.Text, Markup: l.Markup, Source: l.Source, Style: Lettering(s)}}
		if l.Box != nil {
			list[0].Box.Width, list[0].Box.Height = l.Box.Width, l.Box.Height
		}
	}
	sized := &graph.Parts{Text: l.Text}
	for _, p := range list {
		sized.List = append(sized.List, r.Sized(In(g, &p.Style), p))
	}
	whole, at := &graph.Label{Text: l.Text, Box: l.Box, Parts: sized}, graph.Point{}
	if !model.Placed(l.Box) {
		room := labels.Bounds(labels.At(whole, at))
		at = usual(graph.Size{Width: room.Width, Height: room.Height})
	}
	return labels.At(whole, at)
}

// Pitch returns the distance between the lines of a part. Its box tells what that was
// on the machine that set it, unless the box was not made to fit.
func Pitch(font Font, p *graph.Part, lines int) float64 {
	if pitch := (p.Box.Height - 2*Padding) / float64(lines); pitch >= 1.1*font.Size && pitch <= 1.5*font.Size {
		return pitch
	}
	return LineSpacing * font.Size
}

// Ascent is the share of a line of yEd's that lies above its baseline.
const Ascent = 0.8

// Rows sets the plain text of a part that has a size, as yEd does.
func (r *Ruler) Rows(font Font, p *graph.Part) (rows []Row) {
	text := strings.ReplaceAll(strings.TrimSuffix(p.Text, "\n"), "\t", "    ")
	if p.Style.Symbol == labels.Wrapping {
		text = r.Wrapped(font, text, p.Box.Width-2*Padding)
	}
	lines, align := strings.Split(text, "\n"), 0.0
	switch p.Align {
	case graph.AlignCentre:
		align = 0.5
	case graph.AlignRight:
		align = 1
	case graph.AlignLeft:
	}
	pitch := Pitch(font, p, len(lines))
	x, y := (align-0.5)*(p.Box.Width-2*Padding), (Ascent-float64(len(lines))/2)*pitch
	if p.Band { // text hangs from the top of a box that is too tall for it
		y = min(y, Padding+Ascent*pitch-p.Box.Height/2)
	}
	for i, line := range lines {
		if strings.TrimSpace(line) != "" {
			rows = append(rows, Row{strings.TrimSuffix(line, "\r"), graph.Point{X: x, Y: y + float64(i)*pitch}, align})
		}
	}
	return rows
}

// GraphvizRows sets a plain text of the given size as Graphviz does. raw is the DOT
// attribute that it was read from, which says which lines end in \l or \r.
func GraphvizRows(font Font, text string, size graph.Size, raw string) (rows []Row) {
	const ascent = 0.9 // from the top of a line to its baseline, in ems
	y := -size.Height/2 + ascent*font.Size
	for line := range strings.SplitSeq(text, "\n") {
		var align float64
		align, raw = cutLine(raw)
		if strings.TrimSpace(line) != "" {
			rows = append(rows, Row{line, graph.Point{X: (align - 0.5) * size.Width, Y: y}, align})
		}
		y += LineSpacing * font.Size
	}
	return rows
}

// cutLine returns the alignment of the first line of a DOT label, and the other lines.
func cutLine(raw string) (align float64, rest string) {
	for i := 0; i < len(raw); i++ {
		if raw[i] == '\n' {
			return 0.5, raw[i+1:]
		}
		if raw[i] == '\\' && i+1 < len(raw) {
			i++
			if k := strings.IndexByte("lnr", raw[i]); k >= 0 {
				return float64(k) / 2, raw[i+1:]
			}
		}
	}
	return 0.5, ""
}
