package main

import (
	"cmp"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/cmd/cpconv/internal/dropin"
)

// dotTimeLimit keeps a graph that Graphviz never finishes from hanging a build.
const dotTimeLimit = 10 * time.Minute

// arguments returns a program's arguments less its name, which may stand for a command.
func arguments(argv []string) []string {
	if engine := dropin.EngineNamed(argv[0]); engine != "" {
		return append([]string{"dot", "-K" + engine}, argv[1:]...)
	}
	return argv[1:]
}

// messages is a stream in which text from a file cannot steer a terminal or a log.
type messages struct{ io.Writer }

func (m messages) Write(text []byte) (int, error) {
	_, err := io.WriteString(m.Writer, plainText(string(text)))
	return len(text), err
}

func (a *app) dotCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "dot [GRAPHVIZ-FLAG...] [FILE...]",
		Short: "Stand in for Graphviz's dot, with cpconv's layout",
		Long: `Dot takes the command line of Graphviz's dot, and draws as layout does. So does
cpconv under the name dot or cpconv-dot. Its exit codes are Graphviz's.

` + dropin.Usage,
		Example: `  cpconv dot -Tsvg diagram.gv -o diagram.svg
  cpconv dot -Tpng -o classes.png -Tcmapx -o classes.map classes.gv`,
		DisableFlagParsing: true,
		Run: func(cmd *cobra.Command, args []string) {
			a.code = exitCode(dropin.Run(cmd.Context(), dropin.Process{
				Args: args, Stdin: a.Stdin, Stdout: a.Stdout, Stderr: messages{a.Stderr},
				Images: cmp.Or(os.Getenv("GV_FILE_PATH"), "."), Version: buildVersion(), TimeLimit: dotTimeLimit,
			}))
		},
	}
}
