//go:build linux

package sim

import (
	"bytes"
	"crypto/aes"
	"encoding/binary"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/godbus/dbus/v5"
)

// UUID returns the full form of a 16-bit UUID.
func UUID(short string) string { return "0000" + short + "-0000-1000-8000-00805f9b34fb" }

func unhex(text string) []byte {
	data, _ := hex.DecodeString(text)
	return data
}

// A Badge is the 12x48 BLE badge. Its acknowledgements are captured ones.
type Badge struct {
	// Ignores and Rejects name a command that gets no reply, or ERROR.
	Ignores, Rejects string

	// Show is what it plays.
	Show Show

	announced int
	cells     []byte
}

func (*Badge) profile() (string, []string) {
	const prefix = "d44bc439-abfd-45a2-b575-9254161296"
	return UUID("fee9"), []string{prefix + "00", prefix + "0a", prefix + "01"}
}

func (b *Badge) write(characteristic int, withResponse bool, data []byte, notify func([]byte)) *dbus.Error {
	if len(data) != 16 || withResponse != (characteristic == 0) {
		return failed("not how the vendor's app writes")
	}
	cipher, _ := aes.NewCipher(unhex("34522a5b7a6e492c08090a9d8d2a23f8"))
	say := func(word string) {
		block := []byte(string(rune(len(word))) + word + "left over bytes")[:16]
		cipher.Encrypt(block, block)
		notify(block)
	}
	plain := make([]byte, 16)
	cipher.Decrypt(plain, data)
	message := string(plain[1:][:plain[0]&15])
	is := func(word string) bool { return word != "" && strings.HasPrefix(message, word) }
	switch {
	case characteristic == 1:
		b.cells = append(b.cells, message...)
	case is(b.Ignores):
	case is(b.Rejects), is("DATCP") && len(b.cells) != b.announced:
		say("ERROR")
	case is("DATS"):
		b.announced, b.cells = int(binary.BigEndian.Uint16(plain[5:])), nil
		say("STYPE12X48N")
		notify(unhex("efc06dd3b73de903702bd2aa7fced35f"))
	case is("DATCP"):
		b.Show.Slots = []Slot{{Picture: draw(len(b.cells)/3*2, 12, b.lit)}}
		notify(unhex("b7882dabe2536709ab8cddb9d5673189"))
	case is("MODE"):
		b.Show.Slots[0].Motion = map[byte]string{1: "freeze", 3: "left", 4: "right", 5: "up", 6: "down", 7: "snow"}[message[4]]
	case is("LIGHT"):
		b.Show.Brightness = int(message[5])
	case is("SPEED"):
		b.Show.Slots[0].Speed = int(message[5])
	}
	return nil
}

func (b *Badge) lit(x, y int) bool {
	pair := b.cells[x/2*3:]
	column := int(pair[0])<<4 | int(pair[1]>>4)
	if x%2 == 1 {
		column = int(pair[2])<<4 | int(pair[1]&15)
	}
	return column>>(11-y)&1 == 1
}

// An LSLED is a badge that takes "wang" payloads, and is as strict as the open firmware.
type LSLED struct {
	Rows int
	// PIN, if set, must be written first.
	PIN string

	// Show is what it plays, and Time the six bytes that set its clock.
	Show Show
	Time []byte

	payload []byte
}

func (*LSLED) profile() (string, []string) { return UUID("fee0"), []string{UUID("fee1")} }

func (l *LSLED) write(_ int, withResponse bool, data []byte, _ func([]byte)) *dbus.Error {
	unlikely := failed("Operation failed with ATT error: 0x0e")
	switch {
	case len(data) != 16 || !withResponse:
		return unlikely
	case l.PIN != "" && bytes.HasPrefix(data, []byte(l.PIN)):
		l.PIN = ""
		return nil
	case l.PIN != "", l.payload == nil && !bytes.HasPrefix(data, []byte("wang\x00")):
		return unlikely
	}
	l.payload = append(l.payload, data...)
	if len(l.payload) > 64 {
		l.play()
	}
	return nil
}

// play does nothing until all the tiles that the header promises are there.
func (l *LSLED) play() {
	header, rest := l.payload[:64], l.payload[64:]
	show := Show{Brightness: map[byte]int{0x00: 4, 0x10: 3, 0x20: 2, 0x40: 1}[header[5]]}
	for i, mode := range header[8:16] {
		tiles := int(binary.BigEndian.Uint16(header[16+2*i:]))
		if tiles*l.Rows > len(rest) {
			return
		}
		if tiles > 0 {
			show.Slots = append(show.Slots, Slot{
				Picture: draw(8*tiles, l.Rows, func(x, y int) bool { return rest[x/8*l.Rows+y]<<(x%8) >= 0x80 }),
				Motion:  motionName(mode & 15),
				Speed:   int(mode>>4) + 1,
				Blink:   header[6]>>i&1 == 1,
				Border:  header[7]>>i&1 == 1,
			})
		}
		rest = rest[tiles*l.Rows:]
	}
	l.Show, l.Time, l.payload = show, header[38:44], nil
}

// A Sink takes any bytes, by the kinds of write that it has.
type Sink struct {
	Service, Characteristic string
	// Takes holds BlueZ's flags, such as "write" and "write-without-response".
	Takes []string
}

func (s *Sink) profile() (string, []string) { return s.Service, []string{s.Characteristic} }

func (s *Sink) write(_ int, withResponse bool, _ []byte, _ func([]byte)) *dbus.Error {
	if withResponse && !slices.Contains(s.Takes, "write") {
		return dbus.NewError("org.bluez.Error.NotPermitted", []any{"Write not permitted"})
	}
	return nil
}
