package imagefile

import (
	"image"
	"path/filepath"
	"slices"
	"testing"
)

// fuzzReader calls the decoders directly, because Open and Decode would recover from a panic and hide it.
func fuzzReader(f *testing.F, kinds ...string) {
	f.Helper()
	for _, file := range textPictures {
		f.Add([]byte(file))
	}
	names, _ := filepath.Glob("testdata/*.*")
	for _, name := range names {
		f.Add(read(f, name))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		data = withChecksums(data)
		kind, open := sniff(data)
		if !slices.Contains(kinds, kind) {
			_ = identify(data)
			_ = guess(data)
			return
		}
		h, err := open(data)
		if err != nil || CheckLimits(h.Size, h.Frames) != nil {
			return
		}
		cutShort := h.minFileSize > int64(len(data))
		tooSlow := area(h.Size)*int64(h.Frames) > 1<<20
		if cutShort || tooSlow {
			return
		}
		if p, err := h.decode(); err == nil && p.Frames[0].Bounds().Size() != h.Size {
			t.Errorf("the header says %v, and the picture is %v", h.Size, p.Frames[0].Bounds())
		}
		switch kind {
		case "PNG":
			DescribePNG(data)
		case "JPEG":
			DescribeJPEG(data)
		case "GIF":
			DescribeGIF(data)
		}
	})
}

// withChecksums repairs the CRCs of a PNG's chunks. Otherwise the fuzzer would never get past them.
func withChecksums(data []byte) []byte {
	if !hasMagic(data, 0, pngSignature) {
		return data
	}
	file := []byte(pngSignature)
	for name, content := range pngChunks(data) {
		file = appendChunk(file, name, content)
	}
	return file
}

func FuzzPNG(f *testing.F)  { fuzzReader(f, "PNG") }
func FuzzWebP(f *testing.F) { fuzzReader(f, "WebP") }
func FuzzPNM(f *testing.F)  { fuzzReader(f, "PBM", "PGM", "PPM") }
func FuzzXBM(f *testing.F)  { fuzzReader(f, XBM) }

func FuzzGIF(f *testing.F) {
	f.Add(encoded(f, "GIF"))
	f.Add([]byte(gifOf(2, 3)))
	fuzzReader(f, "GIF")
}

func FuzzJPEG(f *testing.F) {
	f.Add(encoded(f, "JPEG"))
	fuzzReader(f, "JPEG")
}

func FuzzTIFF(f *testing.F) {
	f.Add(encoded(f, "TIFF"))
	fuzzReader(f, "TIFF")
}

func FuzzEXIF(f *testing.F) {
	exif := tiffOf([][2]uint16{{tagOrientation, 6}}, [][2]uint16{{tagSubfileType, 1}})
	f.Add([]byte(exif))
	f.Add([]byte("\xff\xd8\xff\xe1\x00\x40" + exifPrefix + exif))
	f.Add([]byte(pngHeader(1, 1) + chunk("eXIf", exif)))
	f.Add([]byte("RIFF\x00\x00\x00\x00WEBPEXIF\x20\x00\x00\x00" + exif))
	f.Fuzz(func(t *testing.T, data []byte) {
		if kind, open := sniff(data); open != nil && kind != "BMP" {
			_, _ = open(data)
		}
		if got := upright(image.NewGray(image.Rect(0, 0, 2, 3)), orientation(data)).Bounds().Size(); area(got) != 6 {
			t.Errorf("a 2x3 picture became %v", got)
		}
	})
}
