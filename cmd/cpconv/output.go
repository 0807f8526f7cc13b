package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/cmd/cpconv/internal/atomicfile"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render"
)

var (
	graphFormats   = []string{"dot", "graphml", "gml"}
	pictureFormats = []string{"svg", "png"}
)

// output holds the flags that say where a result goes, and as what.
type output struct {
	path    string
	format  string // one of allowed, or empty until something decides it
	dialect formats.Dialect
	allowed []string
}

func newOutput(cmd *cobra.Command, usage string, allowed []string) *output {
	o := &output{allowed: allowed}
	cmd.Flags().StringVarP(&o.path, "output", "o", "", usage)
	addChoice(cmd, &o.format, "to", "the output's format, if its extension does not tell", allowed...)
	if slices.Contains(allowed, "gml") {
		addChoice(cmd, &o.dialect, "dialect", "the kind of GraphML or GML to write", "yed", "plain", "ogdf")
	}
	return o
}

func (o *output) isStdout() bool  { return o.path == "" || o.path == "-" || o.path == "/dev/stdout" }
func (o *output) isPicture() bool { return slices.Contains(pictureFormats, o.format) }
func (o *output) isGzipped() bool { return strings.EqualFold(filepath.Ext(o.path), ".gz") }

// settle finds the format from the extension, before any work is done.
func (o *output) settle(p process) error {
	if o.isStdout() && o.format == "png" && p.StdoutIsTerminal {
		return errors.New("a PNG is not for a terminal: name a file with -o")
	}
	if o.isStdout() || o.format != "" {
		return nil
	}
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(o.path), ".gz"))
	if (choice[string]{&o.format, o.allowed}).Set(strings.TrimPrefix(extension, ".")) != nil {
		return fmt.Errorf("cannot tell what to write to %s: end its name in, or give --to, %s", o.path, alternatives(o.allowed))
	}
	return nil
}

// writeGraph writes a graph file, unless a warning under --strict forbids it.
func (o *output) writeGraph(j *job, r *reader, g *graph.Graph) error {
	j.doing("writing")
	var data bytes.Buffer
	warnings, err := formats.Write(&data, g, formats.WriteOptions{Format: formats.Format(o.format), Dialect: o.dialect})
	if err != nil {
		return err
	}
	if err := r.report(j, warnings); err != nil {
		return err
	}
	return o.write(j, data.Bytes())
}

// writePicture writes what draw makes, once that is whole.
func (o *output) writePicture(j *job, draw func(io.Writer, render.Format) error) error {
	j.doing("drawing")
	var data bytes.Buffer
	if err := draw(&data, render.Format(o.format)); err != nil {
		return err
	}
	return o.write(j, data.Bytes())
}

// replaces reports whether writing would replace the file at path.
func (o *output) replaces(path string) bool {
	if o.isStdout() {
		return false
	}
	source, sourceErr := os.Stat(path)
	target, targetErr := os.Stat(o.path)
	return sourceErr == nil && targetErr == nil && os.SameFile(source, target)
}

func (o *output) write(j *job, data []byte) error {
	if o.isStdout() {
		j.send(chunk{data: data})
		return nil
	}
	if o.isGzipped() {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, err := w.Write(data)
		if err := errors.Join(err, w.Close()); err != nil {
			return err
		}
		data = packed.Bytes()
	}
	err := atomicfile.Write(o.path, data)
	if err == nil {
		return nil
	}
	// The system's message names the temporary file, which means nothing to the user.
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		err = fault.Err
	} else if fault, ok := errors.AsType[*os.LinkError](err); ok {
		err = fault.Err
	}
	return &fs.PathError{Op: "write", Path: o.path, Err: fmt.Errorf("cannot write: %w", err)}
}
