package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/lint"
)

// job is the work on one file. What it prints is held back until the jobs
// before it have ended, and passed on at once from then.
type job struct {
	path    string // as given
	alias   string // what messages call the file, if not by its path
	index   int    // among the paths
	console *console
	held    []chunk
	current bool
	mutex   sync.Mutex
	done    chan exitCode
}

type chunk struct {
	data     []byte
	toStderr bool
}

// each runs work on every path, several at a time, and reports in argument
// order. With asJSON a failure is also reported as a line of JSON.
func (a *app) each(paths []string, asJSON bool, work func(*job) (exitCode, error)) {
	c := newConsole(a.process, len(paths))
	jobs := make([]*job, len(paths))
	for i, path := range paths {
		jobs[i] = &job{path: path, index: i, console: c, done: make(chan exitCode, 1)}
	}
	var taken atomic.Int64
	for range min(len(jobs), runtime.GOMAXPROCS(0)) {
		go func() {
			for i := taken.Add(1) - 1; i < int64(len(jobs)); i = taken.Add(1) - 1 {
				jobs[i].done <- jobs[i].run(work, asJSON)
			}
		}()
	}
	for _, j := range jobs {
		c.watch(j.name())
		j.takeTurn()
		a.code = worst(a.code, <-j.done)
	}
	if c.close() != nil {
		a.code = exitBadInput
	}
}

func (j *job) run(work func(*job) (exitCode, error), asJSON bool) exitCode {
	code, err := guarded(func() (exitCode, error) { return work(j) })
	if err == nil {
		return code
	}
	message, code := j.describe(err), exitBadInput
	if errors.Is(err, context.DeadlineExceeded) {
		code = exitUndecided
	}
	j.warn(message)
	if asJSON {
		printJSON(j, failureReport{j.path, message})
	}
	return code
}

var errTimeout = errors.New("the time ran out")

// guarded turns a panic into an error, so that one file cannot cost the others
// their reports.
func guarded[T result](work func() (T, error)) (out T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a bug in cpconv: %v", cause)
		}
	}()
	return work()
}

type result interface{ exitCode | input }

// describedError is a message that starts with its file already.
type describedError string

func (e describedError) Error() string { return string(e) }

// describe words an error so that it starts with the file that it is about.
func (j *job) describe(err error) string {
	if errors.Is(err, context.DeadlineExceeded) {
		err = errTimeout
	}
	if described, ok := errors.AsType[describedError](err); ok {
		return string(described)
	}
	if fault, ok := errors.AsType[*graph.InputError](err); ok && fault.File != "" {
		return fault.Error()
	}
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		return quoteName(fault.Path) + ": " + fault.Err.Error()
	}
	return j.name() + ": " + err.Error()
}

// name is the file as messages call it.
func (j *job) name() string {
	if j.path == "-" {
		return "<stdin>"
	}
	return quoteName(cmp.Or(j.alias, j.path))
}

func (j *job) takeTurn() {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	for _, c := range j.held {
		j.console.write(c)
	}
	j.held, j.current = nil, true
}

func (j *job) send(c chunk) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if j.current {
		j.console.write(c)
	} else {
		j.held = append(j.held, chunk{slices.Clone(c.data), c.toStderr})
	}
}

// Write writes to standard output. The console reports a failure.
func (j *job) Write(data []byte) (int, error) {
	j.send(chunk{data: data})
	return len(data), nil
}

// print writes a line to standard output.
func (j *job) print(line string) { j.send(chunk{data: []byte(plainText(line) + "\n")}) }

// warn writes a line to standard error.
func (j *job) warn(line string) { j.send(chunk{data: []byte(plainText(line) + "\n"), toStderr: true}) }

// doing says what the job is busy with, for the progress line.
func (j *job) doing(phase string) { j.console.setPhase(j.name(), phase) }

type failureReport struct {
	File  string `json:"file"`
	Error string `json:"error"`
}

type report interface {
	failureReport | checkReport | layoutReport | inspectReport | fixReport | diffReport | lint.Report | sarifLog
}

func printJSON[T report](j *job, value T) { j.send(chunk{data: []byte(jsonLine(value))}) }

// jsonLine returns a report as one line. Reports hold only text, finite numbers
// and lists of them, which always encode.
func jsonLine[T report](value T) string {
	var line strings.Builder
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err)
	}
	return inert(line.String())
}
