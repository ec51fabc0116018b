package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// errNoPeer means that a peer is not installed, or cannot do the work.
var errNoPeer = errors.New("not measured")

func runScript(script, argument string) (timing, error) {
	var result timing
	if _, err := os.Stat("bench/peers/node_modules"); err != nil {
		return result, fmt.Errorf("%w: its packages are not installed", errNoPeer)
	}
	command := exec.Command("node", filepath.Join("bench/peers", script), argument)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return result, fmt.Errorf("%s: %w", script, err)
	}
	return result, json.Unmarshal(output, &result)
}

func timeLindenmayer(w workload) (timing, error) {
	argument, err := json.Marshal(struct {
		Axiom string   `json:"axiom"`
		Steps int      `json:"steps"`
		Rules []string `json:"rules"`
	}{w.axiom, w.steps, w.rules})
	if err != nil {
		return timing{}, err
	}
	return runScript("lindenmayer.js", string(argument))
}

// inCpfgFolder calls work with a new folder that holds some files and a colour map.
func inCpfgFolder(files map[string]string, work func(dir string) error) error {
	if _, err := exec.LookPath("cpfg"); err != nil {
		return fmt.Errorf("%w: it is not on PATH", errNoPeer)
	}
	dir, err := os.MkdirTemp("", "sylva-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	files["bench.map"], files["start.l"] = strings.Repeat("\x80", 3*256), workloads[0].cpfgText(1)
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			return err
		}
	}
	return work(dir)
}

func runCpfg(dir string, args ...string) error {
	command := exec.Command("cpfg", append([]string{"-g", "-m", "bench.map"}, args...)...)
	command.Dir, command.Env = dir, append(os.Environ(), "QT_QPA_PLATFORM=offscreen")
	return command.Run()
}

// cpfgTime is that of a derivation, less the time that cpfg takes to start.
func cpfgTime(dir, model, view string) (ms float64, err error) {
	start, startErr := fastest(5, func() (int, error) { return 1, runCpfg(dir, "start.l", view) })
	whole, wholeErr := fastest(5, func() (int, error) { return 1, runCpfg(dir, model, view) })
	return whole.MS - start.MS, errors.Join(startErr, wholeErr)
}

func timeCpfg(w workload) (t timing, err error) {
	err = inCpfgFolder(map[string]string{"work.l": w.cpfgText(w.steps), "view.v": "angle increment: 25\n"}, func(dir string) (err error) {
		t.MS, err = cpfgTime(dir, "work.l", "view.v")
		writeErr := runCpfg(dir, "-str", "word.txt", "work.l", "view.v")
		word, readErr := os.ReadFile(filepath.Join(dir, "word.txt"))
		t.Count = countModules(string(word))
		return errors.Join(err, writeErr, readErr)
	})
	return t, err
}

// timeCpfgModel works on a copy of the model's folder. A model that talks to
// another program is left out, as cpfg would need that program too.
func timeCpfgModel(path string) (ms float64, err error) {
	files, view := map[string]string{}, ""
	companions, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "*.*")) // fails only on a bad pattern
	for _, companion := range companions {
		content, err := os.ReadFile(companion)
		if err != nil || filepath.Ext(companion) == ".e" {
			return 0, cmp.Or(err, errNoPeer)
		}
		if files[filepath.Base(companion)] = string(content); filepath.Ext(companion) == ".v" {
			view = filepath.Base(companion)
		}
	}
	err = inCpfgFolder(files, func(dir string) (err error) {
		if ms, err = cpfgTime(dir, filepath.Base(path), view); err != nil {
			return fmt.Errorf("%w: %w", errNoPeer, err)
		}
		return nil
	})
	return ms, err
}

// countModules counts the symbols of a word's text, of which only ?P has two characters.
func countModules(word string) (count int) {
	inArguments := false
	for _, char := range word {
		if char == '(' || char == ')' {
			inArguments = char == '('
		} else if !inArguments && char > ' ' && char != '?' {
			count++
		}
	}
	return count
}
