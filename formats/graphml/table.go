package graphml

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// row is one cluster in the table of a flat file. Tools that know no nested
// graphs keep the table as one attribute of the graph, in JSON.
type row struct {
	ID         string    `json:"id"`
	TrueID     *string   `json:"trueId,omitempty"` // if ID is only the nearest that a node may have
	Parent     *string   `json:"parent,omitempty"`
	Label      *string   `json:"label,omitempty"`
	Box        []float64 `json:"box,omitempty"` // the centre, the width and the height
	Closed     bool      `json:"closed,omitempty"`
	Invisible  bool      `json:"invisible,omitempty"`
	Attributes []rowAttr `json:"attributes,omitempty"`
	Exact      string    `json:"exact,omitempty"`
}

type rowAttr struct {
	Name  string `json:"name"`
	Type  string `json:"type"`
	Value string `json:"value"`
}

func (r *row) shown() graphics.Appearance {
	l := graphics.Appearance{Closed: r.Closed, Style: graph.Style{Invisible: r.Invisible}}
	if r.Label != nil {
		l.Label = &graph.Label{Text: *r.Label}
	}
	if b := r.Box; len(b) == 4 {
		l.Box = &graph.Box{X: b[0], Y: b[1], Width: max(b[2], 0), Height: max(b[3], 0), Placed: true}
	}
	return l
}

// foundTable reads a table now if nothing has come that needs it, and otherwise
// in the next pass.
func (r *reader) foundTable(table datum) {
	r.known.table = &table
	if len(r.ids) == 0 {
		r.readTable(&table)
	} else {
		r.again = true
	}
}

func (r *reader) readTable(table *datum) {
	var rows []row
	if err := json.Unmarshal([]byte(table.text), &rows); err != nil && !graphics.Blank(table.text) {
		cause := fmt.Sprintf("%s is no list of clusters: %v", fields[fieldTable].name, err)
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			cause += fmt.Sprintf(", on line %d", r.s.Line(table.at)+strings.Count(table.text[:max(syntax.Offset-1, 0)], "\n"))
		}
		r.s.Fail(table.at, cause)
	}
	r.doc.flat = true
	line, depths := r.s.Line(table.at), make([]int, len(rows))
	for i := 0; i < len(rows) && r.s.Err() == nil; i++ {
		entry, parent := &rows[i], graph.None
		depths[i] = 1
		if entry.Parent != nil {
			parent = int(^r.ids[*entry.Parent])
			if parent < 0 {
				r.s.Fail(table.at, fmt.Sprintf("the parent of cluster %q is not an earlier cluster", entry.ID))
				return
			}
			depths[i] += depths[parent]
		}
		l := entry.shown()
		l.Restore(entry.Exact)
		index := r.addCluster(entry.ID, parent, table.at, line, depths[i])
		if entry.TrueID != nil {
			r.renamings = append(r.renamings, renaming{^index, *entry.TrueID})
		}
		c := &r.g.Clusters[index]
		c.Closed, c.Label, c.Box, c.Style, c.Table = l.Closed, l.Label, l.Box, r.style(&l), l.Table
		for _, a := range entry.Attributes {
			typ, _ := typeCalled(a.Type)
			if value, ok := normal(a.Value, typ); ok {
				c.Attrs = append(c.Attrs, graph.Attr{Name: a.Name, Value: value, Type: typ})
			} else {
				c.Attrs = append(c.Attrs, graph.Attr{Name: a.Name, Value: a.Value})
			}
		}
	}
}

// homeCalled returns the cluster that a node of a flat file names. One that the
// table lacks is made, and an empty name that it lacks is the top level.
func (r *reader) homeCalled(id string, at, line int) int {
	if index := r.ids[id]; index < 0 {
		return int(^index)
	}
	if id == "" || r.known.table == nil && r.tableMayFollow() {
		return graph.None
	}
	return r.addCluster(id, graph.None, at, line, 1)
}

// tableMayFollow reports whether this is the first pass and a table has a key.
// If so there will be another pass, which knows.
func (r *reader) tableMayFollow() bool {
	if r.known.passes == 0 && (r.again || r.keys.has(func(k *key) bool { return k.field == fieldTable })) {
		r.again = true
	}
	return r.again
}

// table returns the clusters of the graph as JSON, one to a line.
func (w *writer) table() string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	for i := range w.g.Clusters {
		c := &w.g.Clusters[i]
		want := w.clusterItem(c)
		entry := row{ID: w.id(c.ID), Closed: c.Closed, Invisible: want.Style.Invisible}
		if id, renamed := w.trueID(c.ID, c.Line); renamed {
			entry.TrueID = &id
		}
		if c.Parent != graph.None {
			entry.Parent = new(w.id(w.g.Clusters[c.Parent].ID))
		}
		if want.Label != nil {
			entry.Label = &want.Label.Text
		}
		if b := c.Box; model.Placed(b) {
			entry.Box = []float64{b.X, b.Y, b.Width, b.Height}
		}
		for _, a := range want.attrs {
			entry.Attributes = append(entry.Attributes, rowAttr{a.Name, typeNames[a.Type], a.Value})
		}
		entry.Exact = graphics.Exact(new(entry.shown()), &want.Appearance)
		if i > 0 {
			text.WriteByte(',')
		}
		if err := encoder.Encode(entry); err != nil {
			w.fail(fmt.Errorf("cluster %q: %w", c.ID, err))
		}
		w.warnOfClusterMarkup(c)
	}
	return "[" + strings.TrimSuffix(text.String(), "\n") + "]"
}

// warnOfClusterMarkup warns if a cluster's element holds XML that a row cannot.
func (w *writer) warnOfClusterMarkup(c *graph.Cluster) {
	e := w.begin("node", forNode, c.Native, c.Line)
	lost := dom.Child(e.el, "desc") != nil
	for _, value := range e.data {
		lost = lost || value.rich != nil
	}
	if lost {
		w.out.Warn("cluster-markup", c.Line, fmt.Sprintf("plain GraphML has no element for cluster %q, so the XML inside it is dropped", c.ID))
	}
}
