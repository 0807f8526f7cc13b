package formats

import (
	"fmt"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// Format is a file format.
type Format string

// The formats.
const (
	DOT     Format = "dot"
	GraphML Format = "graphml"
	GML     Format = "gml"
)

// Dialect is one program's way of writing a format. The zero value is the
// format's default.
type Dialect string

// The dialects that can be written. DOT has none of its own.
const (
	YEd   Dialect = "yed"   // GraphML or GML, as yEd writes it
	Plain Dialect = "plain" // GraphML with no extension
	OGDF  Dialect = "ogdf"  // GML with OGDF's rootcluster

	// Original suits a graph that goes back into the file it was read from, in any
	// format. Unlike the default, it adds no data for yEd to plain GraphML, and leaves
	// DOT in UTF-16 or UTF-32, which Graphviz cannot read.
	Original Dialect = codec.Original
)

// Warning is one kind of thing that was dropped, changed or guessed.
type Warning graph.Warning

func unknownFormat(f Format) error {
	return fmt.Errorf("unknown format %q: use %s, %s or %s", f, DOT, GraphML, GML)
}
