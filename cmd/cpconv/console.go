package main

import (
	"fmt"
	"io"
	"path/filepath"
	"sync"
	"time"
)

const (
	progressDelay    = time.Second
	progressInterval = 200 * time.Millisecond
	logDelay         = 10 * time.Second // and then whenever the time has doubled
)

// console owns both output streams. On a terminal it keeps a progress line
// below them once the work has lasted a second. In a log, long work gets a line now and then.
type console struct {
	stdout, stderr io.Writer
	stop           chan struct{}

	mutex        sync.Mutex
	err          error // the first failure to write to stdout
	closed       bool
	files, index int
	file         string
	phases       map[string]string
	idle, logged time.Duration // when the work last waited, and how long it had lasted at the last line
	shown        int           // the width of the progress line on screen
}

func newConsole(p process, files int) *console {
	c := &console{stdout: p.Stdout, stderr: p.Stderr, files: files, phases: map[string]string{}, stop: make(chan struct{})}
	if p.StderrIsTerminal {
		go c.tick(c.show)
	} else {
		go c.tick(c.log)
	}
	return c
}

func (c *console) tick(report func(elapsed time.Duration)) {
	start, ticker := time.Now(), time.NewTicker(progressInterval)
	defer ticker.Stop()
	for {
		select {
		case <-c.stop:
			return
		case now := <-ticker.C:
			if elapsed := now.Sub(start); elapsed >= progressDelay {
				report(elapsed)
			}
		}
	}
}

func (c *console) show(elapsed time.Duration) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.closed || c.phases[c.file] == "" {
		return
	}
	line := c.progress(elapsed)
	c.shown = max(c.shown, len(line))
	_, _ = fmt.Fprintf(c.stderr, "\r%-*s", c.shown, line)
}

func (c *console) log(elapsed time.Duration) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.closed || c.phases[c.file] == "" {
		c.idle, c.logged = elapsed, 0
	} else if busy := elapsed - c.idle; busy >= max(logDelay, 2*c.logged) {
		c.logged = busy
		_, _ = fmt.Fprintln(c.stderr, "cpconv:", c.progress(busy))
	}
}

func (c *console) progress(elapsed time.Duration) string {
	line := fmt.Sprintf("%.30s: %s, %.0f s", filepath.Base(c.file), c.phases[c.file], elapsed.Seconds())
	if c.files > 1 {
		line = fmt.Sprintf("[%d/%d] %s", c.index, c.files, line)
	}
	return line
}

// erase removes the progress line with spaces, which every terminal knows.
func (c *console) erase() {
	if c.shown > 0 {
		_, _ = fmt.Fprintf(c.stderr, "\r%*s\r", c.shown, "")
		c.shown = 0
	}
}

// watch moves the progress line on to the next file.
func (c *console) watch(file string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.file = file
	c.index++
}

func (c *console) setPhase(file, phase string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.phases[file] = phase
	if phase == "" { // the work is waiting
		c.erase()
	}
}

func (c *console) write(out chunk) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.erase()
	if out.toStderr {
		_, _ = c.stderr.Write(out.data)
	} else if c.err == nil {
		_, c.err = c.stdout.Write(out.data)
	}
}

// close ends the progress line, and reports and returns a failure to print.
func (c *console) close() error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.closed = true
	close(c.stop)
	c.erase()
	if c.err != nil {
		_, _ = fmt.Fprintln(c.stderr, "cpconv:", c.err)
	}
	return c.err
}
