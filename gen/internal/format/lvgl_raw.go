package format

import (
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
)

const lvglRawName = "lvgl-raw"

// lvglRawPicture returns the row that holds a PNG, JPEG or GIF file for LVGL's own decoders.
func lvglRawPicture() *Picture {
	return &Picture{
		About: About{
			Name:   lvglRawName,
			Title:  "LVGL picture file",
			For:    "LVGL's PNG and JPEG decoders, and its GIF widget",
			Screen: TFT,
		},
		Colors:    pixel.RGB888Alpha,
		Keys:      []string{"lvgl_version"},
		WholeFile: &WholeFile{ForPixels: "lvgl", Accept: acceptForLVGL},
		Size:      func(width, height int) int { return argb8888Bytes * width * height },
		RowSize:   func(int) int { return 0 }, // a file has no rows
		Decode:    decodeUnpackedFrame,
		Storage: Storage{
			NoMask:  true,
			Pack:    packLVGLRaw,
			Unpack:  unpackWholeFile,
			Measure: measureWholeFile,
			Code:    Code[*EncodedPicture]{decl.C: lvglRawInC},
		},
	}
}

func packLVGLRaw(pic *EncodedPicture) (Stored, error) {
	const headerSize = 12 // in the descriptor
	file := pic.Frames[0]
	return Stored{
		Data: file,
		// LVGL chooses the decoder of a file by its extension.
		BinErr: message.New(message.IncompatibleOutput, "LVGL does not look for a %s in a .bin", imagefile.Kind(file)).
			WithFix("write a .c or an .h, or copy the picture itself to the device"),
		Size: len(file) + headerSize,
		Note: lvglDecoderFor(file, pic).note(),
	}, nil
}

// lvglRawInC declares the file as an array of bytes, and an image descriptor that points to it.
func lvglRawInC(b *decl.Block, pic *EncodedPicture) {
	decoder := lvglDecoderFor(pic.Data, pic)
	includeLVGL(b, "image")
	lvglErrorIf(b, beforeLVGL8, "is %s, and LVGL 7 has no decoders; set format to lvgl-argb8565", lvglRawName)
	header := lvglHeader{formatIn9: "LV_COLOR_FORMAT_" + decoder.format, flags: "0"}
	worksIn8 := checkLVGL8Sides(b, pic)
	if worksIn8 {
		header.formatIn8 = "LV_IMG_CF_" + decoder.format
	}
	for _, need := range decoder.needs {
		lvglErrorIf(b, need.unmet, "%s", need.why)
	}
	for _, heap := range decoder.heaps {
		if heap.bytes > lvglSmallestHeap {
			lvglHeapErrorIf(b, heap.when, strconv.Itoa(heap.bytes),
				"is decoded into more than %d bytes of LVGL's heap; %s", heap.bytes, lvglHeapFix)
		}
	}

	declareSizes(b, pic)
	array := b.Var("map")
	b.Add(decl.Bytes{
		Name:       array,
		Parts:      slices.Values([]decl.Part{{Label: "a " + imagefile.Kind(pic.Data) + " file", Data: pic.Data}}),
		Private:    true,
		Attributes: "PIXBAKE_LV_PIXELS",
	})
	b.Add(decl.Struct{
		Type:           lvglImageType,
		Name:           b.Var(""),
		OrdinaryMemory: true,
		Lines:          fixedLines(header.initializer(pic) + lvglDataFields(array)),
	})
	b.Entry = decl.Entry{Element: lvglImageType, Data: "&" + b.Var("")}
	if decoder.call != "" {
		b.SetCall(decoder.call)
	} else {
		b.SetCall(lvglImageCall("&{name}", worksIn8, true))
	}
}
