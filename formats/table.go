package formats

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/dot"
	"github.com/cpconv/cpconv/formats/gml"
	"github.com/cpconv/cpconv/formats/graphml"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// entry is all that this package knows of one format.
type entry struct {
	name       Format
	extensions []string
	dialects   []Dialect
	starts     func(text string) bool // text has no blanks or comments in front
	read       func(r io.Reader, name string) (*graph.Graph, []graph.Warning, error)
	write      func(w io.Writer, g *graph.Graph, dialect string) ([]graph.Warning, error)
}

var table = []entry{
	{DOT, []string{".gv", ".dot"}, nil, startsDOT, dot.Read, writeDOT},
	{GraphML, []string{".graphml"}, []Dialect{YEd, Plain}, startsGraphML, graphml.Read, writeGraphML},
	{GML, []string{".gml"}, []Dialect{YEd, OGDF}, startsGML, gml.Read, writeGML},
}

func writeDOT(w io.Writer, g *graph.Graph, dialect string) ([]graph.Warning, error) {
	if dialect != "" && Dialect(dialect) != Original {
		return nil, fmt.Errorf("format %s has no dialects, so not %q", DOT, dialect)
	}
	return dot.Write(w, g)
}

func writeGraphML(w io.Writer, g *graph.Graph, dialect string) ([]graph.Warning, error) {
	return graphml.Write(w, yed.ObeyLabelloc(g), dialect)
}

func writeGML(w io.Writer, g *graph.Graph, dialect string) ([]graph.Warning, error) {
	return gml.Write(w, yed.ObeyLabelloc(g), dialect)
}

// find returns the first entry that passes a test, or else the zero one.
func find(test func(entry) bool) entry {
	if i := slices.IndexFunc(table, test); i >= 0 {
		return table[i]
	}
	return entry{}
}

func (f Format) entry() entry { return find(func(e entry) bool { return e.name == f }) }

// All returns the formats.
func All() (all []Format) {
	for _, e := range table {
		all = append(all, e.name)
	}
	return all
}

// ByExtension returns the format of the files with an extension such as ".gv", or "".
func ByExtension(extension string) Format {
	return find(func(e entry) bool { return slices.Contains(e.extensions, strings.ToLower(extension)) }).name
}

// Extensions returns those of the format's files, with their dots. The first is the usual one.
func (f Format) Extensions() []string { return slices.Clone(f.entry().extensions) }

// Dialects returns those in which the format can be written, besides [Original].
func (f Format) Dialects() []Dialect { return slices.Clone(f.entry().dialects) }
