package outline

import (
	"maps"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Prepare draws a large set of smooth glyphs on all cores, for [Face.Glyph] to find them done.
// A share in which anything goes wrong is left for that to draw, and to explain.
func (f *Face) Prepare(runes []rune) {
	const least, parts = 512, 4 // not the number of cores, on which no result may depend
	if f.depth == 0 || f.method == manifest.HintingFont || len(runes) < least {
		return
	}
	shares := slices.Collect(slices.Chunk(runes, (len(runes)+parts-1)/parts))
	done := make([]map[request]codec.Glyph, len(shares))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, runes := range shares {
		helper := &Face{
			font: f.font, size: f.size, depth: f.depth, auto: f.auto, method: f.method, zoom: f.zoom,
			glyphs: map[request]codec.Glyph{},
			budget: budget{steps: f.budget.steps / len(shares), pixels: f.budget.pixels / len(shares)},
		}
		group.Go(func() error {
			done[i] = helper.drawAll(runes)
			return nil
		})
	}
	_ = group.Wait() // none returns an error
	for _, glyphs := range done {
		maps.Copy(f.glyphs, glyphs)
	}
}

// drawAll returns nil unless all of runes can be drawn within the budget.
func (f *Face) drawAll(runes []rune) map[request]codec.Glyph {
	defer func() { _ = recover() }() // it will come again where the build reports it
	for _, r := range runes {
		if _, err := f.drawChar(r); err != nil || f.budget.steps < 0 {
			return nil
		}
	}
	return f.glyphs
}
