package picture

import (
	"cmp"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/artwork"
	"github.com/cpconv/cpconv/render/internal/markup"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// An image that is not shown is a faint frame with the name of its file.
var (
	nameFont = typeface.Font{Name: "Helvetica", Size: 8}
	faint    = scene.Paint{Color: scene.ParseColor("#80868b")}
)

const namePadding = 3

// FitImages returns g, or a copy, with room for the images that it names: in the
// labels that have an <IMG>, and in the nodes that have no place yet.
func FitImages(g *graph.Graph, images *artwork.Library) *graph.Graph {
	if !settings.ViewerOf(g).Graphviz {
		return g
	}
	f := fitter{g: g, images: images}
	out := g.Clone()
	f.label(&out.Label)
	for i := range out.Clusters {
		f.label(&out.Clusters[i].Label)
	}
	for i := range out.Nodes {
		f.label(&out.Nodes[i].Label)
		f.node(&out.Nodes[i])
	}
	for i := range out.Edges {
		e := &out.Edges[i]
		for _, label := range [...]**graph.Label{&e.Label, &e.SourceLabel, &e.TargetLabel} {
			f.label(label)
		}
	}
	if !f.changed {
		return g
	}
	return out
}

type fitter struct {
	g       *graph.Graph
	images  *artwork.Library
	ruler   typeface.Ruler
	changed bool
}

// size returns that of an image, or else of the name that stands for it.
func (f *fitter) size(name string) graph.Size {
	if decoded, err := load(f.g, f.images, name); err == nil {
		return decoded.Size
	}
	w, h := f.ruler.Measure(nameFont, baseName(name))
	return graph.Size{Width: w + 2*namePadding, Height: h + 2*namePadding}
}

func (f *fitter) label(label **graph.Label) {
	l := *label
	if l == nil || l.Markup != graph.MarkupHTML || !strings.Contains(strings.ToLower(l.Source), "<img") {
		return
	}
	const largest = 60_000 // that Graphviz takes for a table
	fitted, fixed := *l, false
	fitted.Source = markup.Rewrite(l.Source, func(tag markup.Tag) markup.Tag {
		switch tag.Name() {
		case "td":
			fixed = strings.EqualFold(tag.Get("fixedsize"), "true")
		case "/img":
			return ""
		case "img":
			table := markup.Tag(`<table border="0" cellspacing="0" cellpadding="1">`) // an empty one stops Graphviz
			table = table.With("id", tag.Get("src")).With("target", markup.ImageTarget+tag.Get("scale"))
			size := f.size(tag.Get("src"))
			if !fixed {
				table = table.With("width", strconv.Itoa(int(min(math.Ceil(size.Width), largest))))
				table = table.With("height", strconv.Itoa(int(min(math.Ceil(size.Height), largest))))
			}
			return table + "<tr><td></td></tr></table>"
		}
		return tag
	})
	*label, f.changed = &fitted, true
}

func (f *fitter) node(n *graph.Node) {
	said := settings.OfNode(f.g, n)
	if said.Image.File == "" || model.Placed(n.Box) || said.FixedSize {
		return
	}
	const usualWidth, usualHeight, margin = 54, 36, 2
	size, stretch, own := f.size(said.Image.File), 1/boxShare(n, said.Image), cmp.Or(n.Box, &graph.Box{})
	had := graph.Box{Width: cmp.Or(own.Width, usualWidth), Height: cmp.Or(own.Height, usualHeight)}
	if box := (graph.Box{Width: max(had.Width, stretch*size.Width+margin), Height: max(had.Height, stretch*size.Height+margin)}); box != had {
		n.Box, f.changed = &box, true
	}
}

// boxShare returns how much of a node's width and height a box within its outline has.
func boxShare(n *graph.Node, image settings.Image) float64 {
	if slices.Contains([]graph.Shape{"", graph.ShapeRectangle, graph.ShapeRounded, graph.ShapeText, graph.ShapeNote}, model.StyleOf(n.Style).Shape) ||
		image.IsShape {
		return 1
	}
	return 1 / math.Sqrt2
}

func baseName(name string) string { return path.Base(strings.ReplaceAll(name, `\`, "/")) }

// load returns the image that a graph names, from the folders of its imagepath if it is there.
func load(g *graph.Graph, images *artwork.Library, name string) (*artwork.Decoded, error) {
	for _, folder := range settings.OfGraph(g).ImagePath {
		if decoded, err := images.Load(path.Join(folder, name)); err == nil {
			return decoded, nil
		}
	}
	return images.Load(name)
}

// nodeImage returns the items of the image in a node, if it has one. shapes are those of
// its outline.
func (d *drawer) nodeImage(n *graph.Node, shapes []scene.Item) []scene.Item {
	box := *n.Box
	if image := model.StyleOf(n.Style).Image; image.Data != "" {
		return []scene.Item{{Kind: scene.Image, Points: []graph.Point{geom.RectOf(box).Min, geom.RectOf(box).Max}, Image: image}}
	}
	said := settings.OfNode(d.g, n)
	if said.Image.File == "" {
		return nil
	}
	outlined := slices.ContainsFunc(shapes, func(it scene.Item) bool { return it.Fill.Visible() || it.Stroke.Visible() && it.LineWidth > 0 })
	if said.Image.Scale == 0 && outlined {
		box.Width, box.Height = box.Width*boxShare(n, said.Image), box.Height*boxShare(n, said.Image)
	}
	items := d.namedImage(said.Image, geom.RectOf(box), n.ID, n.Line)
	if last := &items[len(items)-1]; last.Kind == scene.Text && strings.TrimSpace(n.Text()) != "" { // make way for the label
		last.Points[0].Y = box.Y - box.Height/2 + last.Font.Size
		if said.Label == settings.Start {
			last.Points[0].Y = box.Y + box.Height/2 - namePadding
		}
	}
	if outlined && items[0].Kind != scene.Image {
		return items[1:]
	}
	return items
}

// namedImage returns an image from a file, in a box; or else a frame and the file's name.
func (d *drawer) namedImage(image settings.Image, box geom.Rect, owner string, line int) []scene.Item {
	name := image.File
	w, h := box.Size()
	decoded, err := load(d.g, d.images, name)
	if err != nil {
		d.Warn("image", line, "the image "+strconv.Quote(name)+" is not shown: "+err.Error())
		text := scene.Item{Kind: scene.Text, Text: baseName(name), Font: nameFont, Align: 0.5, Fill: faint}
		if width, _ := d.ruler.Measure(nameFont, text.Text); width > w-namePadding {
			text.Font.Size *= max(w-namePadding, 1) / width
		}
		text.Points = []graph.Point{{X: box.Centre().X, Y: box.Centre().Y + text.Font.Size/3}}
		return []scene.Item{frame(box), text}
	}
	d.warnOfLoss(decoded, owner, line)
	size := decoded.Size
	fit := min(w/size.Width, h/size.Height)
	shown := graph.Box{X: box.Centre().X, Y: box.Centre().Y, Width: size.Width * min(fit, 1), Height: size.Height * min(fit, 1)}
	switch image.Scale {
	case settings.Uniform:
		shown.Width, shown.Height = size.Width*fit, size.Height*fit
	case settings.FullWidth:
		shown.Width = w
	case settings.FullHeight:
		shown.Height = h
	case settings.Stretched:
		shown.Width, shown.Height = w, h
	}
	shown.X += image.Place.X.Lean() * (w - shown.Width) / 2
	shown.Y += image.Place.Y.Lean() * (h - shown.Height) / 2
	return []scene.Item{{Kind: scene.Image, Points: []graph.Point{geom.RectOf(shown).Min, geom.RectOf(shown).Max}, Artwork: decoded.Whole}}
}

func frame(box geom.Rect) scene.Item {
	return scene.Item{Kind: scene.Polygon, Points: box.Corners(), Stroke: faint, LineWidth: 0.5}
}
