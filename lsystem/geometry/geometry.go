// Package geometry decides every shape and texture of a grown plant, for the
// screen and for files alike. It needs no cgo.
//
//	skeleton -> axes -> swept bark, organ meshes and cards, textures -> levels
//
// [Build] does it all. A renderer that chooses detail by the view builds no
// levels, and asks for the same shapes piece by piece with [Sweep], [CenterLine]
// and [Impostor].
package geometry

import (
	"context"
	"errors"
	"fmt"
	"image"
	"slices"

	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/axis"
	"sylva/lsystem/internal/foliage"
	"sylva/lsystem/internal/lod"
	"sylva/lsystem/internal/shapes"
	"sylva/lsystem/internal/solid"
	"sylva/lsystem/internal/sweep"
	"sylva/lsystem/internal/texture"
	"sylva/lsystem/internal/texture/bark"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

// The range of a ceiling, and the most coarser levels.
const (
	MinTriangles, MaxTriangles = 16, 20_000_000
	MaxLODs                    = 8
)

// ErrEmpty is the error for a plant with nothing to see.
var ErrEmpty = errors.New("the plant is empty: it draws no wood, organ, polygon or ball")

// Options say what to build. The zero value builds no levels.
type Options struct {
	// Triangles is a ceiling on the finest level.
	Triangles int
	// LODs adds that many coarser levels, each with at most half the triangles of the one before.
	LODs int
	// Instances keeps the levels' organs instanced.
	Instances bool
	// LowPoly makes the levels of flat faces, with solid clumps of foliage and no textures.
	LowPoly bool
	// Game adds a billboard as the last level, where the levels switch, and
	// colliders. It also makes LODs the most, for a plant too simple to have them all.
	Game bool
	// Rig adds bones, and their weights to every level.
	Rig bool
	// PrintHeight, if above 0, makes the only level one closed solid on a base, of
	// that height and nowhere thinner than PrintThickness. Both are in metres.
	PrintHeight, PrintThickness float32
	// Stem carries the wood on behind its foot by that many times the plant's
	// size, as a bough goes on out of a close-up.
	Stem float32
	// Ground, given the plant's size, returns the height of the land that its roots
	// follow. Nil is level ground.
	Ground func(size float32) func(x, z float32) float32
	// Axes, if set, are used again. They must come from the same skeleton, flare, bark, stem and ground.
	Axes *model.Axes
}

// Check refuses options out of range.
func (o Options) Check() error {
	if o.Triangles != 0 && o.Triangles < MinTriangles || o.Triangles > MaxTriangles {
		return fmt.Errorf("the ceiling must be from %d to %d triangles, not %d", MinTriangles, MaxTriangles, o.Triangles)
	}
	if o.LODs < 0 || o.LODs > MaxLODs {
		return fmt.Errorf("there can be from 0 to %d coarser levels, not %d", MaxLODs, o.LODs)
	}
	if o.Instances && (o.Rig || o.LowPoly) {
		return errors.New("instanced organs can have neither a rig nor the low-poly style")
	}
	if share := o.PrintThickness / o.PrintHeight; o.PrintHeight != 0 && !(o.PrintHeight > 0 && share > 0 && share <= solid.MostThickness) {
		return fmt.Errorf("a print must be at least %g times as high as its least thickness", 1/solid.MostThickness)
	}
	return nil
}

// Build makes a plant's model. It refuses a plant that is empty, inconsistent or
// out of range, and work that would pass a cap on the process's memory.
func Build(ctx context.Context, p *plant.Plant, options Options) (*model.Model, error) {
	if err := errors.Join(options.Check(), check(p, options.Axes == nil)); err != nil {
		return nil, err
	}
	m := &model.Model{Name: nameOf(p), Axes: options.Axes, Palette: p.Palette, Textures: p.Textures, Glow: p.Glow}
	m.Kinds = append(slices.Clone(p.Kinds), plant.OrganKind{Name: "Balls", Shape: shapes.Sphere(shapes.FinestSphere), Ramp: p.Palette})
	looks := foliage.NewLooks(m.Kinds)
	if m.Axes == nil {
		if err := checkMemory(axesBytes * (len(p.Segments) + len(p.Organs) + len(p.Balls) + sheetPoints(p))); err != nil {
			return nil, err
		}
		if options.Ground == nil {
			options.Ground = levelGround
		}
		bulk.Together(func() { m.Axes = axis.Build(p, options.Stem, options.Ground) }, func() {
			if options.Triangles > 0 && options.PrintHeight == 0 && !options.LowPoly {
				looks.Prepare(p.Organs)
			}
		})
		if m.Size < smallest {
			return nil, errRange
		}
		m.Tile = bark.Tile(&p.Bark, m.Axes)
	}
	m.Bark, m.BarkColors = bark.Material(p, m.Axes)
	var err error
	if options.Triangles > 0 && options.PrintHeight > 0 {
		err = addSolid(ctx, m, options)
	} else if options.Triangles > 0 {
		err = addLevels(ctx, m, looks, options)
	}
	if err != nil {
		return nil, err
	}
	return m, ctx.Err()
}

func levelGround(float32) func(x, z float32) float32 {
	return func(x, z float32) float32 { return 0 }
}

func addSolid(ctx context.Context, m *model.Model, options Options) error {
	if len(m.Nodes)+len(m.Organs)+len(m.Polygons) == 0 {
		return ErrEmpty
	}
	part, thickness, err := solid.Build(ctx, m, options.PrintHeight, options.PrintThickness, options.Triangles)
	m.Levels, m.Thickness, m.Reduced = []model.Level{{part}}, thickness, thickness > 1.001*options.PrintThickness
	return err
}

// A mesher makes levels in one style.
type mesher interface {
	Finest() int
	Level(ctx context.Context, budget int, instanced bool) model.Level
}

func addLevels(ctx context.Context, m *model.Model, looks foliage.Looks, options Options) error {
	if err := checkMemory(stampBytes * (len(m.Nodes) + len(m.Organs))); err != nil {
		return err
	}
	var mesher mesher
	if options.LowPoly {
		mesher = lod.NewLowPoly(m)
	} else {
		mesher = lod.New(m, looks, options.Game)
	}
	m.Reduced = mesher.Finest() > options.Triangles
	if err := checkMemory(triangleBytes * min(mesher.Finest(), options.Triangles) * min(1+options.LODs, 2)); err != nil {
		return err
	}
	for budget := options.Triangles; len(m.Levels) <= options.LODs; {
		level := mesher.Level(ctx, budget, options.Instances)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case len(level) == 0 && len(m.Levels) == 0:
			return ErrEmpty
		case len(level) == 0 && options.Game:
			options.LODs = 0
			continue
		case len(level) == 0:
			return fmt.Errorf("the plant has too few triangles to halve %d times; it allows at most %d coarser levels", options.LODs, len(m.Levels)-1)
		}
		m.Levels, budget = append(m.Levels, level), level.Triangles()/2
	}
	if options.Game {
		addForGames(ctx, m)
	}
	if options.Rig {
		addRig(ctx, m)
	}
	return nil
}

