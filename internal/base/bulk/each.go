package bulk

import (
	"runtime"
	"sync/atomic"
	"time"

	"github.com/sourcegraph/conc/panics"
)

// Waking a core can take as long as a whole pass over a word, so a goroutine
// that runs out of work polls for more this long. The pools of x/sync and
// sourcegraph/conc cannot, nor do they number their workers, and errgroup lets
// a task's panic end the process.
const spinTime = 400 * time.Microsecond

// A job is one call of Each.
type job struct {
	task           func(worker, index int)
	count, workers int64
	// These count the goroutines that came, and the tasks started and ended.
	joined, started, ended atomic.Int64
	done                   chan struct{}
	panics                 panics.Catcher
}

// newest is the job for polling goroutines to join, or nil.
var newest atomic.Pointer[job]

// A Limit is the most goroutines that some work may use. 0 is one for each core.
type Limit int

// Workers returns how many goroutines to give Each for count tasks.
func (l Limit) Workers(count int) int {
	if l > 0 {
		count = min(count, int(l))
	}
	return Workers(count)
}

// Ranges calls task for the numbers below count, size of them at a time.
func (l Limit) Ranges(count, size int, task func(low, high int)) {
	parts := (count + size - 1) / size
	Each(parts, l.Workers(parts), func(_, part int) { task(part*size, min((part+1)*size, count)) })
}

// Workers is Limit.Workers with no limit.
func Workers(count int) int { return max(min(count, runtime.GOMAXPROCS(0)), 1) }

// Each runs task for every index below count, in order of their start, on up to
// the given number of goroutines. It tells each task which of them it is on.
// If a task panics, no more start, and Each panics once the others have ended.
func Each(count, workers int, task func(worker, index int)) {
	if workers < 2 || count < 2 {
		for index := range count {
			task(0, index)
		}
		return
	}
	j := &job{task: task, count: int64(count), workers: int64(workers), done: make(chan struct{})}
	newest.Store(j)
	for range workers - 1 {
		go help(j)
	}
	j.work(0)
	newest.CompareAndSwap(j, nil)
	spinUntil(func() bool { return j.ended.Load() == j.count })
	<-j.done
	j.task = nil // Goroutines that still poll hold the job, and must not keep what it worked on.
	j.panics.Repanic()
}

func help(j *job) {
	for {
		worker := j.joined.Add(1)
		if worker >= j.workers {
			return
		}
		j.work(int(worker))
		last := j
		if !spinUntil(func() bool { j = newest.Load(); return j != nil && j != last }) {
			return
		}
	}
}

func (j *job) work(worker int) {
	for index := j.started.Add(1) - 1; index < j.count; index = j.started.Add(1) - 1 {
		if j.panics.Recovered() == nil {
			j.panics.Try(func() { j.task(worker, int(index)) })
		}
		if j.ended.Add(1) == j.count {
			close(j.done)
		}
	}
}

// spinUntil reports whether ready held before spinTime was up.
func spinUntil(ready func() bool) bool {
	for start := time.Now(); !ready(); runtime.Gosched() {
		if yieldCore(); time.Since(start) > spinTime {
			return false
		}
	}
	return true
}
