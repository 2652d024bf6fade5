package picture

import (
	"encoding/hex"
	"image"
	"image/color"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/palette"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A givenPalette reads a palette key that lists colours, or that names a picture to take them from.
type givenPalette struct {
	env        *task.Env
	colors     pixel.Colors
	formatName string
	maxColors  int
}

// read returns the palettes that a value of the palette key gives.
func (g givenPalette) read(words []string) (palettes, error) {
	entries, err := g.entries(words)
	if err != nil {
		return palettes{}, g.env.Blame("palette", err)
	}
	if g.colors.Kind() == pixel.Indexed {
		return g.forIndexes(entries)
	}
	return g.forInks(entries)
}

// forIndexes returns the palettes of an indexed format.
func (g givenPalette) forIndexes(entries []color.NRGBA) (palettes, error) {
	count := len(entries)
	if capacity := 1 << g.colors.Bits(); count > capacity {
		problem := message.New(message.FormatLimit, "the palette has %d colours, and %s holds %d",
			count, g.formatName, capacity).
			WithFix("leave some out, or choose a format with more bits")
		return palettes{}, g.env.Blame("palette", problem)
	}
	if count > g.maxColors {
		problem := message.New(message.ConflictingKeys, "the palette has %d colours, and %s allows %d",
			count, message.Key("colors"), g.maxColors).
			WithFix("set %s", message.Set("colors", count))
		return palettes{}, g.env.Blame("colors", problem)
	}
	p := palettes{maxColors: g.maxColors, fixed: palette.Of(entries, g.colors.Channels())}
	var transparent color.NRGBA
	if slices.Contains(entries, transparent) {
		p.withTransparent = p.fixed
	} else if count < g.maxColors {
		p.withTransparent = palette.Of(append(entries, transparent), g.colors.Channels())
	}
	return p, nil
}

// forInks returns the palettes of an e-paper panel. Its inks are fixed, so looks only says how each ink really looks.
func (g givenPalette) forInks(looks []color.NRGBA) (palettes, error) {
	inks := g.colors.Inks()
	var names []string
	for _, ink := range inks {
		names = append(names, ink.Name)
	}
	order := strings.Join(names, ", ")
	if len(looks) != len(inks) {
		if !g.env.Sets("palette") { // the palette is a default that was meant for other formats
			return palettes{maxColors: g.maxColors}, nil
		}
		problem := message.New(message.InvalidValue, "the palette has %d colours, and %s has %d inks",
			len(looks), g.formatName, len(inks)).
			WithFix("say how each looks, in the order %s", order)
		return palettes{}, g.env.Blame("palette", problem)
	}
	if a, b, ok := palette.Misplaced(inks, looks); ok {
		warning := message.New(message.InvalidValue, "the palette's %s and %s look more like each other's ink",
			names[a], names[b]).
			WithFix("list them in the order %s", order)
		g.env.Warn("palette", warning)
	}
	return palettes{maxColors: g.maxColors, fixed: palette.OfInks(inks, looks)}, nil
}

// entries returns the colours that words lists, or the colours of the picture that it names.
func (g givenPalette) entries(words []string) ([]color.NRGBA, error) {
	if len(words) == 1 {
		if isPath := strings.ContainsAny(words[0], `./\`); isPath {
			return g.entriesOfFile(source.Clean(words[0]))
		}
		words = strings.Split(words[0], ",") // the flag takes the list as one word
	}
	var entries []color.NRGBA
	for _, word := range words {
		c, err := parsePaletteEntry(word)
		if err != nil {
			return nil, message.Of(err).OrCode(message.InvalidValue)
		}
		if c.A != 0xff && !g.colors.HasAlpha() {
			return nil, message.New(message.InvalidValue, "%q has alpha, and %s has none", word, g.formatName).
				WithFix("give an opaque colour")
		}
		entries = append(entries, c)
	}
	return entries, nil
}

// parsePaletteEntry reads "transparent", "#rrggbbaa", or an opaque colour as any other key takes it.
// Every fully transparent colour becomes the zero colour.
func parsePaletteEntry(word string) (color.NRGBA, error) {
	word = strings.TrimSpace(word)
	if strings.EqualFold(word, "transparent") {
		return color.NRGBA{}, nil
	}
	if rgba, err := hex.DecodeString(strings.TrimPrefix(word, "#")); err == nil && len(rgba) == 4 {
		c := color.NRGBA{R: rgba[0], G: rgba[1], B: rgba[2], A: rgba[3]}
		if c.A == 0 {
			return color.NRGBA{}, nil
		}
		return c, nil
	}
	var c manifest.Color
	err := c.UnmarshalText([]byte(word))
	return color.NRGBA{R: c.R, G: c.G, B: c.B, A: 0xff}, err
}

// entriesOfFile returns a palette from the first frame of a picture file.
func (g givenPalette) entriesOfFile(name string) ([]color.NRGBA, error) {
	loaded, err := imagefile.Load(g.env.Files, name)
	if err != nil {
		return nil, err
	}
	if loaded.IsSVG() || (!loaded.IsRaster() && imagefile.IsText(loaded.Data)) {
		return nil, message.New(message.WrongFileType, "%s has no pixels to take a palette from", name).
			WithFix("export it as a PNG, or list its colours in %s", message.Key("palette"))
	}
	header, err := loaded.OpenRaster()
	if err != nil {
		return nil, err
	}
	release, err := pixelBudget().take(g.env.Context, header.Memory)
	if err != nil {
		return nil, err
	}
	defer release()
	picture, err := header.Decode()
	if err != nil {
		return nil, err
	}
	return g.entriesOfFrame(name, picture.Frames[0])
}

// entriesOfFrame returns the first of these lists that is short enough: the frame's own
// palette, its colours in the order of their first pixels, or the best choice of its colours.
func (g givenPalette) entriesOfFrame(name string, frame image.Image) ([]color.NRGBA, error) {
	if indexed, ok := frame.(*image.Paletted); ok && len(indexed.Palette) <= g.maxColors {
		// A row with one pixel for each entry converts the entries just as pixels are converted.
		swatch := image.NewPaletted(image.Rect(0, 0, len(indexed.Palette), 1), indexed.Palette)
		for i := range swatch.Pix {
			swatch.Pix[i] = uint8(i)
		}
		return slices.Collect(palette.Colors(g.row(view.Of(swatch), 0))), nil
	}
	var distinct []color.NRGBA // stops growing once it is too long
	var histogram palette.Histogram
	for y := range frame.Bounds().Dy() {
		row := g.row(view.Of(frame), y)
		histogram.Add(row)
		for c := range palette.Colors(row) {
			if len(distinct) <= g.maxColors && !slices.Contains(distinct, c) {
				distinct = append(distinct, c)
			}
		}
	}
	if len(distinct) <= g.maxColors {
		return distinct, nil
	}
	if g.colors.Kind() == pixel.Inked {
		return nil, message.New(message.FormatLimit, "%s has more colours than the %d inks of %s",
			name, g.maxColors, g.formatName).
			WithFix("list how each ink looks")
	}
	return palette.Choose(&histogram, g.maxColors, g.colors.Channels()).Entries(), nil
}

// row returns row y of a frame. If the palette cannot hold alpha, the row is composited over black.
func (g givenPalette) row(frame view.View, y int) *image.NRGBA {
	strip := frame.Crop(image.Rect(0, y, frame.Size().X, y+1))
	if g.colors.HasAlpha() {
		return strip.NRGBA()
	}
	// Premultiplied colours are already those over black, so only the alpha has to change.
	row := image.NewNRGBA(strip.Bounds())
	copy(row.Pix, strip.RGBA().Pix)
	for alpha := rgbaBytes - 1; alpha < len(row.Pix); alpha += rgbaBytes {
		row.Pix[alpha] = 0xff
	}
	return row
}
