package avoid_test

import (
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/lsystem/internal/avoid"
	"sylva/lsystem/plant"
)

// twig is a level twig along X, in ten pieces.
func twig(height float32) sketch {
	s := newSketch()
	s.limb(plant.None, mgl32.Vec3{0, height, 0}, mgl32.Vec3{1, height, 0}, 10, 0.005)
	return s
}

func TestOrgansLeavesTheWoodAlone(t *testing.T) {
	drawn := tangle(2, 5)
	p := arrange(t, drawn, organs)
	if got := documented.count(p); got.OrganOrgan+got.OrganBranch != 0 || !slices.Equal(p.Segments, drawn.Segments) {
		t.Errorf("%+v, or the wood has changed", got)
	}
}

func TestAnOrganTurnsThenMovesAndOnlyThenDrops(t *testing.T) {
	s := twig(1)
	for range 40 {
		s.organ(5, up, 0.1)
	}
	p := arrange(t, s.Plant, organs)
	foot := s.Organs[0].Position
	if p.Organs[0] != s.Organs[0] {
		t.Error("the first organ fitted, and was moved")
	}
	if second := p.Organs[1]; second.Frame == s.Organs[1].Frame && second.Position == foot {
		t.Error("the second organ stayed inside the first")
	}
	moved := slices.ContainsFunc(p.Organs, func(organ plant.Organ) bool { return organ.Segment != 5 })
	if len(p.Organs) < 5 || len(p.Organs) == 40 || !moved || documented.count(p).OrganOrgan != 0 {
		t.Errorf("%d organs are left, moved %v, %+v", len(p.Organs), moved, documented.count(p))
	}
}

func TestAnOrganTurnsOutOfTheGround(t *testing.T) {
	s := twig(0.06)
	s.organ(9, mgl32.Vec3{1, -0.5, 0}, 0.1)
	p := arrange(t, s.Plant, organs)
	if len(p.Organs) != 1 || p.Organs[0].Position != s.Organs[0].Position || documented.count(p).BelowGround != 0 {
		t.Errorf("organs %+v", p.Organs)
	}
}

func TestFruitKeepsHanging(t *testing.T) {
	s := twig(1)
	for range 10 {
		s.organ(5, mgl32.Vec3{0, -1, 0}, 0.1)
	}
	p := arrange(t, s.Plant, organs)
	for _, fruit := range p.Organs {
		if heading := fruit.Frame.Rotate(up); heading.Y() > -0.8 {
			t.Errorf("a fruit points to %v", heading)
		}
	}
	if len(p.Organs) < 3 {
		t.Errorf("%d fruits are left", len(p.Organs))
	}
}

func TestAnOrganBesideItsTwigIsPutOnIt(t *testing.T) {
	s := twig(1)
	s.organ(9, up, 0.1)
	s.Organs[0].Position = mgl32.Vec3{0.75, 1.05, 0}
	got := arrange(t, s.Plant, organs).Organs[0]
	if got.Segment != 7 || got.Position.Sub(mgl32.Vec3{0.75, 1.005, 0}).Len() > 1e-4 {
		t.Errorf("the organ is at %v on segment %d", got.Position, got.Segment)
	}
}

func TestOneCoreAndSeveralAgree(t *testing.T) {
	drawn := tangle(4, 8)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := arrange(t, drawn, all)
	for _, cores := range []int{2, 5} {
		runtime.GOMAXPROCS(cores)
		if !reflect.DeepEqual(alone.Skeleton, arrange(t, drawn, all).Skeleton) {
			t.Errorf("%d cores give another plant", cores)
		}
	}
}

func TestAssemblyPlacesOrgansAsGoDoes(t *testing.T) {
	for _, name := range []string{"araucaria", "curved", "blossom-branch"} {
		drawn := grow(t, open(t, name), "avoid", "none").Plant
		quick := arrange(t, drawn, organs).Organs
		restore := avoid.TryPosesInGo()
		plain := arrange(t, drawn, organs).Organs
		if restore(); !slices.Equal(quick, plain) || len(plain) == 0 {
			t.Errorf("%s keeps %d organs with the assembly and %d without, or in other places", name, len(quick), len(plain))
		}
	}
}
