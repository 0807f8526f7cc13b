package syncplan

import (
	"fmt"
	"slices"
	"sync"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// fewEdges is a size up to which no single pass takes a noticeable time.
const fewEdges = 1000

// solvePromptly is solve, but returns as soon as the context ends. The solver
// polls the context between passes and within the long ones, yet on millions of
// edges even a sort is slow. So a large instance is solved from a copy on a
// goroutine, which is left to stop at its next poll.
func (s *solver) solvePromptly(in *clustered.Instance) (*clustered.Solution, error) {
	if in.Edges() <= fewEdges || s.ctx.Done() == nil {
		return s.solve(in)
	}
	var stopCounting func()
	s.count, stopCounting = revocable(s.count)
	defer stopCounting()
	var (
		own      = cloneInstance(in)
		solution *clustered.Solution
		done     = make(chan error, 1)
	)
	go func() {
		// The caller could not recover from a panic on this goroutine.
		defer func() {
			if cause := recover(); cause != nil {
				done <- fmt.Errorf("internal error: %v", cause)
			}
		}()
		var err error
		solution, err = s.solve(own)
		done <- err
	}()
	select {
	case err := <-done:
		return solution, err
	case <-s.ctx.Done():
		return nil, s.ctx.Err()
	}
}

// revocable returns a function that calls count, if any, until revoke is called.
func revocable(count func(string)) (guarded func(string), revoke func()) {
	if count == nil {
		return nil, func() {}
	}
	var mutex sync.Mutex
	guarded = func(operation string) {
		mutex.Lock()
		defer mutex.Unlock()
		if count != nil {
			count(operation)
		}
	}
	return guarded, func() {
		mutex.Lock()
		defer mutex.Unlock()
		count = nil
	}
}

func cloneInstance(in *clustered.Instance) *clustered.Instance {
	return &clustered.Instance{
		Cluster: slices.Clone(in.Cluster), Parent: slices.Clone(in.Parent),
		Ends: slices.Clone(in.Ends), Next: slices.Clone(in.Next),
	}
}
