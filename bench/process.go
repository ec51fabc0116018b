package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime/debug"
	"slices"
	"strconv"
	"time"

	"sylva/lsystem"
	"sylva/lsystem/mesh"
	"sylva/scene"
)

// jobVariable holds the job of a process that the benchmark has started.
const jobVariable = "SYLVA_BENCH_JOB"

// A task is what a job times. The first three start from the text.
type task string

const (
	toWord     task = "word"
	toSkeleton task = "skeleton"
	toFrame    task = "frame"
	counting   task = "overlaps"
	exporting  task = "export"
)

// A job is work for a new process, which meets fresh memory as a user's does.
type job struct {
	Task task
	// Plant is a built-in name or a file, unless Text is set.
	Plant, Text string
	Set         map[string]string
	// Cores is 0 for all.
	Cores int
}

// A result counts the word's modules. Bytes is the rise of the resident peak, on Linux.
type result struct {
	timing
	Bytes int
	// MedianMS is that of all the runs of which this was the best.
	MedianMS float64
}

// best runs the job in several processes, and keeps the quickest.
func (j job) best(runs int) (result, error) {
	results, err := inTurn(runs, j)
	return results[0], err
}

// inTurn is best for jobs that are compared, so that all meet the same machine.
func inTurn(runs int, jobs ...job) ([]result, error) {
	results, times := make([]result, len(jobs)), make([][]float64, len(jobs))
	for run := range runs {
		for i, j := range jobs {
			this, err := j.start()
			if err != nil {
				return results, err
			}
			if times[i] = append(times[i], this.MS); run == 0 || this.MS < results[i].MS {
				results[i] = this
			}
			results[i].MedianMS = slices.Sorted(slices.Values(times[i]))[len(times[i])/2]
		}
	}
	return results, nil
}

func (j job) start() (r result, err error) {
	program, programErr := os.Executable()
	order, orderErr := json.Marshal(j)
	if err := errors.Join(programErr, orderErr); err != nil {
		return r, err
	}
	child := exec.Command(program)
	child.Env, child.Stderr = append(os.Environ(), jobVariable+"="+string(order)), os.Stderr
	if j.Cores > 0 {
		child.Env = append(child.Env, "GOMAXPROCS="+strconv.Itoa(j.Cores))
	}
	output, err := child.Output()
	if err != nil {
		return r, fmt.Errorf("%s, %s: %w", j.Plant, j.Task, err)
	}
	return r, json.Unmarshal(output, &r)
}

// runJob is all that a started process does.
func runJob(order string) error {
	var j job
	if err := json.Unmarshal([]byte(order), &j); err != nil {
		return err
	}
	work, err := j.prepare()
	if err != nil {
		return err
	}
	var r result
	// This resets the peak. Where that fails, the figure counts the preparation too.
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
	before, _ := residentBytes("VmRSS:")
	start := time.Now()
	if r.Count, err = work(); err != nil {
		return err
	}
	r.MS = float64(time.Since(start)) / float64(time.Millisecond)
	peak, _ := residentBytes("VmHWM:")
	r.Bytes = peak - before
	return json.NewEncoder(os.Stdout).Encode(r)
}

// prepare does what is not timed, and returns what is.
func (j job) prepare() (work func() (modules int, err error), err error) {
	ctx, source, options := context.Background(), lsystem.Source{Name: j.Plant + ".plant", Text: []byte(j.Text)}, lsystem.Options{Set: j.Set}
	if j.Text == "" {
		if source, err = lsystem.Open(j.Plant); err != nil {
			return nil, err
		}
	}
	var growth *lsystem.Growth
	grow := func() (int, error) {
		if growth, err = lsystem.Grow(ctx, source, options); err != nil {
			return 0, err
		}
		return growth.Word.Len(), nil
	}
	switch j.Task {
	case toWord:
		return func() (int, error) { return deriveLength(source, options) }, nil
	case toSkeleton:
		return grow, nil
	case toFrame:
		return func() (int, error) { return firstFrame(ctx, source, options) }, nil
	}
	modules, err := grow()
	debug.FreeOSMemory()
	return func() (_ int, err error) {
		if j.Task == counting {
			_, err = lsystem.CountOverlaps(ctx, growth.Plant)
		} else {
			_, err = mesh.Write(ctx, io.Discard, ".glb", growth.Plant, mesh.Options{Triangles: 10 * len(growth.Plant.Segments)})
		}
		return modules, err
	}, err
}

func deriveLength(source lsystem.Source, options lsystem.Options) (int, error) {
	grammar, err := lsystem.Parse(source, options)
	if err != nil {
		return 0, err
	}
	word, err := grammar.Derive(context.Background())
	if err != nil {
		return 0, err
	}
	return word.Len(), nil
}

// firstFrame draws as the window would on this machine, shaders and all.
func firstFrame(ctx context.Context, source lsystem.Source, options lsystem.Options) (int, error) {
	subject, err := scene.NewSubject(ctx, source, options)
	if err == nil {
		_, err = subject.Render(scene.Picture{Quality: "auto"})
	}
	return 0, err
}
