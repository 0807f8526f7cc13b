// Package graphml reads and writes GraphML: as yEd for the desktop saves it, as
// yEd Live does, and plain. The keys tell them apart.
//
// The reader streams over the skeleton of graphs, nodes, edges and data, and
// builds a tree only for the markup inside one data element at a time. It keeps
// each element's source text as its Native. The writer parses that text again,
// reads it as the reader would, and edits it where the model differs. Whatever
// the edited element still fails to say goes into a hint: an attribute in
// cpconv's own namespace, which other tools ignore. The hint for an appearance starts
// with a checksum of what is shown, and lapses once that is edited.
//
// A new element gets all that yEd always writes, since draw.io relies on it. The output
// follows files that yEd saved, and has not been opened in yEd.
//
// # The flat form
//
// igraph skips nested graphs, and networkx takes groups for nodes. So the plain dialect
// lists every node in one graph, and the clusters in one attribute, as JSON. It obeys
// GraphML's schema, so its hints are data, and its ids are name tokens.
//
// # Why there is a scanner
//
// etree gives no line numbers, accepts two roots, and builds the whole tree before anything
// is read from it. So xmlscan, which is strict and returns substrings, reads the skeleton,
// and etree only holds, edits and escapes the markup inside an element. A fuzz test compares
// the scanner with encoding/xml, and the benchmarks compare it with etree.
package graphml

import (
	"io"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// Read reads the first graph of a GraphML file, which may be gzipped. name is for
// messages. A fault in the file is a *graph.InputError. Package formats has a Read
// with options, which also finds the format.
func Read(r io.Reader, name string) (*graph.Graph, []graph.Warning, error) {
	return codec.Read(r, name, readText)
}

// Write writes g as GraphML, and returns one warning for each kind of thing that the
// format cannot hold. The dialect is "yed", "plain", or "" for the default.
func Write(w io.Writer, g *graph.Graph, dialect string) ([]graph.Warning, error) {
	patching := codec.Patcher{Read: readText, Plan: plan, Merge: merge}
	return codec.Writer{Format: "graphml", Dialects: []string{"yed", "plain"}, Text: writeText, Patcher: patching}.Write(w, g, dialect)
}
