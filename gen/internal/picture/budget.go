package picture

import (
	"context"
	"sync"

	"golang.org/x/sync/semaphore"
)

// A budget limits the memory that all pictures of the process hold at once,
// so that the total does not grow with the number of cores.
type budget struct {
	total int64
	free  *semaphore.Weighted
}

// A picture takes from fileBudget for the content of its files, and then from pixelBudget
// for its frames. The order is always the same, so two pictures cannot deadlock.
var (
	fileBudget  = sync.OnceValue(func() budget { return newBudget(64 << 20) })
	pixelBudget = sync.OnceValue(func() budget { return newBudget(192 << 20) })
)

func newBudget(total int64) budget { return budget{total: total, free: semaphore.NewWeighted(total)} }

// take waits until the bytes are free. A request for more than the total waits for the whole budget.
func (b budget) take(ctx context.Context, bytes int64) (release func(), err error) {
	bytes = min(bytes, b.total)
	if err := b.free.Acquire(ctx, bytes); err != nil {
		return nil, err
	}
	return func() { b.free.Release(bytes) }, nil
}
