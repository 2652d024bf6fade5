package osd

import (
	"errors"
	"fmt"
	"image"
	"maps"
	"slices"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// claims says which picture has been drawn at each position.
type claims map[int]string

// draw puts the logos, the glyphs and the lettering into the font.
func (j *job) draw() error {
	drawn := claims{}
	errs := []error{
		j.drawLogo(drawn, "logo", j.spec.Logo, j.layout.boot),
		j.drawLogo(drawn, "pilot_logo", j.spec.PilotLogo, j.layout.pilot),
	}
	for _, position := range slices.Sorted(maps.Keys(j.spec.Glyphs)) {
		errs = append(errs, j.env.Blame("glyphs", j.drawGlyph(drawn, position)))
	}
	return errors.Join(append(errs, j.drawLetters(drawn))...)
}

func (j *job) drawLogo(drawn claims, key, name string, place area) error {
	if name == "" || place == (area{}) {
		return nil
	}
	for i := range place.columns * place.rows {
		drawn[place.first+i] = name
	}
	img, err := readArt(j.env, name, func(image.Point) image.Point { return place.size() }, func(image.Point) error { return nil })
	if err != nil {
		return j.env.Blame(key, err)
	}
	chars, err := cutArt(j.env, key, name, img, place.size())
	if err != nil {
		return j.env.Blame(key, err)
	}
	copy(j.font[place.first:], chars)
	return nil
}

func (j *job) drawGlyph(drawn claims, position manifest.Position) error {
	first, name := int(position), j.spec.Glyphs[position]
	if name == "" {
		return fmt.Errorf("position %s has no picture; name a file, or remove it", describe(first))
	}
	img, err := readArt(j.env, name, drawnGlyphSize, func(size image.Point) error {
		switch count := countChars(glyphSize(size)); {
		case count == 0:
			return fmt.Errorf("%s is %dx%d, which is larger than a character and no whole number of them; make it 12x18, or a multiple such as 24x18", name, size.X, size.Y)
		case count > len(j.font):
			return fmt.Errorf("%s holds %d characters, and the font has %d; make it smaller", name, count, len(j.font))
		}
		return nil
	})
	if err != nil {
		return err
	}
	size := glyphSize(img.Bounds().Size())
	if err := j.claim(drawn, name, first, countChars(size)); err != nil {
		return err
	}
	chars, err := cutArt(j.env, "glyphs", name, img, size)
	copy(j.font[first:], chars)
	return err
}

// glyphSize returns the room that a glyph's picture takes: a character at least.
func glyphSize(size image.Point) image.Point {
	if size.X <= mcm.Width && size.Y <= mcm.Height {
		return image.Pt(mcm.Width, mcm.Height)
	}
	return size
}

// drawnGlyphSize returns the room of an SVG: one character, unless its own size is a whole number of them.
func drawnGlyphSize(own image.Point) image.Point {
	if countChars(own) == 0 {
		return image.Pt(mcm.Width, mcm.Height)
	}
	return own
}

// claim gives count characters to the picture name, if they are there to be had.
func (j *job) claim(drawn claims, name string, first, count int) error {
	if first < 0 || first > len(j.font)-count {
		return fmt.Errorf("%s would take character %s, and the font's last is %s; choose a lower position",
			name, describe(first+count-1), describe(len(j.font)-1))
	}
	for position := first; position < first+count; position++ {
		if what, fix := j.reserved(position); what != "" {
			return message.Errorf("%s would take character %s, which is %s; %s", name, describe(position), what, fix)
		}
		if other, ok := drawn[position]; ok {
			return fmt.Errorf("%s and %s both take character %s; choose another position", other, name, describe(position))
		}
		drawn[position] = name
	}
	return nil
}

func describe(position int) string { return fmt.Sprintf("%d (0x%02X)", position, position) }
