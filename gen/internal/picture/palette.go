package picture

import (
	"encoding/hex"
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"
	"sync"

	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/palette"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A palettes holds what a table's pictures have in common. It is set before any is built.
type palettes struct {
	// most is the number of entries that may be used.
	most int
	// fixed is nil where each picture chooses its own.
	fixed *palette.Palette
	// withClear is for pictures with transparency: fixed, and a transparent entry
	// after it if it has none. It is nil if there is no room for that.
	withClear *palette.Palette
}

// findPalette applies the keys colors and palette.
func (j *job) findPalette(items []item) error {
	env, spec, indexed := j.env, j.spec, j.colors.Kind() == pixel.Indexed
	j.palettes.most = 1 << j.colors.Bits()
	switch {
	case !indexed:
		j.palettes.most = len(j.colors.Inks())
	case spec.Colors > j.palettes.most && env.Sets("colors"):
		return env.Errorf("colors", "%s holds %d colours, not %d; set %s", j.named.Name, j.palettes.most, spec.Colors, message.Set("colors", j.palettes.most))
	case spec.Colors != 0:
		j.palettes.most = min(spec.Colors, j.palettes.most)
	}
	switch {
	case len(spec.Palette) == 0:
		return nil
	case rules.SharesPalette(spec):
		return j.sharePalette(items)
	}
	colors, err := j.givenColors()
	switch {
	case err != nil:
		return env.Blame("palette", err)
	case indexed:
		return j.fixPalette(colors)
	}
	return j.restateInks(colors)
}

// sharePalette reads all the pictures once more than is needed to build them, so that it never holds them all.
func (j *job) sharePalette(items []item) error {
	var h palette.Histogram
	var mu sync.Mutex
	_, err := j.each(items, func(it item) result {
		trial := it.job.trial()
		s, err := trial.prepare(it.files)
		if err != nil {
			return result{err: err}
		}
		defer s.release()
		return result{err: trial.survey(s, func(colors *image.NRGBA) {
			mu.Lock()
			defer mu.Unlock()
			h.Add(colors)
		})}
	})
	if err == nil {
		j.palettes.fixed = palette.Choose(&h, j.palettes.most, j.colors.Channels())
		j.palettes.withClear = j.palettes.fixed
	}
	return err
}

func (j *job) survey(s *stage, count func(*image.NRGBA)) error {
	for _, frame := range s.Frames {
		if err := j.env.Context.Err(); err != nil {
			return err
		}
		count(s.tone.Unindexed(s.shaped(frame)))
	}
	return nil
}

// choosePalette gives all frames of a picture one palette.
func (j *job) choosePalette(s *stage) (err error) {
	switch p := j.palettes; {
	case p.fixed == nil && j.colors.Kind() == pixel.Indexed:
		var h palette.Histogram
		if err := j.survey(s, h.Add); err != nil {
			return err
		}
		chosen := palette.Choose(&h, p.most, j.colors.Channels())
		s.tone.SetPalette(chosen)
		if j.named.Choose != nil && !slices.ContainsFunc(chosen.Entries(), func(c color.NRGBA) bool { return c.R != c.G || c.G != c.B }) {
			s.format, err = j.named.Choose(j.spec, false)
			if err == nil {
				s.tone.SetOpaque(s.format.Colors)
			}
			return j.env.Blame("format", err)
		}
	case p.fixed == nil || !s.isTransparent():
		s.tone.SetPalette(p.fixed)
	case p.withClear != nil:
		s.tone.SetPalette(p.withClear)
	default:
		return j.env.Errorf("palette", "%s has transparency, and the palette has no room for it; leave out a colour, or set %s", s.Name, message.Set("background", "black"))
	}
	return nil
}

func (j *job) fixPalette(colors []color.NRGBA) error {
	p, channels := j.palettes, j.colors.Channels()
	if len(colors) > p.most {
		if len(colors) <= 1<<j.colors.Bits() {
			return j.env.Errorf("colors", "the palette has %d colours, and %s allows %d; set %s", len(colors), message.Key("colors"), p.most, message.Set("colors", len(colors)))
		}
		return j.env.Errorf("palette", "the palette has %d colours, and %s holds %d; leave some out, or choose a format with more bits", len(colors), j.named.Name, 1<<j.colors.Bits())
	}
	p.fixed = palette.Of(colors, channels)
	if slices.Contains(colors, color.NRGBA{}) {
		p.withClear = p.fixed
	} else if len(colors) < p.most {
		p.withClear = palette.Of(append(colors, color.NRGBA{}), channels)
	}
	return nil
}

func (j *job) restateInks(looks []color.NRGBA) error {
	inks := j.colors.Inks()
	var names []string
	for _, ink := range inks {
		names = append(names, ink.Name)
	}
	order := strings.Join(names, ", ")
	if len(looks) != len(inks) {
		if !j.env.Sets("palette") { // a default for other formats
			return nil
		}
		return j.env.Errorf("palette", "the palette has %d colours, and %s has %d inks; say how each looks, in the order %s", len(looks), j.named.Name, len(inks), order)
	}
	if a, b, ok := palette.Misplaced(inks, looks); ok {
		j.env.Warnf("palette", "the palette's %s and %s look more like each other's ink; list them in the order %s", names[a], names[b], order)
	}
	j.palettes.fixed = palette.OfInks(inks, looks)
	return nil
}

// givenColors returns the colours that the palette key lists, or those of the picture that it names.
func (j *job) givenColors() ([]color.NRGBA, error) {
	var colors []color.NRGBA
	words := j.spec.Palette
	if len(words) == 1 && !isPath(words[0]) {
		words = strings.Split(words[0], ",") // as the flag takes them
	}
	for _, word := range words {
		c, err := parseEntry(word)
		switch {
		case len(words) == 1 && isPath(word):
			return j.colorsOfFile(source.Clean(word))
		case err != nil:
			return nil, err
		case c.A != 0xff && !j.colors.HasAlpha():
			return nil, fmt.Errorf("%q has alpha, and %s has none; give an opaque colour", word, j.named.Name)
		}
		colors = append(colors, c)
	}
	return colors, nil
}

func isPath(word string) bool { return strings.ContainsAny(word, `./\`) }

// parseEntry reads a colour that may have alpha: "#rrggbbaa", or "transparent".
func parseEntry(word string) (color.NRGBA, error) {
	word = strings.TrimSpace(word)
	switch rgba, err := hex.DecodeString(strings.TrimPrefix(word, "#")); {
	case strings.EqualFold(word, "transparent"), err == nil && len(rgba) == 4 && rgba[3] == 0:
		return color.NRGBA{}, nil
	case err == nil && len(rgba) == 4:
		return color.NRGBA{R: rgba[0], G: rgba[1], B: rgba[2], A: rgba[3]}, nil
	}
	var c manifest.Color
	err := c.UnmarshalText([]byte(word))
	return color.NRGBA{R: c.R, G: c.G, B: c.B, A: 0xff}, err
}

// colorsOfFile returns a picture's own palette, or else its colours as they
// come in its rows, or else the best choice of them: the first that is short enough.
func (j *job) colorsOfFile(name string) ([]color.NRGBA, error) {
	loaded, err := imagefile.Load(j.env.Files, name)
	if err != nil {
		return nil, err
	}
	if loaded.IsSVG() || !loaded.IsRaster() && imagefile.IsText(loaded.Data) {
		return nil, message.Errorf("%s has no pixels to take a palette from; export it as a PNG, or list its colours in %s", name, message.Key("palette"))
	}
	h, err := loaded.OpenRaster()
	if err != nil {
		return nil, err
	}
	release, err := pixelBudget().take(j.env.Context, h.Memory)
	if err != nil {
		return nil, err
	}
	defer release()
	p, err := h.Decode()
	if err != nil {
		return nil, err
	}
	frame, most := p.Frames[0], j.palettes.most
	if indexed, ok := frame.(*image.Paletted); ok && len(indexed.Palette) <= most {
		swatch := image.NewPaletted(image.Rect(0, 0, len(indexed.Palette), 1), indexed.Palette)
		for i := range swatch.Pix {
			swatch.Pix[i] = uint8(i)
		}
		return slices.Collect(palette.Colors(j.paletteRow(view.Of(swatch), 0))), nil
	}
	var colors []color.NRGBA
	var all palette.Histogram
	for y := range frame.Bounds().Dy() {
		row := j.paletteRow(view.Of(frame), y)
		all.Add(row)
		for c := range palette.Colors(row) {
			if len(colors) <= most && !slices.Contains(colors, c) {
				colors = append(colors, c)
			}
		}
	}
	switch {
	case len(colors) <= most:
		return colors, nil
	case j.colors.Kind() == pixel.Inked:
		return nil, fmt.Errorf("%s has more colours than the %d inks of %s; list how each ink looks", name, most, j.named.Name)
	}
	return palette.Choose(&all, most, j.colors.Channels()).Entries(), nil
}

// paletteRow returns a row of a picture as a palette can hold it: on black, if that has no alpha.
func (j *job) paletteRow(v view.View, y int) *image.NRGBA {
	v = v.Crop(image.Rect(0, y, v.Size().X, y+1))
	if j.colors.HasAlpha() {
		return v.NRGBA()
	}
	row := image.NewNRGBA(v.Bounds())
	copy(row.Pix, v.RGBA().Pix)
	for i := 3; i < len(row.Pix); i += 4 {
		row.Pix[i] = 0xff
	}
	return row
}
