package picture

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/dot"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/render/internal/markup"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// Graphviz's drawing operations do not say which cell of a table they belong to. So a cell
// or table that has a link or an image is marked by its fill: a gradient from its own
// colour to one that holds the mark's number, and has this opacity.
const markAlpha = 1

// mark is what a cell or table has besides its look.
type mark struct {
	link, tooltip string
	image, scale  string // as in <IMG>
	fadesTo       string // the colour whose place the mark has taken in the cell's own gradient
}

// markCells returns an HTML-like label with its marks in place.
func markCells(source string) (marked string, marks []mark) {
	marked = markup.Rewrite(source, func(tag markup.Tag) markup.Tag {
		if name := tag.Name(); name != "td" && name != "table" {
			return tag
		}
		m := mark{link: tag.Get("href"), tooltip: cmp.Or(tag.Get("tooltip"), tag.Get("title"))}
		if scale, ok := strings.CutPrefix(tag.Get("target"), markup.ImageTarget); ok {
			m.image, m.scale = tag.Get("id"), scale
		}
		if m == (mark{}) {
			return tag
		}
		first, rest, _ := strings.Cut(tag.Get("bgcolor"), ":")
		second, _, _ := strings.Cut(rest, ":")
		second, share, hasShare := strings.Cut(second, ";")
		fill := fmt.Sprintf("%s:#%06x%02x", cmp.Or(first, "transparent"), len(marks), markAlpha)
		if hasShare {
			fill += ";" + share
		}
		m.fadesTo = colourOf(second)
		marks = append(marks, m)
		return tag.With("bgcolor", fill)
	})
	return marked, marks
}

// colourOf returns the value of a colour as DOT spells it, or "".
func colourOf(name string) string {
	if name == "" {
		return ""
	}
	g, _, err := dot.Read(strings.NewReader(fmt.Sprintf("graph { bgcolor=%q }", name)), "")
	if err != nil {
		return ""
	}
	return model.StyleOf(g.Style).Fill
}

// ownFill returns a marked fill as it was before.
func (m *mark) ownFill(marked scene.Gradient) scene.Paint {
	if m.fadesTo == "" {
		return scene.Paint{Color: marked.Stops[0].Color}
	}
	marked.Stops = slices.Clone(marked.Stops)
	marked.Stops[len(marked.Stops)-1].Color = scene.ParseColor(m.fadesTo)
	return scene.Paint{Gradient: &marked}
}

// markOf returns the mark whose fill an item is, or nil.
func markOf(it *scene.Item, marks []mark) *mark {
	g := it.Fill.Gradient
	if g == nil {
		return nil
	}
	c := g.Stops[len(g.Stops)-1].Color
	if i := int(c.R)<<16 | int(c.G)<<8 | int(c.B); c.A == markAlpha && i < len(marks) {
		return &marks[i]
	}
	return nil
}

// withMarks returns the items of a label with the links and images that its marks stand for.
func (d *drawer) withMarks(items []scene.Item, marks []mark, owner string, line int) []scene.Item {
	if len(marks) == 0 {
		return items
	}
	type cell struct {
		box           geom.Rect
		link, tooltip string
	}
	var out []scene.Item
	var open []cell // Graphviz draws a cell's fill, and then all that is in it
	for _, it := range items {
		box := it.Extent()
		for len(open) > 0 && open[len(open)-1].box.With(box.Min, box.Max) != open[len(open)-1].box {
			open = open[:len(open)-1]
		}
		first, m := len(out), markOf(&it, marks)
		if m != nil {
			it.Fill = m.ownFill(*it.Fill.Gradient)
			open = append(open, cell{box.Grown(0.5), m.link, m.tooltip})
		}
		out = append(out, it)
		if m != nil && m.image != "" {
			out = append(out, d.namedImage(settings.Image{File: m.image, Scale: settings.ScaleOf(m.scale)}, box, owner, line)...)
		}
		for k := len(open) - 1; k >= 0; k-- {
			anchor(out[first:], settings.Link{URL: open[k].link, Tooltip: open[k].tooltip})
		}
	}
	return out
}
