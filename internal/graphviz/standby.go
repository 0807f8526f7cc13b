package graphviz

import (
	"context"

	"github.com/cpconv/cpconv/graph"
)

// Shares returns the number of jobs among which a picture of g is best shared out.
// It does not depend on the machine, so that pictures do not.
func Shares(g *graph.Graph) int {
	switch elements := len(g.Nodes) + len(g.Edges); {
	case elements < 600:
		return 1
	case elements < 8000:
		return 2
	}
	return 4
}

type standbyKey struct{}

// Standby starts workers ahead of need, so that they load Graphviz while the caller
// is busy. The first jobs that run under the returned context take them. dismiss
// ends those that are left, and must be called.
func Standby(ctx context.Context, workers int) (_ context.Context, dismiss func()) {
	idle := make(chan *worker, workers)
	for range workers {
		if w, err := startWorker(); err == nil { // or else the job will meet the error
			idle <- w
		}
	}
	close(idle)
	return context.WithValue(ctx, standbyKey{}, idle), func() {
		for w := range idle {
			w.kill()
			_ = w.cmd.Wait()
		}
	}
}

// WithoutStandby returns a context whose jobs leave those workers for later ones.
func WithoutStandby(ctx context.Context) context.Context {
	return context.WithValue(ctx, standbyKey{}, nil)
}

// takeWorker returns a worker that stands by, or else a new one.
func takeWorker(ctx context.Context) (*worker, error) {
	if idle, ok := ctx.Value(standbyKey{}).(chan *worker); ok {
		if w, ok := <-idle; ok {
			return w, nil
		}
	}
	return startWorker()
}
