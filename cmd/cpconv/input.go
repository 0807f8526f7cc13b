package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// reader holds the flags that every command has for its input.
type reader struct {
	stdin   io.Reader
	options formats.ReadOptions
	strict  bool
	// pictured says that a picture is to follow, so that read refuses a graph too large for one.
	pictured bool
}

// input is a file as read.
type input struct {
	*graph.Graph
	formats.Report
}

func (a *app) newReader(cmd *cobra.Command) *reader {
	r, flags := &reader{stdin: a.Stdin}, cmd.Flags()
	addChoice(cmd, &r.options.Format, "from", "the input's format, if its content does not tell", formats.All()...)
	flags.Var((*ordinal)(&r.options.Graph), "graph", "which graph of a file with several to read, from 1")
	flags.StringVar(&r.options.ClusterBy, "cluster-by", "", "make flat clusters from the node attribute `ATTR`")
	flags.Var((*byteSize)(&r.options.MaxBytes), "max-bytes", "the largest input accepted, after decompression (default 256MiB)")
	flags.BoolVar(&r.strict, "strict", false, "treat warnings as errors")
	return r
}

// readGrace is how long after a deadline a reading may still finish, so that a
// short timeout does not hide a small file's errors.
const readGrace = 250 * time.Millisecond

// read reads the job's file and prints its warnings. It gives up soon after ctx
// is done. lean says that the graph will not be written out.
func (r *reader) read(ctx context.Context, j *job, lean bool) (input, error) {
	j.doing("reading")
	if !r.isLarge() {
		collectEagerly()
	}
	var in input
	done := make(chan error, 1)
	go func() {
		var err error
		in, err = guarded(func() (input, error) { return r.parse(j, lean) })
		done <- err
	}()
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(readGrace):
			return input{}, ctx.Err()
		}
	}
	if err == nil && r.pictured {
		err = r.admit(in.Graph, mostPictured, "a picture")
	}
	if err != nil {
		return input{}, err
	}
	return in, r.report(j, in.Warnings)
}

func (r *reader) parse(j *job, lean bool) (in input, err error) {
	options := r.options
	options.Name, options.Lean = j.name(), lean
	if j.path == "-" {
		in.Graph, in.Report, err = formats.Read(r.stdin, options)
	} else {
		in.Graph, in.Report, err = formats.ReadFile(j.path, options)
	}
	return in, err
}

// report prints warnings, which under --strict are an error.
func (r *reader) report(j *job, warnings []formats.Warning) error {
	for _, w := range warnings {
		cause := "warning: " + w.Message
		if w.Count > 1 {
			cause += fmt.Sprintf(" (%d times)", w.Count)
		}
		j.warn((&graph.InputError{File: j.name(), Line: w.Line, Cause: cause}).Error())
	}
	if r.strict && len(warnings) > 0 {
		return fmt.Errorf("stopped by --strict after %s", naming.Count(len(warnings), "warning"))
	}
	return nil
}

// recorded is io.TeeReader, but a file still tells its size, so that a huge one is refused unread.
func recorded(source io.Reader, record io.Writer) io.Reader {
	tee := io.TeeReader(source, record)
	if file, ok := source.(*os.File); ok {
		return recordedFile{file, tee}
	}
	return tee
}

type recordedFile struct {
	*os.File
	tee io.Reader
}

func (f recordedFile) Read(data []byte) (int, error) { return f.tee.Read(data) }
