package readback

import (
	"encoding/binary"
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// This file words the errors and warnings about bytes that do not fit their size, or fit it by chance.

func (a *Array) unknownWidthError() error {
	if header, ok := a.findHeader(); ok {
		return message.Wrap("%s %s", a.name, a.headerProblem(header))
	}
	return message.New(message.MissingKey, "%s does not say how wide its picture is", a.name).
		WithFix("set %s%s", message.Key("source_width"), a.sizesThatFit())
}

// lengthError returns the error for an array that is longer or shorter than a frame of its size.
func (a *Array) lengthError(frameSize int) error {
	if header, ok := a.findHeader(); ok {
		return a.env.Blame("source_format", message.Wrap("%s %s", a.name, a.headerProblem(header)))
	}
	fix := message.Sprintf("fill the rest with %s", message.Set("source_pad", 0))
	if len(a.data) > frameSize {
		fix = a.extraBytesFix(frameSize)
	}
	if a.describedBy != nil {
		fix = message.Sprintf("remove %s to read it as its %s descriptor says, or %s",
			message.Key("source_format"), a.describedBy.Library, fix)
	}
	key := "source_width"
	if a.spec.SourceHeight != 0 {
		key = "source_height"
	}
	const cause = "%s has %d bytes, and %dx%d as %s takes %d"
	problem := message.New(message.SizeMismatch, cause,
		a.name, len(a.data), a.size.X, a.size.Y, a.format.Name, frameSize)
	return a.env.Blame(key, problem.WithFix("%s, or check the size%s", fix, a.sizesThatFit()))
}

// extraBytesFix lists what the bytes beyond one frame may be, with the likeliest first, and how to read each.
func (a *Array) extraBytesFix(frameSize int) message.Text {
	extra := len(a.data) - frameSize
	if a.describedBy != nil {
		offset := message.Set("source_offset", a.spec.SourceOffset+extra)
		return message.Sprintf("if the %d extra bytes are a header or a palette, skip them with %s", extra, offset)
	}
	padding, isPadded := a.paddingAfter(frameSize)
	if isPadded && extra <= a.zeroFill {
		return message.Sprintf("the extra bytes are zeros that its declared length adds, so drop them with %s",
			message.Set("source_pad", 0))
	}
	fixes := a.layoutFixes(frameSize)

	// Only the values that the file writes out can be a header.
	headerSize := extra - min(a.zeroFill, extra-1)
	offset := message.Set("source_offset", a.spec.SourceOffset+headerSize)
	atStart := message.Sprintf("skip a header of %s with %s", countBytes(headerSize), offset)
	atEnd := message.Sprintf("delete %s from its end", countBytes(headerSize))
	if isPadded {
		atEnd = message.Sprintf("drop %s of padding (0x%02X) from its end with %s",
			countBytes(extra), padding, message.Set("source_pad", padding))
	}
	header := a.data[:headerSize]
	startsWithSize := slices.Contains(header, byte(a.size.X)) && slices.Contains(header, byte(a.size.Y))
	switch {
	case isPadded && !startsWithSize:
		return joinFixes(append(fixes, atEnd, atStart))
	case !isPadded && fixes != nil:
		return joinFixes(append(fixes, atStart))
	}
	return joinFixes(append(fixes, atStart, atEnd))
}

// layoutFixes lists the layouts that take exactly the array's bytes: with masks, as frames, or with padded rows.
func (a *Array) layoutFixes(frameSize int) []message.Text {
	var fixes []message.Text
	add := func(format string, args ...any) { fixes = append(fixes, message.Sprintf(format, args...)) }
	if a.Origin == RawBytes && a.countParts(frameSize+a.maskSize()) > 0 {
		add("if masks follow the pixels set %s", message.Set("mask", true))
	}
	if len(a.data)%frameSize == 0 && a.zeroFill < frameSize {
		add("for %d frames set %s", len(a.data)/frameSize, message.SetList("tile", a.size.X, a.size.Y))
	}
	if width, ok := a.paddedWidth(); ok {
		add("if each row is padded set %s, %s and %s", message.Set("source_width", width),
			message.Set("source_height", a.size.Y), message.SetList("crop", 0, 0, a.size.X, a.size.Y))
	}
	return fixes
}

func countBytes(count int) string {
	if count == 1 {
		return "1 byte"
	}
	return fmt.Sprintf("%d bytes", count)
}

func joinFixes(fixes []message.Text) message.Text {
	joined := fixes[0]
	for _, fix := range fixes[1:] {
		joined = message.Sprintf("%s, or %s", joined, fix)
	}
	return joined
}

// paddedWidth returns the width at which the array is one frame, if that only rounds each row up to 2 or 4 bytes.
func (a *Array) paddedWidth() (width int, ok bool) {
	rowSize := a.format.Size(a.size.X, 1)
	if a.format.Size(a.size.X, a.size.Y) != rowSize*a.size.Y { // the format has pages, or rows that share bytes
		return 0, false
	}
	for _, alignment := range []int{2, 4} {
		stride := (rowSize + alignment - 1) / alignment * alignment
		width = sideFor(stride, func(width int) int { return a.format.Size(width, 1) })
		if a.format.Size(width, 1) == stride && stride*a.size.Y == len(a.data) {
			return width, true
		}
	}
	return 0, false
}

// warnOfGuesses warns if the bytes are probably misread. It checks only an array whose length
// proves nothing: the array was padded, or its height was computed from its length.
func (a *Array) warnOfGuesses(isPadded bool) {
	heightIsFromLength := a.given.Y == 0
	if header, ok := a.findHeader(); ok && (isPadded || heightIsFromLength) {
		const cause = "%s is read as pixels from its first byte, but probably %s"
		a.env.Warn("source", message.New(message.Assumed, cause, a.name, a.headerProblem(header)))
	}
	// The converter Image2Lcd counts its header in the declared length, even where the header is only a comment.
	const image2LcdPrefix = "gImage_"
	height, ok := a.heightWithoutZeroFill()
	if ok && heightIsFromLength && height != a.size.Y && strings.HasPrefix(a.name, image2LcdPrefix) {
		const cause = "%s is read as %dx%d, with the %s of zero fill that its declared length adds at the end"
		a.env.Warn("source", message.New(message.Assumed, cause, a.name, a.size.X, a.size.Y, countBytes(a.zeroFill)).
			WithFix("to leave the fill out, set %s", message.Set("source_height", height)))
	}
	if a.unknownLength != "" && heightIsFromLength {
		const cause = "%s has the length %s, which its file does not define, so zeros at its end may be missing"
		a.env.Warn("source", message.New(message.Assumed, cause, a.name, a.unknownLength).
			WithFix("set %s", message.Key("source_height")))
	}
}

// findHeader looks for a width and a height at the start of the array, such that whole frames follow.
func (a *Array) findHeader() (format.Header, bool) {
	if a.isOwn || a.spec.SourceOffset != 0 || a.env.Sets("source_offset") {
		return format.Header{}, false
	}
	candidates := commonHeaders(a.data)
	for _, container := range format.Containers() {
		candidates = append(candidates, container.GuessHeaders(a.data)...)
	}
	for _, header := range candidates {
		if a.framesAfter(header) > 0 {
			return header, true
		}
	}
	return format.Header{}, false
}

// commonHeaders reads the first bytes in each of the ways that games and converters store a size.
func commonHeaders(data []byte) []format.Header {
	var start [8]byte
	copy(start[:], data)
	headers := []format.Header{{Length: 2, Size: image.Pt(int(start[0]), int(start[1]))}}
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		sizeAt := func(offset int) image.Point {
			return image.Pt(int(order.Uint16(start[offset:])), int(order.Uint16(start[offset+2:])))
		}
		headers = append(headers,
			format.Header{Length: 4, Size: sizeAt(0)},
			// The converter Image2Lcd puts two bytes before the size, and for colour two more after it.
			format.Header{Length: 6, Size: sizeAt(2)},
			format.Header{Length: 8, Size: sizeAt(2)},
		)
	}
	return headers
}

