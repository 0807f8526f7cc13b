package richtext

import (
	"html"
	"strings"
)

// ParseRecord returns the fields of a record label of Graphviz's, as a table if there
// are several. The outermost lie side by side, unless the graph runs sideways.
func ParseRecord(source string, sideways bool) Text {
	r := record{rest: source}
	return r.fields(!sideways, 0)
}

// rowsOf returns cells as rows. One that is a row of cells itself gives way to those,
// since a table in a table would have two borders.
func rowsOf(cells []Cell) (rows [][]Cell) {
	columns := 1
	for i, cell := range cells {
		row := cells[i : i+1]
		if len(cell.Text) == 1 && cell.Text[0].Table != nil && len(cell.Text[0].Table.Rows) == 1 {
			row = cell.Text[0].Table.Rows[0]
		}
		rows, columns = append(rows, row), max(columns, len(row))
	}
	for _, row := range rows {
		for i := range row {
			row[i].Span = (i+1)*columns/len(row) - i*columns/len(row)
		}
	}
	return rows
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
		table.Rows = rowsOf(cells)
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
	for r.rest != "" && !strings.ContainsAny(r.rest[:1], "{|}") {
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
