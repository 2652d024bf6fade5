package format

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// The facts in this file come from the decoders that LVGL bundles:
//
//	        LVGL 8          LVGL 9
//	PNG     LodePNG         LodePNG
//	JPEG    TJpgDec         TJpgDec
//	GIF     gifdec          gifdec, and from 9.4 AnimatedGIF

// An lvglDecoder is what LVGL needs to decode one file.
type lvglDecoder struct {
	// format ends the name of the descriptor's colour format.
	format string
	// call is the draw call, if it is not that of an image.
	call string
	// summary names the settings that turn the decoder on, and needs has the checks.
	summary string
	needs   []lvglNeed
	// caveat, if set, says what some versions get wrong.
	caveat string
	heaps  []lvglHeapUse
}

// An lvglHeapUse is the fewest bytes of heap that decoding takes, under a preprocessor condition.
type lvglHeapUse struct {
	when  string
	bytes int
}

// lvglDecoderFor returns the decoder of a file that [acceptForLVGL] has accepted.
func lvglDecoderFor(file []byte, pic *EncodedPicture) lvglDecoder {
	pixels := pic.Width * pic.Height
	switch imagefile.Kind(file) {
	case "GIF":
		return lvglGIFDecoder(pic.Width, pixels, imagefile.DescribeGIF(file))
	case "JPEG":
		return lvglJPEGDecoder(pixels)
	}
	return lvglPNGDecoder(pixels, imagefile.DescribePNG(file).BitsPerPixel)
}

func lvglPNGDecoder(pixels, bitsPerPixel int) lvglDecoder {
	return lvglDecoder{
		format:  "RAW_ALPHA",
		summary: "LV_USE_LODEPNG (LV_USE_PNG in LVGL 8)",
		needs: []lvglNeed{
			{unmet: beforeLVGL9 + " && !LV_USE_PNG", why: "is a PNG; set LV_USE_PNG to 1 in lv_conf.h"},
			{ // libpng reads a descriptor only from 9.2 on
				unmet: fromLVGL9 + " && !LV_USE_LODEPNG && !(PIXBAKE_LV >= 902 && LV_USE_LIBPNG)",
				why:   "is a PNG; set LV_USE_LODEPNG to 1 in lv_conf.h",
			},
		},
		// The pixels are held twice: as the file has them, and as ARGB8888. LVGL 9 gives both copies the larger size.
		heaps: []lvglHeapUse{
			{beforeLVGL9, pixels/8*bitsPerPixel + argb8888Bytes*pixels},
			{fromLVGL9 + " && !LV_USE_LIBPNG", 2 * argb8888Bytes * pixels},
		},
	}
}

func lvglJPEGDecoder(pixels int) lvglDecoder {
	const rgb888Bytes = 3
	return lvglDecoder{
		format:  "RAW",
		summary: "LV_USE_TJPGD with LV_USE_FS_MEMFS (LV_USE_SJPG in LVGL 8)",
		needs: []lvglNeed{
			{unmet: beforeLVGL9 + " && !LV_USE_SJPG", why: "is a JPEG; set LV_USE_SJPG to 1 in lv_conf.h"},
			{
				unmet: fromLVGL9 + " && !(LV_USE_TJPGD && LV_USE_FS_MEMFS)",
				why: "is a JPEG; set LV_USE_TJPGD and LV_USE_FS_MEMFS to 1, " +
					"and LV_FS_MEMFS_LETTER to 'M', in lv_conf.h",
			},
		},
		heaps: []lvglHeapUse{{beforeLVGL9, rgb888Bytes * pixels}}, // LVGL 9 decodes one block at a time
	}
}

