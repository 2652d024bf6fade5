package format

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// note returns the remark in the build's summary, for a picture that takes size bytes.
func (s lvglStorage) note(pic *EncodedPicture, size int) string {
	var remarks []string
	if s.hasAlphaPlane() && lvglVersion(pic.Spec.LVGLVersion) == lvgl.V8 {
		remarks = append(remarks, "a .bin needs LVGL 8.3.9 or later")
	}
	remarks = append(remarks, needsNote(s.needs(pic, size)))
	if len(pic.Frames) > lvglMaxFrames {
		remarks = append(remarks, fmt.Sprintf("lv_animimg takes at most %d frames", lvglMaxFrames))
	}
	if isLargeGIF(pic, size) {
		remarks = append(remarks, lvglRawName+" would keep the GIF file itself, for lv_gif")
	} else if !s.isCompressed() && !s.isPadded(pic) {
		remarks = append(remarks, s.smallerNote(pic, size))
	}
	return joinRemarks(remarks...)
}

// needs lists the versions and settings that LVGL needs, because a .bin file cannot check them with #error.
func (s lvglStorage) needs(pic *EncodedPicture, size int) []string {
	var needs []string
	if versions := s.neededVersions(pic); versions != "" {
		needs = append(needs, versions)
	}
	switch s.method {
	case lvgl.RLE:
		needs = append(needs, "LV_USE_RLE", "LV_BIN_DECODER_RAM_LOAD")
	case lvgl.LZ4:
		needs = append(needs, "LV_USE_LZ4_INTERNAL", "LV_BIN_DECODER_RAM_LOAD (from 9.6 also LV_USE_LZ4)")
	}
	if !writesBin(pic.Spec.Out) {
		return needs
	}
	if lvglVersion(pic.Spec.LVGLVersion) != lvgl.V9 && tooThinForLVGL8(pic) {
		needs = append(needs, "a widget of at least 2x2")
	}
	if heap := s.fileHeap(pic, size); heap != "" {
		needs = append(needs, heap)
	}
	return needs
}

// neededVersions names the versions of LVGL that draw pic, if they are fewer than its format and its keys suggest.
func (s lvglStorage) neededVersions(pic *EncodedPicture) string {
	version := lvglVersion(pic.Spec.LVGLVersion)
	isFile := writesBin(pic.Spec.Out)
	onlyIn9 := s.isCompressed() || s.isPadded(pic) || tooLargeForLVGL8(pic)
	switch {
	case isFile && version != lvgl.V9:
		return ""
	case (isFile || onlyIn9) && s.since > 900:
		return fmt.Sprintf("LVGL %s on", s.since)
	case onlyIn9 && !s.isCompressed(): // the settings for compression already name LVGL 9's decoder
		return "LVGL 9"
	}
	return ""
}

// isLargeGIF reports whether pic is an animation from a GIF file, whose frames take much flash.
func isLargeGIF(pic *EncodedPicture, size int) bool {
	const large = 64 << 10 // bytes
	isOneGIF := strings.EqualFold(path.Ext(pic.Spec.Source), ".gif") && !pic.Spec.Frames && pic.Spec.Tile == nil
	return isOneGIF && len(pic.Frames) > 1 && size > large
}

// smallerNote names a smaller format that loses nothing, or returns "".
func (s lvglStorage) smallerNote(pic *EncodedPicture, size int) string {
	smaller, ok := s.smallerFormat(pic)
	if !ok {
		return ""
	}
	savedPerFrame := len(pic.Frames[0]) - smaller.Size(pic.Width, pic.Height)
	return fmt.Sprintf("%s would hold it in %d bytes", lvglName(smaller), size-savedPerFrame*len(pic.Frames))
}

// needsNote returns "needs a, b and c", or "" for an empty list.
func needsNote(needs []string) string {
	if len(needs) == 0 {
		return ""
	}
	return "needs " + suggest.List(needs, "and")
}

// joinRemarks joins the remarks that are not empty.
func joinRemarks(remarks ...string) string {
	return strings.Join(slices.DeleteFunc(remarks, func(remark string) bool { return remark == "" }), "; ")
}
