package format

import (
	"fmt"
	"strings"

	"github.com/pixbake/pixbake/codec/pack"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/manifest"
)

// packed returns compress = "pixbake" for a format that a draws from RAM. Masks follow the frames in one array.
func (a arrays) packed(order pack.Order) Storage {
	shapeOf := func(m *EncodedPicture) pack.Shape { return pack.Shape{Width: m.Width, Height: m.Height, Order: order} }
	return Storage{
		Compression: manifest.CompressPixbake, NeverLarger: true,
		Pack: func(m *EncodedPicture) (Stored, error) {
			data, err := pack.Encode(shapeOf(m), m.Frames, m.Masks)
			return compressed(m, data), err
		},
		Unpack: func(m *EncodedPicture) (frames, masks [][]byte, err error) {
			all, err := pack.Decode(m.Data, shapeOf(m), len(m.Frames)+len(m.Masks))
			if err != nil || m.Masks == nil {
				return all, nil, err
			}
			return all[:len(m.Frames)], all[len(m.Frames):], nil
		},
		Code: inEveryLanguage(func(b *decl.Block, m *EncodedPicture) { a.declarePacked(b, m, shapeOf(m).Walk()) }),
	}
}

// compressed returns data as what is stored of m, with a note of its size before.
func compressed(m *EncodedPicture, data []byte) Stored {
	return Stored{Data: data, Size: len(data), Note: fmt.Sprintf("of %d unpacked", m.plainSize())}
}

func (m *EncodedPicture) plainSize() int { return (len(m.Frames) + len(m.Masks)) * len(m.Frames[0]) }

// An unpacker is the function that unpacks an asset's frames, or its masks. It is what pack.tmpl sees.
type unpacker struct {
	pack.Walk
	Function, Upper, Data string
	// First is the place in the data of its frame 0.
	First, Frames int
	// Plain is whether the data is the frames as they are.
	Plain, Pair bool
}

func (a arrays) declarePacked(b *decl.Block, m *EncodedPicture, walk pack.Walk) {
	a.usePacked(b, m)
	b.Place(true, true) // nothing but the decoder reads it
	declareSizes(b, m)
	u := unpacker{
		Walk: walk, Function: b.Func("unpack"), Upper: b.Const(""), Data: b.Var(""),
		Frames: len(m.Frames), Plain: len(m.Data) == m.plainSize(), Pair: b.Pair,
	}
	b.Add(decl.Bytes{Name: u.Data, Parts: decl.Whole(m.Data, 0), Length: b.Count("packed_size", len(m.Data)), Constant: true})
	u.Data = alias{definition: true}.declare(b, "buffer frame from i start")
	declareDelays(b, m)
	u.declare(b)
	if m.Masks != nil {
		b.Count("mask_size", len(m.Masks[0]))
		u.Function, u.First = b.Func("mask_unpack"), len(m.Frames)
		u.declare(b)
	}
}

// usePacked is the call that unpacks, and then that which draws the buffer.
func (a arrays) usePacked(b *decl.Block, m *EncodedPicture) {
	frame := "0"
	if len(m.Frames) > 1 {
		frame = "frame"
	}
	draw := strings.NewReplacer("bytearray({data})", "buffer", "{data}", "buffer", "{mask}", "").Replace(a.call(b.Language, false))
	switch unpack := b.Func("unpack"); b.Language {
	case decl.C:
		b.Use(unpack + "(buffer, " + frame + "); " + draw)
	case decl.Rust:
		b.Use(strings.TrimSpace(unpack + "(&mut buffer, " + frame + ");\n" + draw))
	default:
		b.Use(strings.TrimSpace(unpack + "(buffer, " + frame + ")\n" + draw))
	}
}

func (u unpacker) declare(b *decl.Block) {
	b.Claim(u.Function)
	snippet := func(name string) decl.Snippet {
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
		b.Add(snippet("c"))
		decoder = snippet("c decoder")
	case decl.Go:
		// Named after the file's first asset, so that two files can share a package.
		name := (&decl.Block{Language: decl.Go, Name: b.FirstName}).Private("unpack")
		b.Add(u.inGo(name))
		decoder = goUnpack(name)
	case decl.Python:
		b.Builtins = []string{"range"}
		b.Add(snippet("python"))
		decoder = snippet("python decoder")
	case decl.Rust:
		b.Add(snippet("rust"))
		decoder = snippet("rust decoder")
	}
	if !u.Plain {
		b.Share("unpack", decoder)
	}
}
