package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"sylva/lsystem"
)

// trees returns the showcase plants and the species.
func trees() (names []string) {
	for _, group := range lsystem.BuiltinGroups() {
		if !slices.Contains([]string{"habits", "examples", "flowers", "woods"}, group.Name) {
			names = append(names, group.Plants...)
		}
	}
	return names
}

const stagesHeading = "In a new process, ms from the text   modules      word  skeleton     frame"

// printStages times a plant from its text to each stage.
func printStages(name string, j job) error {
	var times [3]result
	for i, stage := range []task{toWord, toSkeleton, toFrame} {
		var err error
		j.Task = stage
		if times[i], err = j.best(3 - i); err != nil {
			return err
		}
	}
	fmt.Printf("%-34s %9d %9.1f %9.1f %9.0f\n", name, times[0].Count, times[0].MS, times[1].MS, times[2].MS)
	return nil
}

func benchPlants() error {
	fmt.Println(stagesHeading)
	for _, name := range trees() {
		if err := printStages(name, job{Plant: name}); err != nil {
			return err
		}
	}
	return nil
}

func benchGrammars() error {
	fmt.Println(stagesHeading)
	for _, w := range workloads {
		if err := printStages(w.name, w.job()); err != nil {
			return err
		}
	}
	return nil
}

// modelFiles are the Virtual Laboratory's examples, where the tests look for them too.
const modelFiles = "../shared/rules/cpfg*/*/*.l"

// benchModels times the real cpfg models that take Sylva longest to derive.
func benchModels() error {
	const heaviest = 6
	paths, _ := filepath.Glob(modelFiles) // fails only on a bad pattern
	times := map[string]timing{}
	for _, path := range paths {
		source, err := lsystem.Open(path)
		if err != nil {
			return err
		}
		// A model that needs what Sylva lacks has no time.
		times[path], _ = fastest(2, func() (int, error) { return deriveLength(source, lsystem.Options{}) })
	}
	if len(paths) == 0 {
		fmt.Println("not measured: there is no", modelFiles)
		return nil
	}
	slices.SortFunc(paths, func(a, b string) int { return cmp.Compare(times[b].MS, times[a].MS) })
	fmt.Println(stagesHeading)
	for _, path := range paths[:min(heaviest, len(paths))] {
		if err := printStages(filepath.Base(filepath.Dir(path)), job{Plant: path}); err != nil {
			return err
		}
		switch ms, err := timeCpfgModel(path); {
		case errors.Is(err, errNoPeer):
			fmt.Println("  cpfg:", err)
		case err != nil:
			return err
		default:
			fmt.Printf("%-44s %9.1f\n", "  cpfg, less its start", ms)
		}
	}
	return nil
}