func lvglGIFDecoder(width, pixels int, gif imagefile.GIFLayout) lvglDecoder {
	needs := []lvglNeed{{unmet: "!LV_USE_GIF", why: "is a GIF; set LV_USE_GIF to 1 in lv_conf.h"}}
	const fixedMaxWidth = 480 // in AnimatedGIF.h, and the default of LV_GIF_MAX_WIDTH
	if width > fixedMaxWidth {
		needs = append(needs, lvglNeed{
			unmet: "PIXBAKE_LV == 904 || PIXBAKE_LV == 905",
			why: fmt.Sprintf("is a GIF, and LVGL 9.4 and 9.5 play none over %d wide; make it narrower",
				fixedMaxWidth),
		}, lvglNeed{
			unmet: fmt.Sprintf("PIXBAKE_LV >= 906 && LV_GIF_MAX_WIDTH < %d", width),
			why:   fmt.Sprintf("is a GIF; set LV_GIF_MAX_WIDTH to %d in lv_conf.h", width),
		})
	}
	const animatedGIFSize = 23 << 10 // bytes in the decoder's struct, which is a part of the widget
	decoder := lvglDecoder{
		format:  "RAW",
		call:    "lv_gif_set_src(lv_gif_create(parent), &{name});",
		summary: "LV_USE_GIF",
		needs:   needs,
		// gifdec has a canvas with alpha, at 3 bytes a pixel or at 4, and a byte for each pixel's index.
		heaps: []lvglHeapUse{
			{beforeLVGL9 + " && LV_COLOR_DEPTH >= 16", (3 + 1) * pixels},
			{fromLVGL9 + " && PIXBAKE_LV < 904", (argb8888Bytes + 1) * pixels},
			{"PIXBAKE_LV >= 904", argb8888Bytes*pixels + animatedGIFSize},
		},
	}
	if gif.StartsTransparent {
		decoder.caveat = "only LVGL 9.5 and later get all its transparency right"
	}
	return decoder
}

// note returns the remark in the build's summary.
func (d lvglDecoder) note() string {
	needs := []string{d.summary}
	most := slices.MaxFunc(d.heaps, func(a, b lvglHeapUse) int { return a.bytes - b.bytes })
	if most.bytes > lvglSmallestHeap {
		heap := "over " + heapAmount(most.bytes)
		if onlyLVGL8NeedsHeap := len(d.heaps) == 1; onlyLVGL8NeedsHeap {
			heap += " before LVGL 9"
		}
		needs = append(needs, heap)
	}
	return joinRemarks(needsNote(needs), d.caveat)
}

// acceptForLVGL is the Accept of the row lvgl-raw. Where a header is all that
// LVGL objects to, it changes that header. It never changes the pixels.
func acceptForLVGL(name string, file *imagefile.Header) (data []byte, warnings []*message.Problem, err error) {
	refuse := func(what, fix string) error {
		return message.New(message.FormatLimit, "%s %s", name, what).
			WithFix("%s, or set %s", fix, message.Set("format", "lvgl"))
	}
	kind := imagefile.Kind(file.File)
	switch {
	case kind != "PNG" && kind != "JPEG" && kind != "GIF":
		return nil, nil, refuse("is not a PNG, JPEG or GIF file, which is all that "+lvglRawName+" holds",
			"save it as one")
	case file.IsTurned():
		return nil, nil, refuse("is turned by its EXIF orientation, which LVGL ignores", "save it upright")
	case kind == "PNG" && file.Frames > 1:
		return nil, nil, refuse("is an animated PNG, which LVGL does not play", "save it as a GIF")
	case kind == "PNG":
		png := imagefile.DescribePNG(file.File)
		if png.BadChunk != "" {
			return nil, nil, refuse(fmt.Sprintf("has a %q chunk that LVGL cannot read", png.BadChunk),
				"export it again")
		}
		if png.BitsPerChannel > 8 {
			return nil, nil, refuse("has 16 bits a channel, which LVGL 9 garbles", "save it with 8")
		}
		return file.File, nil, nil
	case kind == "JPEG":
		if flaw := tjpgdFlaw(imagefile.DescribeJPEG(file.File)); flaw != "" {
			return nil, nil, refuse("is a JPEG "+flaw+", which LVGL cannot decode",
				"save it as a baseline JPEG at 4:2:0")
		}
		return withJFIFHeader(file.File), nil, nil
	}
	gif := imagefile.DescribeGIF(file.File)
	if gif.IsIrregular {
		return nil, nil, refuse("is a GIF with faults that browsers forgive and LVGL does not", "export it again")
	}
	return asGIF89a(file.File), lvglGIFWarnings(name, gif), nil
}

