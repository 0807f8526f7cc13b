// Package codec holds what every reader and writer shares: decoding, limits, errors,
// warnings, the making up of ids, and the editing of a file's own text.
//
// # Damage
//
// A file that is damaged at one place must give the graph that was meant, one in which only
// a text differs, or a message with the cause and a line near the damage. Each format finds
// its own lost quotes and brackets. Conflict markers, fences and look-alike characters are
// found here; the last only where they can change the graph, and so not in labels.
//
// # Editing
//
// A graph that goes back into its own format is written anew twice, as read and as changed.
// The format's [Patcher] turns what differs into edits of the file, which are accepted only
// if the result reads back as the changed graph. So a writer alone knows what an element
// must say, and a patcher only where. If the check fails, the encoding lacks a new character,
// the dialect changes or the graph is huge, the file is written anew with a [TextLost] warning.
package codec

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"golang.org/x/text/encoding"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// The limits that every reader enforces.
const (
	MaxBytes        = 256 << 20 // unless the caller allows more
	MaxClusterDepth = 200
	MaxNesting      = 1000

	usualElements = 5_000_000 // nodes, edges and clusters together
)

// TooDeep is the cause to give for clusters beyond MaxClusterDepth.
var TooDeep = fmt.Sprintf("clusters are nested more than %d deep", MaxClusterDepth)

// Input is one reading of one file.
type Input struct {
	File  string // for messages
	Graph int    // which graph of the file to read, from 1; 0 is the first, with a warning if there are more

	// Elements is the most nodes, edges and clusters that the graph may have together, or 0
	// for the usual limit.
	Elements int

	// Lean allows the reader to leave Native unset, for callers that will not
	// write the graph out again. Everything else must be the same.
	Lean bool

	// Dialect is set by the reader if its writer must be asked for that dialect
	// to give the file back in its own kind.
	Dialect string

	Source *Source // set by Load, unless the reading is lean

	Warnings

	encoding      encoding.Encoding // nil for UTF-8
	encodingDoubt string            // for an error, if the encoding was guessed
}

// Fail returns the error for a fault at a line and column, either of which may
// be 0 if unknown.
func (in *Input) Fail(line, column int, cause string) error {
	return &graph.InputError{File: in.File, Line: line, Column: column, Cause: cause}
}

// ElementsFor returns the limit on elements that goes with one on bytes. It grows in
// proportion beyond the usual.
func ElementsFor(maxBytes int64) int {
	return int(min(max(float64(maxBytes)/MaxBytes, 1)*usualElements, math.MaxInt32/4))
}

// MaxElements returns the most nodes, edges and clusters that the graph may have together.
func (in *Input) MaxElements() int { return cmp.Or(in.Elements, usualElements) }

// TooManyElements is the cause to give for a graph beyond MaxElements.
func (in *Input) TooManyElements() string {
	return fmt.Sprintf("the graph has more than %d nodes, edges and clusters (a --max-bytes above %s raises the limit in proportion)",
		in.MaxElements(), sizeText(MaxBytes))
}

// Choose returns the index of the graph to read from a file with count of them.
func (in *Input) Choose(count int) (int, error) {
	if in.Source != nil {
		in.Source.Graph, in.Source.Graphs = max(in.Graph, 1), count
	}
	switch {
	case count == 0:
		return 0, in.Fail(1, 0, "the file holds no graph")
	case in.Graph > count:
		return 0, in.Fail(0, 0, fmt.Sprintf("there is no graph %d: the file holds %d", in.Graph, count))
	case in.Graph > 0:
		return in.Graph - 1, nil
	case count > 1:
		in.Warn("several-graphs", 0, fmt.Sprintf("the file holds %d graphs; reading the first (--graph N picks another)", count))
	}
	return 0, nil
}

// Original is the dialect of the file that a graph was read from, with as much of that
// file's text as the format's writer can keep.
const Original = "original"

// Output is one writing of one graph.
type Output struct {
	Dialect string // "" for the format's default, else "yed", "plain", "ogdf" or Original
	Warnings
}

// Warnings gathers those of one reading or writing.
type Warnings struct{ model.Warnings }

// Merge adds the warnings of other.
func (w *Warnings) Merge(other Warnings) {
	for _, more := range other.List {
		i := slices.IndexFunc(w.List, func(have graph.Warning) bool { return have.Kind == more.Kind })
		if i < 0 {
			w.List = append(w.List, more)
		} else {
			w.List[i].Count += more.Count
		}
	}
}

// Unmodelled is a graph.Native that may hold something a user would miss in
// another format.
type Unmodelled interface {
	// Unmodelled names that, such as "images", or returns "".
	Unmodelled() string
}
