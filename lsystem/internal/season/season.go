// Package season dresses a plant for a time of year: it decides which organs are
// there, how far they have opened, and their colours. It never changes the wood.
//
// A kind's ramp is lengthened by its autumn colours and by snow, so that an organ
// turns or whitens by its shade alone, on the screen and in every file.
package season

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/internal/base/noise"
	"sylva/internal/base/vec"
	"sylva/lsystem/plant"
)

// A Habit is how one kind of organ goes through the year. Either ramp may be empty.
type Habit struct {
	Window
	Spring, Autumn plant.Ramp
	// Thin is set for leaves and petals, which hold snow and blow away, and not for fruit.
	Thin bool
}

// Times and spans, in seasons.
const (
	// The first organ starts to turn at firstTurn and the last turnSpread later. Each takes turning.
	firstTurn, turnSpread, turning = 1.25, 0.8, 0.6
	// Winter ends at thaw, and spring colours have faded by freshUntil.
	thaw, freshUntil = 3.5, 0.8
	// Opening and falling each take this share of a window, but at most so long.
	edgeShare, longestOpening, longestFall = 0.3, 0.9, 0.55
)

const (
	// stops is how many a ramp has in a lengthened one.
	stops = 9
	// patchesAcross is how many patches of early or late organs span a crown.
	patchesAcross = 4.5
	// autumnFall is added to the Fall of thin organs that have turned.
	autumnFall = 1.6
)

// Snow is the share of a winter's snow that lies at a time.
func Snow(time float32) float32 {
	return vec.Smoothstep(2.55, 2.9, time) * vec.Smoothstep(thaw, 3.15, time)
}

// A Calendar is a plant's habits, one for each kind, at one time.
type Calendar struct {
	Time, Snow float32
	Habits     []Habit
}

func (c *Calendar) turns(h *Habit) bool {
	return len(h.Autumn) > 0 && c.Time > firstTurn && c.Time < thaw
}

func (c *Calendar) holdsSnow(h *Habit) bool { return c.Snow > 0 && h.Thin }

// rampLength is that of a kind's lengthened ramp, or 0 if it keeps its own.
func (c *Calendar) rampLength(h *Habit) int {
	switch {
	case c.turns(h) && c.holdsSnow(h):
		return 2*stops + 1
	case c.turns(h):
		return 2 * stops
	case c.holdsSnow(h):
		return stops + 1
	}
	return 0
}

// Color gives kinds the season's ramps, which the shades of Dress then index.
func (c *Calendar) Color(kinds []plant.OrganKind) {
	for i := range kinds {
		kind, h := &kinds[i], &c.Habits[i]
		fresh := vec.Smoothstep(freshUntil, 0.1, c.Time)
		if c.Time >= thaw {
			if fresh = 1; h.Window == AllYear {
				fresh = vec.Smoothstep(thaw, year, c.Time)
			}
		}
		if len(h.Spring) == 0 {
			fresh = 0
		}
		if fresh > 0 || c.rampLength(h) > 0 {
			kind.Ramp = blend(kind.Ramp, h.Spring, fresh)
		}
		if c.turns(h) {
			kind.Ramp = slices.Concat(kind.Ramp, blend(h.Autumn, nil, 0))
			if h.Window != AllYear && h.Thin {
				kind.Fall += float32(autumnFall * vec.Smoothstep(1.5, 2, c.Time))
			}
		}
		if c.holdsSnow(h) {
			kind.Ramp = append(kind.Ramp, snowColor)
		}
	}
}

func blend(from, to plant.Ramp, share float32) plant.Ramp {
	ramp := make(plant.Ramp, stops)
	for i := range ramp {
		at := float32(i) / (stops - 1)
		ramp[i] = plant.Ramp{from.At(at), to.At(at)}.At(share)
	}
	return ramp
}

