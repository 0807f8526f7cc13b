// Package dropin stands in for Graphviz's dot: it takes that program's command line and
// gives its outputs and exit codes, with cpconv's own layout.
package dropin

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/cpconv/cpconv/cmd/cpconv/internal/atomicfile"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/graphviz"
)

// Process is what a run may touch besides files.
type Process struct {
	Args           []string // without the program's name
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Images         string        // the list of folders from which images are read
	Version        string        // cpconv's
	TimeLimit      time.Duration // for each graph
}

// Graphviz's exit codes.
const (
	exitOK       = 0
	exitFailed   = 1
	exitNoSource = 2
)

// maxBytes is the largest input, as for every other command.
const maxBytes = formats.DefaultMaxBytes

var errTooLarge = fmt.Errorf("it is larger than %d MiB", maxBytes>>20)

type run struct {
	Process
	*commandLine
	written map[string][]byte // by path; a later graph is added to the same file
}

// Run does what dot would, and returns its exit code. A graph that fails does not keep
// the others from being drawn.
func Run(ctx context.Context, p Process) int {
	line, err := parseArgs(p.Args)
	switch {
	case err != nil:
		_, _ = fmt.Fprintln(p.Stderr, err)
		return exitFailed
	case line.help:
		_, _ = fmt.Fprintln(p.Stdout, Usage)
		return exitOK
	case line.version:
		_, _ = fmt.Fprintf(p.Stderr, "dot - graphviz version %s (cpconv %s)\n", graphviz.Version, p.Version)
		return exitOK
	case len(line.files) == 0:
		line.files = []string{"-"}
	}
	r, code := &run{p, line, map[string][]byte{}}, exitOK
	for _, path := range r.files {
		code = max(code, r.file(ctx, path))
	}
	return code
}

func (r *run) file(ctx context.Context, path string) (code int) {
	text, err := r.load(path)
	if err != nil {
		_, _ = fmt.Fprintf(r.Stderr, "Error: dot: can't open %q: %v\n", path, cmp.Or(errors.Unwrap(err), err))
		return exitNoSource
	}
	name := path
	if path == "-" {
		name = "<stdin>"
	}
	for i, s := range split(text, r.defaults) {
		d := &drawing{run: r, source: s, name: name}
		if err := d.deliver(ctx, path, i); err != nil {
			if fault, ok := errors.AsType[*graph.InputError](err); ok {
				err = errors.New(d.placed(fault.Line, fault.Cause))
			}
			_, _ = fmt.Fprintln(r.Stderr, "Error:", err)
			code = exitFailed
		}
	}
	return code
}

func (r *run) load(path string) (string, error) {
	in := r.Stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return "", err
		}
		defer func() { _ = file.Close() }()
		in = file
	}
	if file, ok := in.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > maxBytes {
			return "", errTooLarge
		}
	}
	data, err := io.ReadAll(io.LimitReader(in, maxBytes+1))
	if len(data) > maxBytes {
		return "", errTooLarge
	}
	return string(bytes.TrimPrefix(data, []byte("\ufeff"))), err
}

// deliver writes each output of a graph, which has an index in the file at path.
func (d *drawing) deliver(ctx context.Context, path string, index int) error {
	ctx, cancel := context.WithTimeout(ctx, d.TimeLimit)
	defer cancel()
	if err := d.read(); err != nil {
		return err
	}
	for _, o := range d.outputs {
		data, err := d.encode(ctx, o.format)
		if err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) {
			return &graph.InputError{Cause: fmt.Sprintf("the graph is not drawn after %v; -Ksfdp is quicker for a very large one", d.TimeLimit)}
		}
		if err != nil {
			return err
		}
		switch {
		case d.autoNames:
			err = atomicfile.Write(o.autoName(path, index), data)
		case o.path == "" || o.path == "/dev/stdout":
			_, err = d.Stdout.Write(data)
		default:
			d.written[o.path] = append(d.written[o.path], data...)
			err = atomicfile.Write(o.path, d.written[o.path])
		}
		if err != nil {
			return fmt.Errorf("could not write %q: %w", cmp.Or(o.path, o.format), cmp.Or(errors.Unwrap(err), err))
		}
	}
	return nil
}

// placed returns a message about a line of the graph, or 0, with its place in the file.
func (d *drawing) placed(line int, message string) string {
	if line > 0 {
		line += d.linesBefore
	}
	return (&graph.InputError{File: d.name, Line: line, Cause: message}).Error()
}

// warn prints each warning once, however many outputs meet it.
func (d *drawing) warn(warnings ...formats.Warning) {
	for _, w := range warnings {
		if d.quiet || d.warned[w] {
			continue
		}
		if d.warned == nil {
			d.warned = map[formats.Warning]bool{}
		}
		d.warned[w] = true
		_, _ = fmt.Fprintln(d.Stderr, "Warning:", d.placed(w.Line, w.Message))
	}
}
