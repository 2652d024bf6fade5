package format

import (
	"github.com/pixbake/pixbake/codec/marlin"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// marlinName is that of the one compressed array that Marlin reads.
const marlinName = "custom_start_bmp_rle"

func marlinStorage() Storage {
	return Storage{
		Compression: manifest.CompressMarlin, NoMask: true, NoFrames: true,
		Pack: func(m *EncodedPicture) (Stored, error) {
			data, _, err := marlin.Encode(m.Frames[0])
			if err != nil {
				return Stored{}, message.Errorf("%w; cut it down with %s or %s, or remove %s", err, message.Key("trim"), message.Key("crop"), message.Key("compress"))
			}
			return compressed(m, data), nil
		},
		Unpack: func(m *EncodedPicture) (frames, _ [][]byte, err error) {
			// Nothing says which form it is, but the runs of the wrong one do not fill the picture.
			for _, extended := range []bool{false, true} {
				picture, failure := marlin.Decode(m.Data, m.Format.Size(m.Width, m.Height), extended)
				if err = failure; err == nil {
					return [][]byte{picture}, nil, nil
				}
			}
			return nil, nil, err
		},
		Code: Code[*EncodedPicture]{decl.C: marlinInC},
	}
}

func marlinInC(b *decl.Block, m *EncodedPicture) {
	form := "COMPACT_CUSTOM_BOOTSCREEN"
	if _, extended, _ := marlin.Encode(m.Frames[0]); extended {
		form += "_EXT"
	}
	b.Call = "Marlin draws it as " + marlinName + " in _Bootscreen.h, under " + form + "."
	b.Place(m.Progmem, true)
	declareSizes(b, m)
	b.Add(decl.Bytes{Name: b.Var(""), Parts: decl.Whole(m.Data, 0), Length: b.Count("packed_size", len(m.Data))})
	if b.Name == marlinName { // so that the file is a whole _Bootscreen.h
		b.Constant(decl.Constant{Name: form, Value: 1})
		b.Constant(decl.Constant{Name: "CUSTOM_BOOTSCREEN_BMPWIDTH", Value: m.Width})
		b.Constant(decl.Constant{Name: "CUSTOM_BOOTSCREEN_BMPHEIGHT", Value: m.Height})
	}
}
