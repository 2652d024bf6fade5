//go:build linux

package sim

import (
	"slices"
	"strings"
)

// A Board is a flight controller that speaks MSP.
type Board struct {
	Variant  string // BTFL or INAV
	APIMinor byte
	Armed    bool
	// OSDFlags is the first byte of the reply to command 84.
	OSDFlags byte
	// Pages is how many pages of 256 characters the chip has; higher addresses wrap.
	Pages int
	// Refuses lists the commands that are answered with an exclamation mark.
	Refuses []byte
	// Noise goes before each reply. With Mute there is no reply behind it.
	Noise string
	Mute  bool
	// Vanishes makes the port go at the reboot, before the reply.
	Vanishes bool
	// Fates befall the character writes.
	Fates Fates

	// Chars holds the characters written to the chip.
	Chars map[int][]byte
	// Stray holds the bytes that came outside a frame.
	Stray    []byte
	Rebooted bool

	frame, held []byte
	writes      int
	fate        Fate
	skip        int
}

// Betaflight returns a healthy board with a detected MAX7456.
func Betaflight() *Board { return &Board{Variant: "BTFL", APIMinor: 46, OSDFlags: 0x31, Pages: 1} }

// INAV returns a healthy board whose chip has two pages.
func INAV() *Board { return &Board{Variant: "INAV", APIMinor: 5, OSDFlags: 1, Pages: 2} }

// Receive takes a byte at a time, with no time-out, as the firmware does.
func (b *Board) Receive(line *Line, c byte) {
	if b.skip > 0 {
		b.skip--
		return
	}
	b.frame = append(b.frame, c)
	switch n := len(b.frame); {
	case n <= 3 && c != "$M<"[n-1]:
		b.Stray, b.frame = append(b.Stray, b.frame...), nil
	case n == 5:
		b.fate = Arrives
		if c == 87 {
			b.fate = b.Fates.of(b.writes)
			b.writes++
		}
		if b.fate == Clipped {
			b.skip = 3
		}
	case n > 5 && n == 6+int(b.frame[3]):
		frame := b.frame
		b.frame = nil
		if xor(frame[3:]) == 0 {
			b.answer(line, frame[4], frame[5:n-1])
		}
	}
}

func (b *Board) answer(line *Line, command byte, payload []byte) {
	if b.fate == Lost {
		return
	}
	direction, reply := "$M!", []byte(nil)
	if !slices.Contains(b.Refuses, command) {
		direction, reply = "$M>", b.obey(command, payload)
	}
	if b.fate == Unplugs || b.Rebooted && b.Vanishes {
		line.Unplug()
		return
	}
	body := []byte{byte(len(reply)), command}
	if len(reply) >= 255 {
		body = []byte{255, command, byte(len(reply)), byte(len(reply) >> 8)}
	}
	body = append(body, reply...)
	b.held = append(b.held, b.Noise...)
	if !b.Mute {
		b.held = slices.Concat(b.held, []byte(direction), body, []byte{xor(body)})
	}
	if b.fate != Late {
		_, _ = line.far.Write(b.held) // The program may have gone.
		b.held = nil
	}
}

func (b *Board) obey(command byte, payload []byte) (reply []byte) {
	switch command {
	case 1:
		return []byte{0, 1, b.APIMinor}
	case 2:
		return []byte(b.Variant)
	case 101:
		status := slices.Repeat([]byte{0xff}, 22)
		if !b.Armed {
			status[6] = 0xfe
		}
		return status
	case 113:
		if b.Armed {
			return []byte{0xff, 0xff, 0xff, 0xff, 0, 0, 0, 0}
		}
		return []byte{0xfe, 0xff, 0xff, 0xff, 0, 0, 0, 0}
	case 84:
		return append([]byte{b.OSDFlags}, make([]byte, 299)...) // long enough for a 16-bit size
	case 87:
		address := int(payload[0])
		if len(payload) == 56 {
			address |= int(payload[1]) << 8
		}
		if b.Chars == nil {
			b.Chars = map[int][]byte{}
		}
		b.Chars[address%(256*b.Pages)] = payload[len(payload)-54:]
	case 68:
		b.Rebooted = len(payload) == 0 // A payload would pick the bootloader or mass storage.
	}
	return nil
}

// Picture draws a character of the chip: # for white, . for black, and a space for transparent.
func (b *Board) Picture(address int) string {
	var picture strings.Builder
	for row := range slices.Chunk(b.Chars[address], 3) {
		for x := range 12 {
			picture.WriteByte(". # "[row[x/4]<<(x%4*2)>>6])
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