// Key describes all that Dress reads of the calendar.
func (c *Calendar) Key() (key []float32) {
	for i := range c.Habits {
		if h := &c.Habits[i]; h.Window != AllYear || c.rampLength(h) > 0 {
			key = append(key, float32(i), c.Time, c.Snow, h.From, h.Length, float32(c.rampLength(h)))
		}
	}
	return key
}

// Dress returns the skeleton with the organs of the season. That is the same
// skeleton if no kind heeds it.
func (c *Calendar) Dress(s *plant.Skeleton, workers bulk.Limit) *plant.Skeleton {
	if len(s.Organs) == 0 || c.Key() == nil {
		return s
	}
	low, high := s.Organs[0].Position, s.Organs[0].Position
	for i := 0; i < len(s.Organs); i += 1 + len(s.Organs)/1000 {
		vec.Extend(&low, &high, s.Organs[i].Position)
	}
	crown := crown{low, max(high[0]-low[0], high[1]-low[1], high[2]-low[2], 1e-6)}
	dressed := *s
	// Each stretch keeps its organs at its own start, and then the gaps are closed.
	const stretch = 2048
	organs, kept := bulk.Dirty[plant.Organ](len(s.Organs)), make([][]plant.Organ, (len(s.Organs)+stretch-1)/stretch)
	workers.Ranges(len(organs), stretch, func(low, high int) {
		next := low
		for i := low; i < high; i++ {
			if organs[next] = s.Organs[i]; c.dress(&organs[next], noise.Stream(i), &crown) {
				next++
			}
		}
		kept[low/stretch] = organs[low:next]
	})
	dressed.Organs = organs[:0]
	for _, some := range kept {
		dressed.Organs = append(dressed.Organs, some...)
	}
	if c.Snow > 0 {
		c.whiten(dressed.Organs, crown.size)
	}
	return &dressed
}

// A crown is the cube that holds the organs.
type crown struct {
	low  mgl32.Vec3
	size float32
}

// lateness runs from 0, for the first organ to turn and fall, to 1. Whole
// boughs go together, and the top before the foot.
func (c *crown) lateness(position mgl32.Vec3, own float32) float32 {
	p := vec.From(position.Sub(c.low)).Mul(1 / c.size).Vec3()
	patch := noise.Gradient(patchesAcross*p[0], patchesAcross*p[1], patchesAcross*p[2], noise.Endless)
	return vec.Clamp01(0.45 + float32(0.55*patch) - float32(0.3*p[1]) + float32(0.4*own))
}

// dress reports whether an organ is there.
func (c *Calendar) dress(organ *plant.Organ, random noise.Stream, crown *crown) bool {
	h, own := &c.Habits[organ.Kind], random.Next()
	if h.Window != AllYear {
		age, opening, fall := wrap(c.Time-h.From), min(float32(edgeShare*h.Length), longestOpening), min(float32(edgeShare*h.Length), longestFall)
		start, left := float32(0.35*opening*random.Next()), h.Length-age
		if age < start || left <= 0 || left < fall && left < fall*(1-vec.Mix(crown.lateness(organ.Position, own), own, 0.5)) {
			return false
		}
		organ.Size *= vec.Mix(0.3, 1, vec.Clamp01((age-start)/(opening-start)))
	}
	if length := c.rampLength(h); length > 0 {
		place := organ.Shade * (stops - 1)
		if c.turns(h) {
			turned := vec.Clamp01((c.Time - firstTurn - float32(turnSpread*crown.lateness(organ.Position, own))) / turning)
			if h.Window == AllYear {
				turned *= vec.Smoothstep(thaw, 3.1, c.Time)
			}
			// It yellows to the start of the autumn colours, and then goes on through them.
			const yellowed = 0.25
			place = vec.Mix(place, stops, min(turned/yellowed, 1)) + float32((stops-1)*max(turned-yellowed, 0)/(1-yellowed)*vec.Mix(0.7, 1, organ.Shade))
		}
		organ.Shade = place / float32(length-1)
	}
	return true
}
