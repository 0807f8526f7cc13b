package artwork

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// painted returns a shape with the fill and the line that its context gives it.
func (w *walker) painted(it scene.Item, c context) scene.Item {
	box := it.Extent()
	it.Fill, it.EvenOdd = w.paint("fill", "black", box, c), c.get("fill-rule") == "evenodd"
	it.Stroke = w.paint("stroke", "none", box, c)
	if !it.Stroke.Visible() {
		return it
	}
	it.LineWidth = max(0, length(c.get("stroke-width"), c.viewport.Width, 1))
	it.Cap = scene.Cap(max(0, slices.Index([]string{"butt", "round", "square"}, c.get("stroke-linecap"))))
	it.Join = scene.Join(max(0, slices.Index([]string{"miter", "round", "bevel"}, c.get("stroke-linejoin"))))
	if dash := numbers(c.get("stroke-dasharray")); len(dash) > 0 && slices.Min(dash) >= 0 && slices.Max(dash) > 0 {
		it.Dash = dash
	}
	return it
}

// paint returns the fill or the stroke of a shape with the given bounds.
func (w *walker) paint(property, otherwise string, box geom.Rect, c context) scene.Paint {
	text, opacity := cmp.Or(c.get(property), otherwise), c.opacity*share(c.get(property+"-opacity"), 1)
	if strings.HasPrefix(text, "url(") {
		source := w.doc.target(text)
		if source != nil && strings.HasSuffix(source.name, "Gradient") {
			return w.gradient(source, box, opacity, c.viewport)
		}
		if source != nil {
			w.lose("patterns")
		}
		_, text, _ = strings.Cut(text, ")")
		text = strings.TrimSpace(text)
	}
	if text == "currentColor" {
		text = cmp.Or(c.get("color"), "black")
	}
	return scene.Paint{Color: colour(text, opacity)}
}

func (w *walker) gradient(e *element, box geom.Rect, opacity float64, viewport graph.Size) scene.Paint {
	const longestChain = 16    // of references, which may run in a circle
	const farthestFocus = 0.99 // in radii: it must lie within the circle
	g := scene.Gradient{Radial: e.name == "radialGradient"}
	var chain []*element // each takes what it does not say from the next
	for ; e != nil && len(chain) < longestChain; e = w.doc.target(e.attrs["href"]) {
		chain = append(chain, e)
		if len(g.Stops) == 0 {
			g.Stops = stops(e, opacity)
			w.work += len(e.children)
		}
	}
	get := func(name, otherwise string) string {
		for _, e := range chain {
			if e.attrs[name] != "" {
				return e.attrs[name]
			}
		}
		return otherwise
	}
	plane := transform(get("gradientTransform", ""))
	if get("gradientUnits", "") != "userSpaceOnUse" {
		viewport, plane = graph.Size{Width: 1, Height: 1}, plane.Then(scene.Mapping(unitSquare, box))
	}
	point := func(x, y string) graph.Point {
		return graph.Point{X: length(x, viewport.Width, 0), Y: length(y, viewport.Height, 0)}
	}
	g.From, g.To = point(get("x1", "0"), get("y1", "0")), point(get("x2", "100%"), get("y2", "0"))
	if g.Radial {
		cx, cy := get("cx", "50%"), get("cy", "50%")
		g.From, g.To = point(get("fx", cx), get("fy", cy)), point(cx, cy)
		g.Radius = length(get("r", "50%"), math.Hypot(viewport.Width, viewport.Height)/math.Sqrt2, 0)
		if away := geom.Distance(g.From, g.To); away > farthestFocus*g.Radius {
			g.From = geom.Mix(g.To, g.From, farthestFocus*g.Radius/away)
		}
	}
	if get("spreadMethod", "pad") != "pad" {
		w.lose("repeating gradients")
	}
	switch {
	case len(g.Stops) == 0:
		return scene.Paint{}
	case len(g.Stops) == 1 || !(plane.Zoom() > 0) || g.Radial && g.Radius <= 0 || !g.Radial && g.From == g.To:
		return scene.Paint{Color: g.Stops[len(g.Stops)-1].Color}
	}
	g.Transform = &plane
	return scene.Paint{Gradient: &g}
}

var unitSquare = geom.Rect{Max: graph.Point{X: 1, Y: 1}}

func stops(gradient *element, opacity float64) (list []scene.Stop) {
	offset := 0.0
	for _, e := range gradient.children {
		if e.name == "stop" {
			offset = max(offset, share(e.attrs["offset"], 0))
			list = append(list, scene.Stop{Offset: offset, Color: colour(cmp.Or(e.attrs["stop-color"], "black"), opacity*share(e.attrs["stop-opacity"], 1))})
		}
	}
	return list
}
