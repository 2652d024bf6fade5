// Package inflate decompresses a zlib stream (RFC 1950 and RFC 1951) whose
// decompressed length is known.
//
// All input and output is in memory, so the decoder needs no sliding window and
// no state between calls. That makes it faster than a streaming reader. It
// reports only whether it succeeded: use compress/zlib to learn what is wrong with a stream.
package inflate

import "encoding/binary"

// The block types (RFC 1951, section 3.2.3).
const (
	storedBlock  = 0
	fixedBlock   = 1
	dynamicBlock = 2
)

// Zlib decompresses stream into out. It reports whether the stream is valid and fills out exactly.
func Zlib(out, stream []byte) bool {
	if !hasValidHeader(stream) {
		return false
	}
	d := decoder{in: stream[2:], out: out}
	for isFinal := false; !isFinal; {
		isFinal = d.bits(1) == 1
		var ok bool
		switch d.bits(2) {
		case storedBlock:
			ok = d.copyStored()
		case fixedBlock:
			ok = d.useFixedCodes() && d.decodeBlock()
		case dynamicBlock:
			ok = d.readDynamicCodes() && d.decodeBlock()
		}
		if !ok {
			return false
		}
	}
	checksum := d.rest()
	return d.written == len(out) && len(checksum) >= 4 && binary.BigEndian.Uint32(checksum) == adler(out)
}

// hasValidHeader checks the first two bytes (RFC 1950, section 2.2). A preset dictionary is not supported.
func hasValidHeader(stream []byte) bool {
	const (
		deflate        = 8
		maxWindowInfo  = 7
		dictionaryFlag = 0x20
	)
	if len(stream) < 2 || binary.BigEndian.Uint16(stream)%31 != 0 {
		return false
	}
	method, windowInfo := stream[0]&15, stream[0]>>4
	return method == deflate && windowInfo <= maxWindowInfo && stream[1]&dictionaryFlag == 0
}

type decoder struct {
	in, out []byte
	// bitPos counts the bits read. It may go past the end of the input.
	bitPos uint
	// written counts the bytes of output.
	written int
	// literals is the code for literals, match lengths and the end of a block.
	literals  code
	distances code
}

// peek returns at least 57 bits of input, starting at bitPos, with the first bit lowest.
// Bits past the end of the input are zero.
func peek(in []byte, bitPos uint) uint64 {
	if i := bitPos / 8; i+8 <= uint(len(in)) {
		return binary.LittleEndian.Uint64(in[i:]) >> (bitPos % 8)
	}
	var last [8]byte
	copy(last[:], in[min(bitPos/8, uint(len(in))):])
	return binary.LittleEndian.Uint64(last[:]) >> (bitPos % 8)
}

func (d *decoder) bits(n uint) int {
	value := peek(d.in, d.bitPos) & (1<<n - 1)
	d.bitPos += n
	return int(value)
}

// rest returns the input from the next byte boundary on.
func (d *decoder) rest() []byte { return d.in[min((d.bitPos+7)/8, uint(len(d.in))):] }

// copyStored copies an uncompressed block (section 3.2.4).
func (d *decoder) copyStored() bool {
	rest := d.rest()
	if len(rest) < 4 {
		return false
	}
	length := binary.LittleEndian.Uint16(rest)
	complement := binary.LittleEndian.Uint16(rest[2:])
	rest = rest[4:]
	if length != ^complement || int(length) > min(len(rest), len(d.out)-d.written) {
		return false
	}
	d.written += copy(d.out[d.written:], rest[:length])
	d.bitPos = 8 * uint(len(d.in)-len(rest)+int(length))
	return true
}

// useFixedCodes builds the codes that section 3.2.6 defines.
func (d *decoder) useFixedCodes() bool {
	const distanceSymbols = 32
	var lengths [maxSymbols + distanceSymbols]uint8
	for i := range lengths {
		switch {
		case i < 144:
			lengths[i] = 8
		case i < 256:
			lengths[i] = 9
		case i < 280:
			lengths[i] = 7
		case i < maxSymbols:
			lengths[i] = 8
		default:
			lengths[i] = 5
		}
	}
	return d.buildCodes(lengths[:maxSymbols], lengths[maxSymbols:])
}