// FinestTolerance is that of the finest level's wood, as a share of the plant's size.
const FinestTolerance = sweep.Finest

// Sweep meshes some axes, each within its own tolerance, as the levels do. The
// tubes must be in the order of their axes. The parts have no material, colours
// or wind channels: the rings hold their paint and sway.
func Sweep(axes *model.Axes, tubes []model.Tube) *model.Wood {
	plan := sweep.NewPlan(axes, tubes, 0)
	plan.Sweep(context.Background(), func(_, _, _ int) {})
	return plan.Wood
}

// CenterLine appends the cross-sections that a tube is swept through.
func CenterLine(rings []model.Ring, axes *model.Axes, tube model.Tube) []model.Ring {
	return sweep.CenterLine(rings, axes, &axes.List[tube.Axis], tube.Tolerance)
}

// Impostor pictures a shape from views by views directions, an even number, laid out as an
// unfolded octahedron, on a square of side pixels. Each picture holds the sphere
// of that centre and radius. Colours are premultiplied by alpha, and are half of
// what an organ's displayed colour is multiplied by, so that one picture serves
// a whole ramp. Parts that keep their own colour are exact for the typical one.
func Impostor(shape *plant.Shape, center [3]float32, radius float32, typical plant.Color, views, side int) *image.RGBA {
	return texture.Impostor(shape, center, radius, typical, views, side)
}
