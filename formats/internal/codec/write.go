package codec

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// Writer is the part of writing that belongs to one format.
type Writer struct {
	Format   string
	Dialects []string
	Patcher  Patcher
	Text     func(*bufio.Writer, *graph.Graph, *Output) error
}

// Write writes g in a dialect, or "" for the default. An invalid graph is an
// error, with nothing written.
func (f Writer) Write(w io.Writer, g *graph.Graph, dialect string) ([]graph.Warning, error) {
	if dialect != "" && dialect != Original && !slices.Contains(f.Dialects, dialect) {
		return nil, fmt.Errorf("format %s has no dialect %q: use %s", f.Format, dialect, strings.Join(f.Dialects, " or "))
	}
	if g == nil {
		return nil, errors.New("there is no graph to write")
	}
	if err := writable(g); err != nil {
		return nil, err
	}
	out := &Output{Dialect: dialect}
	buffered := bufio.NewWriterSize(w, 64<<10)
	text := f.Text
	keep, keeps := w.(KeepText)
	if keep.Original {
		out.Dialect = Original
	}
	if keeps || dialect == Original {
		text = f.keep
	}
	if err := text(buffered, g, out); err != nil {
		return nil, err
	}
	warnOfNatives(g, f.Format, out)
	return out.List, buffered.Flush()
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
		depths[i]++
		if depths[i] > MaxClusterDepth {
			return &graph.InputError{File: g.File, Line: c.Line, Cause: TooDeep}
		}
	}
	return checkFinite(g)
}

// warnOfNatives reports what only the format that g was read from can hold.
func warnOfNatives(g *graph.Graph, target string, out *Output) {
	var lost []string
	var from string
	count, first := 0, 0
	for e := range Elements(g) {
		rich, ok := e.Native.(Unmodelled)
		if !ok || e.Native.Format() == target {
			continue
		}
		what := rich.Unmodelled()
		if what == "" {
			continue
		}
		count++
		if count == 1 {
			from, first = e.Native.Format(), e.Line
		}
		if !slices.Contains(lost, what) {
			lost = append(lost, what)
		}
	}
	if count > 0 {
		message := fmt.Sprintf("%s cannot hold what only %s has: %s", target, from, strings.Join(lost, "; "))
		out.List = append(out.List, graph.Warning{Kind: "format-specific", Message: message, Line: first, Count: count})
	}
}
