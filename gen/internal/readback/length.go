package readback

import (
	"bytes"
	"image"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// This file accounts for the bytes of an array that is longer than one frame:
// as more frames, as masks, as a palette or as padding.

// paletteEntrySize is the bytes in an RGB565 colour.
const paletteEntrySize = 2

// splitParts returns the number of frames, and cuts off what follows them, as far as the keys and the file explain it.
func (a *Array) splitParts(frameSize int) (frames int) {
	if frameSize > 0 && a.innerListSize == frameSize {
		frames = (len(a.data) + frameSize - 1) / frameSize
	} else {
		frames = a.cutOffMasks(frameSize)
	}
	if frames == 0 && a.isTiled() {
		frames = a.countParts(frameSize)
	}
	frames = max(frames, 1)
	if frames == 1 {
		a.cutOffPadding(frameSize)
	}
	return frames
}

// isTiled reports whether the tile key says that the array is frames of its size, one after another.
func (a *Array) isTiled() bool {
	return a.spec.Tile != nil && image.Pt(a.spec.Tile[0], a.spec.Tile[1]) == a.size && a.spec.Crop == nil
}

// isMaskAskedFor reports whether the table wants a mask, and has no other way to get one than from the source.
func (a *Array) isMaskAskedFor() bool {
	return a.spec.Mask && a.env.Sets("mask") && a.spec.Transparent == nil
}

func (a *Array) maskSize() int { return a.format.MaskFormat().Size(a.size.X, a.size.Y) }

func (a *Array) lacksPalette() bool { return a.hasSeparatePalette() && a.palette == nil }

// isPaletteSize reports whether so many bytes can be the palette of the array's format.
func (a *Array) isPaletteSize(length int) bool {
	return length > 0 && length <= paletteEntrySize<<a.format.Colors.Bits() && length%paletteEntrySize == 0
}

// countParts returns how many parts of one size fill the array, up to any palette. It returns 0 if no number does.
func (a *Array) countParts(partSize int) int {
	if a.lacksPalette() {
		count := 1 // a long palette could pass for more parts, so only the tile key can ask for those
		if a.isTiled() {
			count = (len(a.data) - paletteEntrySize) / partSize
		}
		if a.isPaletteSize(len(a.data) - count*partSize) {
			return count
		}
	}
	if len(a.data)%partSize != 0 {
		return 0
	}
	return len(a.data) / partSize
}

// cutOffMasks takes the masks from after the frames, where a .bin from pixbake has them.
// It returns the number of frames, or 0 if there are no masks there.
func (a *Array) cutOffMasks(frameSize int) (frames int) {
	if a.Origin != RawBytes || !a.isMaskAskedFor() || frameSize == 0 {
		return 0
	}
	frames = a.countParts(frameSize + a.maskSize())
	if frames > 0 {
		start, end := frames*frameSize, frames*(frameSize+a.maskSize())
		a.masks = a.data[start:end]
		a.data = append(a.data[:start:start], a.data[end:]...)
	}
	return frames
}

// cutOffPadding drops the bytes after a single frame, if the declared length or the source_pad key accounts for them.
func (a *Array) cutOffPadding(frameSize int) {
	extra := len(a.data) - frameSize
	if extra <= 0 {
		return
	}
	if _, hasHeader := a.findHeader(); hasHeader {
		return
	}
	padding, isPadded := a.paddingAfter(frameSize)
	isPadAskedFor := a.spec.SourcePad != nil && *a.spec.SourcePad == padding && a.env.Sets("source_pad")
	switch {
	case isPadded && isPadAskedFor && !a.lacksPalette():
		a.data = a.data[:frameSize]
	case extra == a.zeroFill:
		a.data = a.data[:frameSize]
		const cause = "%s is read as %dx%d, without the %s of zero fill that its declared length adds at the end"
		a.env.Warn("source", message.New(message.IgnoredInput, cause, a.name, a.size.X, a.size.Y, countBytes(extra)).
			WithFix("check the size, or remove the length from the declaration"))
	}
}

// paddingAfter returns the value of the bytes after the first length bytes, if there are some and all are the same.
func (a *Array) paddingAfter(length int) (value int, ok bool) {
	rest := a.data[length:]
	if len(rest) == 0 || bytes.Count(rest, rest[:1]) != len(rest) {
		return 0, false
	}
	return int(rest[0]), true
}

// cutOffPalette takes the palette from the bytes after the indexes, where a .bin from pixbake has it.
func (a *Array) cutOffPalette(indexBytes int) {
	if a.isPaletteSize(len(a.data) - indexBytes) {
		a.data, a.palette = a.data[:indexBytes], a.data[indexBytes:]
		a.isPaletteGuessed = true
		return
	}
	const fix = "put RGB565 colours in an array whose name adds %s, or after the indexes and set %s"
	a.env.Warn("source", message.New(message.Assumed, "%s has no palette, so its indexes become greys", a.name).
		WithFix(fix, paletteSuffix, message.Key("source_height")))
}

// warnOfLongPalette warns if the bytes after the indexes have room for more than the colours that are used.
// A palette with an entry for every possible index is usual, and so is no sign of that.
func (a *Array) warnOfLongPalette(usedColors int) {
	spare := len(a.palette) - paletteEntrySize*usedColors
	isFull := len(a.palette) == paletteEntrySize<<a.format.Colors.Bits()
	if a.masks != nil || isFull || spare < a.maskSize() {
		return
	}
	const cause = "the last %d bytes of %s are read as its palette, though it uses only %d colours"
	a.env.Warn("source", message.New(message.Assumed, cause, len(a.palette), a.name, usedColors).
		WithFix("if a mask comes before the palette set %s, and if more frames do set %s",
			message.Set("mask", true), message.SetList("tile", a.size.X, a.size.Y)))
}
