//go:build linux

package sim

import (
	"encoding/binary"
	"slices"
	"strings"
)

// The MSP commands that a Board implements.
const (
	mspAPIVersion  = 1
	mspVariant     = 2
	mspFeatures    = 36
	mspReboot      = 68
	mspOSDConfig   = 84
	mspCharWrite   = 87
	mspStatus      = 101
	mspActiveBoxes = 113
	mspVersion2    = 255
)

// An MSP request is "$M<", the payload's size, the command, the payload and a checksum.
const (
	requestPrefix = "$M<"
	sizeAt        = 3
	commandAt     = 4
	payloadAt     = 5
	// jumboSize in the size byte means that a 16-bit size follows the command.
	jumboSize = 255
)

// A MAX7456 character is 12x18 pixels of 2 bits each.
const (
	charWidth    = 12
	charRowSize  = 3  // bytes
	charSize     = 54 // bytes
	charsPerPage = 256
)

// A Board is a flight controller that speaks MSP. Pass its Receive method to [NewLine].
type Board struct {
	Variant  string // BTFL or INAV
	APIMinor byte
	Armed    bool
	// OSDFlags is the first byte of the reply to MSP_OSD_CONFIG.
	OSDFlags byte
	// VideoSystem is the second byte of that reply.
	VideoSystem byte
	// OSDOff turns off INAV's OSD feature, and DisplayPort gives one of its serial ports to digital video.
	// With either, the board acknowledges characters and stores none.
	OSDOff, DisplayPort bool
	// Pages is how many pages of 256 characters the chip has. Higher addresses wrap around.
	Pages int
	// Refuses lists the commands that get an error reply.
	Refuses []byte
	// Noise is sent before each reply.
	Noise string
	// Mute drops every reply, so that only the noise is sent.
	Mute bool
	// Vanishes makes the port disappear on a reboot, before the reply is sent.
	Vanishes bool
	// Fates applies to the character writes.
	Fates Fates

	// Chars holds the characters written to the chip, by address.
	Chars map[int][]byte
	// Stray holds the bytes that arrived outside a frame.
	Stray    []byte
	Rebooted bool

	frame      []byte // the part of a request that has arrived
	fate       Fate   // of that request
	skip       int    // bytes still to drop from a clipped request
	unsent     []byte // replies that are being delayed
	charWrites int
}

// Betaflight returns a healthy board with a detected MAX7456.
func Betaflight() *Board { return &Board{Variant: "BTFL", APIMinor: 46, OSDFlags: 0x31, Pages: 1} }

// INAV returns a healthy board whose chip has two pages.
func INAV() *Board { return &Board{Variant: "INAV", APIMinor: 5, OSDFlags: 1, Pages: 2} }

// Receive handles one byte. Like the real firmware, it never times out in the middle of a frame.
func (b *Board) Receive(line *Line, c byte) {
	if b.skip > 0 {
		b.skip--
		return
	}
	b.frame = append(b.frame, c)
	switch n := len(b.frame); {
	case n <= len(requestPrefix) && c != requestPrefix[n-1]:
		b.Stray = append(b.Stray, b.frame...)
		b.frame = nil
	case n == commandAt+1:
		b.fate = Arrives
		if c == mspCharWrite {
			b.fate = b.Fates.of(b.charWrites)
			b.charWrites++
		}
		if b.fate == Clipped {
			b.skip = 3
		}
	case n > payloadAt && n == payloadAt+int(b.frame[sizeAt])+1: // c is the checksum.
		frame := b.frame
		b.frame = nil
		if xor(frame[sizeAt:]) == 0 {
			b.answer(line, frame[commandAt], frame[payloadAt:n-1])
		}
	}
}

// answer runs a complete request and replies, as far as the request's fate allows.
func (b *Board) answer(line *Line, command byte, payload []byte) {
	if b.fate == Lost {
		return
	}
	var reply []byte
	if slices.Contains(b.Refuses, command) {
		reply = encodeReply("$M!", command, nil)
	} else {
		reply = encodeReply("$M>", command, b.execute(command, payload))
	}
	if b.fate == Unplugs || b.Rebooted && b.Vanishes {
		line.Unplug()
		return
	}
	b.unsent = append(b.unsent, b.Noise...)
	if !b.Mute {
		b.unsent = append(b.unsent, reply...)
	}
	if b.fate != Late {
		_, _ = line.far.Write(b.unsent) // The program may have exited.
		b.unsent = nil
	}
}

