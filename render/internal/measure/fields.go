package measure

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/render/internal/markup"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// namedFields returns, by node, the names that edges' ports may mean a field by.
func namedFields(g *graph.Graph) map[int][]string {
	named := map[int][]string{}
	note := func(end graph.End, port graph.Port) {
		if name := cmp.Or(port.Field, port.Compass); name != "" && end.Node != graph.None && !slices.Contains(named[end.Node], name) {
			named[end.Node] = append(named[end.Node], name)
		}
	}
	for i := range g.Edges {
		source, target := g.Edges[i].Ports()
		note(g.Edges[i].Source, source)
		note(g.Edges[i].Target, target)
	}
	return named
}

// markColour is the colour by which the cell with the k-th name is found.
func markColour(k int) string { return fmt.Sprintf("#%06xfd", k) }

// indexFold returns the first of some names that a cell's port matches, in any case, or -1.
func indexFold(names []string, port string) int {
	return slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, port) })
}

// markCells fills the first cell or table that each name stands for with its markColour.
// Graphviz reports no cells, but it does report what it paints.
func markCells(source string, names []string) string {
	marked := make([]bool, len(names))
	return markup.Rewrite(source, func(tag markup.Tag) markup.Tag {
		k := indexFold(names, tag.Get("port"))
		if k < 0 || marked[k] {
			return tag
		}
		marked[k] = true
		return tag.With("style", "").With("bgcolor", markColour(k))
	})
}

// cells returns the boxes of the cells that markCells marked.
func cells(drawn *geometry, names []string) map[string]graph.Box {
	boxes := map[string]graph.Box{}
	for _, name := range names {
		if r, found := drawn.fills[scene.ParseColor(markColour(indexFold(names, name)))]; found {
			boxes[name] = *r.Box()
		}
	}
	return boxes
}

// field is a field of a record that is not divided further.
type field struct {
	name string
	// share is its part of the square from 0 to 1 if each row and column is divided
	// evenly, which is how Graphviz shares out the room that a record has to spare.
	share [2][2]float64 // by axis, from and to
}

// deepestRecord bounds the nesting of fields, which only the reader of DOT has checked.
const deepestRecord = 10_000

// recordFields reads the fields of a record's label up to the brace that closes them.
// They follow each other along the given axis, 0 for x.
func recordFields(source string, axis, depth int) (fields []field, rest string) {
	var groups [][]field
	for more := true; more; {
		group := []field{{share: [2][2]float64{{0, 1}, {0, 1}}}}
		for opened := ""; source != "" && source[0] != '|' && source[0] != '}'; {
			c := source[0]
			switch source = source[1:]; {
			case c == '\\' && source != "":
				source = source[1:]
			case c == '{' && depth < deepestRecord:
				group, source = recordFields(source, 1-axis, depth+1)
			case c == '<':
				opened = source
			case c == '>' && opened != "":
				group[0].name = strings.Join(strings.Fields(escapes.Replace(opened[:len(opened)-len(source)-1])), " ")
			}
		}
		groups, more = append(groups, group), strings.HasPrefix(source, "|")
		source = source[min(1, len(source)):]
	}
	for k, group := range groups {
		for _, f := range group {
			for end, at := range f.share[axis] {
				f.share[axis][end] = (float64(k) + at) / float64(len(groups))
			}
			fields = append(fields, f)
		}
	}
	return fields, source
}

var escapes = strings.NewReplacer(`\{`, "{", `\}`, "}", `\|`, "|", `\<`, "<", `\>`, ">", `\ `, " ")

// recordBoxes returns the boxes of the named fields of a record that is enlarged to size.
func recordBoxes(drawn *geometry, fields []field, names []string, size graph.Size) map[string]graph.Box {
	boxes, least := map[string]graph.Box{}, about(drawn.shapes)
	spareX, spareY := size.Width-least.Width, size.Height-least.Height
	for _, name := range names {
		if k := slices.IndexFunc(fields, func(f field) bool { return f.name == name }); k >= 0 && k < len(drawn.fields) {
			r, x, y := drawn.fields[k], fields[k].share[0], fields[k].share[1]
			boxes[name] = *geom.Bounds(
				graph.Point{X: r.Min.X + spareX*(x[0]-0.5), Y: r.Min.Y + spareY*(y[0]-0.5)},
				graph.Point{X: r.Max.X + spareX*(x[1]-0.5), Y: r.Max.Y + spareY*(y[1]-0.5)}).Box()
		}
	}
	return boxes
}
