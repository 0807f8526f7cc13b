package render

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// palette has the colours of clusters, in turn. Red is kept for faults.
var palette = []string{"#3b6fb6", "#2e8b57", "#c77700", "#8456b8", "#0f8b9b", "#8a7b1e", "#b0508c", "#5d6d7e"}

const (
	tintShare = 0.09 // of a cluster's colour in its fill
	neutral   = "#5f6368"
	darkPage  = "#24292f"
)

// tint gives each visible cluster the border and fill that its style leaves open.
// A cluster that is filled already, or has no border on purpose, stays as it is.
func tint(g *graph.Graph) {
	backdrops := make([]color.NRGBA, len(g.Clusters)) // the nearest fill that the file gave
	turn, page := 0, background(g)
	for i := range g.Clusters {
		c := &g.Clusters[i]
		style, behind := model.StyleOf(c.Style), page
		if c.Parent != graph.None {
			behind = backdrops[c.Parent]
		}
		if style.Stroke == "" && style.Fill == model.StyleOf(g.Style).Fill {
			style.Fill = "" // DOT hands the page's colour down
		}
		backdrops[i] = over(scene.ParseColor(style.Fill), behind)
		if style.Invisible || style.Fill != "" || borderless(c, behind) {
			continue
		}
		if style.Stroke == "" {
			style.Stroke = palette[turn%len(palette)]
			turn++
		}
		share := tintShare
		if !colourful(scene.ParseColor(style.Stroke)) {
			share /= 2
		}
		style.Fill = scene.Hex(scene.Mix(behind, scene.ParseColor(style.Stroke), share))
		c.Style = &style
	}
}

// borderless reports whether a cluster's border cannot be seen on a colour.
func borderless(c *graph.Cluster, behind color.NRGBA) bool {
	stroke := model.StyleOf(c.Style).Stroke
	return stroke != "" && over(scene.ParseColor(stroke), behind) == behind || settings.OfCluster(c).Borderless
}

// background returns the opaque colour of the page.
func background(g *graph.Graph) color.NRGBA {
	if wantsDarkPage(g) {
		return scene.ParseColor(darkPage)
	}
	return over(scene.ParseColor(model.StyleOf(g.Style).Fill), scene.White)
}

// wantsDarkPage reports whether a graph that names no page colour was styled for
// a dark one: all its edges are white and, in DOT, one has a white label. There,
// white edges with no label may be meant not to be seen.
func wantsDarkPage(g *graph.Graph) bool {
	if model.StyleOf(g.Style).Fill != "" {
		return false
	}
	meant := false
	for i := range g.Edges {
		if e := &g.Edges[i]; !e.Saturator && e.Style.Visible() {
			if e.Style == nil || scene.ParseColor(e.Style.Stroke) != scene.White {
				return false
			}
			meant = meant || !settings.ViewerOf(g).WhiteHides || e.Label != nil && e.Label.Text != "" && scene.ParseColor(e.Style.FontColor) == scene.White
		}
	}
	return meant
}

// over returns how a colour looks on an opaque one.
func over(top, behind color.NRGBA) color.NRGBA { return scene.Mix(behind, top, float64(top.A)/255) }

func colourful(c color.NRGBA) bool { return c.A > 0 && max(c.R, c.G, c.B)-min(c.R, c.G, c.B) > 16 }

// saturated returns a stronger colour of the same hue.
func saturated(c color.NRGBA) color.NRGBA {
	low, high := float64(min(c.R, c.G, c.B)), float64(max(c.R, c.G, c.B))
	stretch := func(x uint8) uint8 { return uint8(40 + 170*(float64(x)-low)/(high-low)) }
	return color.NRGBA{R: stretch(c.R), G: stretch(c.G), B: stretch(c.B), A: c.A}
}

// colourOf returns a cluster's own colour, as a line that shows on its fill.
func colourOf(c *graph.Cluster, page color.NRGBA) string {
	const contrast = 0.4 // in brightness
	style := model.StyleOf(c.Style)
	own, fill := scene.ParseColor(style.Stroke), over(scene.ParseColor(style.Fill), page)
	switch {
	case colourful(own):
	case colourful(fill):
		own = saturated(fill)
	default:
		own = scene.ParseColor(neutral)
	}
	away, sign := scene.Black, 1.0
	if scene.Brightness(fill) < 0.45 {
		away, sign = scene.White, -1
	}
	for step := 0; step < 20 && sign*(scene.Brightness(fill)-scene.Brightness(own)) < contrast; step++ {
		own = scene.Mix(own, away, 0.1)
	}
	return scene.Hex(own)
}

// distinctColours returns a colour for each cluster, by which it can be told from the others on
// white: the one that it has in a redrawing, unless that is grey or another's.
func distinctColours(g *graph.Graph) []string {
	g = g.Clone()
	tint(g)
	colours, used, turn := make([]string, len(g.Clusters)), map[string]bool{}, 0
	for i := range g.Clusters {
		colours[i] = colourOf(&g.Clusters[i], scene.White)
		for used[colours[i]] || !colourful(scene.ParseColor(colours[i])) {
			colours[i] = nthColour(turn)
			turn++
		}
		used[colours[i]] = len(used) < mostDistinct
	}
	return colours
}

// mostDistinct is more colours than anyone can tell apart.
const mostDistinct = 64

// nthColour goes through the palette, and then round the hues by the golden angle.
func nthColour(n int) string {
	const goldenAngle, middle, reach = 2.39996, 110, 80
	if n < len(palette) {
		return palette[n]
	}
	channel := func(third float64) uint8 {
		return uint8(middle + reach*math.Cos(goldenAngle*float64(n)+third*2*math.Pi/3))
	}
	return scene.Hex(color.NRGBA{R: channel(0), G: channel(1), B: channel(2), A: 255})
}

// clusterLabels returns the label that a picture shows on each cluster. Where a
// graph has no title and labels none of them, their ids serve, unless the file is for
// Graphviz or yEd, which show none.
func clusterLabels(g *graph.Graph) []*graph.Label {
	labels, page := make([]*graph.Label, len(g.Clusters)), background(g)
	labelled := hasViewer(g) || g.Label != nil || slices.ContainsFunc(g.Clusters, func(c graph.Cluster) bool { return c.Label != nil })
	for i := range g.Clusters {
		c := &g.Clusters[i]
		labels[i] = c.Label
		if !labelled && goesByID(c, page) {
			labels[i] = &graph.Label{Text: shortName(c.ID)}
		}
	}
	return labels
}

// hasViewer reports whether a graph's file is for Graphviz or for yEd.
func hasViewer(g *graph.Graph) bool {
	file, ok := g.Native.(interface{ ForYEd() bool })
	return settings.ViewerOf(g).Graphviz || ok && file.ForYEd()
}

// goesByID reports whether a cluster can be seen, and has an id that is more than
// an editor's serial number, such as "7" or "n3::n1".
func goesByID(c *graph.Cluster, page color.NRGBA) bool {
	return !naming.IsSerial(c.ID) && (!borderless(c, page) || model.StyleOf(c.Style).Fill != "")
}

// shortName drops the prefix that DOT asks of a cluster's name, if a word follows.
func shortName(id string) string {
	rest, found := strings.CutPrefix(id, "cluster_")
	if first, _ := utf8.DecodeRuneInString(rest); found && unicode.IsLetter(first) {
		return rest
	}
	return id
}
