package format

import (
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/pixbake/pixbake/codec/arduboy"
	"github.com/pixbake/pixbake/codec/ssd1306"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

func arduboyPictures() []*Picture {
	return []*Picture{coded(ssd1306.Size, ssd1306.Encode, ssd1306.Decode, Picture{
		About:  About{Name: "arduboy", Title: "Arduboy sprite", For: "Arduboy2 Sprites and SpritesB", Screen: OLED},
		Colors: pixel.Mono, BitOrder: manifest.LSBFirst, Progmem: true,
		Storage: Storage{
			Pack: func(m *EncodedPicture) (Stored, error) {
				data, err := arduboy.Encode(arduboy.Sprite{Width: m.Width, Height: m.Height, Frames: m.Frames, Masks: m.Masks})
				if max(m.Width, m.Height) > math.MaxUint8 {
					err = message.Errorf("the sprite is %dx%d, and a side is at most %d; give a smaller %s and %s, or cut it into frames with %s",
						m.Width, m.Height, math.MaxUint8, message.Key("width"), message.Key("height"), message.Key("tile"))
				}
				return Stored{Data: data, Size: len(data)}, err
			},
			Unpack: func(m *EncodedPicture) (frames, masks [][]byte, err error) {
				s, err := arduboy.Decode(m.Data, m.Masks != nil)
				return s.Frames, s.Masks, err
			},
			Measure: func(data []byte, masked bool) (image.Point, int, error) {
				s, err := arduboy.Decode(data, masked)
				return image.Pt(s.Width, s.Height), len(s.Frames), err
			},
			Code: Code[*EncodedPicture]{decl.C: arduboyInC},
		},
	})}
}

func arduboyInC(b *decl.Block, m *EncodedPicture) {
	draw, frame, row := "drawOverwrite", "0", m.Width
	_, count := declareSizes(b, m)
	if count != "" {
		frame = "frame"
	}
	if m.Masks != nil {
		draw, row = "drawPlusMask", 2*m.Width
		b.Count("mask_size", len(m.Masks[0]))
	}
	b.Use("Sprites::" + draw + "(x, y, {name}, " + frame + ");")
	if m.Height%8 != 0 && m.Masks == nil {
		b.Explain(fmt.Sprintf("That clears whole pages, so %d rows in all. drawSelfMasked only lights pixels.", (m.Height+7)/8*8))
	}
	b.Place(m.Progmem, true)
	if !b.Progmem {
		b.AVRErrors = []string{b.Name + " is in RAM, but Arduboy2 reads sprites from PROGMEM; set progmem = true"}
	}
	size, frames := m.Data[:2], m.Data[2:]
	parts := slices.AppendSeq([]decl.Part{{Label: "width, height", Data: size}},
		decl.Frames(slices.Collect(slices.Chunk(frames, len(frames)/len(m.Frames))), row))
	b.Add(decl.Bytes{Name: b.Var(""), Parts: slices.Values(parts)})
	b.Entry = decl.Entry{Element: "uint8_t", Data: b.Var("")}
	declareDelays(b, m)
}
