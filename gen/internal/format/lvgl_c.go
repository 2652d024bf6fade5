package format

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// lvglImageType is the C type of an image descriptor. For LVGL 8, the generated header defines it as lv_img_dsc_t.
const lvglImageType = "lv_image_dsc_t"

// lvglMaxFrames is the most frames that lv_animimg takes. It keeps their number in an int8_t.
const lvglMaxFrames = math.MaxInt8

// includeLVGL includes LVGL's header, followed by a snippet of lvgl.tmpl.
func includeLVGL(b *decl.Block, snippet string) {
	b.Includes = []decl.Snippet{{File: "lvgl", Name: "include"}, {File: "lvgl", Name: snippet}}
}

// inC declares an array of bytes for each frame, and an image descriptor that points to it.
// For several frames, the descriptors form an array.
func (s lvglStorage) inC(b *decl.Block, pic *EncodedPicture) {
	includeLVGL(b, "image")
	worksIn8 := s.checkLVGL8(b, pic)
	s.checkLVGL7(b, pic)
	s.checkLVGL9(b, pic)

	attributes := "PIXBAKE_LV_PIXELS"
	if s.inLVGL9() && pic.Spec.LVGLStrideAlign > 1 { // a GPU that wants aligned rows also wants an aligned start
		b.Includes = append(b.Includes, decl.Snippet{File: "lvgl", Name: "aligned"})
		attributes += " PIXBAKE_LV_ALIGNED"
	}

	_, frameCount := declareFrameSizes(b, pic, s.frameSize(pic))
	animated := len(pic.Frames) > 1
	arrayNames := make([]string, len(pic.Parts))
	for i, data := range pic.Parts {
		arrayNames[i] = b.Var("map") // LVGL's own converter uses this suffix
		if animated {
			arrayNames[i] = b.Var(strconv.Itoa(i) + "_map")
		}
		b.Add(decl.Bytes{
			Name:       arrayNames[i],
			Parts:      slices.Values(s.parts(pic, data)),
			Private:    true,
			Attributes: attributes,
		})
	}

	header := s.headerField(pic, worksIn8)
	b.Add(decl.Struct{
		Type:           lvglImageType,
		Name:           b.Var(""),
		Length:         frameCount,
		OrdinaryMemory: true,
		Lines: func(text []byte) []byte {
			for _, name := range arrayNames {
				fields := header + lvglDataFields(name)
				if animated {
					fields = inBraces(fields)
				}
				text = append(text, fields...)
			}
			return text
		},
	})

	if animated {
		b.Entry = decl.Entry{Element: lvglImageType, Data: b.Var("")}
		declareLVGLFrames(b, pic, frameCount, lvglImageCall("&{name}[frame]", worksIn8, s.inLVGL9()))
		declareDelays(b, pic)
	} else {
		b.Entry = decl.Entry{Element: lvglImageType, Data: "&" + b.Var("")}
		b.SetCall(lvglImageCall("&{name}", worksIn8, s.inLVGL9()))
	}
	if s.colors.Kind() == pixel.Alpha {
		b.Explain("It takes its colour from the style image_recolor (img_recolor in LVGL 8), " +
			"with image_recolor_opa at LV_OPA_COVER.")
	}
}

// lvglImageCall returns the draw call for a descriptor, in the versions of LVGL that draw it.
func lvglImageCall(descriptor string, worksIn8, worksIn9 bool) string {
	switch {
	case !worksIn9:
		return "lv_img_set_src(image, " + descriptor + ");"
	case !worksIn8:
		return "lv_image_set_src(image, " + descriptor + ");"
	}
	return "lv_image_set_src(image, " + descriptor + ");\nIn LVGL 8 that is lv_img_set_src."
}

// lvglDataFields returns the initializers of the fields that follow a descriptor's header.
func lvglDataFields(array string) string {
	return fmt.Sprintf("  sizeof %s, %s, PIXBAKE_LV_RESERVED\n", array, array)
}

