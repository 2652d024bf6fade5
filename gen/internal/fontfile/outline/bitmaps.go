package outline

import (
	"encoding/binary"
	"errors"
	"maps"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/fontfile/sbit"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/manifest"
)

var errNoBitmap = errors.New("the font has no bitmap of it at this size")

func hasOutlineTables(t opentype.Tables) bool { return t.Any("CFF ") || t.Any("glyf") && t.Any("loca") }

// noOutline is the outline reader of a font without outlines.
func noOutline(int) (o vector.Outline, steps int, err error) { return o, 0, nil }

// withMetricsTables fills in the tables that Apple's bitmap fonts go without.
// Each glyph gets an advance width of one em, which that of its bitmap replaces.
func withMetricsTables(t opentype.Tables) opentype.Tables {
	const headUnitsPerEm, leftBearing = 18, 0
	t = maps.Clone(t)
	if !t.Any("head") {
		t["head"] = t["bhed"]
	}
	if !t.Any("hhea") || !t.Any("hmtx") {
		t["hhea"] = binary.BigEndian.AppendUint16(make([]byte, hheaNumberOfHMetrics), 1)
		t["hmtx"] = appendMetrics(nil, int32(t["head"].U16(headUnitsPerEm)), leftBearing)
	}
	return t
}

// readStrikes reads the list of embedded bitmaps. Damage to it is an error only if the font has nothing else.
func (f *Font) readStrikes() error {
	strikes, err := sbit.Read(f.tables)
	if strikes == nil && err == nil && hasOutlineTables(f.tables) {
		return nil
	}
	hasOutlines := f.hasOutlines()
	switch {
	case hasOutlines && err != nil:
		f.Warning = message.Wrap("%s, so its outlines are drawn instead of its bitmaps", damaged(err))
	case err != nil:
		return damaged(err)
	case !hasOutlines && strikes == nil:
		return damaged(errors.New("it has neither outlines nor bitmaps"))
	case !hasOutlines:
		f.bitmapSizes = sizesOf(strikes)
	}
	f.strikes = strikes
	return nil
}

// hasOutlines reports whether any glyph but .notdef has an outline. Many bitmap fonts have just that one.
func (f *Font) hasOutlines() bool {
	const maxSteps = 1 << 20 // empty glyphs take next to none
	total := 0
	for id := 1; id < f.metrics.Glyphs; id++ {
		o, steps, err := f.outline(id)
		total += steps
		if err != nil || !isEmpty(o) || total > maxSteps {
			return true
		}
	}
	return false
}

func sizesOf(strikes []*sbit.Strike) []int {
	var sizes []int
	for _, s := range strikes {
		sizes = append(sizes, s.Size)
	}
	return slices.Compact(sizes)
}

// BitmapSizes returns the only sizes of a font that has nothing but bitmaps, in order. It returns nil for any other.
func (f *Font) BitmapSizes() []int { return f.bitmapSizes }

// IsOneBit reports whether f has nothing but bitmaps without grey levels.
func (f *Font) IsOneBit() bool {
	isGrey := func(s *sbit.Strike) bool { return s.Depth > 1 }
	return f.bitmapSizes != nil && !slices.ContainsFunc(f.strikes, isGrey)
}

// HasAt is like [Font.Has] for one size, since the strikes of a bitmap font need not have the same glyphs.
// At a size that the font lacks, it reports on all sizes together, and leaves the error to [Font.Face].
func (f *Font) HasAt(r rune, size int) bool {
	id := f.cmap.Glyph(r)
	// A strike may leave out a blank glyph.
	if id == 0 || f.bitmapSizes == nil || !IsVisible(r) {
		return id != 0
	}
	isOtherSize := !slices.Contains(f.bitmapSizes, size)
	return slices.ContainsFunc(f.strikes, func(s *sbit.Strike) bool {
		return (isOtherSize || s.Size == size) && s.Has(id)
	})
}

// SizesOfBitmap returns the sizes at which f has a bitmap of r with ink.
func (f *Font) SizesOfBitmap(r rune) []int {
	return sizesOf(slices.DeleteFunc(slices.Clone(f.strikes), func(s *sbit.Strike) bool {
		g, _, err := s.Glyph(f.cmap.Glyph(r))
		return err != nil || g.Ink().Empty()
	}))
}

// strikesAt returns the strikes of a size, with the best for the given depth first. A depth of 0 means 1 bit.
func (f *Font) strikesAt(size, depth int) []*sbit.Strike {
	// A lower rank is better.
	rank := func(s *sbit.Strike) int {
		const worst = 16 // more than any depth
		switch {
		case !s.IsSquare:
			return worst
		case depth == 0:
			return s.Depth
		}
		return -s.Depth
	}
	strikes := slices.DeleteFunc(slices.Clone(f.strikes), func(s *sbit.Strike) bool { return s.Size != size })
	slices.SortStableFunc(strikes, func(a, b *sbit.Strike) int { return rank(a) - rank(b) })
	return strikes
}

// strikeFor returns the strike that draws a glyph, or nil if its outline does.
func (f *Face) strikeFor(id int) *sbit.Strike {
	i := slices.IndexFunc(f.strikes, func(s *sbit.Strike) bool { return s.Has(id) })
	if i < 0 {
		return nil
	}
	if f.prefers(f.strikes[i]) || f.lacksOutline(id) {
		return f.strikes[i]
	}
	return nil
}

// prefers reports whether the face takes a strike's glyphs even where the font has outlines.
func (f *Face) prefers(s *sbit.Strike) bool {
	return f.auto && f.depth == 0 && s.Depth == 1 && s.IsSquare
}

func (f *Face) lacksOutline(id int) bool {
	o, steps, err := f.font.outline(id)
	f.budget.steps -= steps
	return err == nil && isEmpty(o)
}

// drawBitmap returns a glyph of a strike, at the face's depth.
func (f *Face) drawBitmap(s *sbit.Strike, id int) (codec.Glyph, error) {
	g, pixels, err := s.Glyph(id)
	f.budget.pixels -= max(pixels-s.Size*s.Size, 0) // [Face.draw] counts the finished glyph
	if err != nil {
		return g, err
	}
	if f.depth == 0 {
		g.Coverage = nil
	} else {
		quantize(g.Coverage.Pix, f.depth)
		g.SetCoverage(g.Coverage)
	}
	// As in FreeType, a bitmap that states no advance width gets that of the outline.
	if g.Advance == 0 && f.font.bitmapSizes == nil {
		g.Advance = f.pixels(f.font.metrics.Advance(id))
	}
	return g, nil
}

// drawBitmapOrOutline draws a glyph from a strike if it can.
// An outline takes the place of a bitmap that is damaged, or that was left blank.
func (f *Face) drawBitmapOrOutline(req request) (codec.Glyph, error) {
	s := f.strikeFor(req.id)
	if s == nil {
		if f.font.bitmapSizes != nil && !req.shaped && IsVisible(req.char) {
			return codec.Glyph{}, errNoBitmap
		}
		return f.drawHinted(req)
	}
	g, err := f.drawBitmap(s, req.id)
	isUsable := err == nil && (!g.Ink().Empty() || !IsVisible(req.char))
	if isUsable || f.lacksOutline(req.id) {
		return g, err
	}
	if err != nil && !f.hasDamagedBitmap {
		f.hasDamagedBitmap = true
		const cause = "its bitmap of %s is damaged, so outlines are drawn for such glyphs"
		f.warn(message.New(message.DamagedFile, cause, describeRune(req.char)).
			WithFix("get a fresh copy, or set %s", message.Set("hinting", manifest.HintingFit)))
	}
	return f.drawHinted(req)
}