// tjpgdFlaw says what keeps TJpgDec from decoding a JPEG, or returns "". See jd_prepare in its source.
func tjpgdFlaw(jpeg imagefile.JPEGLayout) string {
	// Each byte holds a component's blocks across and down: grey, and then 4:4:4, 4:2:2 and 4:2:0.
	samplings := []string{"\x11", "\x11\x11\x11", "\x21\x11\x11", "\x22\x11\x11"}
	switch {
	case jpeg.IsProgressive:
		return "that is progressive"
	case !jpeg.IsBaseline:
		return "that is not baseline"
	case !jpeg.IsYCbCrOrGray:
		return "in RGB or CMYK"
	case !slices.Contains(samplings, string(jpeg.Sampling)):
		return "with an unusual chroma subsampling"
	case !jpeg.IsPlain:
		return "with an unusual layout"
	}
	return ""
}

// withJFIFHeader returns a JPEG that starts with a JFIF header, by which LVGL before 9.6 recognises one.
// Cameras write EXIF data in its place.
func withJFIFHeader(file []byte) []byte {
	const (
		startOfImage = "\xff\xd8"
		signature    = startOfImage + "\xff\xe0\x00\x10JFIF"
		// Version 1.1, square pixels, and no thumbnail.
		header = signature + "\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00"
	)
	if bytes.HasPrefix(file, []byte(signature)) {
		return file
	}
	return slices.Concat([]byte(header), file[len(startOfImage):])
}

// asGIF89a returns a GIF of version 89a that has a global colour table. LVGL before 9.4 opens no other.
func asGIF89a(file []byte) []byte {
	const (
		signature  = "GIF89a"
		headerSize = 13
		// The offsets of fields in the header.
		flagsAt, backgroundAt = 10, 11
		// The parts of the flags.
		hasTable, tableSizeBits = 0x80, 0x07
		smallestTable           = 2 * 3 // bytes for two colours
	)
	header := slices.Concat([]byte(signature), file[len(signature):headerSize])
	if header[flagsAt]&hasTable == 0 {
		header[flagsAt] = header[flagsAt]&^tableSizeBits | hasTable
		header[backgroundAt] = 0
		header = append(header, make([]byte, smallestTable)...)
	}
	return append(header, file[headerSize:]...)
}

// lvglGIFWarnings returns a warning for each way in which LVGL would not play a GIF as a browser does.
func lvglGIFWarnings(name string, gif imagefile.GIFLayout) []*message.Problem {
	var warnings []*message.Problem
	asFrames := message.Set("format", "lvgl")
	if gif.RestoresPrevious {
		const cause = `%s has frames with the disposal "restore to previous", which LVGL leaves on the screen`
		warnings = append(warnings, message.New(message.Compatibility, cause, name).
			WithFix("export it with whole frames, or set %s", asFrames))
	}
	if gif.StartsTransparent && !gif.ClearsScreen {
		const cause = "%s is transparent in places, where LVGL before 9.4 draws the GIF's background colour"
		warnings = append(warnings, message.New(message.Compatibility, cause, name).
			WithFix("give it an opaque background, or set %s", asFrames))
	}
	if gif.HasNoDelays {
		const cause = "%s gives its frames no delay, so LVGL can play it up to ten times as fast as a browser"
		warnings = append(warnings, message.New(message.Compatibility, cause, name).
			WithFix("export it with a delay of 100 ms, or set %s", asFrames))
	}
	return warnings
}
