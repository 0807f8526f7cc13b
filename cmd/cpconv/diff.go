package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/diff"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render"
)

type diffRun struct {
	*reader
	out            *output
	asJSON, forGit bool
	old, now       revision
}

// revision is a file to compare, and what messages call it if not by its path.
type revision struct{ path, alias string }

func (r revision) job(c *console) *job {
	return &job{path: r.path, alias: r.alias, console: c, current: true}
}

type diffReport struct {
	Old     string        `json:"old"`
	New     string        `json:"new"`
	Changes []diff.Change `json:"changes"`
}

func (a *app) diffCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "diff OLD NEW [-o OUT]",
		Short: "Say what has changed between two versions of a diagram",
		Long: `Diff lists the nodes, edges and clusters that were removed, added, relabelled or
regrouped. Ids, format, positions and styles are no change, and /dev/null is an
empty diagram. It exits with 0 if nothing has changed, and else with 1.

OUT is a picture (.svg, .png, .pdf, .html) of the new drawing, with the changes
marked and what was removed as ghosts.`,
		Example: `  cpconv diff old.graphml new.graphml
  git show HEAD:diagram.gv | cpconv diff - diagram.gv -o changes.png
  git config diff.cpconv.command 'cpconv diff --git --'`,
	}
	c := &diffRun{reader: a.newReader(cmd)}
	c.out = newOutput(cmd, "picture the changes in the file `OUT`", pictureFormats)
	cmd.Flags().BoolVar(&c.asJSON, "json", false, "print the changes as a line of JSON")
	cmd.Flags().BoolVar(&c.forGit, "git", false, "take the arguments that git gives an external diff driver, and exit with 0")
	limit := newTimeLimit(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if c.forGit && len(args) == gitUnmerged {
			_, err := fmt.Fprintln(a.Stdout, plainText(quoteName(args[0])+": not merged yet"))
			return err
		}
		if err := c.settle(cmd, a.process, args); err != nil {
			return err
		}
		a.each([]string{c.now.path}, c.asJSON, limit.limited(cmd.Context(), c.run))
		if c.forGit { // any other code would end git's listing, and the error has been printed
			a.code = exitOK
		}
		return nil
	}
	return cmd
}

// The numbers of arguments that git gives a driver: the path; then the file, hash and mode
// of each version; then the new path and a note.
const gitUnmerged, gitChanged, gitRenamed = 1, 7, 9

func (c *diffRun) settle(cmd *cobra.Command, p process, args []string) error {
	switch {
	case c.forGit && len(args) == gitChanged:
		c.old, c.now = revision{args[1], "a/" + args[0]}, revision{args[4], "b/" + args[0]}
	case c.forGit && len(args) == gitRenamed:
		c.old, c.now = revision{args[1], "a/" + args[0]}, revision{args[4], "b/" + args[7]}
	case c.forGit:
		return fmt.Errorf("--git takes the %d arguments that git gives a diff driver, not %d", gitChanged, len(args))
	case len(args) != 2:
		return fmt.Errorf("diff takes two files, the old and the new, not %d", len(args))
	default:
		c.old, c.now = revision{path: args[0]}, revision{path: args[1]}
	}
	if err := errors.Join(files(true)(cmd, []string{c.old.path, c.now.path}), c.out.settle(p)); err != nil {
		return err
	}
	c.pictured = c.out.isPicture()
	switch {
	case !c.pictured && c.out.path != "":
		return errors.New("say what to write to standard output: give --to " + alternatives(pictureFormats))
	case c.pictured && c.asJSON && c.out.isStdout():
		return errors.New("--json needs -o, since the picture would go to standard output too")
	}
	return nil
}

// version reads one of the two files, as a job of its own so that messages name it.
func (c *diffRun) version(ctx context.Context, j *job, file revision) (*graph.Graph, error) {
	if file.path == "/dev/null" || file.path == os.DevNull { // git writes the first on every system
		return &graph.Graph{}, nil
	}
	reading := file.job(j.console)
	in, err := c.read(ctx, reading, false)
	if err != nil && !errors.Is(err, context.DeadlineExceeded) {
		return nil, describedError(reading.describe(err))
	}
	return in.Graph, err
}

func (c *diffRun) run(ctx context.Context, j *job) (exitCode, error) {
	old, err := c.version(ctx, j, c.old)
	if err != nil {
		return exitBadInput, err
	}
	now, err := c.version(ctx, j, c.now)
	if err != nil {
		return exitBadInput, err
	}
	j.doing("comparing")
	comparison, err := diff.Compare(old, now)
	if err != nil {
		return exitBadInput, err
	}
	if c.pictured {
		if c.out.replaces(c.old.path) {
			return exitBadInput, fmt.Errorf("the picture would replace %s: write to another file with -o", quoteName(c.old.path))
		}
		if err := c.out.draw(ctx, j, c.reader, now, render.WriteOptions{Comparison: comparison}); err != nil {
			return exitBadInput, err
		}
	}
	c.print(j, comparison)
	if len(comparison.Changes) > 0 {
		return exitNo, nil
	}
	return exitOK, nil
}

func (c *diffRun) print(j *job, comparison *diff.Comparison) {
	if c.asJSON {
		printJSON(j, diffReport{cmp.Or(c.old.alias, c.old.path), cmp.Or(c.now.alias, c.now.path), comparison.Changes})
		return
	}
	say := j.print
	if c.pictured && c.out.isStdout() {
		say = j.warn
	}
	say(fmt.Sprintf("%s -> %s: %s", c.old.job(j.console).name(), c.now.job(j.console).name(), comparison.Summary()))
	for _, change := range comparison.Changes {
		say(indent(change.Message))
	}
}
