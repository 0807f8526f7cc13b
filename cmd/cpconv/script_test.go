package main

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/internal/testkit/mixture"
	"github.com/cpconv/cpconv/render"
)

func TestMain(m *testing.M) {
	render.UseWorkers() // a worker does not go by the command's name
	testscript.Main(m, map[string]func(){"cpconv": main})
}

// TestScripts runs the transcripts. CPCONV_UPDATE=1 rewrites their expected files.
func TestScripts(t *testing.T) { runScripts(t, "testdata/script", os.Getenv("CPCONV_UPDATE") != "") }

func TestReleasedFilesStillOpen(t *testing.T) { runScripts(t, "testdata/released", false) }

func runScripts(t *testing.T, dir string, update bool) {
	examples, err := filepath.Abs("../../examples")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 dir,
		UpdateScripts:       update,
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			// With the user's own Graphviz cache each command starts quickly.
			for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
				env.Setenv(name, os.Getenv(name))
			}
			return os.CopyFS(filepath.Join(env.WorkDir, "examples"), os.DirFS(examples))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "large": large, "grown": grown, "holds": holds, "includes": includes},
	})
}

// exits runs "exits CODE PROGRAM ARG...": exec, with the exit code checked.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// large runs "large FILE", which writes a graph that takes a while to decide.
func large(ts *testscript.TestScript, _ bool, args []string) {
	f, err := os.Create(ts.MkAbs(args[0]))
	ts.Check(err)
	_, err = formats.Write(f, testkit.Graph(testkit.Nested(2500)), formats.WriteOptions{Format: formats.DOT})
	ts.Check(errors.Join(err, f.Close()))
}

// grown runs "grown SHAPE N FILE", which writes one of mixture's shapes.
func grown(ts *testscript.TestScript, _ bool, args []string) {
	n, err := strconv.Atoi(args[1])
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[2]), []byte(mixture.Grown(args[0], n)), 0o600))
}

// includes runs "includes FILE EARLIER", which holds if one JSON text says all that the other
// does. It may have more fields.
func includes(ts *testscript.TestScript, _ bool, args []string) {
	var now, earlier any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[0])), &now))
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[1])), &earlier))
	if !saysAll(now, earlier) {
		ts.Fatalf("%s does not say all that %s does", args[0], args[1])
	}
}

func saysAll(now, earlier any) bool {
	switch earlier := earlier.(type) {
	case map[string]any:
		fields, _ := now.(map[string]any)
		for name, value := range earlier {
			if !saysAll(fields[name], value) {
				return false
			}
		}
		return true
	case []any:
		items, _ := now.([]any)
		return slices.EqualFunc(items, earlier, saysAll)
	}
	return now == earlier
}
