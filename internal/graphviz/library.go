package graphviz

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	gv "github.com/goccy/go-graphviz"
)

// turn is held by the one job that uses this process's Graphviz.
var turn = make(chan struct{}, 1)

// runHere runs a job in this process. If ctx ends first, the job is left to
// finish by itself.
func runHere(ctx context.Context, job Job) ([]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	select {
	case turn <- struct{}{}:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	var out bytes.Buffer
	done := make(chan error, 1)
	go func() {
		defer func() { <-turn }()
		done <- execute(job, &out, func() {})
	}()
	select {
	case err := <-done:
		return out.Bytes(), err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// execute hands a job to go-graphviz. It calls parsed before the layout starts.
func execute(job Job, out io.Writer, parsed func()) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("%v", r)
		}
		if err != nil {
			err = explain(err)
		}
	}()
	ctx := context.Background()
	gv.SetFileSystem(noFiles{})
	engine, err := gv.New(ctx)
	if err != nil {
		return err
	}
	g, err := gv.ParseBytes(job.Source)
	if err != nil {
		return err
	}
	if g == nil {
		return errors.New("no graph in the input")
	}
	if g.GetStr("layout") != "" {
		if err := g.Set("layout", string(job.Engine)); err != nil {
			return err
		}
	}
	parsed()
	counted := &countingWriter{Writer: out}
	err = engine.SetLayout(gv.Layout(job.Engine)).Render(ctx, g, gv.Format(job.Format), counted)
	if counted.count > 0 {
		// Graphviz recovers from many errors and may yet fail while it tidies up.
		_ = g.Close()
		return nil
	}
	if err == nil {
		err = errors.New("no output")
	}
	return err
}

// explain shortens an error to one line, without the WebAssembly stack.
func explain(err error) error {
	line := strings.TrimPrefix(firstLine(err.Error()), "Error: ")
	if strings.Contains(line, "wasm error") || strings.Contains(line, "exit_code") || line == "stack overflow" {
		line = "crashed on this graph (" + line + ")"
	}
	return errors.New(line)
}

// noFiles is the file system that Graphviz sees, so that attributes such as
// image and shapefile reach nothing on the host.
type noFiles struct{}

func (noFiles) Open(name string) (fs.File, error) {
	return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
}

type countingWriter struct {
	io.Writer
	count int
}

func (w *countingWriter) Write(p []byte) (int, error) {
	n, err := w.Writer.Write(p)
	w.count += n
	return n, err
}
