package rules

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Image holds the facts about an image table that are known before any file is read.
type Image struct {
	Spec *manifest.Image
	// Format is the row that the format key names. Without that key, it is the row that the build chose.
	Format *format.Picture
	// Colors is what a pixel can hold. If the row chooses among several formats, it is that of the richest.
	Colors pixel.Colors
	// IsGlob is whether the source is a glob.
	IsGlob bool
}

// Check applies the rules for the keys that depend on an image's format and on its other keys.
func (f Image) Check() Verdicts { return imageRules().check(f) }

func imageRules() table[Image] {
	return table[Image]{
		rules:      slices.Concat(toneRules(), byteRules(), originRules(), lvglRules()),
		valueRules: imageValueRules(),
	}
}

// toneRules are about what a pixel of the format can hold.
func toneRules() []rule[Image] {
	return []rule[Image]{
		{
			keys:  []string{"threshold"},
			needs: "a 1-bit format without a palette, `epd-bwr` or `epd-bwy`",
			holds: func(f Image) bool { return f.Colors.HasThreshold() },
			why:   becauseFormat("has more than two levels"),
		},
		{
			keys:     []string{"dither"},
			needs:    "a format that lacks some tones",
			holds:    func(f Image) bool { return !f.Colors.HasEveryTone() },
			why:      becauseFormat("has every tone"),
			harmless: func(f Image) bool { return !Dithers(&f.Spec.Picture) },
		},
		{
			keys:  []string{"hinting"},
			needs: "a 1-bit format without a palette, or colour e-paper",
			holds: func(f Image) bool { return f.Colors.HasHardEdges() },
			why:   becauseFormat("has smooth edges"),
		},
		{
			keys:  []string{"mask"},
			needs: "a format without alpha",
			holds: func(f Image) bool { return !f.Colors.HasAlpha() },
			why:   becauseFormat("has alpha of its own"),
		},
		{
			keys:  []string{"key_color"},
			needs: "`rgb332`, `rgb565` or `rgb565-swapped`",
			holds: func(f Image) bool { return f.takes("key_color") },
			why:   whyNoKeyColor,
		},
		{
			keys:     []string{"mask", "background"},
			needs:    "no `key_color`",
			holds:    func(f Image) bool { return f.Spec.KeyColor == nil || !f.takes("key_color") },
			why:      because[Image]("with %s, which marks the transparent pixels", message.Key("key_color")),
			harmless: func(f Image) bool { return !f.Spec.Mask && f.Spec.Background == nil },
		},
		{
			keys:  []string{"background", "color"},
			needs: "a format that is not alpha alone",
			holds: func(f Image) bool { return f.Colors.Kind() != pixel.Alpha },
			why:   becauseFormat("has no colours"),
		},
		{
			keys:  []string{"colors"},
			needs: "an indexed format",
			holds: Image.isIndexed,
			why:   becauseFormat("has no palette to choose"),
		},
		{
			keys:  []string{"palette"},
			needs: "an indexed format, or e-paper of four or more inks",
			holds: func(f Image) bool {
				hasManyInks := f.Colors.Kind() == pixel.Inked && !f.Colors.HasThreeInks()
				return f.isIndexed() || hasManyInks
			},
			why: becauseFormat("has no palette to choose"),
		},
		{
			keys:  []string{"bpp"},
			needs: "a format with a choice of depths, or smooth `text`",
			holds: func(f Image) bool { return f.takes("bpp") || f.Spec.Text != "" },
			why:   whyFixedDepth,
		},
		{
			keys:  []string{"bpp"},
			needs: "a format with a choice of depths, or smooth `text`",
			holds: func(f Image) bool {
				// A table without a format key gets greys as soon as it sets bpp.
				canChoose := f.takes("bpp") || !f.hasFormat() && f.Spec.BPP <= 1
				return canChoose || ShowsSmoothText(f.Colors, &f.Spec.Picture)
			},
			why:      because[Image]("without a format that has greys"),
			harmless: func(f Image) bool { return f.Spec.BPP <= 1 },
		},
	}
}

// byteRules are about how the format stores its bytes.
func byteRules() []rule[Image] {
	return []rule[Image]{
		{
			keys:  []string{"bit_order", "byte_order", "progmem", "compress"},
			needs: "`format`",
			holds: Image.hasFormat,
			why:   because[Image]("without a format"),
		},
		{
			keys:     []string{"bit_order"},
			needs:    "a format with two bit orders",
			holds:    func(f Image) bool { return f.Format.BitOrder != "" && f.Format.Reversed != nil },
			why:      whyOneBitOrder,
			harmless: func(f Image) bool { return f.Spec.BitOrder == f.Format.BitOrder },
		},
		{
			keys:     []string{"byte_order"},
			needs:    "a format with two byte orders",
			holds:    func(f Image) bool { return f.Format.ByteOrder != "" && f.Format.Reversed != nil },
			why:      whyOneByteOrder,
			harmless: func(f Image) bool { return f.Spec.ByteOrder == f.Format.ByteOrder },
		},
		{
			keys:  []string{"channel_order"},
			needs: "a format whose name starts with `rgb`, `argb` or `indexed`",
			holds: func(f Image) bool { return f.takes("channel_order") },
			why:   becauseFormat("has no order of red and blue to choose"),
		},
		{
			keys:  []string{"lvgl_version"},
			needs: "an LVGL format",
			holds: func(f Image) bool { return f.takes("lvgl_version") },
			why:   becauseFormat("is not an LVGL format"),
		},
	}
}

