package main

import (
	"slices"
	"strings"

	"sylva/lsystem"
)

// benchEdits times small edits of a file, each of which adds next to no work.
func benchEdits() error {
	for _, w := range workloads[:4] {
		unused, costly, used, first, last := w, w, w, w, w
		costly.rules = append(slices.Clone(w.rules), "Q(x) : light > rand() --> %", "decompose:", "Q(x) : x > 1 --> Q(x-1)", "draw:", "Q(x) : rand() > x --> F")
		unused.rules = append(slices.Clone(w.rules), "Q(x) : x > 1 --> Q(x-1)")
		used.rules, used.axiom = unused.rules, w.axiom+"Q(5)"
		first.axiom, last.axiom = "?P(0,0,0)"+w.axiom, w.axiom+"?P(0,0,0)"
		times, err := inTurn(sylvaRuns, w.job(), unused.job(), costly.job(), used.job(), first.job(), last.job())
		if err != nil {
			return err
		}
		for i, edit := range []string{"an unused condition", "unused light and cut", "a condition used once", "?P first", "?P last"} {
			printCost(w.name+", "+edit, times[0], times[i+1])
		}
	}
	for _, name := range []string{"jacaranda", "cherry", "curved"} {
		source, err := lsystem.Open(name)
		if err != nil {
			return err
		}
		before := job{Task: toSkeleton, Plant: name, Text: string(source.Text), Set: map[string]string{"avoid": "all"}}
		after := before
		after.Text = strings.Replace(before.Text, "\naxiom:", "\naxiom: [+(20) &(20) !(0.01) F(1000)]", 1)
		times, err := inTurn(5, before, after)
		if err != nil {
			return err
		}
		printCost(name+", a long segment", times[0], times[1])
	}
	return nil
}

func printCost(edit string, before, after result) {
	atMost(edit, after.MS/before.MS, 1.5, describeBoth(before.timing, after.timing))
}
