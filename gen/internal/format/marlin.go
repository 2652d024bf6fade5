package format

import (
	"github.com/pixbake/pixbake/codec/marlin"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// marlinName is the name of the only compressed array that Marlin reads.
const marlinName = "custom_start_bmp_rle"

// marlinStorage returns the run-length encoding of the boot screen of Marlin, a firmware for 3D printers.
func marlinStorage() Storage {
	return Storage{
		Compression: manifest.CompressMarlin,
		NoMask:      true,
		SingleFrame: true,
		Pack:        packMarlin,
		Unpack:      unpackMarlin,
		Code:        Code[*EncodedPicture]{decl.C: marlinInC},
	}
}

func packMarlin(pic *EncodedPicture) (Stored, error) {
	data, _, err := marlin.Encode(pic.Frames[0])
	if err != nil {
		return Stored{}, message.New(message.FormatLimit, "%s", err).
			WithFix("cut it down with %s, or remove %s", message.Keys("or", "trim", "crop"), message.Key("compress"))
	}
	return storedCompressed(pic, data), nil
}

// unpackMarlin tries the basic form of the encoding, and then the extended form. The data
// does not say which form it has, but in the wrong form its runs do not add up to the picture's size.
func unpackMarlin(pic *EncodedPicture) (frames, masks [][]byte, err error) {
	size := pic.Format.Size(pic.Width, pic.Height)
	frame, err := marlin.Decode(pic.Data, size, false)
	if err != nil {
		frame, err = marlin.Decode(pic.Data, size, true)
	}
	if err != nil {
		return nil, nil, err
	}
	return [][]byte{frame}, nil, nil
}

func marlinInC(b *decl.Block, pic *EncodedPicture) {
	option := "COMPACT_CUSTOM_BOOTSCREEN"
	if _, extended, _ := marlin.Encode(pic.Frames[0]); extended {
		option += "_EXT"
	}
	b.Call = "Marlin draws it as " + marlinName + " in _Bootscreen.h, under " + option + "."
	b.RequestProgmem(pic.Progmem)
	declareSizes(b, pic)
	size := b.Count("packed_size", len(pic.Data))
	b.Add(decl.Bytes{Name: b.Var(""), Parts: decl.Whole(pic.Data, 0), Length: size})

	// With these macros, the generated file is a complete _Bootscreen.h.
	if b.Name == marlinName {
		b.Constant(decl.Constant{Name: option, Value: 1})
		b.Constant(decl.Constant{Name: "CUSTOM_BOOTSCREEN_BMPWIDTH", Value: pic.Width})
		b.Constant(decl.Constant{Name: "CUSTOM_BOOTSCREEN_BMPHEIGHT", Value: pic.Height})
	}
}
