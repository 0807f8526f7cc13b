package artwork

import (
	"cmp"
	"encoding/base64"
	"errors"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

var errTooComplex = errors.New("its SVG has too many shapes, or nests them too deeply")

// context is what an element takes from those round it.
type context struct {
	ancestors []*element // and itself, last
	transform scene.Matrix
	clip      *scene.Clip
	opacity   float64 // of a group is given to each thing in it
	viewport  graph.Size
}

// get returns an inherited property, or "".
func (c context) get(name string) string {
	for _, e := range slices.Backward(c.ancestors) {
		if value := e.attrs[name]; value != "" && value != "inherit" {
			return value
		}
	}
	return ""
}

// walker turns the elements of an SVG file into layers.
type walker struct {
	library *Library
	doc     *document
	ruler   typeface.Ruler
	layers  []scene.Layer
	work    int
	lost    string
}

func (w *walker) lose(feature string) { w.lost = cmp.Or(w.lost, feature) }

// drawing decodes an SVG file.
func (l *Library) drawing(data string) (*Decoded, error) {
	doc, err := parse(data)
	if err != nil {
		return nil, err
	}
	w, size := walker{library: l, doc: doc}, ownSize(doc.root)
	page := geom.Rect{Max: graph.Point{X: size.Width, Y: size.Height}}
	edge := &scene.Clip{Shape: boxPath(page, 0, 0)}
	w.viewport(doc.root, size, context{ancestors: []*element{doc.root}, transform: scene.Identity, clip: edge, opacity: share(doc.root.attrs["opacity"], 1)})
	l.work += w.work
	if w.work > maxWork || l.work > allWork {
		return nil, errTooComplex
	}
	ink := w.bounds(w.layers)
	for i := range w.layers {
		if layer := &w.layers[i]; layer.Clip == edge && (size.Width <= 0 || page.With(ink.Min, ink.Max) == page) {
			layer.Clip = nil
		}
	}
	if size.Width <= 0 { // the file gives none
		page, edge.Shape = ink, boxPath(ink, 0, 0)
	}
	size.Width, size.Height = page.Size()
	if !(min(size.Width, size.Height) > 1e-6 && max(size.Width, size.Height) < maxNumber) {
		return nil, errors.New("its SVG has no size")
	}
	if width, height := ink.Intersect(page).Size(); !(min(width, height) > 1e-6) {
		ink = page
	}
	return &Decoded{
		Whole: &scene.Artwork{Box: page, Layers: w.layers}, Trimmed: &scene.Artwork{Box: ink.Intersect(page), Layers: w.layers},
		Size: graph.Size{Width: size.Width * pointsPerPixel, Height: size.Height * pointsPerPixel}, Lost: w.lost,
	}, nil
}

// ownSize returns the size that a file gives itself, or the zero size.
func ownSize(root *element) graph.Size {
	size := graph.Size{Width: length(root.attrs["width"], 0, 0), Height: length(root.attrs["height"], 0, 0)}
	box := numbers(root.attrs["viewBox"])
	switch {
	case size.Width > 0 && size.Height > 0:
		return size
	case len(box) < 4 || box[2] <= 0 || box[3] <= 0:
		return graph.Size{}
	}
	zoom := cmp.Or(max(size.Width/box[2], size.Height/box[3], 0), 1)
	return graph.Size{Width: zoom * box[2], Height: zoom * box[3]}
}

func (w *walker) bounds(layers []scene.Layer) geom.Rect {
	all := geom.Nowhere()
	for _, layer := range layers {
		if layer.Kind != scene.Path {
			all = all.With(layer.Transform.ApplyAll(layer.Bounds(&w.ruler).Corners())...)
			continue
		}
		layer.Points, layer.LineWidth = layer.Transform.ApplyAll(layer.Points), layer.LineWidth*layer.Transform.Zoom()
		all = all.With(layer.Bounds(&w.ruler).Corners()...)
	}
	return all
}

// viewport draws what an <svg> or a <symbol> holds, at a size.
func (w *walker) viewport(e *element, size graph.Size, c context) {
	c.viewport = size
	if box := numbers(e.attrs["viewBox"]); len(box) == 4 && box[2] > 0 && box[3] > 0 {
		c.viewport = graph.Size{Width: box[2], Height: box[3]}
		c.transform = scene.Translation(-box[0], -box[1]).Then(fit(c.viewport, size, e.attrs["preserveAspectRatio"])).Then(c.transform)
	}
	w.children(e, c)
}

// fit returns the map from one box at the origin into another, as preserveAspectRatio says.
func fit(from, to graph.Size, aspect string) scene.Matrix {
	x, y := to.Width/from.Width, to.Height/from.Height
	if aspect == "none" {
		return scene.Scaling(x, y)
	}
	zoom := min(x, y)
	if strings.Contains(aspect, "slice") {
		zoom = max(x, y)
	}
	side := func(axis string) float64 {
		switch {
		case strings.Contains(aspect, axis+"Min"):
			return 0
		case strings.Contains(aspect, axis+"Max"):
			return 1
		}
		return 0.5
	}
	return scene.Scaling(zoom, zoom).Then(scene.Translation(side("x")*(to.Width-zoom*from.Width), side("Y")*(to.Height-zoom*from.Height)))
}

func (w *walker) children(e *element, c context) {
	for _, child := range e.children {
		w.element(child, c)
	}
}

func (w *walker) element(e *element, c context) {
	w.work += 1 + len(c.ancestors)/ancestorsPerWork
	if len(c.ancestors) > maxDepth {
		w.work += maxWork
	}
	if w.work > maxWork || e.attrs["display"] == "none" || slices.Contains(c.ancestors, e) {
		return
	}
	c.ancestors = append(c.ancestors, e)
	c.transform, c.opacity = transform(e.attrs["transform"]).Then(c.transform), c.opacity*share(e.attrs["opacity"], 1)
	for _, property := range [...]string{"clip-path", "mask"} {
		if limit := w.doc.target(e.attrs[property]); limit != nil {
			c.clip = w.clip(limit, e, c)
		}
	}
	if w.doc.target(e.attrs["filter"]) != nil {
		w.lose("filters")
	}
	corner := scene.Translation(length(e.attrs["x"], c.viewport.Width, 0), length(e.attrs["y"], c.viewport.Height, 0))
	size := graph.Size{Width: length(e.attrs["width"], c.viewport.Width, c.viewport.Width), Height: length(e.attrs["height"], c.viewport.Height, c.viewport.Height)}
	switch e.name {
	case "g", "a", "switch":
		w.children(e, c)
	case "svg":
		c.transform = corner.Then(c.transform)
		w.viewport(e, size, c)
	case "use":
		c.transform = corner.Then(c.transform)
		if used := w.doc.target(e.attrs["href"]); used != nil && used.name == "symbol" {
			c.ancestors = append(c.ancestors, used)
			w.viewport(used, size, c)
		} else if used != nil {
			w.element(used, c)
		}
	case "image":
		c.transform = corner.Then(c.transform)
		w.image(e, c)
	case "text":
		w.text(e, c, &graph.Point{})
	case "foreignObject":
		w.lose("HTML")
	default:
		w.work += (len(e.attrs["d"]) + len(e.attrs["points"])) / textPerWork
		if it := outline(e, c.viewport); len(it.Points) > 1 {
			w.add(w.painted(it, c), c)
		}
		if w.doc.target(cmp.Or(c.get("marker-end"), c.get("marker-start"))) != nil {
			w.lose("markers")
		}
	}
}

func (w *walker) add(it scene.Item, c context) {
	zoom := c.transform.Zoom()
	w.work += layerWork + len(it.Points) + len(it.Text) + len(it.Dash) + dashes(&it)
	if zoom > 0 && zoom < maxNumber && c.get("visibility") != "hidden" &&
		(it.Kind == scene.Image || it.Fill.Visible() || it.Stroke.Visible()) {
		w.layers = append(w.layers, scene.Layer{Item: it, Transform: c.transform, Clip: c.clip})
	}
}

// dashes returns at most how many dashes and gaps a shape's line has.
func dashes(it *scene.Item) int {
	if len(it.Dash) == 0 {
		return 0
	}
	period := 0.0
	for _, dash := range it.Dash {
		period += dash
	}
	return int(min(geom.Length(it.Points)/period*float64(len(it.Dash)), maxWork))
}

// solid makes the shapes of a clip count whatever their paint.
var solid = &element{attrs: map[string]string{"fill": "none", "stroke": "black", "stroke-width": "0"}}

// clip returns the clip of an element that refers to a <clipPath>, or to a <mask>, which is
// taken for one.
func (w *walker) clip(limit, owner *element, c context) *scene.Clip {
	if limit.name == "mask" {
		w.lose("soft masks")
	}
	inner := context{ancestors: append(c.ancestors, solid, limit), transform: transform(limit.attrs["transform"]), opacity: 1, viewport: c.viewport}
	if limit.attrs["clipPathUnits"] == "objectBoundingBox" {
		shape := outline(owner, c.viewport)
		if len(shape.Points) == 0 {
			w.lose("clipping")
			return c.clip
		}
		inner.transform = inner.transform.Then(scene.Mapping(unitSquare, shape.Extent()))
	}
	inner.transform = inner.transform.Then(c.transform)
	first, clip := len(w.layers), &scene.Clip{Shape: scene.Item{Kind: scene.Path}, Outer: c.clip}
	w.children(limit, inner)
	for _, layer := range w.layers[first:] {
		shape := &clip.Shape
		if layer.Kind == scene.Path {
			shape.Ops, shape.Points = append(shape.Ops, layer.Ops...), append(shape.Points, layer.Transform.ApplyAll(layer.Points)...)
		}
	}
	clip.Shape.EvenOdd = len(limit.children) == 1 && cmp.Or(limit.children[0].attrs["clip-rule"], limit.attrs["clip-rule"]) == "evenodd"
	w.layers = w.layers[:first]
	return clip
}

// image draws a bitmap that the file holds.
func (w *walker) image(e *element, c context) {
	kind, encoded, _ := strings.Cut(e.attrs["href"], ";base64,")
	w.work += len(encoded) / base64PerWork
	data, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(encoded), ""))
	if err != nil || !strings.HasPrefix(kind, "data:") {
		w.lose("links to other files")
		return
	}
	decoded, err := w.library.bitmap(string(data))
	if err != nil {
		w.lose("inner images")
		return
	}
	box := decoded.Whole.Box
	own := graph.Size{Width: box.Max.X, Height: box.Max.Y}
	size := graph.Size{Width: length(e.attrs["width"], c.viewport.Width, own.Width), Height: length(e.attrs["height"], c.viewport.Height, own.Height)}
	c.transform = fit(own, size, e.attrs["preserveAspectRatio"]).Then(c.transform)
	w.add(scene.Item{Kind: scene.Image, Points: []graph.Point{box.Min, box.Max}, Artwork: decoded.Whole, Fade: 1 - c.opacity}, c)
}

