package graphviz

import (
	"bytes"
	"context"
)

// The longest sources of jobs that are brief. A longer one would spare more workers their start,
// and keep an interrupt waiting for longer.
const (
	briefSource  = 16 << 10  // to lay out
	briefDrawing = 256 << 10 // to draw only, which takes time in proportion
)

// briefJobs is how many more may run on the instance that this process loaded as it
// started, whose memory grows with each. It is guarded by the turn.
var briefJobs = 8

// RunBriefly is [Run] for a job that only draws what is placed and routed. In a program
// that uses workers, the first few small ones run in the process, which spares starting
// a worker: that takes longer than they do.
func RunBriefly(ctx context.Context, job Job) ([]byte, error) {
	if workersWanted.Load() && binding != nil && len(job.Source) <= briefDrawing && ctx.Err() == nil {
		if out := runOnOwnInstance(job); len(out) > 0 {
			return out, nil
		}
	}
	return Run(ctx, job)
}

// runOnOwnInstance returns a job's output, or nil if it fails or cannot run now. It
// leaves the instance's memory as it found it.
func runOnOwnInstance(job Job) []byte {
	select {
	case turn <- struct{}{}:
		defer func() { <-turn }()
	default:
		return nil
	}
	if briefJobs == 0 {
		return nil
	}
	briefJobs--
	defer saveMemory()()
	var out bytes.Buffer
	job.Source = withoutFallbackFonts(job.Source)
	if execute(job, &out) != nil {
		briefJobs = 0 // a crash leaves more than the memory changed
		return nil
	}
	return out.Bytes()
}
