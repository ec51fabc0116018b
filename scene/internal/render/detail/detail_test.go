package detail

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/noise"
	"sylva/lsystem"
	"sylva/lsystem/geometry"
	"sylva/lsystem/model"
	"sylva/scene/internal/render/anatomy"
)

func build(t *testing.T, text string) (*model.Model, *MaterialTable) {
	t.Helper()
	growth, err := lsystem.Grow(t.Context(), lsystem.Source{Name: "test.plant", Text: []byte(text)}, lsystem.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m, err := geometry.Build(t.Context(), growth.Plant, geometry.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m, NewMaterialTable(m)
}

// from looks down -Z at a point 3 m up.
func from(distance float32) Cone {
	return View{Eye: mgl32.Vec3{0, 3, distance}, Forward: mgl32.Vec3{0, 0, -1}, Right: mgl32.Vec3{1, 0, 0}, Up: mgl32.Vec3{0, 1, 0}, Focal: 1000, Spread: 0.6}.Cone(0.1)
}

// cloud is 16,384 flowers in a ball, 2 m in radius, around that point.
const cloud = "iterations: 14\norgan flower: blossom\naxiom: F(3) A\nA -> A A\ndraw:\nA -> [/(rand(360)) &(acos(rand(-1, 1))) f(2 * rand()^0.33) @flower]\n"

func TestCardsArePaintedInTheStopThatAllOrgansHave(t *testing.T) {
	_, table := build(t, "organ flower: blossom\nflower.color: #0000ff #ff0000 #0000ff #0000ff\naxiom: F @flower(1, 1/3)")
	if typical := mgl32.Vec3(table.Kinds[0].Typical); typical.Sub(mgl32.Vec3{1, 0, 0}).Len() > 1e-4 {
		t.Errorf("red flowers are painted in %v", typical)
	}
}

func TestSurvivorsKeepTheArea(t *testing.T) {
	for _, share := range []float32{0.01, 0.3, 0.95} {
		var sum float64
		for hash := range uint32(1 << 16) {
			sum += float64(thinnedArea(share, hash))
		}
		if mean := sum / (1 << 16); math.Abs(mean-1) > 0.002 {
			t.Errorf("with a share of %v the mean area is %v", share, mean)
		}
	}
}

func TestAThinnedCrownKeepsItsDensity(t *testing.T) {
	body, materials := build(t, cloud)
	area := func(cards int) (sum float32, count int) {
		var f Foliage
		f.Choose(body.Organs, materials, anatomy.NewSkyGrid(body.Axes, body.Kinds).At, from(40), Budget{MeshRadius: 30, CardLimit: 60, CardRadius: 0.1, Cards: cards})
		for _, card := range f.Cards {
			sum += card.Place[3] * card.Place[3]
		}
		return sum, len(f.Cards)
	}
	whole, all := area(1 << 20)
	thinned, few := area(2000)
	if all != len(body.Organs) || few > 3000 || mgl32.Abs(thinned/whole-1) > 0.06 {
		t.Errorf("%d cards have an area of %v, and %d have %v", all, whole, few, thinned)
	}
}

func TestTheOcclusionBufferHidesOnlyWhatIsBehind(t *testing.T) {
	body, materials := build(t, cloud)
	var f Foliage
	f.Choose(body.Organs, materials, anatomy.NewSkyGrid(body.Axes, body.Kinds).At, from(20), Budget{MeshRadius: 30, CardLimit: 60, CardRadius: 0.1, Cards: 1 << 20, Layers: 2})
	if len(f.Cards) > len(body.Organs)/2 {
		t.Errorf("%d of %d flowers are drawn", len(f.Cards), len(body.Organs))
	}
	for i := 1; i < len(f.Cards); i++ {
		if f.Cards[i].Place[2] < f.Cards[i-1].Place[2]-0.01 {
			t.Fatalf("card %d is farther than the one before", i)
		}
	}
	for point, hidden := range map[mgl32.Vec3]bool{{0, 3, -3}: true, {0, 3, 2.2}: false, {3, 3, -3}: false} {
		if f.Occlusion.hides(&point, 0.1) != hidden {
			t.Errorf("that %v is hidden should be %v", point, hidden)
		}
	}
}

func TestWoodIsChosenBySize(t *testing.T) {
	body, materials := build(t, "iterations: 6\nstep: 0.1\nwidth: 0.2\naxiom: F\nF -> F F\n")
	budget := Budget{Error: 0.5, TwigArea: 1, TubeRadius: 2, Ribbons: 1000}
	pieces := func(cone Cone, budget Budget) (tubes, ribbons int) {
		var w Wood
		w.Choose(body.Axes, materials, anatomy.NewSkyGrid(body.Axes, body.Kinds), cone, &OcclusionBuffer{}, budget)
		return len(w.BarkFaces) / 3, len(w.RibbonFaces) / 6
	}
	behind := from(-50)
	if tubes, ribbons := pieces(from(200), budget); tubes != 0 || ribbons != 1 {
		t.Errorf("a far pole is %d tubes and %d ribbons", tubes, ribbons)
	}
	if tubes, _ := pieces(from(10), budget); tubes == 0 {
		t.Error("a near pole has no tubes")
	}
	if tubes, ribbons := pieces(behind, budget); tubes+ribbons != 0 {
		t.Errorf("a pole behind the eye is %d tubes and %d ribbons", tubes, ribbons)
	}
	budget.Full = true
	if tubes, _ := pieces(behind, budget); tubes < 2*3*8 {
		t.Errorf("in full detail a pole behind the eye is %d triangles", tubes)
	}
}

func TestAConeSeesAllThatItsViewDoes(t *testing.T) {
	cone, random := from(0), noise.Stream(1)
	for range 1000 {
		depth := random.Between(0.1, 100)
		point := cone.Eye.Add(mgl32.Vec3{random.Between(-0.42, 0.42) * depth, random.Between(-0.42, 0.42) * depth, -depth})
		if _, seen := cone.Sees(&point, 0); !seen {
			t.Fatalf("%v is not seen", point)
		}
	}
}

func TestPartsInOnePlaceAreDrawnOnlyAFewTimes(t *testing.T) {
	const pile = "iterations: 12\norgan leaf: leaf\nleaf.size: 1\naxiom: f(3) [A] +(40) F\nA -> [A][A]\ndraw:\nA -> "
	for _, part := range []string{"F", "+(rand(0.3)) F", "/(rand(360)) &(rand(90)) F", "@leaf", "@ball(1)", "{.f.+(90)f.}"} {
		growth, err := lsystem.Grow(t.Context(), lsystem.Source{Name: "test.plant", Text: []byte(pile + part)}, lsystem.Options{})
		if err != nil {
			t.Fatal(err)
		}
		m, err := geometry.Build(t.Context(), growth.Plant, geometry.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var w Wood
		var f Foliage
		table, sky, budget := NewMaterialTable(m), anatomy.NewSkyGrid(m.Axes, m.Kinds), Budget{Full: true, Error: 1}
		f.Choose(m.Organs, table, sky.At, from(4), budget)
		w.Choose(m.Axes, table, sky, from(4), &f.Occlusion, budget)
		faces := Polygons(m, m.Axes, sky, budget)[0].Indices
		drawn := len(w.tubes) + len(f.Meshes[0]) + len(f.Meshes[1]) + len(faces)/3
		if lone := w.tubes[len(w.tubes)-1].Axis; drawn < 2 || drawn > 1<<10 || part[0] != '/' && int(lone) != len(m.List)-1 {
			t.Errorf("%s: %d of 4,097 parts are drawn, the last being axis %d", part, drawn, lone)
		}
	}
}
