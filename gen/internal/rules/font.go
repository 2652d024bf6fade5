package rules

import (
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

// FontFormat holds the facts about a font table that are known before any file is read.
type FontFormat struct {
	Spec manifest.Font
	// Format is nil for a table without a format key.
	Format *format.Font
}

// Check applies the rules for the keys that depend on a font's format.
func (f FontFormat) Check() Verdicts { return fontFormatRules().check(f) }

func fontFormatRules() table[FontFormat] {
	return table[FontFormat]{
		rules: []rule[FontFormat]{
			{
				keys:  []string{"progmem", "compress", "prefix"},
				needs: "`format`",
				holds: func(f FontFormat) bool { return f.Format != nil },
				why:   because[FontFormat]("without a format"),
			},
			listedByRow("boxes", "the `u8g2` format"),
			listedByRow("lvgl_version", "the `lvgl` format"),
			listedByRow("lvgl_fallback", "the `lvgl` format"),
			{
				keys:  []string{"kerning"},
				needs: "a format that has kerning",
				holds: func(f FontFormat) bool { return f.Format == nil || f.Format.Kerns },
				why: func(f FontFormat) message.Text {
					return message.Sprintf("for the %s format, which has none", f.Format.Name)
				},
				// Turning kerning off still makes a text match what the firmware draws.
				harmless: func(f FontFormat) bool { return !asksForKerning(&f.Spec) },
			},
		},
		valueRules: []valueRule[FontFormat]{
			{
				key:     "compress",
				needs:   "a format that has that compression",
				choices: FontFormat.compressions,
				check:   FontFormat.checkCompression,
			},
			{
				key:     "bpp",
				needs:   "a format that has that depth",
				choices: func(f FontFormat) []string { return spellDepths(f.Depths()) },
				check:   FontFormat.CheckDepth,
			},
		},
	}
}

// listedByRow returns the rule for a key that applies only to the formats whose rows list it.
func listedByRow(key, needs string) rule[FontFormat] {
	return rule[FontFormat]{
		keys:  []string{key},
		needs: needs,
		holds: func(f FontFormat) bool { return f.Format != nil && slices.Contains(f.Format.Keys, key) },
		why: func(f FontFormat) message.Text {
			if f.Format == nil {
				return message.Words("without a format")
			}
			return message.Sprintf("for the %s format", f.Format.Name)
		},
	}
}

func asksForKerning(spec *manifest.Font) bool { return spec.Kerning != nil && *spec.Kerning }

func (f FontFormat) compressions() []string {
	if f.Format == nil {
		return nil
	}
	return compressionChoices(f.Format.Compressions)
}

func (f FontFormat) checkCompression() *message.Problem {
	if f.Format == nil {
		return nil
	}
	return invalidValue(f.Format.CheckCompression(f.Spec.Compress))
}

// Depths returns the bits per pixel that the font can have. The format's default comes first.
func (f FontFormat) Depths() []int {
	if f.Format == nil {
		return []int{1, 2, 4, 8}
	}
	return f.Format.Depths
}

// CheckDepth returns what is wrong with the bpp key, or nil.
func (f FontFormat) CheckDepth() *message.Problem {
	bpp, depths := f.Spec.BPP, f.Depths()
	if bpp == 0 || slices.Contains(depths, bpp) {
		return nil
	}
	listed := suggest.List(spellDepths(depths), "or")
	var otherFormats []string
	for _, row := range format.Fonts() {
		if slices.Contains(row.Depths, bpp) {
			otherFormats = append(otherFormats, row.Name)
		}
	}
	if f.Format == nil || otherFormats == nil {
		return message.New(message.InvalidValue, "%s cannot be %d", message.Key("bpp"), bpp).WithFix("give %s", listed)
	}
	const cause = "%s cannot be %d for the %s format, which holds %s"
	return message.New(message.InvalidValue, cause, message.Key("bpp"), bpp, f.Format.Name, listed).
		WithFix("set %s, or use the format %s", message.Set("bpp", depths[0]), suggest.List(otherFormats, "or"))
}

func spellDepths(depths []int) []string {
	var words []string
	for _, depth := range slices.Sorted(slices.Values(depths)) {
		words = append(words, strconv.Itoa(depth))
	}
	return words
}

// FontSource holds the facts about a font table that are known once its source and fallbacks are open.
type FontSource struct {
	Spec *manifest.Font
	// These say what the source is. All are false for a bitmap font file.
	IsOutlines, IsIconSet, IsSheet, IsCode bool

	// IsScalable is whether the size key scales the source or a fallback.
	IsScalable bool
	// IsHintable is whether the source or a fallback has outlines that this table fits to the pixels.
	IsHintable bool
	// HasIcons is whether any glyph is known by a name.
	HasIcons bool
	// IsFixedPitch is whether every glyph gets the same advance width.
	IsFixedPitch bool
}

// Check applies the rules for the keys that depend on a font's source.
func (f FontSource) Check() Verdicts { return fontSourceRules().check(f) }

func fontSourceRules() table[FontSource] {
	forBitmapFont := because[FontSource]("for a bitmap font")
	return table[FontSource]{rules: []rule[FontSource]{
		{
			keys:  []string{"size", "sizes"},
			needs: "outlines or icons",
			holds: func(f FontSource) bool { return f.IsScalable },
			why:   forBitmapFont,
		},
		{
			keys:  []string{"hinting"},
			needs: "outlines or SVG icons",
			holds: func(f FontSource) bool { return f.IsHintable },
			why:   forBitmapFont,
		},
		{
			keys:  []string{"face", "axes"},
			needs: "a font file of outlines",
			holds: func(f FontSource) bool { return f.IsOutlines },
			why: func(f FontSource) message.Text {
				if f.IsIconSet {
					return message.Words("for a set of icons")
				}
				return forBitmapFont(f)
			},
		},
		{
			keys:  []string{"invert"},
			needs: "a source of pictures",
			holds: func(f FontSource) bool { return f.IsSheet || f.IsIconSet },
			why:   because[FontSource]("unless the source is a picture"),
		},
		{
			keys:  []string{"source_symbol"},
			needs: "a source of C code",
			holds: func(f FontSource) bool { return f.IsCode },
			why:   because[FontSource]("unless the source is C code"),
		},
		{
			keys:  []string{"prefix"},
			needs: "icons",
			holds: func(f FontSource) bool { return f.HasIcons },
			why:   because[FontSource]("for a font without icons"),
		},
		{
			keys:  []string{"line_height"},
			needs: "no `cell`, unless the source is a sheet",
			holds: func(f FontSource) bool { return len(f.Spec.Cell) == 0 || f.IsSheet },
			why:   because[FontSource]("with %s, which sets the line", message.Key("cell")),
		},
		{
			keys:     []string{"kerning"},
			needs:    "a proportional font",
			holds:    func(f FontSource) bool { return !f.IsFixedPitch },
			why:      because[FontSource]("in a font of one advance"),
			harmless: func(f FontSource) bool { return !asksForKerning(f.Spec) },
		},
	}}
}
