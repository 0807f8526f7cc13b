package scene

import (
	"encoding/base64"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// This file writes what an SVG file defines and then refers to.

// newID returns an id for a definition.
func (w *svgWriter) newID(kind string) string {
	w.serial++
	return w.fresh(kind + strconv.Itoa(w.serial))
}

// matrix writes an attribute that is a map, unless that moves nothing.
func (w *svgWriter) matrix(name string, m Matrix) {
	if m != Identity {
		w.write(" ", name, `="matrix(`, m.Numbers(), `)"`)
	}
}

// gradient defines a gradient and returns the paint that refers to it, or "" for nil.
func (w *svgWriter) gradient(g *Gradient) string {
	if g == nil {
		return ""
	}
	id, tag, names := w.newID("gradient"), "linearGradient", []string{"x1", "y1", "x2", "y2"}
	if g.Radial {
		tag, names = "radialGradient", []string{"fx", "fy", "cx", "cy", "r"}
	}
	w.write("<defs><", tag, ` id="`, id, `" gradientUnits="userSpaceOnUse"`)
	values := []float64{g.From.X, g.From.Y, g.To.X, g.To.Y, g.Radius}
	for i, name := range names {
		w.length(name, values[i])
	}
	w.matrix("gradientTransform", g.Plane())
	w.write(">")
	for _, stop := range g.Stops {
		w.write("<stop")
		w.length("offset", stop.Offset)
		w.color("stop-color", "stop-opacity", stop.Color)
		w.write("/>")
	}
	w.write("</", tag, "></defs>\n")
	return "url(#" + id + ")"
}

func (w *svgWriter) defineAll(items []Item) {
	for i := range items {
		w.define(items[i].Artwork)
	}
}

// define writes an artwork, which may be nil, once however often it is shown.
func (w *svgWriter) define(a *Artwork) {
	if a == nil || w.artworks[a] != "" {
		return
	}
	for i := range a.Layers {
		w.define(a.Layers[i].Artwork)
	}
	w.artworks[a], w.steps = w.newID("image"), Medium
	w.write(`<defs><g id="`, w.artworks[a], `">`, "\n")
	if a.Pixels != nil {
		w.bitmap(a.Box, a.File.MediaType, a.File.Data)
	}
	clips := map[*Clip]string{}
	for i := range a.Layers {
		layer, open := &a.Layers[i], 0
		for c := layer.Clip; c != nil; c, open = c.Outer, open+1 {
			if clips[c] == "" {
				clips[c] = w.clip(&c.Shape)
			}
			w.write(`<g clip-path="url(#`, clips[c], `)">`)
		}
		if layer.Transform != Identity {
			w.write("<g")
			w.matrix("transform", layer.Transform)
			w.write(">")
			open++
		}
		w.item(&layer.Item)
		w.write(strings.Repeat("</g>", open))
	}
	w.write("</g></defs>\n")
	w.steps = Coarse
}

func (w *svgWriter) bitmap(box geom.Rect, mediaType, data string) {
	width, height := box.Size()
	w.write(`<image preserveAspectRatio="none"`)
	w.length("width", width)
	w.length("height", height)
	w.write(` xlink:href="data:`, mediaType, ";base64,", base64.StdEncoding.EncodeToString([]byte(data)), `"/>`, "\n")
}

// clip defines one to a shape, and returns its id.
func (w *svgWriter) clip(shape *Item) string {
	id := w.newID("clip")
	w.write(`<clipPath id="`, id, `"><path`)
	if shape.EvenOdd {
		w.attribute("clip-rule", "evenodd")
	}
	w.outline(shape)
	w.write("/></clipPath>\n")
	return id
}

// image shows an artwork that is defined.
func (w *svgWriter) image(it *Item) {
	if it.Artwork == nil {
		return
	}
	w.write(`<use xlink:href="#`, w.artworks[it.Artwork], `"`)
	w.matrix("transform", it.Placement())
	if it.Fade > 0 {
		w.length("opacity", 1-it.Fade)
	}
	w.write("/>\n")
}
