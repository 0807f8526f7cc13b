package formats

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// DefaultMaxBytes is the most input that is read unless ReadOptions says more.
const DefaultMaxBytes = codec.MaxBytes

// ReadOptions steers Read. The zero value suits most callers.
type ReadOptions struct {
	Name   string // of the file, for messages; ReadFile's default is the path
	Format Format // "" finds it from the content
	Graph  int    // which graph of the file to read, from 1; 0 is the first, with a warning if there are more

	// MaxBytes is the limit on the input after decompression; 0 is DefaultMaxBytes. The graph
	// may have five million nodes, edges and clusters, and more in proportion to a higher limit.
	MaxBytes int64

	// ClusterBy names a node attribute. If set, the nodes with each of its
	// values form a cluster, in place of the file's own clusters.
	ClusterBy string

	// Lean saves time and memory by leaving out what only a writer of the same
	// format would use.
	Lean bool
}

// Report says how a file was read.
type Report struct {
	Format   Format
	Dialect  Dialect   // gives the file back in its own kind; empty where Write's default does
	Warnings []Warning // one per kind, in order of first occurrence
}

// Read reads a graph from r, which may be compressed with gzip and may be in
// UTF-8, UTF-16, UTF-32, Windows-1252 or an encoding that the file declares.
// The graph is valid, and its strings share one copy of the input.
func Read(r io.Reader, opts ReadOptions) (*graph.Graph, Report, error) {
	in := &codec.Input{File: opts.Name, Graph: opts.Graph, Lean: opts.Lean, Elements: codec.ElementsFor(opts.MaxBytes)}
	g, format, err := read(r, opts, in)
	return g, Report{Format: format, Dialect: Dialect(in.Dialect), Warnings: model.WarningsAs[Warning](in.List)}, err
}

// ReadFile is Read on the file at path. If that cannot be opened, the error is
// an *fs.PathError.
func ReadFile(path string, opts ReadOptions) (*graph.Graph, Report, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, Report{}, err
	}
	defer file.Close() //nolint:errcheck // it was only read
	opts.Name = cmp.Or(opts.Name, path)
	return Read(file, opts)
}

func read(r io.Reader, opts ReadOptions, in *codec.Input) (*graph.Graph, Format, error) {
	switch {
	case opts.Format != "" && opts.Format.entry().read == nil:
		return nil, "", unknownFormat(opts.Format)
	case opts.Graph < 0:
		return nil, "", fmt.Errorf("there is no graph %d: they count from 1", opts.Graph)
	case opts.MaxBytes < 0:
		return nil, "", errors.New("the limit on the input is negative")
	}
	text, err := codec.Load(r, cmp.Or(opts.MaxBytes, DefaultMaxBytes), in)
	if err != nil {
		return nil, "", err
	}
	text = unwrap(text)
	format := opts.Format
	if format == "" {
		if format, err = detect(text, in); err != nil {
			return nil, "", in.Explain(text, err)
		}
	}
	g, _, err := format.entry().read(codec.Loaded(text, in), in.File)
	if err != nil {
		return nil, format, withFormatHint(err, text, format)
	}
	if opts.ClusterBy != "" {
		if err := clusterBy(g, opts.ClusterBy, in); err != nil {
			return nil, format, err
		}
		in.CheckNames(&graph.Graph{Clusters: g.Clusters})
	}
	return g, format, nil
}

// withFormatHint adds to the error of a reader that was given another format.
func withFormatHint(err error, text string, asked Format) error {
	var fault *graph.InputError
	if found, _ := detect(text, &codec.Input{}); found != "" && found != asked && errors.As(err, &fault) {
		fault.Cause += fmt.Sprintf(" (read as %s, but the file looks like %s)", asked, found)
	}
	return err
}