// inBraces makes the lines of a struct's initializer into an element of an array.
// It indents them further, except for preprocessor lines, which have no indentation.
func inBraces(lines string) string {
	return strings.ReplaceAll("  {\n"+lines, "\n  ", "\n    ") + "  },\n"
}

// declareLVGLFrames declares the array of pointers that lv_animimg takes, if the frames are few enough.
// Otherwise the draw call is frameCall, which draws one frame.
func declareLVGLFrames(b *decl.Block, pic *EncodedPicture, frameCount, frameCall string) {
	if len(pic.Frames) > lvglMaxFrames {
		b.SetCall(frameCall + "\n" +
			fmt.Sprintf("There is no {name}_frames, since lv_animimg counts only to %d.", lvglMaxFrames))
		return
	}
	b.SetCall("lv_animimg_set_src(animation, {name}_frames, {NAME}_FRAMES);\n" +
		"Before LVGL 8.3.5, cast the array to lv_img_dsc_t **. One frame is &{name}[frame].")
	b.Add(decl.Struct{
		Type:           "PIXBAKE_LV_FRAME *",
		Name:           b.Var("frames"),
		Length:         frameCount,
		OrdinaryMemory: true,
		Lines: func(text []byte) []byte {
			for i := range pic.Frames {
				text = fmt.Appendf(text, "  &%s[%d],\n", b.Var(""), i)
			}
			return text
		},
	})
}

// parts splits a frame's data into labelled parts, such as the palette and the indexes.
func (s lvglStorage) parts(pic *EncodedPicture, data []byte) []decl.Part {
	stride := s.stride(pic)
	switch {
	case s.isCompressed():
		const headerSize = 12
		return []decl.Part{
			{Label: "method, packed size, unpacked size", Data: data[:headerSize]},
			{Label: "the stream", Data: data[headerSize:]},
		}
	case s.format.Colors() > 0:
		paletteSize := 4 * s.format.Colors()
		return []decl.Part{
			{Label: "palette: blue, green, red, alpha", Data: data[:paletteSize]},
			{Label: "indexes", Data: data[paletteSize:], Row: stride},
		}
	case s.format == lvgl.RGB565A8:
		colorSize := stride * pic.Height
		return []decl.Part{
			{Label: "colour", Data: data[:colorSize], Row: stride},
			{Label: "alpha", Data: data[colorSize:], Row: stride / 2},
		}
	}
	return []decl.Part{{Data: data, Row: stride}}
}

// headerField returns the initializer of a descriptor's first field, for each version that draws the picture.
func (s lvglStorage) headerField(pic *EncodedPicture, worksIn8 bool) string {
	header := lvglHeader{flags: "0", stride: s.stride(pic)}
	if worksIn8 || !s.inLVGL9() {
		header.formatIn8 = s.format.Constant(lvgl.V8)
	}
	if s.inLVGL9() {
		header.formatIn9 = s.formatIn9().Constant(lvgl.V9)
	}
	if s.isCompressed() {
		header.flags = "LV_IMAGE_FLAGS_COMPRESSED"
	}
	return header.initializer(pic)
}

// An lvglHeader is the first field of a descriptor.
type lvglHeader struct {
	// formatIn8 and formatIn9 are C constants. Each is empty if that version does not draw the picture.
	formatIn8, formatIn9 string
	// Only LVGL 9 has these fields.
	flags  string
	stride int
}

// initializer gives the values by position, because C++ has no nested designators such as .header.w.
func (h lvglHeader) initializer(pic *EncodedPicture) string {
	v8 := fmt.Sprintf("  {%s, 0, 0, %d, %d},\n", h.formatIn8, pic.Width, pic.Height)
	v9 := fmt.Sprintf("  {LV_IMAGE_HEADER_MAGIC, %s, %s, %d, %d, %d, 0},\n",
		h.formatIn9, h.flags, pic.Width, pic.Height, h.stride)
	switch {
	case h.formatIn9 == "":
		return v8
	case h.formatIn8 == "":
		return v9
	}
	return "#if " + beforeLVGL9 + "\n" + v8 + "#else\n" + v9 + "#endif\n"
}
