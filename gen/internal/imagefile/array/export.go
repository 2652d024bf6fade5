package array

import (
	"bytes"
	"image"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource"
)

// This file reads the C that the editors GIMP and Piskel export. Both put red first in memory.

// An Export is what an editor's C file says about its pixels.
type Export struct {
	Editor string
	// Size has 0 for a side that the file does not give.
	Size image.Point
	// PixelSize is 2 for little-endian RGB565, 3 for RGB, or 4 for RGBA.
	PixelSize int
}

// Each editor names itself in a comment.
const (
	gimpMark   = "C-Source image dump"
	piskelMark = "Piskel data for"
)

// IsExport reports whether text may be the C file of an editor.
func IsExport(text []byte) bool {
	return bytes.Contains(text, []byte(gimpMark)) || bytes.Contains(text, []byte(piskelMark))
}

// addGIMPExport adds v to the file if it is GIMP's struct, and reports whether it is.
// The struct has the width, the height, the bytes in a pixel, perhaps a comment, and the pixels as a string.
func (r *cReader) addGIMPExport(v *csource.Variable) bool {
	const numbers = 3
	if !v.HasStrings || len(v.Lengths) > 0 || v.Unclosed {
		return false
	}
	members := membersOf(v)
	if len(members) < numbers+2 {
		return false
	}
	width, height, pixelSize := members[0].Number, members[1].Number, members[2].Number
	pixels := members[len(members)-2] // the last is the closing brace
	isPlausible := min(width, height) > 0 && max(width, height) <= maxCount && pixelSize >= 2 && pixelSize <= 4
	if !isPlausible || pixels.Kind != csource.String || int64(pixels.Count) != width*height*pixelSize {
		return false
	}
	r.file.addArray(&Array{
		Name:     v.Name,
		Line:     v.Initializer.Line,
		Values:   v.Values.Words()[pixels.Index:][:pixels.Count],
		Size:     1,
		Export:   &Export{Editor: "GIMP", Size: image.Pt(int(width), int(height)), PixelSize: int(pixelSize)},
		variable: v,
	})
	r.isC = true
	return true
}

// markPiskelExports describes the arrays that Piskel wrote: a list of frames, whose pixels are 0xAABBGGRR.
func (r *cReader) markPiskelExports() {
	const pixelSize = 4
	if !strings.Contains(r.text, piskelMark) {
		return
	}
	for _, a := range r.file.Arrays {
		stem, ok := strings.CutSuffix(a.Name, "_data")
		if ok && a.Size == pixelSize && a.variable != nil && len(a.variable.Lengths) == 2 {
			size := image.Pt(r.file.Constant(stem+"_frame_width"), r.file.Constant(stem+"_frame_height"))
			a.Export = &Export{Editor: "Piskel", Size: size, PixelSize: pixelSize}
		}
	}
}
