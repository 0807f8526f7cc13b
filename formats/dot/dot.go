// Package dot reads and writes Graphviz's DOT language.
//
// It has its own parser, since those in Go reject valid files or lose the difference
// between HTML and quoted labels. That parses straight into the model, with Graphviz's
// rules for scopes, and attributes are interpreted once the whole graph is known. A lost
// quote or brace is blamed on the place that the indentation points to.
//
// The writer starts from the attributes that an element was read with, and changes those
// that the model contradicts, so the file's names for colours and shapes stay. What DOT has
// no words for goes into attributes that start with "cpconv_", which Graphviz ignores.
//
// # Geometry
//
// The y axis is mirrored within the graph's bb, or about zero. Positions are points, unless
// they are meant for neato, fdp or sfdp, which take inches. A placed node that states no size
// gets the one Graphviz would give it, with its label's size estimated.
//
// New geometry is written for neato -n2: fixed sizes, and splines clipped at the outlines
// with room for arrowheads. If most nodes are where they were, the file's coordinates stay.
// Otherwise a font that systems resolve differently is followed by the one that was measured,
// so that text fits its box.
//
// # Editing
//
// A value changes where it stands, and a new attribute joins its element's statement. What
// has no statement gets one at the end of the graph. A chain of edges is split only beside
// an arrow whose edges change.
package dot

import (
	"io"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// Read reads the first graph of a DOT file, which may be gzipped. name is for
// messages. A fault in the file is a *graph.InputError. Package formats has a Read
// with options, which also finds the format.
func Read(r io.Reader, name string) (*graph.Graph, []graph.Warning, error) {
	return codec.Read(r, name, readText)
}

// Write writes g as DOT, and returns one warning for each kind of thing that the
// format cannot hold.
func Write(w io.Writer, g *graph.Graph) ([]graph.Warning, error) {
	patching := codec.Patcher{Read: readText, Plan: planText, Merge: merge}
	return codec.Writer{Format: formatName, Text: writeText, Patcher: patching}.Write(w, g, "")
}