// originRules are about where the pictures come from.
func originRules() []rule[Image] {
	return []rule[Image]{
		{
			keys:  arrayKeys(),
			needs: "a source that is an array",
			holds: func(f Image) bool { return f.Spec.Source != "" },
			why:   because[Image]("without a source"),
		},
		{
			keys:  []string{"index", "prefix", "frames"},
			needs: "a glob",
			holds: func(f Image) bool { return f.IsGlob },
			why:   because[Image]("without a glob"),
		},
		{
			keys:  []string{"index", "prefix"},
			needs: "no `frames`",
			holds: func(f Image) bool { return !f.Spec.Frames },
			why:   because[Image]("with %s, which makes one picture of a glob", message.Key("frames")),
		},
	}
}

func imageValueRules() []valueRule[Image] {
	return []valueRule[Image]{
		{
			key:     "compress",
			needs:   "a format that has that compression",
			choices: func(f Image) []string { return compressionChoices(f.Format.Compressions()) },
			check: func(f Image) *message.Problem {
				_, err := f.Format.Storages(f.Spec.Compress)
				return invalidValue(err)
			},
		},
		{
			key:   "palette",
			needs: "for `shared`, an indexed format and a glob or `sizes`",
			check: func(f Image) *message.Problem {
				switch {
				case !SharesPalette(f.Spec):
					return nil
				case !f.isIndexed():
					why := message.Sprintf(`as "shared" for %s, whose inks are fixed`, f.Format.Name)
					return meansNothing("palette", why)
				case !f.IsGlob && len(f.Spec.Sizes) == 0:
					return meansNothing("palette", message.Words(`as "shared" without a glob`))
				}
				return nil
			},
		},
	}
}

func (f Image) hasFormat() bool { return f.Spec.Format != "" }
func (f Image) isIndexed() bool { return f.Colors.Kind() == pixel.Indexed }

// takes reports whether the format's row lists a key that only some formats have.
func (f Image) takes(key string) bool { return slices.Contains(f.Format.Keys, key) }

// becauseFormat returns the why of a rule that blames a property of the format.
func becauseFormat(property string) func(Image) message.Text {
	return func(f Image) message.Text {
		if !f.hasFormat() {
			return message.Sprintf("without a format, where the picture %s", property)
		}
		return message.Sprintf("for %s, which %s", f.Spec.Format, property)
	}
}

func whyNoKeyColor(f Image) message.Text {
	if f.hasFormat() && f.Colors.HasAlpha() {
		return becauseFormat("has alpha of its own")(f)
	}
	return message.Sprintf("without a format for pushImage, such as %s", format.SwappedRGB565)
}

func whyFixedDepth(f Image) message.Text {
	if !f.hasFormat() {
		return message.Words("without text, since the depth of the picture is fixed")
	}
	return message.Sprintf("without text, since the depth of %s is fixed", f.Spec.Format)
}

func whyOneBitOrder(f Image) message.Text {
	// A square that takes fewer bytes than it has pixels has several pixels in a byte.
	const side = 8
	switch row := f.Format; {
	case row.BitOrder != "":
		return message.Sprintf("for %s, whose device fixes the order", row.Name)
	case row.Choose != nil || row.Size(side, side) < side*side:
		return message.Sprintf("for %s, which has one order", row.Name)
	}
	return message.Sprintf("for %s, which has no more than one pixel in a byte", f.Format.Name)
}

func whyOneByteOrder(f Image) message.Text {
	if f.Format.ByteOrder == "" {
		return message.Sprintf("for %s, which has no choice of byte order", f.Format.Name)
	}
	return message.Sprintf("for %s, which has one order", f.Format.Name)
}

// compressionChoices returns the values of the compress key for a format with those compressions.
func compressionChoices(own []manifest.Compression) []string {
	choices := []string{string(manifest.CompressNone)}
	if len(own) > 0 {
		choices = append(choices, string(manifest.CompressAuto))
	}
	for _, compression := range own {
		choices = append(choices, string(compression))
	}
	return choices
}

// invalidValue returns a row's refusal of a value as a problem, or nil if err is nil.
func invalidValue(err error) *message.Problem {
	if err == nil {
		return nil
	}
	return message.Of(err).OrCode(message.InvalidValue)
}

// arrayKeys returns the keys that describe a source which is a display's bytes.
func arrayKeys() []string {
	return []string{"source_format", "source_width", "source_height", "source_symbol", "source_offset", "source_pad"}
}

// Dithers reports whether a table asks for a dither.
func Dithers(spec *manifest.Picture) bool {
	return spec.Dither != "" && spec.Dither != manifest.DitherNone
}

// FitsInside reports whether the fit key is "contain", which is its default.
func FitsInside(spec *manifest.Picture) bool {
	return spec.Fit == "" || spec.Fit == manifest.FitContain
}

// SharesPalette reports whether a table asks for one palette to be chosen for all its pictures.
func SharesPalette(spec *manifest.Image) bool {
	return len(spec.Palette) == 1 && strings.EqualFold(strings.TrimSpace(spec.Palette[0]), "shared")
}

// ShowsSmoothText reports whether anti-aliased letters can show, as greys or as a dither.
// If they cannot, the letters are better drawn in one bit, because that keeps their hinting.
func ShowsSmoothText(colors pixel.Colors, spec *manifest.Picture) bool {
	hasGreys := colors != pixel.Mono && colors.Kind() != pixel.Inked
	return hasGreys || Dithers(spec)
}
