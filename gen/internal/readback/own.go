package readback

import (
	"fmt"
	"image"
	"image/color"
	"strings"
	"time"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// This file reads source code that pixbake generated, which needs no keys.

// The suffixes of the arrays that pixbake writes for a picture, besides the one with the picture's own name.
const (
	maskSuffix    = "_mask"
	delaysSuffix  = "_delays_ms"
	paletteSuffix = "_palette"
	// If a struct has the picture's name, the bytes are in NAME_map, or in NAME_0_map, NAME_1_map and so on.
	partSuffix = "_map"
)

// An ownComment is what pixbake's comment above a picture says.
type ownComment struct {
	name string
	size image.Point
	// format is nil if there is no such comment.
	format      *format.Picture
	compression manifest.Compression
	frames      int
	hasMask     bool
	isBlueFirst bool
	// keyColor is transparent if the picture has no key colour.
	keyColor color.NRGBA
}

// readOwnComment finds the comment about a picture, such as:
//
//	walk: 16x16, GFX rows, compressed with pixbake, 4 frames, with a mask, from art/walk.gif.
func readOwnComment(code *array.File, name string) ownComment {
	for _, text := range code.About(name) {
		if comment := parseOwnComment(name, text); comment.format != nil {
			return comment
		}
	}
	return ownComment{}
}

func parseOwnComment(name, text string) ownComment {
	facts, _, hasSource := strings.Cut(text, ", from")
	comment := ownComment{name: name, frames: 1}
	_, err := fmt.Sscanf(facts, "%dx%d,", &comment.size.X, &comment.size.Y)
	if err != nil || !hasSource || imagefile.CheckLimits(comment.size, 1) != nil {
		return ownComment{}
	}
	for fact := range strings.SplitSeq(facts, ", ") {
		comment.addFact(fact)
	}
	return comment
}

func (c *ownComment) addFact(fact string) {
	var frames int
	_, notFrames := fmt.Sscanf(fact, "%d frames", &frames)
	method, isCompression := strings.CutPrefix(fact, "compressed with ")
	key := color.NRGBA{A: 0xff}
	_, notKey := fmt.Sscanf(fact, "key colour #%02x%02x%02x", &key.R, &key.G, &key.B)
	switch {
	case notKey == nil:
		c.keyColor = key
	case notFrames == nil:
		// Cap the count just above the limit. It is refused later, and must not take much memory before that.
		c.frames = min(max(frames, 1), imagefile.MaxFrames+1)
	case isCompression:
		c.compression = manifest.Compression(method)
	case fact == "with a mask":
		c.hasMask = true
	case fact == "blue first":
		c.isBlueFirst = true
	case c.format == nil:
		c.format = format.FindLabel(fact)
	}
}

func hasOwnComment(code *array.File, name string) bool {
	return readOwnComment(code, name).format != nil
}

// isCompanion reports whether an array is the mask, the delays or the palette of another.
func isCompanion(code *array.File, name string) bool {
	for _, suffix := range []string{maskSuffix, delaysSuffix, paletteSuffix} {
		picture, ok := strings.CutSuffix(array.Fold(name), array.Fold(suffix))
		if ok && (code.Has(picture) || code.Has(picture+"_0"+partSuffix)) {
			return true
		}
	}
	return false
}

// pictureName returns the name of the picture that an array belongs to: "walk" for walk, walk_map and walk_2_map.
func pictureName(code *array.File, a *array.Array) string {
	withoutSuffix, isPart := strings.CutSuffix(a.Name, partSuffix)
	if !isPart {
		return a.Name
	}
	withoutNumber := strings.TrimSuffix(strings.TrimRight(withoutSuffix, "0123456789"), "_")
	for _, name := range []string{a.Name, withoutSuffix, withoutNumber} {
		if hasOwnComment(code, name) {
			return name
		}
	}
	return a.Name
}

// ownParts returns the arrays that hold the frames of a picture, one each. It returns nil if any is missing.
func ownParts(code *array.File, name string) []*array.Array {
	frames := readOwnComment(code, name).frames
	var parts []*array.Array
	for i := range frames {
		partName := name + partSuffix
		if frames > 1 {
			partName = fmt.Sprintf("%s_%d%s", name, i, partSuffix)
		}
		if !code.Has(partName) {
			return nil
		}
		parts = append(parts, code.Find(partName))
	}
	return parts
}

// takeMasks keeps the array that is named as the mask of a picture, if there is one.
func (a *Array) takeMasks(code *array.File, name string) {
	// An array with a comment of its own is another picture that only has the name of a mask.
	if masks := code.Find(name + maskSuffix); masks != nil && masks.Err == nil && !hasOwnComment(code, masks.Name) {
		a.masks, _ = toBytes(masks, a.format.MaskFormat())
	}
}

// takeOwnParts gathers the frames, masks and delays of a picture that pixbake wrote.
func (a *Array) takeOwnParts(code *array.File, comment ownComment) error {
	a.innerListSize = a.format.Size(a.given.X, a.given.Y)
	a.swapsRedAndBlue = comment.isBlueFirst
	a.keyColor = comment.keyColor
	if delays := code.Find(comment.name + delaysSuffix); delays != nil {
		for _, ms := range delays.Values {
			a.delays = append(a.delays, time.Duration(ms)*time.Millisecond)
		}
	}
	a.takeMasks(code, comment.name)

	storages, err := a.format.Storages(comment.compression)
	if err != nil {
		const cause = "%s is compressed with %s, which this version cannot read"
		return a.env.Blame("source", message.New(message.Unsupported, cause, a.name, comment.compression).
			WithFix("upgrade pixbake"))
	}
	if storages[0].Unpack == nil {
		return nil // the bytes are the frames as they are
	}
	a.store(storages[0], comment.hasMask)
	a.stored.Frames = make([][]byte, comment.frames)
	for _, part := range ownParts(code, comment.name) {
		data, _ := toBytes(part, nil) // unpacking reports any fault
		a.stored.Parts = append(a.stored.Parts, data)
	}
	if a.format.Container != nil && len(a.stored.Parts) != comment.frames {
		problem := message.New(message.DamagedFile, "%s lacks some of its %d frames", a.name, comment.frames)
		return a.env.Blame("source", problem.WithFix("generate it again"))
	}
	return nil
}
