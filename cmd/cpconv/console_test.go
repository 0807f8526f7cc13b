package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestLongWorkLeavesLinesInALog(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		c := newConsole(process{Stderr: &log}, 1)
		c.watch("a.gv")
		time.Sleep(time.Minute + time.Millisecond) // waiting is not work
		c.setPhase("a.gv", "linting")
		time.Sleep(30 * time.Second)
		if err := c.close(); err != nil {
			t.Fatal(err)
		}
		if want := "cpconv: a.gv: linting, 10 s\ncpconv: a.gv: linting, 20 s\n"; log.String() != want {
			t.Errorf("got %q, want %q", log.String(), want)
		}
	})
}
