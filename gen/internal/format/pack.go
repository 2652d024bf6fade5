package format

import (
	"strings"

	"github.com/pixbake/pixbake/codec/pack"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/manifest"
)

// compressedStorage returns the storage for compress = "pixbake". The frames and then the masks are compressed
// into one array. The generated code has a function that unpacks a frame into a buffer in RAM,
// and the format's usual draw call then draws that buffer.
func (a arrays) compressedStorage(order pack.Order) Storage {
	shapeOf := func(pic *EncodedPicture) pack.Shape {
		return pack.Shape{Width: pic.Width, Height: pic.Height, Order: order}
	}
	return Storage{
		Compression: manifest.CompressPixbake,
		NeverLarger: true,
		Pack: func(pic *EncodedPicture) (Stored, error) {
			data, err := pack.Encode(shapeOf(pic), pic.Frames, pic.Masks)
			return storedCompressed(pic, data), err
		},
		Unpack: func(pic *EncodedPicture) (frames, masks [][]byte, err error) {
			all, err := pack.Decode(pic.Data, shapeOf(pic), len(pic.Frames)+len(pic.Masks))
			if err != nil || pic.Masks == nil {
				return all, nil, err
			}
			return all[:len(pic.Frames)], all[len(pic.Frames):], nil
		},
		Code: inEveryLanguage(func(b *decl.Block, pic *EncodedPicture) {
			a.setPackedCall(b, pic)
			declarePacked(b, pic, shapeOf(pic).Walk())
		}),
	}
}

// setPackedCall sets a draw call that unpacks a frame into a buffer, and then draws the buffer.
// The second step is the format's usual call for data in RAM, with the buffer in place of the array.
func (a arrays) setPackedCall(b *decl.Block, pic *EncodedPicture) {
	useBuffer := strings.NewReplacer(
		"bytearray({data})", "buffer", // in Python, the buffer is already a bytearray
		"{data}", "buffer",
		"{mask}", "",
	)
	const progmem = false // the buffer is in RAM
	draw := useBuffer.Replace(a.pattern(b.Language, progmem))
	unpack, frame := b.Func("unpack"), frameNumber(pic)
	var call string
	switch b.Language {
	case decl.C:
		call = unpack + "(buffer, " + frame + "); " + draw
	case decl.Rust:
		call = unpack + "(&mut buffer, " + frame + ");\n" + draw
	default:
		call = unpack + "(buffer, " + frame + ")\n" + draw
	}
	b.SetCall(strings.TrimSpace(call)) // draw is empty in a language that has no draw call
}

// An unpacker describes the generated function that unpacks an asset's frames, or its masks.
// That function calls a decoder, which the assets of a file share. An unpacker is the data of pack.tmpl.
type unpacker struct {
	pack.Walk
	// Function is the name of the function.
	Function string
	// Upper is the prefix of the constants' names.
	Upper string
	// Data is the name by which the function reaches the packed array.
	Data string
	// First is the number of frames in the array before the function's frame 0. It is not 0 for masks.
	First int
	// Frames is the number of frames.
	Frames int
	// Plain reports whether the array holds uncompressed frames, because compression did not shrink them.
	Plain bool
	// Pair reports whether the output is a .c file with a header.
	Pair bool
}

// unpackLocals lists the parameters and variables of an asset's functions in pack.tmpl.
const unpackLocals = "buffer frame from i start"

func declarePacked(b *decl.Block, pic *EncodedPicture, walk pack.Walk) {
	b.RequestProgmem(true) // whatever the progmem key says, because only the generated decoder reads the array
	declareSizes(b, pic)
	size := b.Count("packed_size", len(pic.Data))
	b.Add(decl.Bytes{Name: b.Var(""), Parts: decl.Whole(pic.Data, 0), Length: size, Constant: true})
	data := arrayAlias{definition: true}.declare(b, unpackLocals)
	declareDelays(b, pic)

	frames := unpacker{
		Walk:     walk,
		Function: b.Func("unpack"),
		Upper:    b.Const(""),
		Data:     data,
		Frames:   len(pic.Frames),
		Plain:    len(pic.Data) == pic.plainSize(),
		Pair:     b.Pair,
	}
	frames.declare(b)
	if pic.Masks != nil {
		b.Count("mask_size", len(pic.Masks[0]))
		masks := frames
		masks.Function = b.Func("mask_unpack")
		masks.First = len(pic.Frames)
		masks.declare(b)
	}
}

// declare declares the function, and asks for the decoder if the function needs it.
func (u unpacker) declare(b *decl.Block) {
	b.Claim(u.Function)
	definition := func(name string) decl.Snippet {
		return decl.Snippet{File: "pack", Name: name, Data: u, Definition: true}
	}
	var decoder decl.Item
	switch b.Language {
	case decl.C:
		b.Headers = []string{"stddef.h"}
		shareByte(b)
		if b.Pair {
			b.Add(decl.Snippet{File: "pack", Name: "c prototype", Data: u})
		}
		b.Add(definition("c"))
		decoder = definition("c decoder")
	case decl.Go:
		// The decoder is named after the file's first asset, so that two files can share a package.
		firstAsset := decl.Block{Language: decl.Go, Name: b.FirstName}
		decoderName := firstAsset.Private("unpack")
		b.Add(u.inGo(b, decoderName))
		decoder = goDeclarations(packGoDecoder, goValues{"decoder": decoderName})
	case decl.Python:
		b.Builtins = []string{"range"}
		b.Add(definition("python"))
		decoder = definition("python decoder")
	case decl.Rust:
		b.Add(definition("rust"))
		decoder = definition("rust decoder")
	}
	if !u.Plain {
		b.Share("unpack", decoder)
	}
}
