package format

import (
	"fmt"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

// LVGL draws nothing if its heap cannot hold a picture that it has to unpack or copy. The
// checks count only the large buffers, so they stop no build in which the picture would draw.

const (
	// lvglSmallestHeap is the bytes that LVGL's own objects need. A picture that takes less gets no check or remark.
	lvglSmallestHeap = 8 << 10
	// usualStrideAlign is the largest LV_DRAW_BUF_STRIDE_ALIGN that LVGL's GPU drivers ask for.
	usualStrideAlign = 64
	// argb8888Bytes is the size of a pixel once LVGL 9 has looked it up in a palette, or decoded it from a file.
	argb8888Bytes = 4

	lvglHeapFix = "raise LV_MEM_SIZE in lv_conf.h, " +
		"or define PIXBAKE_ALLOW_SMALL_HEAP if pictures have memory of their own"
)

// lvglHeapErrorIf is [lvglErrorIf] for when LVGL's heap, even when empty, has no more than so many bytes.
// bytes is a preprocessor expression.
func lvglHeapErrorIf(b *decl.Block, condition, bytes, format string, args ...any) {
	why := b.Name + " " + fmt.Sprintf(format, args...)
	data := struct{ If, Bytes, Why string }{If: condition, Bytes: bytes, Why: why}
	b.Share("lvgl heap: "+condition+" "+bytes, decl.Snippet{File: "lvgl", Name: "stop for heap", Data: data})
	b.Includes = append(b.Includes, decl.Snippet{File: "lvgl", Name: "heap"})
}

// heapAmount words a number of bytes of heap for the summary.
func heapAmount(bytes int) string {
	const kib = 1 << 10
	return fmt.Sprintf("%d KiB of LVGL's heap", roundUp(bytes, kib)/kib)
}

// unpackedBytes returns the heap that LVGL 9 takes to decompress and expand a frame, if it pads no rows itself.
// It expands a palette only with LV_BIN_DECODER_RAM_LOAD.
func (s lvglStorage) unpackedBytes(pic *EncodedPicture) int {
	bytes := 0
	if s.isCompressed() {
		bytes = s.frameSize(pic)
	}
	switch {
	case s.format.Colors() > 0:
		bytes += argb8888Bytes * pic.Width * pic.Height
	case s.isExpandedAlpha():
		bytes += s.expandedStride(pic) * pic.Height
	}
	return bytes
}

// expandedStride returns the stride of an alpha-only picture once LVGL 9 has expanded it to A8, padding included.
func (l lvglLayout) expandedStride(pic *EncodedPicture) int {
	bits := l.format.Stride(8) // eight pixels take as many bytes as one pixel has bits
	return l.stride(pic) * 8 / bits
}

// checkHeap adds the checks that LVGL 9's heap is not too small for the picture.
func (s lvglStorage) checkHeap(b *decl.Block, pic *EncodedPicture) {
	condition := fromLVGL9
	if s.format.Colors() > 0 {
		condition += " && LV_BIN_DECODER_RAM_LOAD"
	}
	if unpacked := s.unpackedBytes(pic); unpacked > lvglSmallestHeap {
		lvglHeapErrorIf(b, condition, fmt.Sprint(unpacked),
			"is unpacked into %d bytes of LVGL's heap; %s", unpacked, lvglHeapFix)
	}
	if s.format != lvgl.RGB565A8 { // LVGL takes this format with any stride
		s.checkAlignedHeap(b, pic, condition+" && LV_DRAW_BUF_STRIDE_ALIGN > 1")
	}
}

// checkAlignedHeap adds the check for a heap that also has to hold the rows padded to LV_DRAW_BUF_STRIDE_ALIGN.
// See lv_image_decoder_post_process in LVGL.
func (s lvglStorage) checkAlignedHeap(b *decl.Block, pic *EncodedPicture, condition string) {
	// rowBytes and stride describe the rows that LVGL draws from, without their padding and with it.
	// otherBytes is the heap that the picture takes beside its aligned rows.
	rowBytes, stride, otherBytes := s.format.Stride(pic.Width), s.stride(pic), s.unpackedBytes(pic)
	why := "is copied into LVGL's heap to align its rows, and does not fit; " +
		"set lvgl_stride_align to the value of LV_DRAW_BUF_STRIDE_ALIGN, or " + lvglHeapFix
	switch {
	case s.format.Colors() > 0: // the palette is expanded straight into aligned rows
		rowBytes = argb8888Bytes * pic.Width
		stride = rowBytes
		otherBytes -= rowBytes * pic.Height
		why = "is unpacked into aligned rows, which do not fit LVGL's heap; " + lvglHeapFix
	case s.isExpandedAlpha():
		rowBytes, stride = pic.Width, s.expandedStride(pic)
	}
	if otherBytes+roundUp(rowBytes, usualStrideAlign)*pic.Height <= lvglSmallestHeap {
		return
	}

	wantedStride := fmt.Sprintf("PIXBAKE_LV_STRIDE(%d)", rowBytes)
	needsCopy := fmt.Sprintf("%s != %d", wantedStride, stride)
	bytes := fmt.Sprintf("%s * %d", wantedStride, pic.Height)
	if otherBytes > 0 { // the rows are in the heap already, where LVGL shortens them without a copy
		needsCopy = fmt.Sprintf("%s > %d", wantedStride, stride)
		bytes += fmt.Sprintf(" + %d", otherBytes)
	}
	lvglHeapErrorIf(b, condition+" && "+needsCopy, bytes, "%s", why)
	b.Includes = append(b.Includes, decl.Snippet{File: "lvgl", Name: "stride"})
}

// fileHeap words the heap that a .bin file of fileSize bytes needs, or returns "" if that is little.
func (s lvglStorage) fileHeap(pic *EncodedPicture, fileSize int) string {
	bytes := fileSize + s.unpackedBytes(pic)
	when := ""
	switch {
	case lvglVersion(pic.Spec.LVGLVersion) != lvgl.V9:
		if !s.hasAlphaPlane() {
			return "" // it is read a row at a time
		}
	case s.isCompressed(): // the file and its pixels are both held
	case s.isExpandedAlpha(): // the file is read into the buffer in which it is expanded
		bytes = s.unpackedBytes(pic)
	case s.format != lvgl.A8:
		when = " if LV_BIN_DECODER_RAM_LOAD is on"
	}
	if bytes <= lvglSmallestHeap {
		return ""
	}
	return heapAmount(bytes) + " for the .bin" + when
}

// hasAlphaPlane reports whether the format has whole rows of 8-bit alpha. LVGL 8 loads all of such a file.
func (l lvglLayout) hasAlphaPlane() bool { return l.format == lvgl.RGB565A8 || l.format == lvgl.A8 }