// framesAfter returns how many frames follow a header, or 0 if the header is not plausible.
func (a *Array) framesAfter(header format.Header) int {
	size := header.Size
	rest := len(a.data) - header.Length
	isPlausibleSize := min(size.X, size.Y) >= 2 && max(size.X, size.Y) <= codec.MaxSide
	agreesWithWidth := a.given.X == 0 || a.given.X == size.X
	if rest <= 0 || !isPlausibleSize || !agreesWithWidth {
		return 0
	}
	frameSize := a.format.Size(size.X, size.Y)
	if a.isPaddedFrameAfter(header) {
		return 1
	}
	if rest%frameSize != 0 {
		return 0
	}
	return rest / frameSize
}

// isPaddedFrameAfter reports whether a header has the given size, and one frame and then padding follow it.
func (a *Array) isPaddedFrameAfter(header format.Header) bool {
	end := header.Length + a.format.Size(header.Size.X, header.Size.Y)
	if header.Size != a.given || end > len(a.data) {
		return false
	}
	_, isPadded := a.paddingAfter(end)
	isWholeFrames := (len(a.data)-end)%(end-header.Length) == 0
	return isPadded && !isWholeFrames
}

// headerProblem says how to read what follows a header.
// Its cause continues a sentence that starts with the array's name.
func (a *Array) headerProblem(header format.Header) *message.Problem {
	size, frames := header.Size, a.framesAfter(header)
	fix := message.Sprintf("set %s", message.Set("source_offset", header.Length))
	if a.given.X == 0 {
		fix = message.Sprintf("%s, %s", fix, message.Set("source_width", size.X))
	}
	if a.given.Y != size.Y {
		fix = message.Sprintf("%s and %s", fix, message.Set("source_height", size.Y))
	}
	if frames > 1 {
		fix = message.Sprintf("%s and %s", fix, message.SetList("tile", size.X, size.Y))
	}
	if a.isPaddedFrameAfter(header) {
		fix = message.Sprintf("%s and %s", fix, message.Set("source_pad", int(a.data[len(a.data)-1])))
	}
	if row := a.formatWithHeader(size); row != nil {
		fix = message.Sprintf("set %s, or %s", message.Set("source_format", row.Name), fix)
	}
	return message.New(message.SizeMismatch, "starts with its width and height (%dx%d)", size.X, size.Y).
		WithFix("%s", fix)
}

