package osd

import (
	"errors"
	"fmt"
	"image"
	"maps"
	"slices"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// draw puts the logos, the glyphs and the letters into the font.
// The letters come last, because they take only the positions that no picture has taken.
func (j *job) draw() error {
	errs := []error{
		j.drawLogo("logo", j.spec.Logo, j.layout.bootLogo),
		j.drawLogo("pilot_logo", j.spec.PilotLogo, j.layout.pilotLogo),
	}
	for _, position := range slices.Sorted(maps.Keys(j.spec.Glyphs)) {
		err := j.drawGlyph(j.spec.Glyphs[position], int(position))
		errs = append(errs, j.env.Blame("glyphs", err))
	}
	errs = append(errs, j.drawLetters())
	return errors.Join(errs...)
}

// drawLogo draws the named picture, which is the value of key, into area.
func (j *job) drawLogo(key, name string, area logoArea) error {
	if name == "" || !area.exists() {
		return nil
	}
	// Unlike a glyph, a logo may cover a position of the metadata, which is written over it later.
	for i := range area.count() {
		j.owners[area.first+i] = name
	}
	img, err := readArt(j.env, name, artSizer{
		svgBox: func(image.Point) image.Point { return area.size() },
	})
	if err != nil {
		return j.env.Blame(key, err)
	}
	chars, err := cutArt(j.env, key, name, img, area.size())
	if err != nil {
		return j.env.Blame(key, err)
	}
	copy(j.font[area.first:], chars)
	return nil
}

// drawGlyph draws the named picture at the position first. A large picture also fills the positions that follow.
func (j *job) drawGlyph(name string, first int) error {
	if name == "" {
		return message.New(message.InvalidValue, "position %s has no picture", formatPosition(first)).
			WithFix("name a file, or remove it")
	}
	img, err := readArt(j.env, name, artSizer{
		svgBox: svgGlyphBox,
		check:  func(size image.Point) error { return j.checkGlyphSize(name, size) },
	})
	if err != nil {
		return err
	}
	box := glyphBox(img.Bounds().Size())
	if err := j.claim(name, first, countChars(box)); err != nil {
		return err
	}
	chars, err := cutArt(j.env, "glyphs", name, img, box)
	if err != nil {
		return err
	}
	copy(j.font[first:], chars)
	return nil
}

func (j *job) checkGlyphSize(name string, size image.Point) error {
	count := countChars(glyphBox(size))
	if count == 0 {
		return message.New(message.SizeMismatch,
			"%s is %dx%d, which is larger than a character and not a whole number of characters",
			name, size.X, size.Y).
			WithFix("make it 12x18, or a multiple such as 24x18")
	}
	if count > len(j.font) {
		return message.New(message.FormatLimit, "%s holds %d characters, and the font has %d",
			name, count, len(j.font)).
			WithFix("make it smaller")
	}
	return nil
}

// glyphBox returns the space that a glyph's picture takes. A small picture takes one whole character.
func glyphBox(size image.Point) image.Point {
	if size.X <= mcm.Width && size.Y <= mcm.Height {
		return image.Pt(mcm.Width, mcm.Height)
	}
	return size
}

// svgGlyphBox returns the box for an SVG glyph: one character, unless the SVG declares a whole number of characters.
func svgGlyphBox(declared image.Point) image.Point {
	if countChars(declared) == 0 {
		return image.Pt(mcm.Width, mcm.Height)
	}
	return declared
}

// claim makes the named picture the owner of count positions, starting at first.
// It fails if a position is outside the font, is reserved for metadata, or already has an owner.
func (j *job) claim(name string, first, count int) error {
	if first < 0 || first > len(j.font)-count {
		return message.New(message.FormatLimit, "%s would take character %s, and the font's last is %s",
			name, formatPosition(first+count-1), formatPosition(len(j.font)-1)).
			WithFix("choose a lower position")
	}
	for position := first; position < first+count; position++ {
		if err := j.checkNotReserved(name, position); err != nil {
			return err
		}
		if owner, ok := j.owners[position]; ok {
			return message.New(message.ConflictingKeys, "%s and %s both take character %s",
				owner, name, formatPosition(position)).
				WithFix("choose another position")
		}
		j.owners[position] = name
	}
	return nil
}

// formatPosition gives a position in decimal and in hex, because a manifest may use either.
func formatPosition(position int) string { return fmt.Sprintf("%d (0x%02X)", position, position) }
