package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// sylvaRuns is how many processes derive each word.
const sylvaRuns = 21

// benchRewriting compares by the module, since random words differ in length.
func benchRewriting() error {
	var ratios []float64
	for i, w := range workloads {
		ours, err := w.job().best(sylvaRuns)
		if err != nil {
			return err
		}
		switch theirs, err := timeCpfg(w); {
		case errors.Is(err, errNoPeer):
			fmt.Printf("%s: %d modules in %.1f ms; cpfg: %v\n", w.name, ours.Count, ours.MS, err)
		case err != nil:
			return err
		default:
			ratios = append(ratios, ours.rate()/theirs.rate())
			atLeast(w.name+", cpfg", ours.rate()/theirs.rate(), 15, fmt.Sprintf("%s; our median %.1f ms", describeBoth(ours.timing, theirs), ours.MedianMS))
		}
		// lindenmayer's script reads the first three; its contexts follow branches differently.
		if i >= 3 {
			continue
		}
		if theirs, err := timeLindenmayer(w); err == nil {
			atLeast(w.name+", lindenmayer", ours.rate()/theirs.rate(), 15, describeBoth(ours.timing, theirs))
		} else if !errors.Is(err, errNoPeer) {
			return err
		}
	}
	if len(ratios) > 0 {
		mean := 1.0
		for _, ratio := range ratios {
			mean *= math.Pow(ratio, 1/float64(len(ratios)))
		}
		atLeast("geometric mean, cpfg", mean, 25, fmt.Sprintf("from %.1fx to %.1fx", slices.Min(ratios), slices.Max(ratios)))
	}
	return nil
}

func benchCores() error {
	for _, name := range []string{"stochastic", "parametric", "formulas", "chance and params"} {
		one, two := workloadNamed(name).job(), workloadNamed(name).job()
		one.Cores, two.Cores = 1, 2
		times, err := inTurn(sylvaRuns, one, two)
		if err != nil {
			return err
		}
		atLeast(name+", two cores", times[0].MS/times[1].MS, 1.6, fmt.Sprintf("%.2f ms on one, %.2f ms on two", times[0].MS, times[1].MS))
	}
	return nil
}
