package format

import (
	"fmt"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

// inGo returns the unpacker's function in Go. decoder is the name of the file's decoder.
func (u unpacker) inGo(b *decl.Block, decoder string) decl.GoCode {
	size := b.Const("size")
	index, content := "frame", "a frame"
	if u.First > 0 {
		index, content = fmt.Sprintf("(%d + frame)", u.First), "a frame's mask"
	}
	fill := fmt.Sprintf("%s(buffer[:%s], %s, %s, %d, %d, %d, %d, %d)",
		decoder, size, u.Data, index, u.Start, u.Lines, u.Bytes, u.LineStep, u.ByteStep)
	if u.Plain {
		fill = fmt.Sprintf("copy(buffer[:%s], %s[%s*%s:])", size, u.Data, index, size)
	}
	orderNote := ""
	if u.Frames > 1 {
		orderNote = "// After frame 0, it must still hold the one before."
	}
	return goDeclarations(packGoFunction, goValues{
		"function":  u.Function,
		"size":      size,
		"content":   content,
		"orderNote": orderNote,
		"frames":    u.Frames,
		"fill":      fill,
	})
}

const packGoFunction = `
// $function fills $size bytes of buffer with $content.
$orderNote
func $function(buffer []byte, frame int) {
	if frame >= 0 && frame < $frames {
		$fill
	}
}`

// packGoDecoder is the decoder for TinyGo. It reads from a string, and does not allocate.
// It follows the comment of package pack, which explains the constants.
//
// The first loop finds the frame's record and the model that it is coded with.
// The nested loops then decode each pixel, with these variables:
//
//	pixels, above, twoAbove   this line, the line before, and the line two back
//	old, below                this line and the next line of the previous frame
//	near, before              the spatial and the temporal neighbours
//	index                     the context, which selects a nibble of the model's table
//	span, code                the state of the range decoder
//
// In Go, & and the shifts have the same precedence, so twoAbove&1<<5 means (twoAbove&1)<<5.
const packGoDecoder = `
// $decoder range-decodes a frame, whose line has its bytes at
// start + line*lineStep + i*byteStep. Damaged data draws noise or nothing.
func $decoder(out []byte, data string, frame, start, lines, count, lineStep, byteStep int) {
	var model, record string
	for data = data[1:]; frame >= 0; {
		length, n := 0, 0
		for ; length == 255*n && n < len(data); n++ {
			length += int(data[n])
		}
		if n == 0 || n+length > len(data) {
			return
		}
		record, data = data[n:n+length], data[n+length:]
		if record == "" || model == "" {
			model = record
		} else {
			frame--
		}
	}
	if len(model) < 2 {
		return
	}
	byteAt := func(line, i int) uint32 {
		if line < 0 || line >= lines || i >= count {
			return 0
		}
		return uint32(out[start+line*lineStep+i*byteStep])
	}
	spatial, table := uint32(model[0]), model[1:]
	var span, code, read uint32 = 1, 0, 0
	for line := 0; line < lines; line++ {
		var above, pixels uint32
		for i := 0; i < count; i++ {
			above |= byteAt(line-1, i)<<2 | byteAt(line-1, i+1)<<10
			twoAbove, old, below := byteAt(line-2, i), byteAt(line, i), byteAt(line+1, i)
			for bit := 0; bit < 8; bit++ {
				for ; span < 0x8000; read++ {
					span, code = span*2, code*2
					if int(read/8) < len(record) {
						code |= uint32(record[read/8]) >> (7 - read%8) & 1
					}
				}
				near := pixels>>7 | above&14 | pixels&64>>2 | twoAbove&1<<5 | above&16<<2 | above&1<<7
				before := old&1 | below&1<<1 | old&2<<1
				index := near&spatial + before*(spatial+1)
				nibble := uint32(table[int(index/2)&(len(table)-1)]) >> (index % 2 * 4)
				level, pixel := nibble&7, nibble>>3&1
				rare := span>>8*level*(2*level+1) + 48
				span -= rare
				if code >= span {
					code, span, pixel = code-span, rare, pixel^1
				}
				pixels = pixels>>1 | pixel<<7
				twoAbove, above, old, below = twoAbove>>1, above>>1, old>>1, below>>1
			}
			out[start+line*lineStep+i*byteStep] = byte(pixels)
		}
	}
}`
