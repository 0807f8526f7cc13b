package live

import (
	"context"
	"os"
	"sync"
	"time"
)

// interval is the time between two looks at a file.
const interval = 50 * time.Millisecond

// Follow calls update at once, and again whenever the file at path has changed and then
// stayed the same for a moment, until ctx is done. A call that is still running is
// cancelled and awaited first.
//
// It looks at the path instead of asking the system for events, since those miss a link's
// target, a replaced folder, and saves from the other side of a network or container mount.
func Follow(ctx context.Context, path string, update func(context.Context)) {
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for shown := look(path); ctx.Err() == nil; {
		var running sync.WaitGroup
		updating, cancel := context.WithCancel(ctx)
		running.Go(func() { update(updating) })
		shown = awaitChange(ctx, path, shown, ticker.C)
		cancel()
		running.Wait()
	}
}

func awaitChange(ctx context.Context, path string, last os.FileInfo, ticks <-chan time.Time) os.FileInfo {
	for changed := false; ; {
		select {
		case <-ctx.Done():
			return last
		case <-ticks:
		}
		now := look(path)
		if !same(now, last) {
			last, changed = now, true
		} else if changed {
			return now
		}
	}
}

// look returns what is at a path, or nil.
func look(path string) os.FileInfo {
	info, _ := os.Stat(path) // update meets the error, and reports it
	return info
}

func same(a, b os.FileInfo) bool {
	if a == nil || b == nil {
		return a == b
	}
	return os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime()) && a.Mode() == b.Mode()
}
