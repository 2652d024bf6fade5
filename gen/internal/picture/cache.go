package picture

import (
	"encoding/json"
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// This file is the editor's cache. The editor builds one table again after every edit, so each
// of the three slow steps keeps its last result, and runs again only when its inputs change:
//
//	step    result                          is reused after an edit to
//	read    an input                        threshold, gamma or dither
//	decode  the frames of one raster file   any key but transparent, if the reduction and the use of alpha stay the same
//	shape   the frame of a still, scaled    any key that leaves the frame, the plan and the use of alpha the same
//
// The rules of [source.Cache] apply. A cache key must cover everything that its step reads apart
// from the file, and a stored value must never be changed. TestSessionCacheHeedsEveryKey
// in package gen compares cached builds with fresh builds.
//
// Arrays are never cached by the first two steps. Their pixels depend on the source_* keys, and
// reading an array gives warnings straight to the Env, which has to happen in every build.

// readCached is [reader.readFiles] with a cache.
//
// Reading depends on many keys, since an SVG is cropped and drawn at its final size and a JPEG may be
// reduced. So the cache key lists what to leave out, and a new manifest key is safe by default. It covers:
//   - the whole table, except threshold, gamma and dither, which only the tone phase uses;
//   - the names of all the files, because the slot names only the first;
//   - the colours, which decide on hinting and premultiplying, and the panel, which may set the size.
func readCached(cache *source.Cache, r reader, names []string) (*input, error) {
	spec := *r.spec
	spec.Threshold = 0
	spec.Gamma = 0
	spec.Dither = ""
	cacheKey := cacheKeyOf(spec, names, r.colors, r.panel)
	slot := source.Slot{File: names[0], Step: "read"}
	if in, ok := source.Lookup[*input](cache, slot, cacheKey); ok {
		return in.clone(), nil
	}
	in, err := r.readFiles(names)
	if err == nil && !in.traits.HasArray {
		source.Store(cache, slot, cacheKey, in.clone(), in.memory)
	}
	return in, err
}

// clone returns a copy of in that later phases may change. It shares the pixels, and holds no share of the budget.
func (in *input) clone() *input {
	other := *in
	other.Frames = slices.Clone(in.Frames)
	other.warnings = slices.Clip(in.warnings)
	other.release = func() {}
	return &other
}

// decodeCached is [reader.decodeFile] with a cache. The cache key covers:
//   - the factors of the reduction, which set the size of the frames;
//   - the transparent key, because its colour is already cleared in the frames;
//   - whether the format has alpha, because the frames are premultiplied if it has none.
func decodeCached(cache *source.Cache, r reader, f file, factors []int) (decoded, error) {
	cacheKey := cacheKeyOf(factors, r.spec.Transparent, r.colors.HasAlpha())
	slot := source.Slot{File: f.name, Step: "decode"}
	if d, ok := source.Lookup[decoded](cache, slot, cacheKey); ok {
		return d, nil
	}
	d, err := r.decodeFile(f)
	if err == nil {
		source.Store(cache, slot, cacheKey, d, f.header.Memory)
	}
	return d, err
}

// A shapeCacheKey holds all that [prepared.shape] reads.
type shapeCacheKey struct {
	// frame includes the crop, the trim, the rotation and the flip. Its pixels are
	// compared by address, so it matches only if an earlier step came from the cache too.
	frame view.View
	// plan includes the size, the position and the filter.
	plan shape.Plan
	// keepsAlpha chooses between straight and premultiplied alpha.
	keepsAlpha bool
}

// shapeCached fills in p.shapedStill through the cache, if p is a still picture from a file.
func shapeCached(cache *source.Cache, p *prepared) {
	if len(p.Frames) > 1 || p.Kind != shape.File {
		return
	}
	cacheKey := shapeCacheKey{frame: p.Frames[0], plan: *p.plan, keepsAlpha: p.tone.KeepsAlpha()}
	slot := source.Slot{File: p.Name, Step: "shape"}
	shaped, ok := source.Lookup[image.Image](cache, slot, cacheKey)
	if !ok {
		shaped = p.shape(p.Frames[0])
		// The size is that of the source, because the cache key keeps all its pixels alive.
		source.Store(cache, slot, cacheKey, shaped, p.memory)
	}
	// Later phases may change the frame in place, so they get a copy.
	switch img := shaped.(type) {
	case *image.RGBA:
		p.shapedStill = &image.RGBA{Pix: slices.Clone(img.Pix), Stride: img.Stride, Rect: img.Rect}
	case *image.NRGBA:
		p.shapedStill = &image.NRGBA{Pix: slices.Clone(img.Pix), Stride: img.Stride, Rect: img.Rect}
	}
}

// cacheKeyOf returns a cache key that compares slices and pointers by their content.
func cacheKeyOf(values ...any) string {
	text, _ := json.Marshal(values) // the values are plain data, which always has an encoding
	return string(text)
}
