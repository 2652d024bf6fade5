package format

import (
	"bytes"
	"fmt"
	"math"
	"math/bits"

	"github.com/pixbake/pixbake/codec/marlin"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Marlin finds its pictures by their names. It takes their sizes and options from macros.
const (
	marlinBootScreen       = "custom_start_bmp"
	marlinPackedBootScreen = "custom_start_bmp_rle"
	marlinAnimation        = "custom_bootscreen_animation"
	marlinStatusLogo       = "status_logo_bmp"
)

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
	data, _, err := marlin.Encode(paddedForMarlin(pic))
	if err != nil {
		return Stored{}, message.New(message.FormatLimit, "%s", err).
			WithFix("cut it down with %s, or remove %s", message.Keys("or", "trim", "crop"), message.Key("compress"))
	}
	return storedCompressed(pic, data), nil
}

// paddedForMarlin returns the bytes to compress. Dark padding ends a lit run in every row,
// so a lit background continues into the padding if that saves space.
func paddedForMarlin(pic *EncodedPicture) []byte {
	darkPadded := pic.Frames[0]
	litPadded, ok := extendLitBackground(darkPadded, pic.Width, pic.Height)
	if !ok {
		return darkPadded
	}
	litRuns, _, litErr := marlin.Encode(litPadded)
	darkRuns, _, darkErr := marlin.Encode(darkPadded)
	if litErr == nil && (darkErr != nil || len(litRuns) < len(darkRuns)) {
		return litPadded
	}
	return darkPadded
}

// extendLitBackground lights the padding of every row, if the picture has a lit background that reaches its right edge.
// Marlin draws whole bytes, so beside any other picture lit padding would show as a bar or a thick border.
func extendLitBackground(rows []byte, width, height int) (extended []byte, ok bool) {
	// A drawing may touch the edge in a few rows. It may not round off the corners.
	const minEdgePercent = 90
	stride := len(rows) / height
	lastPixel := byte(0x80) >> ((width - 1) % 8)
	padding := lastPixel - 1

	litPixels := 0
	for _, b := range rows {
		litPixels += bits.OnesCount8(b)
	}
	extended = bytes.Clone(rows)
	litEdge := 0
	for end := stride - 1; end < len(rows); end += stride {
		litEdge += bits.OnesCount8(rows[end] & lastPixel)
		extended[end] |= padding
	}
	mostlyLit := 2*litPixels > width*height
	litCorners := rows[stride-1]&rows[len(rows)-1]&lastPixel != 0
	return extended, padding != 0 && mostlyLit && litCorners && 100*litEdge >= minEdgePercent*height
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
	const compactOption, extendedOption = "COMPACT_CUSTOM_BOOTSCREEN", "COMPACT_CUSTOM_BOOTSCREEN_EXT"
	b.Call = "Marlin draws it as " + marlinPackedBootScreen + " in _Bootscreen.h, under " + compactOption + "."
	options := []string{compactOption}
	padded := paddedForMarlin(pic)
	// The extended form needs both macros. Without the first, Marlin unpacks
	// the picture into RAM and then draws from that address in program memory.
	if _, extended, _ := marlin.Encode(padded); extended {
		options = append(options, extendedOption)
		b.Explain("Its long runs need " + extendedOption + " too.")
	}
	if !bytes.Equal(padded, pic.Frames[0]) {
		b.Explain("Its lit background is widened to whole bytes. CUSTOM_BOOTSCREEN_INVERTED lights the whole screen.")
	}
	b.RequestProgmem(pic.Progmem)
	declareSizes(b, pic)
	size := b.Count("packed_size", len(pic.Data))
	b.Add(decl.Bytes{Name: b.Var(""), Parts: decl.Whole(pic.Data, 0), Length: size})

	// With these macros, the generated file is a complete _Bootscreen.h.
	if b.Name == marlinPackedBootScreen {
		requireProgmemForMarlin(b)
		for _, option := range options {
			b.Constant(decl.Constant{Name: option, Value: 1})
		}
		b.Constant(decl.Constant{Name: "CUSTOM_BOOTSCREEN_BMPWIDTH", Value: pic.Width})
		b.Constant(decl.Constant{Name: "CUSTOM_BOOTSCREEN_BMPHEIGHT", Value: pic.Height})
	}
}

// declareForMarlin adds what Marlin needs beside an uncompressed picture that has one of its names.
// Marlin would otherwise take a boot screen to be 128 pixels wide, and leave out a status logo.
func declareForMarlin(b *decl.Block, pic *EncodedPicture) {
	if b.Language != decl.C {
		return
	}
	switch b.Name {
	case marlinStatusLogo:
		requireProgmemForMarlin(b)
		defineUnlessSet(b, "STATUS_LOGO_WIDTH", pic.Width)
		if len(pic.Frames) > 1 && b.FileName == "_Statusscreen.h" {
			b.Fail("source", message.New(message.FormatLimit,
				"%s has %d frames, and Marlin's status logo has one", b.Name, len(pic.Frames)).
				WithFix("use a still picture"))
		}
	case marlinBootScreen:
		requireProgmemForMarlin(b)
		defineUnlessSet(b, "CUSTOM_BOOTSCREEN_BMPWIDTH", pic.Width)
		// Any other file is included by a _Bootscreen.h of the user's, which lists the frames itself.
		if len(pic.Frames) > 1 && b.FileName == "_Bootscreen.h" {
			declareMarlinAnimation(b, pic)
		}
	}
}

// declareMarlinAnimation lists the frames of a boot screen, with their delays if they have any.
func declareMarlinAnimation(b *decl.Block, pic *EncodedPicture) {
	if len(pic.Frames) > math.MaxUint8 { // Marlin counts them in a uint8_t, and would never finish booting.
		b.Fail("source", message.New(message.FormatLimit,
			"%s has %d frames, and Marlin plays at most %d", b.Name, len(pic.Frames), math.MaxUint8).
			WithFix("use a shorter animation"))
	}
	defineUnlessSet(b, "CUSTOM_BOOTSCREEN_BMPHEIGHT", pic.Height)
	defineUnlessSet(b, "CUSTOM_BOOTSCREEN_ANIMATED", 1)
	delays := pic.DelaysMS()
	if delays != nil {
		defineUnlessSet(b, "CUSTOM_BOOTSCREEN_ANIMATED_FRAME_TIME", 1)
	}
	entries := make([]string, len(pic.Frames))
	for i := range entries {
		entries[i] = fmt.Sprintf("%s[%d]", b.Name, i)
		if delays != nil {
			entries[i] = fmt.Sprintf("{%s, %d}", entries[i], min(delays[i], math.MaxUint16))
		}
	}
	b.Add(decl.Snippet{File: "marlin", Name: "animation", Data: map[string]any{
		"Name": b.Claim(marlinAnimation), "Progmem": b.Progmem, "Timed": delays != nil, "Entries": entries,
	}})
}

// defineUnlessSet defines a macro that the user's configuration, or the compressed form, may define too.
func defineUnlessSet(b *decl.Block, name string, value int) {
	b.Add(decl.Snippet{File: "marlin", Name: "macro", Data: decl.Constant{Name: name, Value: value}})
}

func requireProgmemForMarlin(b *decl.Block) {
	if !b.Progmem {
		b.AVRErrors = append(b.AVRErrors, b.Name+" is in RAM, but Marlin reads it from PROGMEM; set progmem = true")
	}
}
