package lsystem

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"sylva/internal/base/bulk"
	"sylva/internal/base/diag"
	"sylva/internal/base/textfile"
	"sylva/lsystem/internal/ast"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/config"
	"sylva/lsystem/internal/dialect"
	"sylva/lsystem/internal/rewrite"
)

// An Error is a mistake in a source, or a warning about one. It has the
// fields File, Line, Column, Cause and Text, the offending line. Line is 0 where
// no one place is at fault.
type Error = diag.Error

// Dialects returns the names of the notations, in alphabetical order.
func Dialects() []string { return dialect.Names() }

// DefaultMaxModules is the size limit where Options sets none.
const DefaultMaxModules = rewrite.DefaultMaxModules

// Options change a source without editing it. The zero value changes nothing.
type Options struct {
	// Set overrides settings, params, organs and paints by name, such as
	// "seed", "iterations" or "flower.color". A mesh's path starts from the
	// working folder. In a file of several grammars, "entry" picks one by its name
	// or its number from 1; the control of that name lists them.
	// The name "obstacle NAME" adds an obstacle, whose shape is the value.
	Set map[string]string
	// Axiom, unless empty, replaces the axiom.
	Axiom string
	// Dialect is one of [Dialects]. If empty, it is guessed, and a text as people
	// post it is tidied, unless it opens as written and its name ends in .plant.
	Dialect string
	// MaxModules is the size limit of a word. 0 means DefaultMaxModules.
	MaxModules int
	// Ancestry notes which rule and step made each module, for [Growth.Branches].
	Ancestry bool
	// Buds fills in the plant's Buds, which may take one more pass of light.
	Buds bool
	// Until, if above 0, ends the derivation after that step at the latest. Unlike
	// fewer iterations, it does not change what the rules read.
	Until int
	// Workers is the most cores to use, and never changes the plant. 0 means all.
	Workers int
	// Progress, unless nil, hears how far each long stage has come, from 0 to 1.
	// The stage's name is for people to read, and may change.
	Progress func(stage string, done float64)
}

func (o Options) maxModules() int {
	if o.MaxModules > 0 {
		return o.MaxModules
	}
	return DefaultMaxModules
}

func (o Options) progress(stage string) func(done float64) {
	if o.Progress == nil {
		return nil
	}
	return func(done float64) { o.Progress(stage, done) }
}

// A Grammar is a source that has been checked and compiled with its options.
// It never changes, so goroutines may share it.
type Grammar struct {
	source Source
	// texts holds the source's text and then those of its ancestors, decoded.
	texts  diag.Files
	folder folder
	// options are those that were given, less what the reader has applied.
	options, given Options
	reading        dialect.Reading
	file           *ast.File
	config         *config.Config
	program        *compile.Program
	// members are the grove's, and species the other grammars that were read for them.
	members []GroveMember
	species []*Grammar
	// loadEnvironment reads the environment's picture when it is first needed.
	loadEnvironment func() error
	// obstacles are read when they are first needed.
	obstacles struct {
		once sync.Once
		set  *obstacleSet
		err  error
	}
}

// Parse reads and checks a source.
func Parse(source Source, options Options) (*Grammar, error) {
	g, err := parse(source, options)
	if err != nil {
		return nil, err
	}
	return g, nil
}

// parse is Parse that returns the unfinished grammar along with an error.
func parse(source Source, options Options) (*Grammar, error) {
	g := &Grammar{source: source, folder: folder{dir: source.Dir}, options: options, given: options}
	if err := source.checkReadable(); err != nil {
		return g, err
	}
	g.texts = diag.Files{{Name: source.Name, Text: textfile.Decode(source.Text)}}
	err := g.read()
	if err == nil {
		err = g.readGrove()
	}
	return g, g.locate(err)
}

func (g *Grammar) read() (err error) {
	text, guessed := g.texts[0].Text, g.options.Dialect
	if guessed == "" {
		guessed = dialect.Guess(text)
	}
	if guessed == dialect.Plant {
		if err := g.readAncestors(); err != nil {
			return err
		}
	}
	input := dialect.Input{Name: g.source.Name, Text: text, Axiom: g.options.Axiom, Entry: g.options.Set[ast.EntrySetting], Ancestors: g.texts[1:], Companion: g.folder.companion}
	set := g.options.Set
	g.reading, err = dialect.Open(g.options.Dialect, guessed, input, func(file *ast.File) error { return g.compile(file, set) })
	return err
}

func (g *Grammar) compile(file *ast.File, set map[string]string) (err error) {
	g.file, g.options.Set = file, set
	if len(g.file.Entries) > 0 {
		// The reader has applied this value, and a converted file has no use for it.
		g.options.Set = maps.Clone(g.options.Set)
		delete(g.options.Set, ast.EntrySetting)
	}
	g.keepPictureColors()
	if g.config, err = config.Resolve(g.file, g.options.Set); err != nil {
		return err
	}
	if g.options.Axiom != "" {
		if err := g.checkAxiom(); err != nil {
			return diag.Locate(err, dialect.AxiomName, g.options.Axiom)
		}
	}
	if g.program, err = compile.Compile(g.file, g.config); err == nil {
		if g.program.Workers = bulk.Limit(g.options.Workers); g.options.Ancestry {
			g.program.TraceAncestry()
		}
		if !g.options.Buds {
			g.omitBuds()
		}
		if until := g.options.Until; until > 0 && until < g.program.Iterations {
			g.program.Iterations, g.program.WordCacheKey = until, fmt.Sprintln(until)+g.program.WordCacheKey
		}
		g.loadEnvironment = sync.OnceValue(g.readEnvironment)
		g.textures() // for their warnings, and to note their files
	}
	return err
}

// omitBuds spares the finished word its survey, unless a drawing rule reads the result.
func (g *Grammar) omitBuds() {
	p := g.program
	reads := func(rule *compile.Rule) bool { return rule.Columns != 0 }
	if p.DrawNeeds.All != 0 && !slices.ContainsFunc(p.Draw.All, reads) && !slices.ContainsFunc(p.Turtle.All, reads) {
		p.DrawNeeds, p.WordCacheKey = compile.Needs{}, "no buds\n"+p.WordCacheKey
	}
}

// checkAxiom compiles a new axiom by itself, so that its mistakes are shown
// in it and not in the file.
func (g *Grammar) checkAxiom() error {
	file := g.file
	alone := &ast.File{Symbols: file.Symbols, Axiom: file.Axiom}
	for _, variable := range file.Vars {
		alone.Vars = append(alone.Vars, ast.Var{Name: variable.Name, Sizes: variable.Sizes})
	}
	_, err := compile.Compile(alone, g.config)
	return err
}

// locate gives an error from an inner stage its file and line.
func (g *Grammar) locate(err error) error { return g.texts.Locate(err) }

// Name returns the plant's name, or else that of its file.
func (g *Grammar) Name() string {
	base := filepath.Base(g.source.Name)
	return cmp.Or(g.Value("name"), strings.TrimSuffix(base, filepath.Ext(base)), base)
}