// text draws a <text> or a <tspan>, and moves the pen on.
func (w *walker) text(e *element, c context, pen *graph.Point) {
	first := func(name string, otherwise float64) float64 { return append(numbers(e.attrs[name]), otherwise)[0] }
	pen.X, pen.Y = first("x", pen.X)+first("dx", 0), first("y", pen.Y)+first("dy", 0)
	for _, child := range e.children {
		inner := c
		if child.name == "tspan" {
			inner.ancestors = append(inner.ancestors, child)
			w.text(child, inner, pen)
		}
		words := strings.Join(strings.Fields(child.text), " ")
		w.work++
		if words == "" {
			continue
		}
		it := scene.Item{Kind: scene.Text, Points: []graph.Point{*pen}, Text: words, Font: typeface.Font{
			Name: cmp.Or(c.get("font-family"), "serif"), Size: max(0, length(c.get("font-size"), em, em)),
			Bold: c.get("font-weight") == "bold" || length(c.get("font-weight"), 0, 0) >= 600, Italic: c.get("font-style") == "italic",
		}}
		it.Align = float64(max(0, slices.Index([]string{"start", "middle", "end"}, c.get("text-anchor")))) / 2
		it.Fill.Color = w.paint("fill", "black", unitSquare, c).Flat()
		w.add(it, c)
		width, _ := w.ruler.Measure(it.Font, words+" ")
		pen.X += width * (1 - it.Align)
	}
}
