package scene

import (
	"encoding/hex"
	"image/color"
	"math"
	"strings"

	"golang.org/x/image/colornames"
)

// Black and White are those colours, opaque.
var (
	Black = color.NRGBA{A: 255}
	White = color.NRGBA{R: 255, G: 255, B: 255, A: 255}
)

// ParseColor reads "#rrggbb", "#rrggbbaa" or an SVG colour name. "", "none" and
// "transparent" are no paint, and anything else is black, as in Graphviz.
func ParseColor(s string) color.NRGBA {
	if s == "" || s == "none" || s == "transparent" {
		return color.NRGBA{}
	}
	if c, ok := colornames.Map[strings.ToLower(s)]; ok {
		return color.NRGBA(c)
	}
	b, err := hex.DecodeString(strings.TrimPrefix(s, "#"))
	if err != nil || len(b) < 3 {
		return Black
	}
	b = append(b, 255)
	return color.NRGBA{R: b[0], G: b[1], B: b[2], A: b[3]}
}

// Hex returns "#rrggbb", leaving out the opacity.
func Hex(c color.NRGBA) string { return "#" + hex.EncodeToString([]byte{c.R, c.G, c.B}) }

// Mix returns the colour a share of the way from a to b, as opaque as a.
func Mix(a, b color.NRGBA, share float64) color.NRGBA {
	mix := func(a, b uint8) uint8 { return uint8(math.Round(float64(a) + share*(float64(b)-float64(a)))) }
	return color.NRGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: a.A}
}

// Brightness returns how light a colour looks, from 0 to 1.
func Brightness(c color.NRGBA) float64 {
	return (0.299*float64(c.R) + 0.587*float64(c.G) + 0.114*float64(c.B)) / 255
}

// Flat returns the paint's colour, or the mean of its gradient's ends.
func (p Paint) Flat() color.NRGBA {
	if g := p.Gradient; g != nil && len(g.Stops) > 0 {
		return Mix(g.Stops[0].Color, g.Stops[len(g.Stops)-1].Color, 0.5)
	}
	return p.Color
}
