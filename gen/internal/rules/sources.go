package rules

import (
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Sources holds the facts about an image or a badge's slot that are known once its pictures are read.
type Sources struct {
	Spec   *manifest.Image
	IsGlob bool
	// FormatTakesBPP is whether the bpp key chooses the depth of the format.
	FormatTakesBPP bool
	Contents
}

// Contents says what some pictures turned out to be. Each field is true if it is true of any of them.
type Contents struct {
	HasSVG bool
	// HasRaster is true of everything but an SVG.
	HasRaster bool
	// HasArray is true of a display's bytes, in source code or in a binary file.
	HasArray bool
	// HasRawBytes and HasBareNumbers are true of the two kinds of array that have no name.
	HasRawBytes, HasBareNumbers bool
	// HasUntimedFrames is true of an animation with a frame that has no delay of its own.
	HasUntimedFrames bool
	// HasNoGreys is true of a drawing or a text in which every pixel is fully lit or fully dark.
	HasNoGreys bool
	// HasBitmapFont is true of a text that was asked to be smooth, in a font that cannot be.
	HasBitmapFont bool
}

// Add takes in the contents of further pictures.
func (c *Contents) Add(other Contents) {
	c.HasSVG = c.HasSVG || other.HasSVG
	c.HasRaster = c.HasRaster || other.HasRaster
	c.HasArray = c.HasArray || other.HasArray
	c.HasRawBytes = c.HasRawBytes || other.HasRawBytes
	c.HasBareNumbers = c.HasBareNumbers || other.HasBareNumbers
	c.HasUntimedFrames = c.HasUntimedFrames || other.HasUntimedFrames
	c.HasNoGreys = c.HasNoGreys || other.HasNoGreys
	c.HasBitmapFont = c.HasBitmapFont || other.HasBitmapFont
}

// Check applies the rules for the keys that depend on what the pictures turned out to be.
func (f Sources) Check() Verdicts { return sourceRules().check(f) }

func sourceRules() table[Sources] {
	hasGreys := func(f Sources) bool { return !f.HasNoGreys }
	return table[Sources]{rules: []rule[Sources]{
		{
			keys:  arrayKeys(),
			needs: "a source that is an array",
			holds: func(f Sources) bool { return f.HasArray || f.Spec.Source == "" },
			why:   because[Sources]("for a picture file, which says what it holds"),
		},
		{
			keys:  []string{"source_symbol"},
			needs: "source code",
			holds: func(f Sources) bool { return !f.HasRawBytes },
			why:   because[Sources]("for a file of plain bytes"),
		},
		{
			keys:  []string{"source_symbol"},
			needs: "source code",
			holds: func(f Sources) bool { return !f.HasBareNumbers },
			why:   because[Sources]("for a file of plain numbers"),
		},
		{
			keys:  []string{"hinting"},
			needs: "an SVG",
			holds: func(f Sources) bool { return f.HasSVG },
			why:   because[Sources]("without an SVG"),
		},
		{
			keys:  []string{"color"},
			needs: "`text` or an SVG",
			holds: func(f Sources) bool { return f.HasSVG || f.Spec.Text != "" },
			why:   because[Sources]("without text or an SVG"),
		},
		{
			keys:  []string{"filter"},
			needs: "a picture that is not an SVG",
			holds: func(f Sources) bool { return f.HasRaster },
			why:   because[Sources]("for an SVG, which is drawn at its final size"),
		},
		{
			keys:  []string{"delay_ms"},
			needs: "frames that lack a delay",
			holds: func(f Sources) bool { return f.HasUntimedFrames },
			why:   whyNoDelay,
		},
		{
			keys:  []string{"gamma", "threshold"},
			needs: "a picture with greys",
			holds: hasGreys,
			why:   whyNoGreys,
		},
		{
			keys:     []string{"dither"},
			needs:    "a picture with greys",
			holds:    hasGreys,
			why:      whyNoGreys,
			harmless: func(f Sources) bool { return !Dithers(&f.Spec.Picture) },
		},
		{
			keys:  []string{"bpp"},
			needs: "a format with a choice of depths, or smooth `text`",
			holds: func(f Sources) bool { return f.FormatTakesBPP || !f.HasBitmapFont },
			why:   because[Sources]("for a bitmap font"),
		},
	}}
}

func whyNoDelay(f Sources) message.Text {
	why := message.Words("without frames that lack a delay")
	if f.IsGlob && !f.Spec.Frames {
		return message.Sprintf("%s (%s makes frames of a glob's files)", why, message.Set("frames", true))
	}
	return why
}

func whyNoGreys(f Sources) message.Text {
	if f.Spec.Text != "" {
		return message.Words("for the text, which has no greys")
	}
	return message.Words("for the drawing, which has no greys")
}
