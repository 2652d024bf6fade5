package emit

import (
	"bytes"
	"path"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/fontfile/bdf"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// single returns the writer for a kind of file that holds only one asset.
func single(encode func(*asset.Asset) ([]byte, error)) writeFunc {
	return singleWithWarnings(func(a *asset.Asset, _ string) ([]byte, []*message.Problem, error) {
		data, err := encode(a)
		return data, nil, err
	})
}

// An encodeFunc returns the content of the file at outPath, which holds one asset.
type encodeFunc func(a *asset.Asset, outPath string) (data []byte, warnings []*message.Problem, err error)

// singleWithWarnings is like [single], for an encoder that can also warn.
func singleWithWarnings(encode encodeFunc) writeFunc {
	return func(out Output, _ *source.Files) ([]File, error) {
		if len(out.Assets) > 1 {
			return nil, tooManyAssets(out)
		}
		a := out.Assets[0]
		data, warnings, err := encode(a, out.Path)
		if err != nil {
			return nil, blameAsset(a, "out", message.Wrap("%s: %s", out.Path, err).OrCode(message.IncompatibleOutput))
		}
		file := File{Path: out.Path, Data: data}
		for _, warning := range warnings {
			file.Warnings = append(file.Warnings, blameAsset(a, "out", warning))
		}
		return []File{file}, nil
	}
}

func tooManyAssets(out Output) error {
	first, second := out.Assets[0], out.Assets[1]
	pattern := path.Join(path.Dir(out.Path), "{name}"+path.Ext(out.Path))
	problem := message.New(message.OutputConflict, "%s holds one asset, but %d name it, starting with %s and %s",
		out.Path, len(out.Assets), first.Name, second.Name).
		WithFix("give each a file of its own, as with %s", message.Set("out", pattern))
	return blameAsset(second, "out", problem)
}

func encodeBin(a *asset.Asset) ([]byte, error) {
	if err := a.Stored().BinErr; err != nil {
		return nil, err
	}
	return bytes.Clone(a.Data), nil
}

func encodeMCM(a *asset.Asset) ([]byte, error) {
	if a.OSD == nil {
		return nil, wrongKind(a, "an .mcm file holds an osd asset")
	}
	font, err := a.OSDFont()
	if err != nil {
		return nil, err
	}
	return mcm.Encode(font), nil
}

func encodeBDF(a *asset.Asset, outPath string) (data []byte, warnings []*message.Problem, err error) {
	if a.Font == nil {
		return nil, nil, wrongKind(a, "a .bdf file holds a font")
	}
	font, err := a.Font.Glyphs()
	if err != nil {
		return nil, nil, err
	}
	if depth := font.BitsPerPixel(); depth > 1 {
		problem := message.New(message.Compatibility,
			"%s has %d bits a pixel, and CircuitPython's adafruit_bitmap_font reads only 1", outPath, depth).
			WithFix("for CircuitPython, set %s with no %s", message.Set("bpp", 1), message.Key("format"))
		warnings = append(warnings, problem)
	}
	return bdf.Encode(font, a.Name), warnings, nil
}

// encodeJSON writes the file that the BLE badge's editor opens.
func encodeJSON(a *asset.Asset) ([]byte, error) {
	switch {
	case a.OSD != nil:
		return nil, wrongKind(a, "the badge editor's .json holds a picture or a font")
	case a.Font != nil:
		font, err := a.Font.Glyphs()
		if err != nil {
			return nil, err
		}
		return badge.EncodeFontJSON(font)
	}
	return encodePictureJSON(a)
}

func encodePictureJSON(a *asset.Asset) ([]byte, error) {
	pictures, err := decodePictures(a)
	if err != nil {
		return nil, err
	}
	if len(pictures) != 1 {
		return nil, message.New(message.IncompatibleOutput,
			"the badge editor's .json holds one picture, and %s has %d", a.Name, len(pictures)).
			WithFix("write a .gif, or keep one")
	}
	bitmap, ok := pictures[0].(*codec.Bitmap)
	if !ok {
		return nil, message.New(message.IncompatibleOutput, "the badge editor's .json holds no greys, colours or mask").
			WithFix("set %s, with no mask", a.SuggestedFormat(".json"))
	}
	if bitmap.Height != badge.Height {
		problem := message.New(message.IncompatibleOutput,
			"the badge editor's pictures have %d rows, and %s has %d", badge.Height, a.Name, bitmap.Height)
		if a.Badge != nil { // a badge's table has no format key
			return nil, problem.WithFix("write a .png")
		}
		return nil, problem.WithFix("set %s", a.SuggestedFormat(".json"))
	}
	return badge.EncodePictureJSON(bitmap)
}

// wrongKind reports that a file cannot hold this kind of asset. fileHolds says what the file can hold.
func wrongKind(a *asset.Asset, fileHolds string) error {
	kind, extensions := "a picture", ".h, .bin or .png"
	switch {
	case a.Font != nil:
		kind, extensions = "a font", ".h, .bdf or .png"
	case a.OSD != nil:
		kind, extensions = "an osd asset", ".mcm, .h or .png"
	case a.Badge != nil:
		kind = "a badge's payload"
	}
	return message.New(message.IncompatibleOutput, "%s, and %s is %s", fileHolds, a.Name, kind).
		WithFix("end the name in %s", extensions)
}
