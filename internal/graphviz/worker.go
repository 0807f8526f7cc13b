package graphviz

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"strings"
)

// workerVariable, when set, makes the program run one job from its standard
// input instead of main.
const workerVariable = "CPCONV_GRAPHVIZ_WORKER"

var errNoWorker = errors.New("the program cannot start a copy of itself")

// runInWorker runs a job in a new process, which dies with ctx.
func runInWorker(ctx context.Context, job Job) ([]byte, error) {
	self, ok := executable()
	if !ok {
		return nil, errNoWorker
	}
	var out, complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, self)
	cmd.Env = append(os.Environ(), workerVariable+"=1")
	cmd.Stdout, cmd.Stderr = &out, &complaint
	in, err := cmd.StdinPipe()
	if err != nil || cmd.Start() != nil {
		return nil, errNoWorker
	}
	// If the worker does not take the job, Wait says why.
	_ = json.NewEncoder(in).Encode(job)
	if err := cmd.Wait(); err != nil {
		if line := firstLine(complaint.String()); line != "" {
			return nil, errors.New(line)
		}
		return nil, err
	}
	return out.Bytes(), nil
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
	var job Job
	err := json.NewDecoder(in).Decode(&job)
	if err == nil {
		// The input ends when the parent does. Seeing that takes a second thread.
		runtime.GOMAXPROCS(2)
		go func() {
			_, _ = io.Copy(io.Discard, in)
			os.Exit(1)
		}()
		err = execute(job, out, true)
	}
	if err != nil {
		_, _ = fmt.Fprintln(complaints, err)
		return 1
	}
	return 0
}

func firstLine(s string) string {
	line, _, _ := strings.Cut(strings.TrimSpace(s), "\n")
	return line
}
