package readback

import (
	"cmp"
	"image"
	"sort"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// settleSize fills in the sides that were not given, from the inner lists, the device or the length.
func (a *Array) settleSize() error {
	a.size = a.given
	if a.size.Y == 0 {
		a.size.Y = a.heightOfInnerLists()
	}
	if err := a.checkPanel(); err != nil {
		return err
	}
	panel := a.format.Panel
	a.size = image.Pt(cmp.Or(a.size.X, panel.X), cmp.Or(a.size.Y, panel.Y))
	switch {
	case a.size == image.Point{}:
		return a.env.Blame("source", a.unknownWidthError())
	case a.size.X == 0:
		a.size.X = sideFor(len(a.data), func(width int) int { return a.format.Size(width, a.size.Y) })
	case a.size.Y == 0:
		a.size.Y = a.heightFor(len(a.data), a.size.X)
		isWholeRows := a.format.Size(a.size.X, a.size.Y) == len(a.data)
		if height, ok := a.heightWithoutZeroFill(); ok && !isWholeRows && a.spec.SourcePad == nil {
			a.size.Y = height
		}
	}
	return nil
}

// heightWithoutZeroFill returns the height of the values alone, if the
// declared length adds zeros to them, and they end with a whole row.
func (a *Array) heightWithoutZeroFill() (height int, ok bool) {
	length := len(a.data) - a.zeroFill
	if a.zeroFill == 0 || length <= 0 || a.innerListSize != 0 {
		return 0, false
	}
	height = a.heightFor(length, a.size.X)
	return height, a.format.Size(a.size.X, height) == length
}

// heightOfInnerLists returns the height of a frame, if each inner list of a nested array is one frame.
// It returns 0 if the lists are more likely the rows or pages of a single picture.
func (a *Array) heightOfInnerLists() int {
	width := a.size.X
	keysCutFrames := a.spec.Tile != nil || a.spec.Crop != nil
	if a.innerListSize == 0 || width == 0 || a.format.Panel.Y != 0 || keysCutFrames {
		return 0
	}
	height := a.heightFor(a.innerListSize, width)
	if a.format.Size(width, height) != a.innerListSize || height == 1 {
		return 0
	}
	// A list of one page, eight rows tall, may be a frame. But large pictures are often written a page to a list too.
	const pageHeight = 8
	isOnePage := a.format.Size(width, 1) == a.innerListSize
	if !isOnePage || a.zeroFill > 0 || width <= pageHeight {
		return height
	}
	asFrames := message.Set("source_height", height)
	asPages := message.Set("source_height", a.heightFor(len(a.data), width))
	warning := message.New(message.Assumed, "the inner lists of %s are read as the pages of one picture", a.name).
		WithFix("if they are frames set %s, and if not %s", asFrames, asPages)
	a.env.Warn("source", warning)
	return 0
}

// checkPanel refuses a side that differs from the one which the format's device fixes.
func (a *Array) checkPanel() error {
	mismatch := func(key, side, unit string, given, fixed int) error {
		if fixed == 0 || given == 0 || given == fixed {
			return nil
		}
		const cause = "the %s is %d, and a %s picture has %d %s"
		return a.env.Blame(key, message.New(message.SizeMismatch, cause, side, given, a.format.Name, fixed, unit).
			WithFix("remove %s", message.Key(key)))
	}
	if err := mismatch("source_width", "width", "columns", a.size.X, a.format.Panel.X); err != nil {
		return err
	}
	return mismatch("source_height", "height", "rows", a.size.Y, a.format.Panel.Y)
}

// heightFor returns the height of a picture of that width and about length bytes.
func (a *Array) heightFor(length, width int) int {
	return sideFor(length, func(height int) int { return a.format.Size(width, height) })
}

// sideFor returns the side of a picture of about length bytes, where size gives the bytes for a side.
//
// It rounds the length up to one that some side has. Several sides may have that length, as widths
// from 9 to 16 all take two bytes a row, and it returns the longest. The result is over
// [codec.MaxSide] if no side is long enough.
func sideFor(length int, size func(side int) int) int {
	const searchLimit = 2 * codec.MaxSide
	shortest := 1 + sort.Search(searchLimit, func(n int) bool { return size(n+1) >= length })
	roundedLength := size(shortest)
	return sort.Search(searchLimit, func(n int) bool { return size(n+1) > roundedLength })
}
