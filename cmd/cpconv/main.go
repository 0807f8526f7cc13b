// Cpconv lints, tests, lays out, mends and converts clustered graphs in GraphML,
// GML and DOT. Run "cpconv help" for its commands.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/cpconv/cpconv/render"
)

// process is what a run may touch besides files.
type process struct {
	Args           []string // without the program's name
	Stdin          io.Reader
	Stdout, Stderr io.Writer

	StdoutIsTerminal, StderrIsTerminal bool
}

type exitCode int

const (
	exitOK        exitCode = 0
	exitNo        exitCode = 1
	exitBadInput  exitCode = 2
	exitUndecided exitCode = 3
)

// worst returns the code that stands for both of two outcomes.
func worst(a, b exitCode) exitCode {
	order := []exitCode{exitOK, exitNo, exitUndecided, exitBadInput}
	return order[max(slices.Index(order, a), slices.Index(order, b))]
}

// version is set by the release build.
var version string

// ballastSize is that of a block that is never touched, and so takes no memory. The collector
// counts it as live, and leaves a short run in peace. More would let more garbage pile up.
const ballastSize = 16 << 20

func main() {
	render.UseWorkers()
	ballast := make([]byte, ballastSize)
	code := run(context.Background(), process{
		Args: arguments(os.Args), Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr,
		StdoutIsTerminal: term.IsTerminal(int(os.Stdout.Fd())),
		StderrIsTerminal: term.IsTerminal(int(os.Stderr.Fd())),
	})
	runtime.KeepAlive(ballast)
	os.Exit(code)
}

// app is one run of the command.
type app struct {
	process
	code exitCode
}

// run runs the command and returns its exit code.
func run(ctx context.Context, p process) int {
	a := &app{process: p}
	root := &cobra.Command{
		Use:   "cpconv",
		Short: "Lint, mend, lay out, test and convert clustered graphs",
		Long: `cpconv works on graphs with groups, in GraphML, GML and DOT. It finds the faults
in a drawing, mends them or draws it afresh, and proves whether a clean (c-planar)
drawing exists.

A FILE may be - for standard input, and may be gzipped.

Exit codes: 0 c-planar, clean or done; 1 not c-planar, or faults or changes found;
2 bad input or usage; 3 undecided.`,
		Example: `  cpconv lint diagram.graphml
  cpconv fix -w diagram.graphml
  cpconv layout diagram.gv -o diagram.svg
  cpconv check diagram.graphml`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("cpconv {{.Version}}\n")
	root.AddCommand(a.commands()...)
	root.SetArgs(append([]string{}, p.Args...))
	root.SetIn(p.Stdin)
	root.SetOut(p.Stdout)
	root.SetErr(p.Stderr)
	if cmd, err := root.ExecuteContextC(ctx); err != nil {
		_, _ = fmt.Fprintf(p.Stderr, "cpconv: %s\nRun '%s --help' for usage.\n", plainText(err.Error()), cmd.CommandPath())
		return int(exitBadInput)
	}
	return int(a.code)
}

func (a *app) commands() []*cobra.Command {
	return []*cobra.Command{
		a.checkCommand(), a.convertCommand(), a.diffCommand(), a.dotCommand(), a.fixCommand(), a.inspectCommand(),
		a.layoutCommand(), a.lintCommand(), a.renderCommand(), a.verifyCommand(), a.watchCommand(),
	}
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "v0.1.0-dev"
}

// files accepts one file or, with many, any number but none.
func files(many bool) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch first := slices.Index(args, "-"); {
		case len(args) == 0:
			return fmt.Errorf("%s needs a file, or - for standard input", cmd.Name())
		case len(args) > 1 && !many:
			return fmt.Errorf("%s takes one file, not %d; name the output with -o", cmd.Name(), len(args))
		case first >= 0 && slices.Contains(args[first+1:], "-"):
			return fmt.Errorf("%s can read standard input only once", cmd.Name())
		}
		return nil
	}
}
