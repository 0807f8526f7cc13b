package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render"
)

// stepFlag is the number of a step, or the word last.
type stepFlag struct {
	number      int
	last, given bool
}

func (s *stepFlag) Type() string   { return "N" }
func (s *stepFlag) String() string { return "" }

func (s *stepFlag) Set(text string) error {
	number, err := strconv.Atoi(text)
	if text != "last" && (err != nil || number < 0) {
		return errors.New("want a number from 0, or last")
	}
	*s = stepFlag{number: number, last: text == "last", given: true}
	return nil
}

// settleStep checks the flags that go with --step.
func (c *renderRun) settleStep() error {
	switch {
	case !c.step.given:
		return nil
	case !c.out.isPicture():
		return fmt.Errorf("--step makes a picture, so OUT must be %s", alternatives(pictureFormats))
	case c.decider.options.Engine == checker.General:
		return errors.New("--step pictures the paper's algorithm, so it cannot go with --engine general")
	case c.layout.NoSaturator:
		return errors.New("--no-saturator has no effect with --step")
	}
	c.decider.options.Engine = checker.Paper
	return nil
}

// of returns the step of a result that the flag names, or nil if it is not given.
func (s *stepFlag) of(result *checker.Result) *int {
	switch {
	case s.last:
		return new(len(result.Trace))
	case s.given:
		return new(s.number)
	}
	return nil
}

func (c *renderRun) showStep(ctx context.Context, j *job, g *graph.Graph, say func(string)) error {
	if err := c.admit(g, mostRedrawn, "render"); err != nil {
		return err
	}
	if err := c.out.draw(ctx, j, c.reader, g, render.WriteOptions{}); err != nil {
		return err
	}
	step, trace := *c.out.step, c.out.result.Trace
	said := "nothing is decided yet"
	if step > 0 {
		said = trace[step-1].Text
	}
	say(indent(fmt.Sprintf("step %d of %d: %s", step, len(trace), said)))
	return nil
}