func encodeReply(prefix string, command byte, payload []byte) []byte {
	size := len(payload)
	body := []byte{byte(size), command}
	if size >= jumboSize {
		body = []byte{jumboSize, command, byte(size), byte(size >> 8)}
	}
	body = append(body, payload...)
	return slices.Concat([]byte(prefix), body, []byte{xor(body)})
}

// execute runs a command and returns the payload of its reply.
func (b *Board) execute(command byte, payload []byte) []byte {
	// Bit 0 of the flight modes means armed. The other bits are set, to catch a reader that tests the wrong bit.
	modes := byte(0xfe)
	if b.Armed {
		modes |= 1
	}
	switch command {
	case mspAPIVersion:
		return []byte{0, 1, b.APIMinor}
	case mspVariant:
		return []byte(b.Variant)
	case mspStatus:
		const statusSize, modesAt = 22, 6
		status := slices.Repeat([]byte{0xff}, statusSize)
		status[modesAt] = modes
		return status
	case mspActiveBoxes:
		return []byte{modes, 0xff, 0xff, 0xff, 0, 0, 0, 0}
	case mspOSDConfig:
		config := make([]byte, 300) // long enough to need a 16-bit size
		config[0], config[1] = b.OSDFlags, b.VideoSystem
		return config
	case mspFeatures:
		features := ^uint32(0)
		if b.OSDOff {
			features &^= 1 << 29
		}
		return binary.LittleEndian.AppendUint32(nil, features)
	case mspVersion2:
		return b.executeVersion2(payload)
	case mspCharWrite:
		if !b.OSDOff && !b.DisplayPort {
			b.writeChar(payload)
		}
	case mspReboot:
		b.Rebooted = len(payload) == 0 // A payload would select the bootloader or mass storage.
	}
	return nil
}

// executeVersion2 answers MSP2_COMMON_SERIAL_CONFIG, as INAV does. An MSP version 2 message is
// a byte of flags, the command and the payload's size in 16 bits each, the payload, and a CRC.
func (b *Board) executeVersion2(message []byte) []byte {
	const serialConfig = "\x00\x09\x10"
	if !strings.HasPrefix(string(message), serialConfig) || crc8(message) != 0 {
		return nil
	}
	const displayPort = 1 << 25
	functions := []uint32{1, ^uint32(displayPort)}
	if b.DisplayPort {
		functions = append(functions, displayPort)
	}
	var ports []byte
	for id, mask := range functions {
		ports = binary.LittleEndian.AppendUint32(append(ports, byte(id)), mask)
		ports = append(ports, 0xff, 0xff, 0xff, 0xff) // four baud rates
	}
	reply := binary.LittleEndian.AppendUint16([]byte(serialConfig), uint16(len(ports)))
	reply = append(reply, ports...)
	return append(reply, crc8(reply))
}

// crc8 is CRC-8/DVB-S2.
func crc8(data []byte) (crc byte) {
	const polynomial = 0xd5
	for _, c := range data {
		crc ^= c
		for range 8 {
			crc = crc<<1 ^ crc>>7*polynomial
		}
	}
	return crc
}

// writeChar stores a character. The payload is an address of one or two bytes, and then the pixels.
func (b *Board) writeChar(payload []byte) {
	address := int(payload[0])
	if len(payload) == 2+charSize {
		address |= int(payload[1]) << 8
	}
	if b.Chars == nil {
		b.Chars = map[int][]byte{}
	}
	b.Chars[address%(charsPerPage*b.Pages)] = payload[len(payload)-charSize:]
}

// Picture draws a character of the chip: # for white, . for black, and a space for transparent.
func (b *Board) Picture(address int) string {
	const symbols = ". # " // indexed by a pixel's two bits
	var picture strings.Builder
	for row := range slices.Chunk(b.Chars[address], charRowSize) {
		for x := range charWidth {
			shift := 6 - 2*(x%4)
			picture.WriteByte(symbols[row[x/4]>>shift&3])
		}
		picture.WriteByte('\n')
	}
	return picture.String()
}

func xor(data []byte) (sum byte) {
	for _, c := range data {
		sum ^= c
	}
	return sum
}
