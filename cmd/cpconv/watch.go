package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/cmd/cpconv/internal/live"
	"github.com/cpconv/cpconv/fix"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/page"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
)

type watchRun struct {
	*reader
	*timeLimit
	port   uint16
	show   string
	style  *styleFlag
	images string
	drawn  *graph.Graph // the last layout, which the next one is to be like
}

func (a *app) watchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "watch FILE",
		Short: "Show a diagram in a browser, redrawn on each save",
		Long: `Watch serves a page with the diagram, to this machine only, and prints its address.
The page follows each save, and a layout stays like the last. If the file cannot be
read, the error is shown over the last good picture. Ctrl-C ends it.`,
		Example: `  cpconv watch diagram.graphml
  cpconv watch --show layout --port 8080 diagram.gv`,
		Args: files(false),
	}
	c := &watchRun{reader: a.newReader(cmd), timeLimit: newTimeLimit(cmd), show: "lint", style: newStyleFlag(cmd)}
	c.pictured = true
	cmd.Flags().Uint16Var(&c.port, "port", 0, "listen on port `N` of 127.0.0.1, instead of any free one")
	cmd.Flags().StringVar(&c.images, "images", "", "draw the images that a DOT file names, from the folder `DIR` only")
	addChoice(cmd, &c.show, "show", "the command whose picture to show", "lint", "convert", "fix", "layout")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if paths[0] == "-" {
			return errors.New("watch needs a file, not standard input")
		}
		a.each(paths, false, func(j *job) (exitCode, error) { return exitOK, c.run(cmd.Context(), j) })
		return nil
	}
	return cmd
}

func (c *watchRun) run(ctx context.Context, j *job) error {
	if info, err := os.Stat(j.path); err != nil {
		return err
	} else if !info.Mode().IsRegular() {
		return errors.New("watch needs a regular file")
	}
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", c.port))
	if err != nil {
		return err
	}
	var good strings.Builder // until there is a picture, an empty one
	if _, err := render.Write(ctx, &good, &graph.Graph{File: j.name()}, render.WriteOptions{Format: render.HTML}); err != nil {
		return errors.Join(err, listener.Close())
	}
	server, last := live.NewServer(), good.String()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	go func() { stop(server.Serve(ctx, listener)) }()
	j.print(fmt.Sprintf("%s: watching at http://%s/", j.name(), listener.Addr()))
	live.Follow(ctx, j.path, func(ctx context.Context) {
		var drawn strings.Builder
		_, err := guarded(func() (exitCode, error) { return exitOK, c.draw(ctx, j, &drawn) })
		switch j.doing(""); {
		case ctx.Err() != nil: // there is a later save
		case err != nil:
			j.warn(j.describe(err))
			server.Publish(page.Live(last, plainText(j.describe(err))))
		default:
			last = drawn.String()
			server.Publish(page.Live(last, ""))
		}
	})
	if err := context.Cause(ctx); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}

// draw writes the page for the file as it now is.
func (c *watchRun) draw(ctx context.Context, j *job, w io.Writer) error {
	ctx, cancel := c.limit(ctx)
	defer cancel()
	in, err := c.read(ctx, j, false)
	if err != nil {
		return err
	}
	if c.show == "fix" {
		if err := c.admit(in.Graph, mostRedrawn, "fix"); err != nil {
			return err
		}
	}
	in.Graph = render.FitImages(in.Graph, c.images)
	var options render.WriteOptions
	g, err := c.picture(ctx, j, in, &options)
	if err != nil {
		return err
	}
	options.Format, options.Images = render.HTML, c.images
	warnings, err := render.Write(ctx, w, g, options)
	if err != nil {
		return err
	}
	return c.report(j, warnings)
}

// picture returns the drawing that --show asks for, and sets its marks. A graph that has no
// drawing of its own, or would wait long for Graphviz's, gets our layout.
func (c *watchRun) picture(ctx context.Context, j *job, in input, marks *render.WriteOptions) (*graph.Graph, error) {
	const layoutTime = 600 * time.Millisecond // a prompt page matters more than the last few crossings
	if c.show != "layout" {
		g, err := c.asDrawn(ctx, j, in, marks)
		if !errors.Is(err, lint.ErrNoLayout) && !errors.Is(err, render.ErrTooLarge) {
			return g, err
		}
	}
	j.doing("laying out")
	result, err := render.Layout(ctx, in.Graph, layout.Options{Style: c.style.chosen(), Timeout: layoutTime, Like: c.drawn})
	if err != nil {
		return nil, err
	}
	c.drawn = result.Graph
	// Nobody asked for the likeness, so it is no fault that a save leaves none.
	result.Warnings = slices.DeleteFunc(result.Warnings, func(w graph.Warning) bool { return w.Kind == "unlike" })
	marks.Dress, marks.Heading = true, describeLayout(result)
	return result.Graph, c.report(j, model.WarningsAs[formats.Warning](result.Warnings))
}

func (c *watchRun) asDrawn(ctx context.Context, j *job, in input, marks *render.WriteOptions) (*graph.Graph, error) {
	placed, err := fix.Place(ctx, in.Graph, c.fixOptions(j))
	if err != nil {
		return nil, err
	}
	if c.show == "fix" {
		mended, err := layout.Mend(ctx, placed.Shown, layout.MendOptions{})
		if err != nil {
			return nil, err
		}
		*marks = mendMarks(placed.Shown, mended)
		return mended.Graph, nil
	}
	faults, err := lint.Check(ctx, placed.Shown)
	if c.show == "lint" {
		marks.Faults, marks.Heading = faults, faultCount(len(faults), 0)
	}
	return placed.Shown, err
}
