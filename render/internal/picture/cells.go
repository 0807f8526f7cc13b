package picture

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/cpconv/cpconv/internal/geometry/geom"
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
}

// markCells returns an HTML-like label with its marks in place. A cell that has a
// gradient of its own cannot be marked.
func markCells(source string) (marked string, marks []mark) {
	marked = markup.Rewrite(source, func(tag markup.Tag) markup.Tag {
		if name := tag.Name(); name != "td" && name != "table" || isList(tag.Get("bgcolor")) {
			return tag
		}
		m := mark{link: tag.Get("href"), tooltip: cmp.Or(tag.Get("tooltip"), tag.Get("title"))}
		if scale, ok := strings.CutPrefix(tag.Get("target"), imageTarget); ok {
			m.image, m.scale = tag.Get("id"), scale
		}
		if m == (mark{}) {
			return tag
		}
		marks = append(marks, m)
		return tag.With("bgcolor", fmt.Sprintf("%s:#%06x%02x", cmp.Or(tag.Get("bgcolor"), "transparent"), len(marks)-1, markAlpha))
	})
	return marked, marks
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
			it.Fill = scene.Paint{Color: it.Fill.Gradient.Stops[0].Color}
			open = append(open, cell{box.Grown(0.5), m.link, m.tooltip})
		}
		if out = append(out, it); m != nil && m.image != "" {
			out = append(out, d.namedImage(m.image, box, m.scale, "", owner, line)...)
		}
		for k := len(open) - 1; k >= 0; k-- {
			anchor(out[first:], open[k].link, open[k].tooltip)
		}
	}
	return out
}
