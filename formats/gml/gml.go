// Package gml reads and writes the Graph Modelling Language in the dialects of
// yEd, OGDF, networkx, igraph, Cytoscape and Gephi.
//
// The reader scans one element at a time into a reused buffer and builds no tree. Creator
// tells the dialect; a file that fails and holds \" is tried with the other way of quoting.
//
// The writer builds each element as other programs are to see it, reads that back with the
// reader's own functions, and notes any difference from the model in a list under the key
// "cpconv". A note records under "for" what it refines, and lapses once that is edited. None
// has the key x, y or w, which Gephi takes for the node's own in any list.
//
// The output follows files that yEd and OGDF wrote, and has not been opened in either. The
// reading of edges into closed folders follows yFiles' documentation alone.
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
