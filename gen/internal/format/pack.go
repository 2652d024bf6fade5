package format

import (
	"strings"

	"github.com/pixbake/pixbake/codec/pack"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/manifest"
)

// packed returns the storage for compress = "pixbake". The frames and then the masks are compressed
// into one array. The generated code has a function that unpacks a frame into a buffer in RAM,
// and the format's usual draw call then draws that buffer.
func (a arrays) packed(order pack.Order) Storage {
	shapeOf := func(m *EncodedPicture) pack.Shape {
		return pack.Shape{Width: m.Width, Height: m.Height, Order: order}
	}
	return Storage{
		Compression: manifest.CompressPixbake,
		NeverLarger: true,
		Pack: func(m *EncodedPicture) (Stored, error) {
			data, err := pack.Encode(shapeOf(m), m.Frames, m.Masks)
			return storedCompressed(m, data), err
		},
		Unpack: func(m *EncodedPicture) (frames, masks [][]byte, err error) {
			all, err := pack.Decode(m.Data, shapeOf(m), len(m.Frames)+len(m.Masks))
			if err != nil || m.Masks == nil {
				return all, nil, err
			}
			return all[:len(m.Frames)], all[len(m.Frames):], nil
		},
		Code: inEveryLanguage(func(b *decl.Block, m *EncodedPicture) {
			a.setPackedCall(b, m)
			declarePacked(b, m, shapeOf(m).Walk())
		}),
	}
}

// setPackedCall sets a draw call that unpacks a frame into a buffer, and then draws the buffer.
func (a arrays) setPackedCall(b *decl.Block, m *EncodedPicture) {
	useBuffer := strings.NewReplacer(
		"bytearray({data})", "buffer", // in Python, the buffer is already a bytearray
		"{data}", "buffer",
		"{mask}", "",
	)
	draw := useBuffer.Replace(a.pattern(b.Language, false))
	unpack, frame := b.Func("unpack"), frameNumber(m)
	var call string
	switch b.Language {
	case decl.C:
		call = unpack + "(buffer, " + frame + "); " + draw
	case decl.Rust:
		call = unpack + "(&mut buffer, " + frame + ");\n" + draw
	default:
		call = unpack + "(buffer, " + frame + ")\n" + draw
	}
	b.Use(strings.TrimSpace(call)) // draw is empty in a language that has no draw call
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

func declarePacked(b *decl.Block, m *EncodedPicture, walk pack.Walk) {
	b.Place(true, true) // always in program memory, because only the generated decoder reads the array
	declareSizes(b, m)
	b.Add(decl.Bytes{
		Name:     b.Var(""),
		Parts:    decl.Whole(m.Data, 0),
		Length:   b.Count("packed_size", len(m.Data)),
		Constant: true,
	})
	data := alias{definition: true}.declare(b, unpackLocals)
	declareDelays(b, m)

	frames := unpacker{
		Walk:     walk,
		Function: b.Func("unpack"),
		Upper:    b.Const(""),
		Data:     data,
		Frames:   len(m.Frames),
		Plain:    len(m.Data) == m.plainSize(),
		Pair:     b.Pair,
	}
	frames.declare(b)
	if m.Masks != nil {
		b.Count("mask_size", len(m.Masks[0]))
		masks := frames
		masks.Function = b.Func("mask_unpack")
		masks.First = len(m.Frames)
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
