package richtext

import (
	"html"
	"strings"
)

// ParseRecord returns the fields of a record label of Graphviz's. The outermost lie
// side by side, unless the graph runs sideways.
func ParseRecord(source string, sideways bool) Text {
	r := record{rest: source}
	text := r.fields(!sideways, 0)
	if len(text) == 1 && text[0].Table != nil && len(text[0].Table.Rows[0]) == 1 {
		return stacked(text[0].Table)
	}
	return text
}

// stacked returns the cells of a table of one column with rules between them, which
// suits a node that draws the frame itself.
func stacked(t *Table) (text Text) {
	for _, row := range t.Rows {
		text = append(append(text, Line{Rule: true}), row[0].Text...)
	}
	return text[1:]
}

type record struct {
	rest string
}

// fields reads up to the brace that ends a list of fields.
func (r *record) fields(across bool, depth int) Text {
	var cells []Cell
	for more := true; more; {
		cell := Cell{Text: r.lines(), Span: 1}
		if r.take("{") && depth < maxDepth {
			cell.Text = r.fields(!across, depth+1)
			r.take("}")
			r.lines()
		}
		cells, more = append(cells, cell), r.take("|")
	}
	if len(cells) == 1 {
		return cells[0].Text
	}
	table := &Table{Rows: [][]Cell{cells}, Bordered: true}
	if !across {
		table.Rows = nil
		for i := range cells {
			table.Rows = append(table.Rows, cells[i:i+1])
		}
	}
	return Text{{Table: table, Align: "center"}}
}

func (r *record) take(token string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, token)
	return found
}

var lineEnds = map[byte]string{'n': "center", 'l': "left", 'r': "right"}

// lines reads the text of a field, without its port.
func (r *record) lines() (text Text) {
	var line strings.Builder
	end := func(align string, even bool) {
		if words := strings.Join(strings.Fields(line.String()), " "); words != "" {
			text = append(text, Line{Runs: []Run{{Text: html.UnescapeString(words)}}, Align: align})
		} else if even {
			text = append(text, Line{Align: align})
		}
		line.Reset()
	}
	for r.rest != "" && !strings.Contains("{|}", r.rest[:1]) {
		c := r.rest[0]
		switch r.rest = r.rest[1:]; {
		case c == '<':
			_, r.rest, _ = strings.Cut(r.rest, ">")
		case c != '\\' || r.rest == "":
			line.WriteByte(c)
		case lineEnds[r.rest[0]] != "":
			end(lineEnds[r.rest[0]], true)
			r.rest = r.rest[1:]
		default:
			line.WriteByte(r.rest[0])
			r.rest = r.rest[1:]
		}
	}
	end("center", false)
	return text
}