func (d *decoder) buildCodes(literalLengths, distanceLengths []uint8) bool {
	return d.literals.build(literalLengths, literalEntry) && d.distances.build(distanceLengths, distanceEntry)
}

// readDynamicCodes reads the code lengths at the start of a block, which are
// themselves Huffman coded, and builds the block's codes (section 3.2.7).
func (d *decoder) readDynamicCodes() bool {
	const (
		maxLiterals  = 286
		maxDistances = 30
	)
	// The symbols that stand for a run of code lengths.
	const (
		repeatPrevious = 16
		shortZeroRun   = 17
		longZeroRun    = 18
	)
	literalCount := 257 + d.bits(5)
	distanceCount := 1 + d.bits(5)
	codeLengthCount := 4 + d.bits(4)
	if literalCount > maxLiterals || distanceCount > maxDistances {
		return false
	}

	var buffer [maxLiterals + maxDistances]uint8
	order := [...]uint8{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	for _, symbol := range order[:codeLengthCount] {
		buffer[symbol] = uint8(d.bits(3))
	}
	lengthCode := &d.literals // borrowed until the real code is built
	if !lengthCode.build(buffer[:len(order)], literalEntry) {
		return false
	}

	lengths := buffer[:0]
	for len(lengths) < literalCount+distanceCount {
		e := lengthCode.find(peek(d.in, d.bitPos))
		if e&isLiteral == 0 {
			return false
		}
		d.bitPos += e.length()
		length, times := uint8(e.base()), 1
		switch length {
		case repeatPrevious:
			if len(lengths) == 0 {
				return false
			}
			length, times = lengths[len(lengths)-1], 3+d.bits(2)
		case shortZeroRun:
			length, times = 0, 3+d.bits(3)
		case longZeroRun:
			length, times = 0, 11+d.bits(7)
		}
		for range times {
			lengths = append(lengths, length)
		}
	}
	return len(lengths) == literalCount+distanceCount && d.buildCodes(lengths[:literalCount], lengths[literalCount:])
}

// decodeBlock decodes literals and matches up to the end of a block.
// A match takes at most 48 bits, so one peek is enough for it.
func (d *decoder) decodeBlock() bool {
	// Local copies can stay in registers.
	in, out := d.in, d.out
	bitPos, written := d.bitPos, d.written

	ahead := peek(in, bitPos)
	e := d.literals.find(ahead)
	for {
		if e&isLiteral != 0 {
			if written >= len(out) {
				return false
			}
			out[written] = byte(e.base())
			written++
			bitPos += e.length()
			// The bits already loaded include the next code, so the lookup need not wait for the load.
			e = d.literals.find(ahead >> e.length())
			ahead = peek(in, bitPos)
			continue
		}
		if e&isRange == 0 {
			d.bitPos = bitPos + e.length()
			d.written = written
			return e&isEnd != 0
		}

		length, lengthBits := e.value(ahead)
		ahead >>= lengthBits & 63 // the mask saves the compiler's check for a shift of 64 or more
		e = d.distances.find(ahead)
		distance, distanceBits := e.value(ahead)
		bitPos += lengthBits + distanceBits
		if e&isRange == 0 || distance > written || length > len(out)-written {
			return false
		}
		ahead = peek(in, bitPos)
		e = d.literals.find(ahead)

		if length <= 8 && distance >= length && written+8 <= len(out) {
			// A fixed-size copy is faster. Later output overwrites the extra bytes.
			*(*[8]byte)(out[written:]) = [8]byte(out[written-distance:])
			written += length
			continue
		}
		// A match may overlap its own output. Each copy then doubles the part that can be copied next.
		for from, end := written-distance, written+length; written < end; {
			written += copy(out[written:end], out[from:written])
		}
	}
}
