package gml

import (
	"io"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// Read reads the first graph of a GML file, which may be gzipped. name is for
// messages. A fault in the file is a *graph.InputError. Package formats has a Read
// with options, which also finds the format.
func Read(r io.Reader, name string) (*graph.Graph, []graph.Warning, error) {
	return codec.Read(r, name, readText)
}

// Write writes g as GML, and returns one warning for each kind of thing that the
// format cannot hold. The dialect is "yed", the default for "", or "ogdf". With
// "original", a graph that was read from GML is written as that file,
// changed only where it must be.
func Write(w io.Writer, g *graph.Graph, dialect string) ([]graph.Warning, error) {
	patching := codec.Patcher{Read: readText, Plan: plan, Merge: merge}
	return codec.Writer{Format: "gml", Dialects: []string{"yed", "ogdf"}, Text: writeText, Patcher: patching}.Write(w, g, dialect)
}
