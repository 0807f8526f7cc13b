package graphviz

import (
	"context"
	"errors"
	"regexp"
	"strings"
	_ "unsafe" // for go:linkname

	"github.com/tetratelabs/wazero/api"
)

// Graphviz can fail in two ways that go-graphviz does not pass on: it drops the error of
// a call that crashes, and Graphviz goes on after most errors of its own. Either leaves a
// wreck that looks like a layout.

// guarded is an instance that panics when a call into it crashes.
type guarded struct{ api.Module }

func (g guarded) ExportedFunction(name string) api.Function {
	return guardedFunction{g.Module.ExportedFunction(name)}
}

type guardedFunction struct{ api.Function }

func (f guardedFunction) Call(ctx context.Context, params ...uint64) ([]uint64, error) {
	results, err := f.Function.Call(ctx, params...)
	if err != nil {
		panic(err)
	}
	return results, nil
}

// guard has go-graphviz use a guarded instance until release is called.
func guard() (release func()) {
	if binding == nil {
		return func() {}
	}
	bare := binding.instance
	binding.instance = guarded{bare}
	return func() { binding.instance = bare }
}

// printFrom sets the least level of the messages that Graphviz prints to standard error.
//
//go:linkname printFrom github.com/goccy/go-graphviz/internal/wasm.SetError
func printFrom(ctx context.Context, level int) (int, error)

// worstLevel returns the highest level of any message so far.
//
//go:linkname worstLevel github.com/goccy/go-graphviz/internal/wasm.ResetErrors
func worstLevel(context.Context) (int, error)

const errorLevel = 1 // AGERR

func hasComplained() bool {
	level, err := worstLevel(context.Background())
	return err != nil || level >= errorLevel
}

// harmless matches the errors about a label or an attribute, which Graphviz then does without.
var harmless = regexp.MustCompile(`(?i)(in|on) line \d|label format|image|style|color|^illegal|^unknown|^unrecognized|^could not parse|triangulation library`)

// wrecked returns the first error, among all that Graphviz has printed, that spoils a layout.
func wrecked(printed string) error {
	for line := range strings.Lines(printed) {
		if message, isError := strings.CutPrefix(strings.TrimSpace(line), "Error: "); isError && !harmless.MatchString(message) {
			return errors.New(message)
		}
	}
	return nil
}
