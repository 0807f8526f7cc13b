package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/cpconv/cpconv/cmd/cpconv/internal/readsvg"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
)

// earlier returns the drawing that --like names for the job's graph g. There is none without the
// flag, or with a warning if the file is missing or empty, as before a first run.
func (r *reader) earlier(j *job, path string, g *graph.Graph) (*graph.Graph, error) {
	switch path {
	case "":
		return nil, nil
	case j.path:
		return g, nil
	}
	info, err := os.Stat(path)
	cause := "is empty"
	switch {
	case errors.Is(err, fs.ErrNotExist):
		cause = "does not exist"
	case err != nil || info.Size() > 0 || !info.Mode().IsRegular():
		old, err := r.readDrawing(path)
		if err != nil {
			return nil, fmt.Errorf("--like: %s", (&job{path: path}).describe(err))
		}
		return old, nil
	}
	return nil, r.report(j, []formats.Warning{{Kind: "unlike", Message: "the earlier drawing " + path + " " + cause + ", so the layout is a fresh one"}})
}

// readDrawing reads a picture or a diagram. What that loses is of no account, so there are no warnings.
func (r *reader) readDrawing(path string) (*graph.Graph, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	var start bytes.Buffer              // a pipe cannot be read twice
	g, err := readsvg.Read(io.TeeReader(file, &start), path)
	if errors.Is(err, readsvg.ErrNoSVG) {
		options := formats.ReadOptions{Name: path, MaxBytes: r.options.MaxBytes}
		g, _, err = formats.Read(io.MultiReader(&start, file), options)
	}
	return g, err
}
