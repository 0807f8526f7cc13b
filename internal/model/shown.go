package model

import (
	"cmp"
	"fmt"
	"image/color"
	"regexp"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// HiddenLoop reports whether e is a loop that its file's drawing does not show: yEd draws
// none that has no bend. A file that neither routes nor styles a loop leaves it to the viewer.
func HiddenLoop(g *graph.Graph, e *graph.Edge) bool {
	if e.Source != e.Target || g.Native == nil || !e.Style.Visible() {
		return false
	}
	if settings.ViewerOf(g).UnbentLoops {
		native, ok := e.Native.(interface{ HiddenLoop() bool })
		return ok && native.HiddenLoop()
	}
	_, box := curve.ShapeAt(g, e.Source)
	style := StyleOf(e.Style)
	if e.Route != nil {
		return box.Placed && len(e.Route.Points) == 0
	}
	return box.Placed && style.Stroke != "" && style.LineWidth != 0
}

// Coloured returns g, or a copy in which the attribute color, as networkx and igraph write
// it, fills each node and draws each edge whose style names no colour. In DOT that
// attribute is part of the style already.
func Coloured(g *graph.Graph) *graph.Graph {
	if settings.ViewerOf(g).ObeysAttrs {
		return g
	}
	out := g
	restyle := func(style *graph.Style, attrs []graph.Attr) (graph.Style, color.RGBA, bool) {
		c, named := webColour(Attr(attrs, "color"))
		if !named || style != nil && (style.Fill != "" || style.Stroke != "") {
			return graph.Style{}, c, false
		}
		if out == g {
			out = g.Clone()
		}
		return StyleOf(style), c, true
	}
	for i := range g.Nodes {
		if style, c, ok := restyle(g.Nodes[i].Style, g.Nodes[i].Attrs); ok {
			style.Fill = hexOf(c)
			if gray := color.GrayModel.Convert(c).(color.Gray); gray.Y < darkFill {
				style.FontColor = cmp.Or(style.FontColor, "#ffffff")
			}
			out.Nodes[i].Style = &style
		}
	}
	for i := range g.Edges {
		if style, c, ok := restyle(g.Edges[i].Style, g.Edges[i].Attrs); ok {
			style.Stroke = hexOf(c)
			out.Edges[i].Style = &style
		}
	}
	return out
}

// darkFill is the brightness, of 255, below which white text is easier to read than black.
const darkFill = 110

var (
	shortHex = regexp.MustCompile(`^#(\w)(\w)(\w)$`)
	longHex  = regexp.MustCompile(`^#[0-9a-f]{6}([0-9a-f]{2})?$`)
)

// webColour reads a colour of CSS, by name or in hexadecimal, less its opacity.
func webColour(text string) (color.RGBA, bool) {
	if text == "" {
		return color.RGBA{}, false
	}
	text = shortHex.ReplaceAllString(strings.ToLower(strings.TrimSpace(text)), "#$1$1$2$2$3$3")
	c, named := colornames.Map[text]
	if !longHex.MatchString(text) {
		return c, named
	}
	c.A = 255
	_, err := fmt.Sscanf(text, "#%02x%02x%02x", &c.R, &c.G, &c.B)
	return c, err == nil
}

func hexOf(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
