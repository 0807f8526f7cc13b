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
