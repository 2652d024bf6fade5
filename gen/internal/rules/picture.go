package rules

import (
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Picture holds the facts about an image or a badge's slot that are known before any file is read.
type Picture struct {
	Spec   manifest.Picture
	Colors pixel.Colors
	// HasBox is whether a key or the device gives the picture a width or a height.
	HasBox bool
}

// Check applies the rules for the keys that images and slots share.
func (f Picture) Check() Verdicts { return pictureRules().check(f) }

func pictureRules() table[Picture] {
	hasText := func(f Picture) bool { return f.Spec.Text != "" }
	hasBox := func(f Picture) bool { return f.HasBox }
	withoutBox := because[Picture]("without a width or a height")
	sizeKeys := message.Keys("or", "width", "height", "sizes")
	return table[Picture]{rules: []rule[Picture]{
		{
			keys:  []string{"font"},
			needs: "`text`",
			holds: hasText,
			why:   because[Picture]("without text"),
		},
		{
			keys:  []string{"size"},
			needs: "`text`",
			holds: hasText,
			why:   because[Picture]("without text (a picture's size is %s)", sizeKeys),
		},
		{
			keys:  []string{"transparent"},
			needs: "`source` or `pixels`",
			holds: func(f Picture) bool { return !hasText(f) },
			why:   because[Picture]("for text"),
		},
		{
			keys:  []string{"color"},
			needs: "for text, a format with greys or colours",
			holds: func(f Picture) bool { return !hasText(f) || f.Colors != pixel.Mono },
			why:   because[Picture]("without a format that has greys or colours"),
		},
		{
			keys:     []string{"fit"},
			needs:    "a width or a height",
			holds:    hasBox,
			why:      withoutBox,
			harmless: func(f Picture) bool { return f.Spec.Fit == manifest.FitNone },
		},
		{
			keys:  []string{"filter"},
			needs: "a width or a height",
			holds: hasBox,
			why:   withoutBox,
		},
		{
			keys:  []string{"align"},
			needs: "a width, a height or `text`", // the lines of a text are aligned with each other
			holds: func(f Picture) bool { return f.HasBox || hasText(f) },
			why:   withoutBox,
		},
	}}
}

// Typeface holds the facts about the font that a text is set in.
type Typeface struct {
	// IsAsset is whether the font key names a font table.
	IsAsset bool
	// IsScalable is whether the font can be drawn at any size.
	IsScalable bool
}

// Check applies the rules for the size of a text.
func (f Typeface) Check() Verdicts { return typefaceRules().check(f) }

func typefaceRules() table[Typeface] {
	return table[Typeface]{rules: []rule[Typeface]{
		{
			keys:  []string{"size"},
			needs: "a font file of outlines",
			holds: func(f Typeface) bool { return !f.IsAsset },
			why:   because[Typeface]("with a font asset, which has its own"),
		},
		{
			keys:  []string{"size"},
			needs: "a font file of outlines",
			holds: func(f Typeface) bool { return f.IsScalable },
			why:   because[Typeface]("for a bitmap font"),
		},
	}}
}
