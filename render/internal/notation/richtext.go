package notation

import (
	"cmp"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/richtext"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// block is formatted text that has been measured. draw sets it from a top left corner,
// across a width that is at least its own.
type block struct {
	width, height float64
	draw          func(x, y, width float64)
}

// richText draws formatted text about the origin. pen is a text item with its font.
func (d *drawer) richText(text richtext.Text, pen scene.Item) {
	b := d.stack(text, pen)
	b.draw(-b.width/2, -b.height/2, b.width)
}

func (d *drawer) stack(text richtext.Text, pen scene.Item) (all block) {
	const ruleHeight = 6
	blocks := make([]block, len(text))
	for i, row := range text {
		switch {
		case row.Rule:
			blocks[i] = block{0, ruleHeight, func(x, y, width float64) {
				d.add(pencil{color: pen.Fill.Color, width: 1}.on(line(x, y+ruleHeight/2, x+width+1e-3, y+ruleHeight/2)))
			}}
		case row.Table != nil:
			blocks[i] = d.grid(row.Table, pen)
		default:
			blocks[i] = d.runs(row, pen)
		}
		all.width, all.height = max(all.width, blocks[i].width), all.height+blocks[i].height
	}
	all.draw = func(x, y, width float64) {
		for _, b := range blocks {
			b.draw(x, y, width)
			y += b.height
		}
	}
	return all
}

func (d *drawer) runs(row richtext.Line, pen scene.Item) (b block) {
	items, starts, size := make([]scene.Item, len(row.Runs)), make([]float64, len(row.Runs)), 0.0
	for i, run := range row.Runs {
		it, f := pen, run.Font
		it.Text = run.Text
		it.Font = typeface.Font{
			Name: cmp.Or(f.Name, pen.Font.Name), Size: cmp.Or(f.Size, pen.Font.Size), Bold: f.Bold || pen.Font.Bold, Italic: f.Italic || pen.Font.Italic,
		}
		if f.Color != "" {
			it.Fill = paintOf(f.Color)
		}
		if f.Underline {
			it.Decoration = "underline"
		} else if f.Strike {
			it.Decoration = "line-through"
		}
		whole, _ := d.ruler.Measure(it.Font, it.Text)
		it.Text = strings.TrimLeft(it.Text, " ")
		own, _ := d.ruler.Measure(it.Font, it.Text)
		items[i], starts[i], b.width, size = it, b.width+whole-own, b.width+whole, max(size, it.Font.Size)
	}
	b.height = 1.25 * cmp.Or(size, pen.Font.Size)
	b.draw = func(x, y, width float64) {
		x += (width - b.width) * map[string]float64{"center": 0.5, "right": 1}[row.Align]
		for i, it := range items {
			it.Points = []graph.Point{{X: x + starts[i], Y: y + ascent*b.height}}
			d.add(it)
		}
	}
	return b
}

// grid measures a table. A cell that spans columns widens each alike.
func (d *drawer) grid(t *richtext.Table, pen scene.Item) (b block) {
	const cellPadding = 3
	var widths []float64
	cells, heights := make([][]block, len(t.Rows)), make([]float64, len(t.Rows))
	for i, row := range t.Rows {
		column := 0
		for _, cell := range row {
			content := d.stack(cell.Text, pen)
			cells[i], heights[i] = append(cells[i], content), max(heights[i], content.height+2*cellPadding)
			for range cell.Span {
				column++
				if column > len(widths) {
					widths = append(widths, 0)
				}
				widths[column-1] = max(widths[column-1], (content.width+2*cellPadding)/float64(cell.Span))
			}
		}
		b.height += heights[i]
	}
	own := 0.0
	for _, w := range widths {
		own += w
	}
	for i := range heights {
		heights[i] *= max(t.Height/b.height, 1)
	}
	b.width, b.height = max(own, t.Width), max(b.height, t.Height)
	b.draw = func(left, y, width float64) {
		for i, row := range t.Rows {
			x, rest := left, widths
			for k, cell := range row {
				w := 0.0
				for _, column := range rest[:cell.Span] {
					w += column * width / own
				}
				frame := rectangle(geom.Rect{Min: graph.Point{X: x, Y: y}, Max: graph.Point{X: x + w, Y: y + heights[i]}}, paintOf(cell.Fill))
				if t.Bordered {
					d.add(pencil{color: pen.Fill.Color, width: 1}.on(frame))
				} else if cell.Fill != "" {
					d.add(frame)
				}
				cells[i][k].draw(x+cellPadding, y+(heights[i]-cells[i][k].height)/2, w-2*cellPadding)
				x, rest = x+w, rest[cell.Span:]
			}
			y += heights[i]
		}
	}
	return b
}
