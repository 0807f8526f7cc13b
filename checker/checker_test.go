package checker_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit"
)

func TestContextEndsTheCheck(t *testing.T) {
	g := testkit.Graph(testkit.Nested(400))
	late, cancel := context.WithDeadline(t.Context(), time.Unix(0, 0))
	defer cancel()
	r, err := checker.Check(late, g, checker.Options{})
	if err != nil || r.Verdict != checker.Undecided || r.Embedding != checker.Rotations || r.Certificate() != nil {
		t.Errorf("after the deadline: %+v, %v", r, err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := checker.Check(cancelled, g, checker.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}

func TestBadArguments(t *testing.T) {
	broken := &graph.Graph{}
	broken.AddNode("a", 3)
	if _, err := checker.Check(t.Context(), broken, checker.Options{}); err == nil {
		t.Error("an invalid graph is accepted")
	}
	for _, opts := range []checker.Options{{Engine: "magic"}, {Embedding: "sideways"}} {
		if _, err := checker.Check(t.Context(), &graph.Graph{}, opts); err == nil {
			t.Errorf("%+v is accepted", opts)
		}
	}
}

func TestExplainOnLargeInput(t *testing.T) {
	for _, family := range testkit.Families {
		in := testkit.Spoil(family.Make(3000))
		r := check(t, family.Name, in, checker.AutoEngine)
		if o := r.Explain(t.Context(), time.Minute); !o.Minimal || o.IfFree != checker.NotCPlanar || len(o.Edges) > 7 {
			t.Errorf("%s: %+v", family.Name, o)
		}
		if o := r.Explain(t.Context(), 0); o.Minimal || len(o.Edges) != in.Edges() || !strings.Contains(o.Message, "budget ran out") {
			t.Errorf("%s with no budget: %s", family.Name, o.Message)
		}
	}
}

func TestVerifyRejects(t *testing.T) {
	g := testkit.Graph(testkit.Duals(16))
	r := check(t, "duals", testkit.Duals(16), checker.AutoEngine)
	for want, spoil := range map[string]func(*checker.Certificate){
		"unknown node":           func(c *checker.Certificate) { c.Saturator[0].Source = "nobody" },
		"id of another edge":     func(c *checker.Certificate) { c.Saturator[0].ID = "e0" },
		"does not connect":       func(c *checker.Certificate) { c.Saturator[0].Cluster = "elsewhere" },
		"each of its edges once": func(c *checker.Certificate) { c.Saturator = c.Saturator[1:] },
		`rotation at "n3"`:       func(c *checker.Certificate) { delete(c.Rotations, "n3") },
		"for an unknown node":    func(c *checker.Certificate) { c.Rotations["nobody"] = nil },
		"names no corner":        func(c *checker.Certificate) { c.Outer.Index = 99 },
		"not the one given": func(c *checker.Certificate) {
			for _, rotation := range c.Rotations {
				rotation[0], rotation[1] = rotation[1], rotation[0]
			}
		},
	} {
		c := r.Certificate()
		spoil(c)
		if err := checker.Verify(g, c, checker.Rotations); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if checker.Verify(g, nil, checker.Free) == nil {
		t.Error("no certificate is accepted")
	}
}

func TestWithRotationsKeepsTheFoundEmbedding(t *testing.T) {
	for seed := range 200 {
		in, _ := testkit.Planted(testkit.Seeded(seed), testkit.Shape{Vertices: 12, Chords: 15, Clusters: 4, Nested: true, Multi: true, Drop: 0.3})
		found := check(t, "planted", testkit.Freed(in), checker.AutoEngine)
		if err := checker.Verify(found.WithRotations(), found.Certificate(), checker.Rotations); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}
