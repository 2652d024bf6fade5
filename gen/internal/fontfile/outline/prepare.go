package outline

import (
	"maps"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Prepare draws a large set of anti-aliased glyphs in parallel, and caches them for [Face.Glyph].
// If anything goes wrong in a batch, that batch is dropped. [Face.Glyph] then draws it and reports the error.
func (f *Face) Prepare(runes []rune) {
	const (
		minRunes = 512
		// batchCount is fixed, because no result may depend on the number of cores.
		batchCount = 4
	)
	if f.depth == 0 || f.method == manifest.HintingFont || len(runes) < minRunes {
		return
	}
	batchSize := (len(runes) + batchCount - 1) / batchCount
	batches := slices.Collect(slices.Chunk(runes, batchSize))
	drawn := make([]map[request]codec.Glyph, len(batches))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, batch := range batches {
		worker := &Face{
			font:    f.font,
			size:    f.size,
			depth:   f.depth,
			method:  f.method,
			auto:    f.auto,
			zoom:    f.zoom,
			strikes: f.strikes,
			glyphs:  map[request]codec.Glyph{},
			budget:  budget{steps: f.budget.steps / len(batches), pixels: f.budget.pixels / len(batches)},
		}
		group.Go(func() error {
			drawn[i] = worker.drawAll(batch)
			return nil
		})
	}
	_ = group.Wait() // no worker returns an error
	for _, glyphs := range drawn {
		maps.Copy(f.glyphs, glyphs)
	}
}

// drawAll returns nil unless all of runes can be drawn within the budget.
func (f *Face) drawAll(runes []rune) map[request]codec.Glyph {
	// A panic will happen again in [Face.Glyph], on a goroutine where the build can report it.
	defer func() { _ = recover() }()
	for _, r := range runes {
		if _, err := f.drawChar(r); err != nil || f.budget.steps < 0 {
			return nil
		}
	}
	return f.glyphs
}
