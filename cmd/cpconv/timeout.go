package main

import (
	"context"
	"time"

	"github.com/spf13/cobra"
)

// timeLimit is the flag --timeout. A job that ends with its context's error is undecided.
type timeLimit struct{ timeout span }

func newTimeLimit(cmd *cobra.Command) *timeLimit {
	l := &timeLimit{}
	cmd.Flags().Var(&l.timeout, "timeout", "give up on a file after this long, such as 30s")
	return l
}

// limit returns the context for one file.
func (l *timeLimit) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if l.timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(l.timeout))
}

// limited returns work that has the time limit for each file.
func (l *timeLimit) limited(ctx context.Context, work func(context.Context, *job) (exitCode, error)) func(*job) (exitCode, error) {
	return func(j *job) (exitCode, error) {
		ctx, cancel := l.limit(ctx)
		defer cancel()
		return work(ctx, j)
	}
}
