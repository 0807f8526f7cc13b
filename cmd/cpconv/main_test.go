package main

import (
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/spf13/cobra"
)

// watcher passes on what is written to it.
type watcher chan string

func (w watcher) Write(data []byte) (int, error) {
	select {
	case w <- string(data):
	default:
	}
	return len(data), nil
}

func TestProgressShowsOnATerminalAndIsErased(t *testing.T) {
	t.Parallel()
	stdin, feed := io.Pipe()
	stderr, done := make(watcher, 100), make(chan int)
	go func() {
		done <- run(t.Context(), process{Args: []string{"check", "-"}, Stdin: stdin, Stdout: io.Discard, Stderr: stderr, StderrIsTerminal: true})
	}()
	last := <-stderr
	if !strings.HasPrefix(last, "\r<stdin>: reading, ") {
		t.Errorf("progress is %q", last)
	}
	if _, err := io.WriteString(feed, "graph { a }"); errors.Join(err, feed.Close()) != nil || <-done != 0 {
		t.Fatal("the check failed")
	}
	for len(stderr) > 0 {
		last = <-stderr
	}
	if strings.Trim(last, "\r ") != "" {
		t.Errorf("%q is left on screen", last)
	}
}

func TestTimeoutEndsAStalledRead(t *testing.T) {
	t.Parallel()
	stdin, feed := io.Pipe()
	defer feed.CloseWithError(io.EOF)
	var stdout bytes.Buffer
	code := run(t.Context(), process{Args: []string{"check", "--json", "--timeout", "1ms", "-"}, Stdin: stdin, Stdout: &stdout, Stderr: io.Discard})
	if code != 3 || !strings.Contains(stdout.String(), `"verdict":"undecided"`) {
		t.Errorf("exit %d: %s", code, &stdout)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestFailureToPrintIsAnError(t *testing.T) {
	var stderr bytes.Buffer
	code := run(t.Context(), process{Args: []string{"convert", "-"}, Stdin: strings.NewReader("graph { a }"), Stdout: fullDisk{}, Stderr: &stderr})
	if code != 2 || stderr.String() != "cpconv: no space left\n" {
		t.Errorf("exit %d: %s", code, &stderr)
	}
}

func TestPanicCostsOnlyItsOwnFile(t *testing.T) {
	var stdout bytes.Buffer
	a := &app{process: process{Stdout: &stdout, Stderr: &stdout}}
	a.each([]string{"slow", "bad", "good"}, false, func(j *job) (exitCode, error) {
		switch j.path {
		case "slow":
			time.Sleep(20 * time.Millisecond)
		case "bad":
			panic("oops")
		}
		j.print(j.path)
		return exitOK, nil
	})
	if a.code != exitBadInput || stdout.String() != "slow\nbad: a bug in cpconv: oops\ngood\n" {
		t.Errorf("exit %d: %s", a.code, &stdout)
	}
}

func TestCommandsHaveExamplesAndAreInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/reference.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, cmd := range new(app).commands() {
		if !strings.Contains(cmd.Example, "cpconv "+cmd.Name()) {
			t.Errorf("%s has no example", cmd.Name())
		}
		for _, word := range append(flagNames(cmd), "## "+cmd.Name()) {
			if !bytes.Contains(manual, []byte(word)) {
				t.Errorf("the manual lacks %s, of %s", word, cmd.Name())
			}
		}
	}
}

func flagNames(cmd *cobra.Command) (names []string) {
	for word := range strings.FieldsSeq(cmd.Flags().FlagUsages()) {
		if strings.HasPrefix(word, "--") {
			names = append(names, word)
		}
	}
	return names
}
