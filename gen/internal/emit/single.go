package emit

import (
	"bytes"
	"fmt"
	"path"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/fontfile/bdf"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// single makes the writer of a kind of file that has room for one asset.
func single(encode func(*asset.Asset) ([]byte, error)) writeFunc {
	return func(out Output, _ *source.Files) ([]File, error) {
		a := out.Assets[0]
		if len(out.Assets) > 1 {
			second := out.Assets[1]
			return nil, blame(second, "out", "%s holds one asset, but %d name it, starting with %s and %s; give each a file of its own, as with %s",
				out.Path, len(out.Assets), a.Name, second.Name, message.Set("out", path.Join(path.Dir(out.Path), "{name}"+path.Ext(out.Path))))
		}
		data, err := encode(a)
		if err != nil {
			return nil, blame(a, "out", "%s: %w", out.Path, err)
		}
		return []File{{Path: out.Path, Data: data}}, nil
	}
}

func encodeBin(a *asset.Asset) ([]byte, error) { return bytes.Clone(a.Data), a.Stored().NoFile }

func encodeMCM(a *asset.Asset) ([]byte, error) {
	if a.OSD == nil {
		return nil, wrongKind(a, "an .mcm file holds an osd asset")
	}
	font, err := mcm.FromBytes(a.Data)
	if err != nil {
		return nil, err
	}
	return mcm.Encode(font), nil
}

func encodeBDF(a *asset.Asset) ([]byte, error) {
	if a.Font == nil {
		return nil, wrongKind(a, "a .bdf file holds a font")
	}
	font, err := a.Font.Glyphs()
	if err != nil {
		return nil, err
	}
	return bdf.Encode(font, a.Name), nil
}

func encodeJSON(a *asset.Asset) ([]byte, error) {
	if a.OSD != nil {
		return nil, wrongKind(a, "the badge editor's .json holds a picture or a font")
	}
	if a.Font != nil {
		font, err := a.Font.Glyphs()
		if err != nil {
			return nil, err
		}
		return badge.EncodeFontJSON(font)
	}
	pictures, err := decode(a)
	if err != nil {
		return nil, err
	}
	if len(pictures) != 1 {
		return nil, fmt.Errorf("the badge editor's .json holds one picture, and %s has %d; write a .gif, or keep one", a.Name, len(pictures))
	}
	bitmap, ok := pictures[0].(*codec.Bitmap)
	if !ok {
		return nil, message.Errorf("the badge editor's .json holds no greys, colours or mask; set %s, with no mask", message.Set("format", format.Badge().Name))
	}
	if bitmap.Height != badge.Height {
		fix := message.Sprintf("set %s", message.Set("format", format.Badge().Name))
		if a.Badge != nil {
			fix = message.Words("write a .png")
		}
		return nil, message.Errorf("the badge editor's pictures have %d rows, and %s has %d; %s", badge.Height, a.Name, bitmap.Height, fix)
	}
	return badge.EncodePictureJSON(bitmap)
}

// wrongKind follows what a file holds with what a is, and where it could go.
func wrongKind(a *asset.Asset, holds string) error {
	kind, extensions := "a picture", ".h, .bin or .png"
	switch {
	case a.Font != nil:
		kind, extensions = "a font", ".h, .bdf or .png"
	case a.OSD != nil:
		kind, extensions = "an osd asset", ".mcm, .h or .png"
	case a.Badge != nil:
		kind = "a badge's payload"
	}
	return fmt.Errorf("%s, and %s is %s; end the name in %s", holds, a.Name, kind, extensions)
}
