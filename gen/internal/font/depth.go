package font

import (
	"image"
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// chooseDepth applies the bpp key, for a format that may be nil.
func (f *family) chooseDepth(target *format.Font) error {
	all := []int{1, 2, 4, 8}
	held := all
	if target != nil {
		held = target.Depths
	}
	f.depth = f.usualDepth(held, target != nil)
	switch bpp := f.spec.BPP; {
	case slices.Contains(held, bpp):
		f.depth = bpp
	case bpp == 0, slices.Contains(all, bpp) && !f.env.Sets("bpp"): // a default is for the formats that have it
	case target == nil || !slices.Contains(all, bpp):
		return message.Errorf("%s cannot be %d; give %s", message.Key("bpp"), bpp, listDepths(held))
	default:
		fix := message.Sprintf("set %s", message.Set("bpp", held[0]))
		var others []string
		for _, row := range format.Fonts() {
			if slices.Contains(row.Depths, bpp) {
				others = append(others, row.Name)
			}
		}
		if others != nil {
			fix = message.Sprintf("%s, or use the format %s", fix, suggest.List(others, "or"))
		}
		return message.Errorf("%s cannot be %d for the %s format, which holds %s; %s", message.Key("bpp"), bpp, target.Name, listDepths(held), fix)
	}
	return nil
}

// usualDepth is the format's own, but spends no bits on levels that the sources lack.
func (f *family) usualDepth(held []int, hasFormat bool) int {
	if source := f.members[0]; source.pixels != nil && !source.isSheet && source.pixels.Depth > 1 && slices.Contains(held, source.pixels.Depth) {
		return source.pixels.Depth
	}
	isSmooth := func(m member) bool {
		return m.outlines != nil || m.icons != nil || m.pixels != nil && m.pixels.Depth > 1
	}
	if hasFormat && slices.ContainsFunc(f.members, isSmooth) {
		return held[0]
	}
	return slices.Min(held)
}

func listDepths(depths []int) string {
	var words []string
	for _, depth := range slices.Sorted(slices.Values(depths)) {
		words = append(words, strconv.Itoa(depth))
	}
	return suggest.List(words, "or")
}

// atDepth returns g with the levels of a font whose Depth is that.
func atDepth(g codec.Glyph, depth int) codec.Glyph {
	if depth == 0 {
		g.Coverage = nil
		return g
	}
	step := 0xff / (1<<depth - 1) // whole for 2, 4 and 8 bits
	coverage := image.NewAlpha(g.Bitmap.Bounds())
	for y := range g.Bitmap.Height {
		for x := range g.Bitmap.Width {
			coverage.Pix[y*coverage.Stride+x] = uint8((int(g.Alpha(x, y)) + step/2) / step * step)
		}
	}
	g.SetCoverage(coverage)
	return g
}
