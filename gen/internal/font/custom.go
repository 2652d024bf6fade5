package font

import (
	"errors"
	"image"
	"maps"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A customGlyph is one entry of a glyphs key.
type customGlyph struct {
	manifest.Glyph
	// At most one of bitmap and picture is set. An entry with neither only
	// changes the position or the advance width of the glyph that it replaces.
	bitmap  *codec.Bitmap
	picture *picture
	// isFromFallback is whether the entry belongs to a fallback asset.
	// The font keeps such a glyph only if another key chooses its character.
	isFromFallback bool
}

// A fallbackGlyphs is the glyphs key of a font asset that is used as a fallback.
type fallbackGlyphs struct {
	entries map[string]manifest.Glyph
	// member is the index of the asset's source among the stack's members.
	member int
}

// gatherCustomGlyphs reads the glyphs keys of the font and of its fallbacks.
// If they have any entries, it adds a last member that stands for them.
func (s *stack) gatherCustomGlyphs() error {
	var errs []error
	for _, name := range slices.Sorted(maps.Keys(s.spec.Glyphs)) {
		errs = append(errs, s.addOwnGlyph(name))
	}
	for _, fallback := range s.fallbackGlyphs {
		s.addFallbackGlyphs(fallback)
	}
	if len(s.custom) > 0 {
		s.members = append(s.members, member{file: &file{name: "a custom glyph", isCustom: true}})
	}
	return errors.Join(errs...)
}

// addOwnGlyph adds one entry of the font's own glyphs key.
func (s *stack) addOwnGlyph(name string) error {
	r, err := s.parseCharOrIcon(name)
	if err != nil {
		return err
	}
	if _, isDuplicate := s.custom[r]; isDuplicate {
		return message.New(message.DuplicateKey, "%s is drawn twice", describeRune(r)).WithFix("remove one")
	}
	return s.addCustomGlyph(r, customGlyph{Glyph: s.spec.Glyphs[name]})
}

// addFallbackGlyphs adds a fallback's entries for the characters that no earlier member has.
// It skips faulty entries, which are reported when the fallback's own table is built.
func (s *stack) addFallbackGlyphs(fallback fallbackGlyphs) {
	for _, name := range slices.Sorted(maps.Keys(fallback.entries)) {
		r, err := s.parseCharOrIcon(name)
		if err != nil {
			continue
		}
		if _, isTaken := s.custom[r]; isTaken {
			continue
		}
		if ref, ok := s.findInFiles(r); ok && ref.member < fallback.member {
			continue
		}
		_ = s.addCustomGlyph(r, customGlyph{Glyph: fallback.entries[name], isFromFallback: true})
	}
}

func (s *stack) addCustomGlyph(r rune, glyph customGlyph) error {
	if err := glyph.load(s.env.Files); err != nil {
		return message.Wrap("the glyph for %s: %s", describeRune(r), err).OrCode(message.InvalidValue)
	}
	if glyph.bitmap == nil && glyph.picture == nil {
		// The entry may move an extra glyph of a built-in font. That glyph must be
		// added now, because r no longer counts as missing once it has an entry.
		s.addExtraGlyphsFor([]rune{r})
		// An advance width alone is enough to make a blank glyph, such as a space.
		if !s.has(r) && glyph.Advance == nil {
			return message.Wrap("%s to move", s.noGlyphFor([]rune{r})).WithFix(drawingFix)
		}
	}
	s.custom[r] = glyph
	return nil
}

const drawingFix = "draw it with # for lit and . for dark"

// load parses the entry's drawing, or reads its picture.
func (c *customGlyph) load(files *source.Files) (err error) {
	switch {
	case c.Glyph == manifest.Glyph{}:
		return message.New(message.InvalidValue, "it is empty").WithFix(drawingFix)
	case c.Pixels != "" && c.Source != "":
		return message.New(message.ConflictingKeys, "it has both a drawing and a picture").WithFix("remove one")
	case c.Pixels != "":
		c.bitmap, err = parseDrawing(c.Pixels)
	case c.Source != "":
		c.picture, err = readPicture(files, source.Clean(c.Source))
	}
	return err
}

func parseDrawing(drawing string) (*codec.Bitmap, error) {
	bitmap, err := codec.ParseBitmap(drawing)
	if err != nil {
		return nil, err
	}
	if max(bitmap.Width, bitmap.Height) > limit.MaxSide {
		const cause = "the drawing is %dx%d, and the limit for a side is %d"
		return nil, message.New(message.TooLarge, cause, bitmap.Width, bitmap.Height, limit.MaxSide).
			WithFix("make it smaller")
	}
	return bitmap, nil
}

// drawCustom returns the custom glyph for r.
func (f *face) drawCustom(r rune) (codec.Glyph, error) {
	entry := f.stack.custom[r]
	old := codec.Glyph{Bitmap: &codec.Bitmap{}}
	ref, replaces := f.stack.findInFiles(r)
	var err error
	if replaces {
		if old, err = f.drawGlyph(ref); err != nil {
			return codec.Glyph{}, err
		}
	}
	old = old.Trim()

	g := old
	switch {
	case entry.bitmap != nil:
		g = f.placeCustom(codec.Glyph{Bitmap: entry.bitmap}, old, replaces, entry.X)
	case entry.picture != nil:
		style := pictureStyle{hint: f.hintsPictures(f.stack.primary())}
		if entry.picture.IsSVG() {
			style.height = f.size
		}
		if g, err = f.drawPicture(entry.picture, style); err != nil {
			return codec.Glyph{}, err
		}
		// An SVG stays centred in the line, as an icon does.
		if !entry.picture.IsSVG() {
			g = f.placeCustom(g, old, replaces, entry.X)
		}
	}

	if entry.Advance != nil {
		g.Advance = *entry.Advance
	}
	if entry.X != nil {
		g.Offset.X = *entry.X
	}
	if entry.Y != nil {
		g.Offset.Y = *entry.Y
	}
	return g, nil
}

// placeCustom gives g a default offset and advance width. old is the trimmed glyph
// that g replaces, and is blank if replaces is false. x is the entry's own offset, or nil.
//
// g is centred on the ink of the old glyph, and ends on the same row. A new glyph
// stands on the baseline. A glyph that is as tall as the line fills the line instead.
func (f *face) placeCustom(g, old codec.Glyph, replaces bool, x *int) codec.Glyph {
	size := g.Bounds().Size()
	oldInk := old.Bounds()

	g.Offset = image.Pt(0, oldInk.Max.Y-size.Y)
	if size.Y == f.line.Dy() && size.Y != oldInk.Dy() {
		g.Offset.Y = f.line.Min.Y
	}
	switch {
	case x != nil:
		g.Offset.X = *x
	case !oldInk.Empty():
		centred := oldInk.Min.X - (size.X-oldInk.Dx()+1)/2
		leftmost := min(oldInk.Min.X, 0) // overhang the pen no further than the old glyph did
		g.Offset.X = max(centred, leftmost)
	}

	g.Advance = old.Advance
	if !replaces {
		g.Advance = f.stack.primary().commonAdvance()
	}
	if right := g.Bounds().Max.X; right > max(g.Advance, oldInk.Max.X) {
		g.Advance = max(right, inkOf(g).Max.X+1) // a blank column separates the glyph from the next
	}
	return g
}

// commonAdvance returns the advance width of a monospaced bitmap font. It returns 0 for any other font.
func (f *file) commonAdvance() int {
	if f.pixels == nil {
		return 0
	}
	first := f.pixels.Glyphs[0].Advance
	if slices.ContainsFunc(f.pixels.Glyphs, func(g codec.Glyph) bool { return g.Advance != first }) {
		return 0
	}
	return first
}
