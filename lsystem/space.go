package lsystem

import (
	"context"
	"fmt"
	"strings"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/internal/base/diag"
	"sylva/internal/base/setting"
	"sylva/lsystem/internal/avoid"
	"sylva/lsystem/internal/avoid/clip"
	"sylva/lsystem/internal/outline"
	"sylva/lsystem/plant"
)

// Overlaps counts what grows through what, as docs/space.md defines it. Its JSON
// is that of `sylva stats --overlaps`.
type Overlaps struct {
	OrganOrgan   int `json:"organ_organ"`
	OrganBranch  int `json:"organ_branch"`
	BranchBranch int `json:"branch_branch"`
	BelowGround  int `json:"below_ground"`
}

// CountOverlaps measures the plant at rest.
func CountOverlaps(ctx context.Context, p *plant.Plant) (Overlaps, error) {
	counts, err := avoid.Count(ctx, p)
	return Overlaps(counts), err
}

// woodGivesWay reports whether making room can change the wood.
func (g *Grammar) woodGivesWay() bool {
	return g.Value("avoid") == "all" || g.Number("shading") > 0 || g.Value("clip") != "none"
}

// arrange makes room, and dresses the plant for the season. Organs of other
// seasons take no room, unless the wood would then differ between seasons.
func (g *Grammar) arrange(ctx context.Context, p *plant.Plant) (*plant.Skeleton, error) {
	p, err := g.confine(p)
	if err != nil {
		return nil, err
	}
	if !g.woodGivesWay() {
		dressed := *p
		dressed.Skeleton = g.calendar().Dress(p.Skeleton, g.program.Workers)
		return g.makeRoom(ctx, &dressed)
	}
	skeleton, err := g.makeRoom(ctx, p)
	if err != nil {
		return nil, err
	}
	return g.calendar().Dress(skeleton, g.program.Workers), nil
}

// confine returns the plant within its outline, if it has one.
func (g *Grammar) confine(p *plant.Plant) (*plant.Plant, error) {
	if g.program.Outline == nil {
		return p, nil
	}
	if !bulk.Fits(outline.PartBytes * (len(p.Segments) + len(p.Organs))) {
		return nil, diag.At(diag.Pos{}, "bending so many parts into the outline would pass the limit on this process's memory")
	}
	how, confined := outline.Confinement{TwigsOnly: g.program.ReadsRoom()}, *p
	if !how.TwigsOnly {
		how.Fill = float32(g.Number(setting.OutlineFill))
	}
	confined.Skeleton = g.program.Outline.Confine(p, how)
	return &confined, nil
}

// makeRoom applies the settings that keep a plant's parts out of each other.
func (g *Grammar) makeRoom(ctx context.Context, p *plant.Plant) (*plant.Skeleton, error) {
	shape, err := g.clipShape(p)
	if err != nil {
		return nil, err
	}
	skeleton, err := avoid.Arrange(ctx, p, avoid.Options{
		Organs:   g.Value("avoid") != "none",
		Branches: g.Value("avoid") == "all",
		Shading:  float32(g.Number("shading")),
		Clip:     shape,
		Workers:  g.program.Workers,
		Progress: g.options.progress("making room"),
	})
	switch {
	case err != nil && ctx.Err() == nil:
		return nil, diag.At(diag.Pos{}, "%v", err)
	case err == nil && skeleton.Empty() && !p.Empty() && shape != nil:
		return nil, g.config.Get("clip").Errorf("no part of the plant reaches the shape; change clip.base or the shape's size")
	case err == nil && skeleton.Empty() && !p.Empty():
		return nil, g.config.Get("avoid").Errorf("nothing is left of the plant, which has no room above the ground")
	}
	return skeleton, err
}

// clipShape returns the shape that holds the plant, or nil.
func (g *Grammar) clipShape(p *plant.Plant) (*clip.Shape, error) {
	if g.Value("clip") == "none" {
		return nil, nil
	}
	for _, side := range []string{"clip.height", "clip.width", "clip.depth"} {
		if g.Number(side) < 0 {
			return nil, g.config.Get(side).Errorf("expected 0 or more")
		}
	}
	form, plain := map[string]clip.Form{"sphere": clip.Sphere, "cone": clip.Cone, "box": clip.Box}[g.Value("clip")]
	if !plain {
		var err error
		if form, err = g.clipMesh(); err != nil {
			return nil, err
		}
	}
	metres := func(name string) float32 { return float32(g.Number("clip." + name)) }
	size := clip.Size{Height: metres("height"), Width: metres("width"), Depth: metres("depth"), Base: metres("base")}
	if size.Height == 0 {
		const least = 0.001
		_, high := p.Bounds()
		size.Height = max(high.Y()-size.Base, least)
	}
	return form.Place(size), nil
}

func (g *Grammar) clipMesh() (clip.Form, error) {
	file := g.config.Get(setting.ClipMesh)
	if file.Text == "" {
		return clip.Form{}, g.config.Get("clip").Errorf("name a closed OBJ file in clip.mesh")
	}
	mesh, err := g.loadMesh(file)
	if err != nil {
		return clip.Form{}, err
	}
	triangles := make([][3]mgl32.Vec3, len(mesh.Triangles)/3)
	for i, corner := range mesh.Triangles {
		triangles[i/3][i%3] = mesh.Vertices[corner].Position
	}
	form, err := clip.Mesh(triangles)
	if err != nil {
		return clip.Form{}, file.Errorf("%v", err)
	}
	return form, nil
}

// spaceCacheKey describes all that arrange reads, beyond the skeleton.
func (g *Grammar) spaceCacheKey(p *plant.Plant) string {
	var text strings.Builder
	if g.Value("clip") == "mesh" {
		// A file that changes on disk loads as another shape. Arrange reports errors.
		if mesh, err := g.loadMesh(g.config.Get(setting.ClipMesh)); err == nil {
			fmt.Fprintln(&text, mesh.Shape)
		}
	}
	for _, entry := range g.config.Entries {
		if entry.Group == setting.GroupSpace || entry.Name == setting.Outline {
			fmt.Fprintln(&text, entry.Text, entry.Number)
		}
	}
	for _, kind := range p.Kinds {
		fmt.Fprintln(&text, kind.Shape.Center, kind.Shape.Radius)
	}
	fmt.Fprintln(&text, g.calendar().Key())
	return text.String()
}
