package process

import (
	"context"
	"sync"
	"sync/atomic"
)

// InParallel calls do for 0 to count-1. It starts no more calls after the first
// error or once ctx is done.
func InParallel(ctx context.Context, jobs, count int, do func(i int) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(jobs, count) {
		workers.Go(func() {
			for ctx.Err() == nil {
				i := int(next.Add(1)) - 1
				if i >= count {
					return
				}
				if err := do(i); err != nil {
					stop(err)
				}
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}
