package ladder

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"sync"
	"time"
)

const limitVariable = "ARBOR_TIME_LIMIT"

// A TimeLimit is how long one evaluation may take. It is also the cause with which its context ends.
type TimeLimit time.Duration

func (limit TimeLimit) Error() string {
	return fmt.Sprintf("it needs more than %v. To give it more time, set %s=10m or more, and raise the -timeout of "+
		"go test to match", time.Duration(limit), limitVariable)
}

// Limit returns a minute, or the duration that the environment names.
func Limit() (TimeLimit, error) {
	text := os.Getenv(limitVariable)
	if text == "" {
		return TimeLimit(time.Minute), nil
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 {
		return 0, fmt.Errorf("%s: %.40q is not a positive duration, such as 90s or 10m", limitVariable, text)
	}
	return TimeLimit(limit), nil
}

// Start returns the context for one evaluation. The zero limit is none. A search tries small instances by the
// thousand, so those get an eighth of it.
func (limit TimeLimit) Start(ctx context.Context, jobs int) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return ctx, func() {}
	} else if jobs <= 32 {
		limit = max(limit/8, 1)
	}
	return context.WithTimeoutCause(ctx, time.Duration(limit), limit)
}

// An evaluation takes about 1 kB for each job, and 30 bytes for each time. Those above largeBytes take
// turns, however many cores there are.
const largeBytes = 100 << 20

var large sync.Mutex

// TakeTurn waits until an evaluation of this size may start, and returns the function that ends it.
func TakeTurn(jobs, machines int) (end func()) {
	if int64(jobs)*int64(1000+30*machines) <= largeBytes {
		return func() {}
	}
	large.Lock()
	return func() {
		runtime.GC() // so that the next one reuses the memory
		large.Unlock()
	}
}
