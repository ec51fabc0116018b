package format

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"hash/crc32"
	"image"
	"image/jpeg"
	"image/png"
	"slices"
	"strings"
	"sync"

	"sylva/internal/base/bulk"
	"sylva/internal/base/picture"
	"sylva/lsystem/model"
)

const (
	jpegQuality, paletteColors = 82, 128
	// No picture is halved below leastSide to save room.
	leastSide = 64
	// texelBytes is about what a texel takes while it is painted and encoded.
	texelBytes = 16
)

// A Picture is a texture as a PNG or JPEG file.
type Picture struct {
	Data []byte
	// Label is its name in a file's, with no "_", and Ending is ".png" or ".jpg".
	Label, Ending string
	// SharedName is that of its file if a set of plants shares it.
	SharedName string

	texture *model.Texture
	painted *image.NRGBA
	normals bool
}

// File is the picture's shared file, or else one whose name has that start.
func (p *Picture) File(start string) File {
	file := Bytes(cmp.Or(p.SharedName, start+p.Label+p.Ending), p.Data)
	if p.SharedName != "" {
		file.Shared = p.Data
	}
	return file
}

// Pictures holds the picture of each texture.
type Pictures []*Picture

// Of returns a texture's picture, or nil.
func (all Pictures) Of(texture *model.Texture) *Picture {
	if i := slices.IndexFunc(all, func(p *Picture) bool { return p.texture == texture }); i >= 0 {
		return all[i]
	}
	return nil
}

// A TextureSet holds the pictures of the first plant that used it, for later ones.
type TextureSet struct {
	mutex   sync.Mutex
	byLabel map[string]Picture
}

// Pictures paints and encodes, on all cores, each texture that materials use. A
// compact job with no size of its own halves the costliest until all fit in room bytes.
func (j *Job) Pictures(ctx context.Context, materials []*model.Material, room int) (Pictures, error) {
	var all Pictures
	labels := Names{}
	for _, material := range materials {
		for _, texture := range []*model.Texture{material.Texture, material.NormalMap} {
			if texture != nil && all.Of(texture) == nil {
				label := strings.ReplaceAll(labels.Claim(strings.ToLower(Identifier(texture.Name))), "_", "-")
				all = append(all, &Picture{Label: label, texture: texture, normals: texture == material.NormalMap})
			}
		}
	}
	if !bulk.Fits(texelBytes * j.TextureSide * j.TextureSide * len(all)) {
		return nil, fmt.Errorf("textures of %d pixels pass this process's cap on memory", j.TextureSide)
	}
	j.Shared.lend(all)
	// Painting fills all cores and encoding only one, so the pictures are encoded side by side. The last take longest.
	wanted := slices.DeleteFunc(slices.Clone(all), func(p *Picture) bool { return p.Data != nil })
	slices.Reverse(wanted)
	err := bulk.Try(ctx, len(wanted), func(ctx context.Context, i int) error { return j.paint(ctx, wanted[i], room) })
	if err == nil {
		err = bulk.Try(ctx, len(wanted), func(_ context.Context, i int) error {
			return wanted[i].encode(j.Compact && wanted[i].texture.Name != swatchesName)
		})
	}
	for err == nil && j.Compact && j.TextureSide == 0 {
		costliest := all.costliest(room)
		if costliest == nil {
			break
		}
		costliest.painted = picture.Resize(costliest.painted, longerSide(costliest.painted)/2)
		err = cmp.Or(ctx.Err(), costliest.encode(true))
	}
	if err == nil {
		j.Shared.keep(all, j.Name)
	}
	return all, err
}

func longerSide(p *image.NRGBA) int { return max(p.Rect.Dx(), p.Rect.Dy()) }

func (j *Job) paint(ctx context.Context, p *Picture, room int) error {
	exact := p.texture.Name == swatchesName
	if p.texture.PaintAt != nil && j.TextureSide > 0 {
		p.painted = p.texture.PaintAt(ctx, j.TextureSide)
	} else {
		p.painted = p.texture.Paint(ctx)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if j.TextureSide > 0 && !exact {
		p.painted = picture.Resize(p.painted, j.TextureSide)
	} else if j.Compact && p.normals && p.painted.Rect.Dx()*p.painted.Rect.Dy() > room/2 {
		// It would be the first to be halved, so it is not encoded whole for nothing.
		p.painted = picture.Resize(p.painted, max(longerSide(p.painted)/2, leastSide))
	}
	return nil
}

func (p *Picture) encode(compact bool) (err error) {
	var file bytes.Buffer
	switch p.Ending = ".png"; {
	case !compact:
		err = (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, p.painted)
	case p.texture.Cutout:
		err = (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, picture.Paletted(p.painted, paletteColors))
	default:
		// It is opaque, and the encoder is far quicker on this type.
		p.Ending, err = ".jpg", jpeg.Encode(&file, (*image.RGBA)(p.painted), &jpeg.Options{Quality: jpegQuality})
	}
	p.Data = file.Bytes()
	return err
}

// costliest returns the picture to halve if they pass room. Leaves are what the
// eye rests on, and a normal map is missed least.
func (all Pictures) costliest(room int) (costliest *Picture) {
	most := 0
	for _, p := range all {
		room -= len(p.Data)
		cost := 3 * len(p.Data)
		if p.texture.Cutout {
			cost = len(p.Data)
		} else if p.normals {
			cost = 5 * len(p.Data)
		}
		if p.painted != nil && longerSide(p.painted) >= 2*leastSide && cost > most {
			costliest, most = p, cost
		}
	}
	if room >= 0 {
		return nil
	}
	return costliest
}

// lend fills in the pictures that the set has.
func (s *TextureSet) lend(all Pictures) {
	if s == nil {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, p := range all {
		if kept, ok := s.byLabel[p.Label]; ok && !p.texture.Unique {
			p.Data, p.Ending, p.SharedName = kept.Data, kept.Ending, kept.SharedName
		}
	}
}

// keep names pictures by their content, so that no set spoils another's files.
// Only the first plant's are kept, so the order of the rest does not matter.
func (s *TextureSet) keep(all Pictures, plant string) {
	if s == nil {
		return
	}
	byLabel := map[string]Picture{}
	for _, p := range all {
		if !p.texture.Unique {
			p.SharedName = cmp.Or(p.SharedName, fmt.Sprintf("%s.%s-%08x%s", Identifier(plant), p.Label, crc32.ChecksumIEEE(p.Data), p.Ending))
			byLabel[p.Label] = Picture{Data: p.Data, Ending: p.Ending, SharedName: p.SharedName}
		}
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.byLabel == nil {
		s.byLabel = byLabel
	}
}
