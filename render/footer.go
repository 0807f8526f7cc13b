package render

import (
	"image/color"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

const (
	footerGap   = 14
	footerLines = 24 // the most that a caption shows

	// From one line to the next, in ems. A key needs more, for its samples.
	captionLeading, keyLeading = 1.35, 1.7
)

var footerFont = typeface.Font{Name: "Helvetica", Size: 11}

// paper returns the opaque colour of a scene's page.
func paper(s *scene.Scene) color.NRGBA { return over(s.Background.Flat(), scene.White) }

// ink returns a quiet colour for text on the page.
func ink(s *scene.Scene) scene.Paint {
	const darkPage = 0.45 // the brightness below which pale text reads better
	if scene.Brightness(paper(s)) < darkPage {
		return scene.Paint{Color: scene.ParseColor("#dadce0")}
	}
	return scene.Paint{Color: scene.ParseColor("#3c4043")}
}

// addSaturatorLegend explains saturator edges, below the picture.
func addSaturatorLegend(s *scene.Scene) {
	dashed := scene.Item{Kind: scene.Polyline, Stroke: ink(s), LineWidth: 1, Dash: []float64{5, 2}}
	addKey(s, scene.KeyEntry{Sample: dashed, Meaning: "added to connect a cluster"})
}

// addKey puts samples and their meanings below the picture, in rows about as wide as that.
func addKey(s *scene.Scene, entries ...scene.KeyEntry) {
	const sample, gap, between = 26, 6, 18
	var ruler typeface.Ruler
	bounds := s.Bounds()
	width, font := footerMeasure(bounds)
	zoom := font.Size / footerFont.Size
	key := scene.Group{Class: "legend"}
	x, y := bounds.Min.X, bounds.Max.Y+footerGap+font.Size/2
	for _, entry := range entries {
		textWidth, _ := ruler.Measure(font, entry.Meaning)
		if x > bounds.Min.X && x+zoom*(sample+gap)+textWidth > bounds.Min.X+width {
			x, y = bounds.Min.X, y+keyLeading*font.Size
		}
		it := entry.Sample
		if it.Points == nil {
			reach := sample / 2.0
			if it.Cap != scene.CapButt {
				reach -= it.LineWidth / 2
			}
			it.Kind, it.Points = scene.Polyline, []graph.Point{{X: -reach}, {X: reach}}
		}
		key.Items = append(key.Items, enlarged([]scene.Item{it}, scene.Scaling(zoom, zoom).Then(scene.Translation(x+zoom*sample/2, y)))...)
		x += zoom * (sample + gap)
		text := scene.Item{Kind: scene.Text, Points: []graph.Point{{X: x, Y: y + font.Size/3}}, Fill: ink(s), Font: font, Text: entry.Meaning}
		key.Items = append(key.Items, text)
		x += textWidth + zoom*between
	}
	s.Groups = append(s.Groups, key)
}

// footerMeasure returns the width and the font of what stands below a picture. They grow with
// a large one, to be readable when that is shown whole.
func footerMeasure(bounds geom.Rect) (float64, typeface.Font) {
	const narrowest, widest = 360, 760
	width, _ := bounds.Size()
	font := footerFont
	font.Size *= max(1, width/(2*widest))
	return max(narrowest, min(width, widest*font.Size/footerFont.Size)), font
}

// addHeadedCaption is addCaption with a first line in bold.
func addHeadedCaption(s *scene.Scene, heading string, paragraphs ...string) {
	addCaption(s, append([]string{heading}, paragraphs...))
	s.Groups[len(s.Groups)-1].Items[0].Font.Bold = true
}

// addCaption writes paragraphs below the picture, about as wide as that.
func addCaption(s *scene.Scene, paragraphs []string) {
	bounds := s.Bounds()
	width, font := footerMeasure(bounds)
	var lines []string
	for _, paragraph := range paragraphs {
		lines = append(lines, wrap(paragraph, font, width)...)
	}
	if len(lines) > footerLines {
		lines = append(lines[:footerLines], "…")
	}
	caption := scene.Group{Class: "caption"}
	for i, line := range lines {
		at := graph.Point{X: bounds.Min.X, Y: bounds.Max.Y + footerGap + (1+captionLeading*float64(i))*font.Size}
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
