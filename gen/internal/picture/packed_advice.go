package picture

import (
	"encoding/binary"
	"fmt"
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// A prefix is a header that an array seems to start with.
type prefix struct {
	length, frames int
	size           image.Point
}

// findPrefix looks for a width and a height at the start, which the bytes after them fit exactly.
func (r *packedPicture) findPrefix() (prefix, bool) {
	if r.own || r.job.spec.SourceOffset != 0 || r.job.env.Sets("source_offset") {
		return prefix{}, false
	}
	var head [12]byte
	copy(head[:], r.data)
	found := []prefix{{length: 2, size: image.Pt(int(head[0]), int(head[1]))}} // Arduboy, and many games
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		words := func(at int) image.Point {
			return image.Pt(int(order.Uint16(head[at:])), int(order.Uint16(head[at+2:])))
		}
		// Image2Lcd has two bytes before them, and for colour two after.
		found = append(found, prefix{length: 4, size: words(0)}, prefix{length: 6, size: words(2)}, prefix{length: 8, size: words(2)})
	}
	for _, version := range []lvgl.Version{lvgl.V8, lvgl.V9} {
		if p, err := lvgl.ParseFile(r.data, version); err == nil {
			found = append(found, prefix{length: len(r.data) - len(p.Data) + 4*p.Format.Colors(), size: image.Pt(p.Width, p.Height)})
		}
	}
	for _, p := range found {
		rest := len(r.data) - p.length
		if rest <= 0 || min(p.size.X, p.size.Y) < 2 || max(p.size.X, p.size.Y) > codec.MaxSide || r.given.X != 0 && p.size.X != r.given.X {
			continue
		}
		if frame := r.format.Size(p.size.X, p.size.Y); rest%frame == 0 {
			p.frames = rest / frame
			return p, true
		}
	}
	return prefix{}, false
}

// skipping says what p is, and how to read what follows it.
func (r *packedPicture) skipping(p prefix) message.Text {
	fix := message.Sprintf("set %s", message.Set("source_offset", p.length))
	if r.given.X == 0 {
		fix = message.Sprintf("%s, %s", fix, message.Set("source_width", p.size.X))
	}
	switch {
	case p.frames == 1 && r.given.Y != p.size.Y:
		fix = message.Sprintf("%s and %s", fix, message.Set("source_height", p.size.Y))
	case p.frames > 1 && r.job.spec.SourceHeight != 0:
		fix = message.Sprintf("%s and %s, and remove %s", fix, message.SetList("tile", p.size.X, p.size.Y), message.Key("source_height"))
	case p.frames > 1:
		fix = message.Sprintf("%s and %s", fix, message.SetList("tile", p.size.X, p.size.Y))
	}
	// A format that has this very header, around the same pixels, is the shorter way.
	for _, f := range format.Pictures() {
		if f.Storage.Measure == nil || f.Colors != r.format.Colors || f.BitOrder != r.format.BitOrder || f.Size(8, 1) != r.format.Size(8, 1) {
			continue
		}
		if size, _, err := f.Storage.Measure(r.data, false); err == nil && size == p.size {
			fix = message.Sprintf("set %s, or %s", message.Set("source_format", f.Name), fix)
			break
		}
	}
	return message.Sprintf("starts with its width and height (%dx%d); %s", p.size.X, p.size.Y, fix)
}

func (r *packedPicture) misfit(frameSize int) error {
	if p, ok := r.findPrefix(); ok {
		return r.job.env.Errorf("source_format", "%s %s", r.name, r.skipping(p))
	}
	fix, key := message.Words("check the size"), "source_width"
	if r.job.spec.SourceHeight != 0 {
		key = "source_height"
	}
	switch extra := len(r.data) - frameSize; {
	case extra < 0:
		fix = message.Sprintf("fill the rest with %s, or %s", message.Set("source_pad", 0), fix)
	case extra%frameSize == 0 && r.described == (image.Point{}):
		fix = message.Sprintf("for %d frames remove %s and set %s, or %s",
			len(r.data)/frameSize, message.Key("source_height"), message.SetList("tile", r.size.X, r.size.Y), fix)
	default:
		fix = message.Sprintf("if the %d extra bytes are a header or a palette, skip them with %s, or %s", extra, message.Set("source_offset", r.job.spec.SourceOffset+extra), fix)
	}
	if r.described != (image.Point{}) {
		fix = message.Sprintf("remove %s to read it as its LVGL descriptor says, or %s", message.Key("source_format"), fix)
	}
	return r.job.env.Errorf(key, "%s has %d bytes, and %dx%d as %s takes %d; %s%s",
		r.name, len(r.data), r.size.X, r.size.Y, r.format.Name, frameSize, fix, r.sizesThatFit())
}

// warnOfGuesses is for bytes that fit their size, when that may be by chance.
func (r *packedPicture) warnOfGuesses(padded bool) {
	env := r.job.env
	if p, ok := r.findPrefix(); ok && (padded || r.given.Y == 0) {
		env.Warnf("source", "%s is read as pixels from its first byte, but probably %s", r.name, r.skipping(p))
	}
	if r.openLength != "" && r.given.Y == 0 {
		env.Warnf("source", "%s has the length %s, which its file does not define, so zeros at its end may be missing; set %s", r.name, r.openLength, message.Key("source_height"))
	}
}

// sizesThatFit lists the likeliest sizes that the length is right for, to end a message.
func (r *packedPicture) sizesThatFit() string {
	if r.format.Panel != (image.Point{}) {
		return ""
	}
	const widestTried = 4096
	var sizes []image.Point
	for width := 1; width <= min(8*len(r.data), widestTried); width++ {
		height := side(len(r.data), func(height int) int { return r.format.Size(width, height) })
		// Of the widths whose rows take the same bytes, the greatest stands for all.
		widest := width == r.size.X || r.format.Size(width+1, height) != len(r.data)
		if widest && height <= codec.MaxSide && r.format.Size(width, height) == len(r.data) {
			sizes = append(sizes, image.Pt(width, height))
		}
	}
	// Displays are mostly about half again as wide as they are tall.
	oddness := func(size image.Point) int {
		if size.X == r.size.X || size.Y == r.job.spec.SourceHeight {
			return 0
		}
		return 100 * max(2*size.X, 3*size.Y) / min(2*size.X, 3*size.Y)
	}
	slices.SortStableFunc(sizes, func(a, b image.Point) int { return oddness(a) - oddness(b) })
	const shown = 6
	sizes = sizes[:min(len(sizes), shown)]
	slices.SortFunc(sizes, func(a, b image.Point) int { return a.X - b.X })
	var words []string
	for _, size := range sizes {
		words = append(words, fmt.Sprintf("%dx%d", size.X, size.Y))
	}
	if words == nil {
		return " (no size of this format has that length)"
	}
	return fmt.Sprintf(" (%d bytes would fit %s)", len(r.data), suggest.List(words, "or"))
}
