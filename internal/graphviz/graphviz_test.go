package graphviz

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

// TestMain lets a copy of the test program be a worker, or report its temporary folder.
func TestMain(m *testing.M) {
	UseWorkers()
	if os.Getenv("REPORT_TMPDIR") != "" {
		fmt.Println(os.LookupEnv("TMPDIR"))
		return
	}
	m.Run()
}

var runners = map[string]func(context.Context, Job) ([]byte, error){"worker": runInWorker, "here": runHere}

func TestKeepsPositionsWhateverTheGraphAsks(t *testing.T) {
	job := Job{Engine: Keep, Format: SVG,
		Source: []byte(`graph { layout=circo; a [pos="27,18"]; b [pos="327,18"] }`)}
	for name, run := range runners {
		out, err := run(t.Context(), job)
		if err != nil || !bytes.Contains(out, []byte(`cx="327"`)) {
			t.Errorf("%s: %v\n%s", name, err, out)
		}
	}
}

func TestReportsSyntaxErrors(t *testing.T) {
	for name, run := range runners {
		_, err := run(t.Context(), Job{Source: []byte("graph { a -> }"), Engine: Dot, Format: SVG})
		if err == nil || !strings.Contains(err.Error(), "syntax error") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAnEmptyLabelStaysEmpty(t *testing.T) {
	out, err := runHere(t.Context(), Job{Source: []byte(`graph { a [label=""]; b }`), Engine: Dot, Format: SVG})
	if err != nil || bytes.Count(out, []byte("<text")) != 1 {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestACrashDoesNotReachLaterJobs(t *testing.T) {
	sound := Job{Source: []byte("digraph { a -> {b c} }"), Engine: Dot, Format: SVG}
	deep := strings.Repeat("<table><tr><td>", 300) + "word" + strings.Repeat("</td></tr></table>", 300)
	want, err := runInWorker(t.Context(), sound)
	if err != nil {
		t.Fatal(err)
	}
	out, err := runHere(t.Context(), Job{Source: []byte("graph { a [label=<" + deep + ">] }"), Engine: Dot, Format: SVG})
	if err == nil && bytes.HasSuffix(out, []byte("</svg>\n")) {
		t.Error("Graphviz should overrun its stack on tables 300 deep")
	}
	if got, err := runHere(t.Context(), sound); err != nil || !bytes.Equal(got, want) {
		t.Errorf("%v\n%s", err, got)
	}
}

func TestReadsNoFile(t *testing.T) {
	var picture bytes.Buffer
	path := filepath.Join(t.TempDir(), "wide.png")
	if err := errors.Join(png.Encode(&picture, image.NewGray(image.Rect(0, 0, 900, 9))), os.WriteFile(path, picture.Bytes(), 0o600)); err != nil {
		t.Fatal(err)
	}
	t.Chdir(filepath.Dir(path))
	source := fmt.Sprintf(`graph { a [image=%q]; b [image="wide.png"] }`, path)
	for name, run := range runners {
		out, err := run(t.Context(), Job{Source: []byte(source), Engine: Dot, Format: DOT})
		if err != nil || bytes.Count(out, []byte("width=0.75")) != 2 {
			t.Errorf("%s: the nodes should keep their default width: %v\n%s", name, err, out)
		}
	}
}

// tangle takes dot many minutes.
func tangle() Job {
	var b bytes.Buffer
	b.WriteString("digraph {")
	for i := range 6000 {
		fmt.Fprintf(&b, "%d->%d;", i%997, i*i%991)
	}
	b.WriteString("}")
	return Job{Source: b.Bytes(), Engine: Dot, Format: DOT}
}

func TestStops(t *testing.T) {
	job := tangle()
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	if _, err := Run(ctx, job); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("with a deadline: got %v", err)
	}
	job.Limit = 200 * time.Millisecond
	if _, err := Run(t.Context(), job); !errors.Is(err, ErrTooSlow) {
		t.Errorf("with a limit: got %v", err)
	}
}

func TestConcurrentJobs(t *testing.T) {
	var wg sync.WaitGroup
	for name, run := range runners {
		for i := range 3 {
			wg.Go(func() {
				id := fmt.Sprint(name, i)
				out, err := run(t.Context(), Job{Source: []byte("graph {" + id + "}"), Engine: Dot, Format: SVG})
				if err != nil || !bytes.Contains(out, []byte(">"+id+"<")) {
					t.Errorf("%s: %v\n%s", id, err, out)
				}
			})
		}
	}
	wg.Wait()
}
