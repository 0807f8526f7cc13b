package graphviz

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unsafe"

	gv "github.com/goccy/go-graphviz"
	"github.com/goccy/go-graphviz/gvc"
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
		done <- executeAfresh(job, &out)
	}()
	select {
	case err := <-done:
		return out.Bytes(), err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// executeAfresh runs a job in a fresh instance, which unlike the first can be heard.
func executeAfresh(job Job, out io.Writer) error {
	var printed strings.Builder
	err := inFreshInstance(&printed, func() error { return execute(job, out) })
	if job.Engine == Keep {
		return err
	}
	return cmp.Or(wrecked(printed.String()), err)
}

// execute hands a job to go-graphviz. It frees nothing, as an instance serves one job.
func execute(job Job, out io.Writer) (err error) {
	defer guard()()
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
	engine, err := gvc.NewWithPlugins(ctx) // with none of its own for PNG and JPEG
	if err != nil {
		return err
	}
	g, err := parse(job)
	if err != nil {
		return err
	}
	if job.Engine != Keep {
		if _, err := printFrom(ctx, errorLevel); err != nil {
			return err
		}
	}
	if err := engine.Layout(ctx, g, string(job.Engine)); err != nil {
		return err
	}
	return engine.RenderData(ctx, g, string(job.Format), out)
}

// go-graphviz's own ParseBytes visits every node, to replace an empty label by the
// node's name. These are the steps before that.

//go:linkname memRead github.com/goccy/go-graphviz/internal/wasm.MemRead
func memRead(context.Context, string) (unsafe.Pointer, error)

//go:linkname lastError github.com/goccy/go-graphviz/cgraph.lastError
func lastError() error

//go:linkname toGraph github.com/goccy/go-graphviz/cgraph.toGraph
func toGraph(unsafe.Pointer) *gv.Graph

func parse(job Job) (*gv.Graph, error) {
	parsed, err := memRead(context.Background(), string(job.Source))
	if err != nil || parsed == nil {
		return nil, cmp.Or(err, lastError(), errors.New("no graph in the input"))
	}
	g := toGraph(parsed)
	if g.GetStr("layout") != "" {
		return g, g.Set("layout", string(job.Engine))
	}
	return g, nil
}

// explain shortens an error to one line, without the WebAssembly stack.
func explain(err error) error {
	line := strings.TrimPrefix(firstLine(err.Error()), "Error: ")
	if strings.Contains(line, "wasm") || strings.Contains(line, "exit_code") || line == "stack overflow" {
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
