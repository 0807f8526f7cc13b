package render

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/page"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/proof"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// mostStepped is the most nodes whose steps a page pictures. Each step adds some kilobytes.
const mostStepped = 1_000

// addSteps gives a page the steps of the composer's result, if that has any. Where they can
// only be told, shown gets a warning.
func (c composer) addSteps(ctx context.Context, out *page.Page, shown *picture.Picture) error {
	if !hasSteps(c.Result) {
		return nil
	}
	g := c.tested()
	if len(g.Nodes) > mostStepped {
		out.Steps = told(proofRun(g, c.Result, distinctColours(g)))
		out.Steps[0].Text += fmt.Sprintf(" With over %d nodes the steps are not pictured here; cpconv render --step draws any one.", mostStepped)
		return nil
	}
	f, err := c.figure(ctx)
	if _, cannotKeep := errors.AsType[*graph.InputError](err); cannotKeep {
		shown.Warn("steps-redrawn", 0, "the file's positions leave no room for the con-edges, so the steps have a drawing of their own")
		c.KeepPositions = false
		f, err = c.figure(ctx)
	}
	if err != nil {
		return err
	}
	out.Steps = told(f.Run)
	for i := range out.Steps {
		if out.Steps[i].Multigraph, err = multigraphSVG(f.Run, i); err != nil {
			return err
		}
	}
	out.Proof, err = c.proofView(ctx, f)
	return err
}

func told(run *proof.Run) (steps []page.Step) {
	for _, s := range run.Steps {
		steps = append(steps, page.Step{Title: s.Title, Text: s.Text})
	}
	return steps
}

// proofView returns one picture with the marks of all steps.
func (c composer) proofView(ctx context.Context, f *figure) (*page.View, error) {
	v, p, err := c.depict(ctx, f.Plane)
	if err != nil {
		return nil, err
	}
	last := len(f.Steps) - 1
	marks := slices.DeleteFunc(f.Marks(0, last), func(m proof.Mark) bool { return len(m.Items) == 0 })
	for _, m := range marks {
		p.Groups = append(p.Groups, m.Group)
	}
	addKey(&p.Scene, slices.Concat(f.Key(0, last), f.plane.key())...)
	view, err := newPageView(v, &p.Scene)
	if err != nil {
		return nil, err
	}
	first := len(view.Elements) - 1 - len(marks) // the key comes after them
	for i, m := range marks {
		view.Elements[first+i].Steps = []int{m.From, m.Until}
	}
	return &view.View, nil
}

func multigraphSVG(run *proof.Run, step int) (string, error) {
	s := &scene.Scene{}
	items := run.Multigraph(step, ink(s).Color)
	if items == nil {
		return "", nil
	}
	s.Groups = []scene.Group{{Class: "multigraph", Items: items}}
	return inlineSVG(s)
}

// inlineSVG returns a scene as an element of a page.
func inlineSVG(s *scene.Scene) (string, error) {
	var file strings.Builder
	err := s.WriteSVG(&file, s.Page(), 1)
	_, element, _ := strings.Cut(file.String(), "?>\n")
	return element, err
}
