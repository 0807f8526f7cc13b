package formats

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/dot"
	"github.com/cpconv/cpconv/formats/internal/gml"
	"github.com/cpconv/cpconv/formats/internal/graphml"
	"github.com/cpconv/cpconv/graph"
)

// WriteOptions steers Write.
type WriteOptions struct {
	Format  Format
	Dialect Dialect
}

var writers = map[Format]func(*bufio.Writer, *graph.Graph, *codec.Output) error{
	DOT:     dot.Write,
	GML:     gml.Write,
	GraphML: graphml.Write,
}

var dialects = map[Format][]Dialect{GraphML: {YEd, Plain}, GML: {YEd, OGDF}}

// Write writes g to w in UTF-8, and returns one warning for each kind of thing
// that the format cannot hold. It does not change g, and the same graph always
// gives the same bytes. An invalid graph is an error, with nothing written.
func Write(w io.Writer, g *graph.Graph, opts WriteOptions) ([]Warning, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	if g == nil {
		return nil, errors.New("there is no graph to write")
	}
	if err := writable(g); err != nil {
		return nil, err
	}
	out := &codec.Output{Dialect: string(opts.Dialect)}
	buffered := bufio.NewWriterSize(w, 64<<10)
	if err := writers[opts.Format](buffered, g, out); err != nil {
		return nil, err
	}
	warnOfNatives(g, opts.Format, out)
	return exported(out.Warnings), buffered.Flush()
}

func (opts WriteOptions) check() error {
	known := dialects[opts.Format]
	switch {
	case writers[opts.Format] == nil:
		return unknownFormat(opts.Format)
	case opts.Dialect == "" || slices.Contains(known, opts.Dialect):
		return nil
	case known == nil:
		return fmt.Errorf("format %s has no dialects, so not %q", opts.Format, opts.Dialect)
	}
	return fmt.Errorf("format %s has no dialect %q: use %s or %s", opts.Format, opts.Dialect, known[0], known[1])
}

// writable returns an error for a graph that is invalid, or that no reader would
// take back.
func writable(g *graph.Graph) error {
	if err := g.Validate(); err != nil {
		return err
	}
	depths := make([]uint8, len(g.Clusters))
	for i := range g.Clusters {
		c := &g.Clusters[i]
		if c.Parent != graph.None {
			depths[i] = depths[c.Parent]
		}
		if depths[i]++; depths[i] > codec.MaxClusterDepth {
			cause := fmt.Sprintf("clusters are nested more than %d deep", codec.MaxClusterDepth)
			return &graph.InputError{File: g.File, Line: c.Line, Cause: cause}
		}
	}
	return checkFinite(g)
}

// warnOfNatives reports what only the format that g was read from can hold.
func warnOfNatives(g *graph.Graph, target Format, out *codec.Output) {
	var lost []string
	var from string
	count, first := 0, 0
	warn := func(native graph.Native, line int) {
		rich, ok := native.(codec.Unmodelled)
		if !ok || native.Format() == string(target) {
			return
		}
		what := rich.Unmodelled()
		if what == "" {
			return
		}
		if count++; count == 1 {
			from, first = native.Format(), line
		}
		if !slices.Contains(lost, what) {
			lost = append(lost, what)
		}
	}
	warn(g.Native, 0)
	for i := range g.Clusters {
		warn(g.Clusters[i].Native, g.Clusters[i].Line)
	}
	for i := range g.Nodes {
		warn(g.Nodes[i].Native, g.Nodes[i].Line)
	}
	for i := range g.Edges {
		warn(g.Edges[i].Native, g.Edges[i].Line)
	}
	if count > 0 {
		message := fmt.Sprintf("%s cannot hold what only %s has: %s", target, from, strings.Join(lost, "; "))
		out.List = append(out.List, codec.Warning{Kind: "format-specific", Message: message, Line: first, Count: count})
	}
}
