package render

import (
	"image/color"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render/internal/scene"
	"github.com/cpconv/cpconv/render/internal/typeface"
)

const (
	footerGap   = 14
	footerLines = 24 // the most that a caption shows
)

var footerFont = typeface.Font{Name: "Helvetica", Size: 11}

// paper returns the opaque colour of a scene's page.
func paper(s *scene.Scene) color.NRGBA { return over(s.Background.Flat(), scene.White) }

// ink returns a quiet colour for text on the page.
func ink(s *scene.Scene) scene.Paint {
	if scene.Brightness(paper(s)) < 0.45 {
		return scene.Paint{Color: scene.ParseColor("#dadce0")}
	}
	return scene.Paint{Color: scene.ParseColor("#3c4043")}
}

// addSaturatorLegend explains saturator edges, below the picture.
func addSaturatorLegend(s *scene.Scene) {
	addLegend(s, scene.Item{Stroke: ink(s), LineWidth: 1, Dash: []float64{5, 2}}, "added to connect a cluster")
}

// addLegend puts a sample of a line, and its meaning, below the picture.
func addLegend(s *scene.Scene, line scene.Item, meaning string) {
	const sample, gap = 26, 6
	bounds := s.Bounds()
	x, y := bounds.Min.X, bounds.Max.Y+footerGap+footerFont.Size/2
	line.Kind, line.Points = scene.Polyline, []graph.Point{{X: x, Y: y}, {X: x + sample, Y: y}}
	s.Groups = append(s.Groups, scene.Group{Class: "legend", Items: []scene.Item{
		line,
		{Kind: scene.Text, Points: []graph.Point{{X: x + sample + gap, Y: y + footerFont.Size/3}}, Fill: ink(s), Font: footerFont, Text: meaning},
	}})
}

// addCaption writes paragraphs below the picture, about as wide as that.
func addCaption(s *scene.Scene, paragraphs []string) {
	const narrowest, widest = 360, 760
	bounds := s.Bounds()
	width, _ := bounds.Size()
	font := footerFont
	font.Size *= max(1, width/(2*widest)) // readable when a large picture is shown whole
	var lines []string
	for _, paragraph := range paragraphs {
		lines = append(lines, wrap(paragraph, font, max(narrowest, min(width, widest*font.Size/footerFont.Size)))...)
	}
	if len(lines) > footerLines {
		lines = append(lines[:footerLines], "…")
	}
	caption := scene.Group{Class: "caption"}
	for i, line := range lines {
		at := graph.Point{X: bounds.Min.X, Y: bounds.Max.Y + footerGap + (1+1.35*float64(i))*font.Size}
		caption.Items = append(caption.Items, scene.Item{Kind: scene.Text, Points: []graph.Point{at}, Fill: ink(s), Font: font, Text: line})
	}
	s.Groups = append(s.Groups, caption)
}

// wrap breaks a text between words into lines of at most a width, where it can.
func wrap(text string, font typeface.Font, width float64) []string {
	var ruler typeface.Ruler
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 {
			if w, _ := ruler.Measure(font, lines[last]+" "+word); w <= width {
				lines[last] += " " + word
				continue
			}
		}
		lines = append(lines, word)
	}
	return lines
}
