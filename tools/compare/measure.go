//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"runtime"
	"syscall"
	"time"
)

// anyExit in place of an exit code accepts them all.
const anyExit = -1

// bench runs programs until one fails.
type bench struct {
	dir, cpconv string
	runs        int
	err         error
}

type measure struct {
	seconds, cpu, megabytes float64 // cpu is the seconds of all cores, in the kernel too
}

// then returns the measure of one run after another.
func (m measure) then(next measure) measure {
	return measure{m.seconds + next.seconds, m.cpu + next.cpu, max(m.megabytes, next.megabytes)}
}

// best returns the least times and the greatest peak memory of some runs.
func (b *bench) best(exit int, program string, args ...string) measure {
	start := time.Now()
	best := b.once(exit, program, args...)
	for run := 1; run < b.runs && time.Since(start) < 10*time.Second; run++ {
		m := b.once(exit, program, args...)
		best = measure{min(best.seconds, m.seconds), min(best.cpu, m.cpu), max(best.megabytes, m.megabytes)}
	}
	return best
}

func (b *bench) once(exit int, program string, args ...string) measure {
	if b.err != nil {
		return measure{}
	}
	var stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Stderr = &stderr
	start := time.Now()
	err := cmd.Run()
	m := measure{seconds: time.Since(start).Seconds()}
	if cmd.ProcessState == nil {
		b.err = err
		return m
	}
	m.cpu = (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
	if got := cmd.ProcessState.ExitCode(); got != exit && exit != anyExit {
		b.err = fmt.Errorf("%s exits %d, not %d: %.500s", cmd, got, exit, &stderr)
	}
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		m.megabytes = float64(usage.Maxrss) / 1e6
		if runtime.GOOS != "darwin" { // which alone counts bytes, not KiB
			m.megabytes *= 1024
		}
	}
	return m
}
