package font

import (
	"fmt"
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
)

// cut makes f the font whose glyphs are the cells of a picture, row by row.
func (f *file) cut(picture *imagefile.File, spec *manifest.Font) error {
	if len(spec.Cell) == 0 {
		return message.Errorf("%s is a picture; make it a font asset's source, with the size of its glyphs as %s", f.name, message.SetList("cell", "w", "h"))
	}
	sheet, err := f.readSheet(picture, spec.Invert)
	if err != nil {
		return err
	}
	cell := image.Rect(0, 0, spec.Cell[0], spec.Cell[1])
	size := sheet.Rect.Size()
	if size.X%cell.Dx() != 0 || size.Y%cell.Dy() != 0 {
		return message.Errorf("%s is %dx%d, which is no whole number of %dx%d cells; correct %s, or crop the picture",
			f.name, size.X, size.Y, cell.Dx(), cell.Dy(), message.Key("cell"))
	}
	columns := size.X / cell.Dx()
	count := columns * (size.Y / cell.Dy())
	order, err := cellOrder(spec, count)
	if err != nil {
		return fmt.Errorf("%s has %d cells, %w", f.name, count, err)
	}

	f.pixels = &codec.Font{Descent: cell.Dy()}
	if slices.ContainsFunc(sheet.Pix, func(level uint8) bool { return level != 0 && level != 0xff }) {
		f.pixels.Depth = 8
	}
	seen := map[rune]bool{}
	for i := range count {
		// A glyph's coverage starts at (0, 0).
		at := sheet.PixOffset(i%columns*cell.Dx(), i/columns*cell.Dy())
		g := codec.Glyph{Advance: cell.Dx()}
		g.SetCoverage(&image.Alpha{Pix: sheet.Pix[at:], Stride: sheet.Stride, Rect: cell})
		if i >= len(order) && !g.Bitmap.Ink().Empty() {
			f.warnings = append(f.warnings, message.Wrap("%s has ink in cell %d, and %s names only %d; name the rest to keep them", f.name, i+1, message.Key("chars"), len(order)))
			break
		}
		if i < len(order) && !seen[order[i]] {
			g.Code, seen[order[i]] = order[i], true
			f.pixels.Glyphs = append(f.pixels.Glyphs, g)
		}
	}
	sortGlyphs(f.pixels.Glyphs)
	f.floats = !fontfile.FindBaseline(f.pixels)
	return nil
}

func (f *file) readSheet(picture *imagefile.File, invert bool) (*image.Alpha, error) {
	still, err := picture.Still(nil)
	if err != nil {
		return nil, err
	}
	sheet, lit := sheetCoverage(view.Of(still).RGBA(), invert), 0
	for _, level := range sheet.Pix {
		if level >= half {
			lit++
		}
	}
	// Even bold letters leave a third of their cells dark.
	const mostLit = 66 // percent
	if percent := 100 * int64(lit) / int64(len(sheet.Pix)); percent > mostLit && !invert {
		f.warnings = append(f.warnings, message.Wrap("%d%% of %s is light, and light is ink; if its glyphs are the dark part, set %s", percent, f.name, message.Set("invert", true)))
	}
	return sheet, nil
}

// cellOrder returns the characters of count cells. An error reads on from their number.
func cellOrder(spec *manifest.Font, count int) ([]rune, error) {
	if count > allCodes {
		return nil, message.Errorf("and there are only %d codes; correct %s", allCodes, message.Key("cell"))
	}
	items := spec.Chars
	if len(items) == 0 {
		const printable = '~' - ' ' + 1
		if count != printable && count != printable+1 {
			return nil, message.Errorf("not the %d of ASCII; name them in order, as in %s", printable, message.Set("chars", "0123456789"))
		}
		items = []string{"ascii"}
	}
	var order []rune
	named := 0
	for _, item := range items {
		if isEverything(item) {
			return nil, message.Errorf("and %q does not say which they are; name them in order in %s", item, message.Key("chars"))
		}
		spans, err := parseItem(item)
		if err != nil {
			return nil, fmt.Errorf("and %w", err)
		}
		for _, s := range spans {
			named += int(s.last-s.first) + 1
			for r := s.first; r <= s.last && len(order) < count; r++ {
				order = append(order, r)
			}
		}
	}
	if named == 0 || named > count && len(spec.Fallback) == 0 && spec.Missing != manifest.MissingSkip {
		return nil, message.Errorf("and %s names %d; correct %s or %s", message.Key("chars"), named, message.Key("cell"), message.Key("chars"))
	}
	return order, nil
}
