// Package fix does to a diagram what the command cpconv fix does. [layout.Mend] mends a
// drawing in memory; [Diagram] first finds the drawing that the author sees, and then makes
// sure that the mending holds in the file that will be written.
package fix

import (
	"context"
	"errors"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
)

// Options steer [Diagram] and [Place]. The zero value mends all that it can, for a picture.
type Options struct {
	layout.MendOptions
	// Target says how the result will be written. With no Format it is judged as it is in
	// memory, as befits a picture. [formats.Original] keeps the text of the file that was read.
	Target formats.WriteOptions
	// Graph is the [formats.ReadOptions.Graph] with which that file was read.
	Graph int
	// AnyFormat lays out any graph that has no positions. Otherwise only one from DOT is
	// laid out, since the editors of other files would show no drawing.
	AnyFormat bool

	// Warn, if set, gets the warnings of placing as they arise. Its error ends the work.
	Warn func([]formats.Warning) error
	// Progress, if set, is told in a few words when each phase begins.
	Progress func(phase string)
}

func (o Options) warn(warnings ...formats.Warning) error {
	if o.Warn == nil {
		return nil
	}
	return o.Warn(warnings)
}

func (o Options) begin(phase string) {
	if o.Progress != nil {
		o.Progress(phase)
	}
}

func (o Options) isPicture() bool { return o.Target.Format == "" }

// keepsText reports whether the target is the text that g was read from.
func (o Options) keepsText(g *graph.Graph) bool {
	isConverted := g.Native != nil && g.Native.Format() != string(o.Target.Format)
	return o.Target.Dialect == formats.Original && !isConverted
}

// Result is a mended diagram. Its Graph is the one to write, and the lines of its changes
// and faults are those of the file that was read.
type Result struct {
	layout.Mended
	Findings []lint.Finding // the faults in Left, with their fingerprints
	Before   *graph.Graph   // the drawing that had the faults in Found
	Engine   string         // what drew Before: a Graphviz engine, "cpconv", or "" for the file
	// Untouched says that the bytes of the file that was read are the result.
	Untouched bool
	// Warnings tell what Graph has already lost by being written and read back.
	Warnings []formats.Warning

	afresh func() (clutter int, ok bool)
}

// Diagram mends the drawing that [Place] gives g, and does not change g. The errors are
// those of Place, [layout.Mend] and [formats.Write].
func Diagram(ctx context.Context, g *graph.Graph, opts Options) (*Result, error) {
	placed, err := Place(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	opts.begin("mending")
	afresh, stop := startLayout(ctx, g, opts)
	result, err := mend(ctx, placed, opts)
	if err != nil || len(result.Left) < leastGain {
		stop()
		return result, err
	}
	result.afresh = func() (int, bool) {
		opts.begin("comparing with a new layout")
		return afresh()
	}
	return result, nil
}

// cause words an error without the file that it is about.
func cause(err error) string {
	if fault, ok := errors.AsType[*graph.InputError](err); ok {
		return fault.Cause
	}
	return err.Error()
}
