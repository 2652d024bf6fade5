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

// arduboyPictures returns the row of Arduboy sprites. A frame is SSD1306 pages.
// The storage puts the size first, and interleaves each frame with its mask.
func arduboyPictures() []*Picture {
	return []*Picture{coded(ssd1306.Size, ssd1306.Encode, ssd1306.Decode, Picture{
		About:    About{Name: "arduboy", Title: "Arduboy sprite", For: "Arduboy2 Sprites and SpritesB", Screen: OLED},
		Colors:   pixel.Mono,
		BitOrder: manifest.LSBFirst,
		Progmem:  true,
		Storage: Storage{
			Pack:     packArduboy,
			Unpack:   unpackArduboy,
			Measure:  measureArduboy,
			MaskWord: "plus_mask",
			Code:     Code[*EncodedPicture]{decl.C: arduboyInC},
		},
	})}
}

func packArduboy(pic *EncodedPicture) (Stored, error) {
	// The codec checks the size too, but its fix cannot name manifest keys.
	const maxSide = math.MaxUint8
	if max(pic.Width, pic.Height) > maxSide {
		return Stored{}, message.New(message.FormatLimit,
			"the sprite is %dx%d, and a side is at most %d", pic.Width, pic.Height, maxSide).
			WithFix("give a smaller %s, or cut it into frames with %s",
				message.Keys("and", "width", "height"), message.Key("tile"))
	}
	sprite := arduboy.Sprite{Width: pic.Width, Height: pic.Height, Frames: pic.Frames, Masks: pic.Masks}
	data, err := arduboy.Encode(sprite)
	return storedAs(data), err
}

func unpackArduboy(pic *EncodedPicture) (frames, masks [][]byte, err error) {
	sprite, err := arduboy.Decode(pic.Data, pic.Masks != nil)
	return sprite.Frames, sprite.Masks, err
}

func measureArduboy(data []byte, masked bool) (Measurement, error) {
	sprite, err := arduboy.Decode(data, masked)
	return Measurement{Size: image.Pt(sprite.Width, sprite.Height), Frames: len(sprite.Frames)}, decodeError(err)
}

func arduboyInC(b *decl.Block, pic *EncodedPicture) {
	declareSizes(b, pic)
	function := "drawOverwrite"
	if pic.Masks != nil {
		function = "drawPlusMask"
		b.Count("mask_size", len(pic.Masks[0]))
	}
	b.SetCall("Sprites::" + function + "(x, y, {name}, " + frameNumber(pic) + ");")

	const pageHeight = 8
	if pic.Masks == nil && pic.Height%pageHeight != 0 {
		pages := pic.Height/pageHeight + 1
		const note = "That clears whole pages, so %d rows in all. drawSelfMasked only lights pixels."
		b.Explain(fmt.Sprintf(note, pages*pageHeight))
	}
	b.RequestProgmem(pic.Progmem)
	if !b.Progmem {
		b.AVRErrors = []string{b.Name + " is in RAM, but Arduboy2 reads sprites from PROGMEM; set progmem = true"}
	}

	b.Add(decl.Bytes{Name: b.Var(""), Parts: slices.Values(arduboyParts(pic))})
	b.Entry = decl.Entry{Element: "uint8_t", Data: b.Var("")}
	declareDelays(b, pic)
}

// arduboyParts splits a sprite into its header and its frames.
func arduboyParts(pic *EncodedPicture) []decl.Part {
	const headerSize = 2
	header, body := pic.Data[:headerSize], pic.Data[headerSize:]
	frameSize := len(body) / len(pic.Frames) // including any mask
	frames := slices.Collect(slices.Chunk(body, frameSize))
	pageSize := pic.Width
	if pic.Masks != nil {
		pageSize *= 2 // a byte of the mask follows each byte of the frame
	}
	parts := []decl.Part{{Label: "width, height", Data: header}}
	return slices.AppendSeq(parts, decl.Frames(frames, pageSize))
}