// formatWithHeader looks for a format that lays out pixels as the array's format does, but starts
// with a header. It returns nil unless that format reads the given size from the array.
func (a *Array) formatWithHeader(size image.Point) *format.Picture {
	for _, row := range format.Pictures() {
		if row.Storage.Measure == nil || !hasSamePixels(row, a.format) {
			continue
		}
		if measured, err := row.Storage.Measure(a.data, false); err == nil && measured.Size == size {
			return row
		}
	}
	return nil
}

func hasSamePixels(a, b *format.Picture) bool {
	// Eight pixels in a row take one byte in a format of rows, and eight in a format of pages.
	sameDirection := a.Size(8, 1) == b.Size(8, 1)
	return a.Colors == b.Colors && a.BitOrder == b.BitOrder && sameDirection
}

// sizesThatFit lists the most likely sizes that the length is right for, as the end of a message.
func (a *Array) sizesThatFit() string {
	if a.format.Panel != (image.Point{}) {
		return ""
	}
	sizes := a.sizesOfLength()
	if len(sizes) == 0 {
		return " (no size of this format has that length)"
	}
	const maxSizes = 6
	slices.SortStableFunc(sizes, func(first, second image.Point) int { return a.oddness(first) - a.oddness(second) })
	sizes = sizes[:min(len(sizes), maxSizes)]
	slices.SortFunc(sizes, func(first, second image.Point) int { return first.X - second.X })
	var words []string
	for _, size := range sizes {
		words = append(words, fmt.Sprintf("%dx%d", size.X, size.Y))
	}
	return fmt.Sprintf(" (%d bytes would fit %s)", len(a.data), suggest.List(words, "or"))
}

// sizesOfLength returns the sizes at which one frame takes exactly the array's bytes.
func (a *Array) sizesOfLength() []image.Point {
	const maxWidth = 4096
	length := len(a.data)
	var sizes []image.Point
	for width := 1; width <= min(8*length, maxWidth); width++ {
		height := a.heightFor(length, width)
		if height > codec.MaxSide || a.format.Size(width, height) != length {
			continue
		}
		// Several widths may take the same number of bytes. List only the widest, and the width that was given.
		isWidest := a.format.Size(width+1, height) != length
		if isWidest || width == a.size.X {
			sizes = append(sizes, image.Pt(width, height))
		}
	}
	return sizes
}

// oddness scores how unlikely a size is. A size that keeps a given side scores 0.
// The others score by how far they are from 3:2, which is about the shape of most displays.
func (a *Array) oddness(size image.Point) int {
	if size.X == a.size.X || size.Y == a.spec.SourceHeight {
		return 0
	}
	return 100 * max(2*size.X, 3*size.Y) / min(2*size.X, 3*size.Y)
}
