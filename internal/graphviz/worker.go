package graphviz

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"strings"
	"sync/atomic"
)

// workerVariable, when set, makes the program run one job from its standard
// input when it calls UseWorkers.
const workerVariable = "CPCONV_GRAPHVIZ_WORKER"

var errNoWorker = errors.New("the program starts no copy of itself")

var workersWanted atomic.Bool

// UseWorkers makes every later job run in a copy of this program, if it can start
// one. In such a copy it runs the job and exits, so it belongs at the top of main.
func UseWorkers() {
	if os.Getenv(workerVariable) != "" {
		os.Exit(serve(os.Stdin, os.Stdout, os.Stderr))
	}
	workersWanted.Store(true)
}

// worker is a process that runs one job. It is sent a line with the engine, the
// format and the length of the source, and then the source.
type worker struct {
	cmd            *exec.Cmd
	in             io.Writer
	out, complaint bytes.Buffer
}

func startWorker() (*worker, error) {
	self, ok := executable()
	if !ok || !workersWanted.Load() {
		return nil, errNoWorker
	}
	w := &worker{cmd: exec.Command(self)}
	w.cmd.Env = append(os.Environ(), workerVariable+"=1", "GOGC=off")
	w.cmd.Stdout, w.cmd.Stderr = &w.out, &w.complaint
	var err error
	if w.in, err = w.cmd.StdinPipe(); err != nil || w.cmd.Start() != nil {
		return nil, errNoWorker
	}
	return w, nil
}

func (w *worker) kill() { _ = w.cmd.Process.Kill() } // it may have ended already

// runInWorker runs a job in another process, which dies with ctx.
func runInWorker(ctx context.Context, job Job) ([]byte, error) {
	w, err := startWorker()
	if err != nil {
		return nil, err
	}
	defer context.AfterFunc(ctx, w.kill)()
	// If the worker does not take the job, Wait says why.
	_, _ = fmt.Fprintf(w.in, "%s %s %d\n%s", job.Engine, job.Format, len(job.Source), job.Source)
	if err := w.cmd.Wait(); err != nil {
		if line := firstLine(w.complaint.String()); line != "" {
			return nil, errors.New(line)
		}
		return nil, err
	}
	return w.out.Bytes(), ctx.Err()
}

// executable returns the path that starts this program. There is none when the
// Go code is a library or plug-in of some other program.
func executable() (path string, ok bool) {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "", false
	}
	for _, s := range info.Settings {
		if s.Key == "-buildmode" && s.Value != "exe" && s.Value != "pie" {
			return "", false
		}
	}
	if runtime.GOOS == "linux" {
		return "/proc/self/exe", true // still this program if its file is replaced
	}
	path, err := os.Executable()
	return path, err == nil
}

// serve is the worker's whole life. It returns the exit code.
func serve(in io.Reader, out, complaints io.Writer) int {
	job, err := readJob(bufio.NewReader(in))
	if err == nil {
		// The input ends when the parent does. Seeing that takes a second thread.
		runtime.GOMAXPROCS(2)
		go func() {
			_, _ = io.Copy(io.Discard, in)
			os.Exit(1)
		}()
		debug.SetGCPercent(-1) // no collection may be left waiting for WebAssembly code to yield
		err = executeOnly(job, out)
	}
	if err != nil {
		_, _ = fmt.Fprintln(complaints, err)
		return 1
	}
	return 0
}

// executeOnly runs the only job of a process. A fresh instance takes longer to load than
// a small job does, so that gets one only if Graphviz has something to say about it.
func executeOnly(job Job, out io.Writer) error {
	if job.Engine == Keep || binding == nil {
		return execute(job, out)
	}
	if len(job.Source) <= briefSource {
		var first bytes.Buffer
		restore := saveMemory()
		if execute(job, &first) == nil && !hasComplained() {
			_, err := first.WriteTo(out)
			return err
		}
		restore()
	}
	return executeAfresh(job, out)
}

func readJob(in *bufio.Reader) (job Job, err error) {
	var size uint32
	if _, err := fmt.Fscanln(in, &job.Engine, &job.Format, &size); err != nil {
		return job, err
	}
	job.Source = make([]byte, size)
	_, err = io.ReadFull(in, job.Source)
	return job, err
}

func firstLine(s string) string {
	line, _, _ := strings.Cut(strings.TrimSpace(s), "\n")
	return line
}
