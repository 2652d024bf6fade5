//go:build linux

package sim

import (
	"crypto/aes"
	"encoding/binary"
	"encoding/hex"
	"strings"

	"github.com/godbus/dbus/v5"
)

// The characteristics of a Badge, as indexes into its profile.
const (
	badgeCommands = iota
	badgeData
	badgeReplies
)

// The badge encrypts each packet as one AES-128 block. The first byte of a block is the length of its message.
const badgeAESKey = "34522a5b7a6e492c08090a9d8d2a23f8"

// Encrypted acknowledgements, captured from a real badge.
const (
	capturedReady  = "efc06dd3b73de903702bd2aa7fced35f"
	capturedStored = "b7882dabe2536709ab8cddb9d5673189"
)

var badgeMotionNames = map[byte]string{1: "freeze", 3: "left", 4: "right", 5: "up", 6: "down", 7: "snow"}

// A Badge is the firmware of the 12x48 BLE badge.
type Badge struct {
	// Ignores names a command that gets no reply.
	Ignores string
	// Rejects names a command that gets the reply ERROR.
	Rejects string

	// Show is what the badge plays.
	Show Show

	announcedSize int    // of the picture in bytes, from the DATS command
	cells         []byte // the picture so far
}

func (*Badge) profile() (string, []string) {
	return UUID("fee9"), []string{
		badgeCommands: "d44bc439-abfd-45a2-b575-925416129600",
		badgeData:     "d44bc439-abfd-45a2-b575-92541612960a",
		badgeReplies:  "d44bc439-abfd-45a2-b575-925416129601",
	}
}

func (b *Badge) write(characteristic int, withResponse bool, data []byte, notify func([]byte)) *dbus.Error {
	needsResponse := characteristic == badgeCommands
	if len(data) != aes.BlockSize || withResponse != needsResponse {
		return failed("not how the vendor's app writes")
	}
	cipher, _ := aes.NewCipher(unhex(badgeAESKey))
	reply := func(text string) {
		block := append([]byte{byte(len(text))}, text+"left over bytes"...)[:aes.BlockSize]
		cipher.Encrypt(block, block)
		notify(block)
	}
	plain := make([]byte, aes.BlockSize)
	cipher.Decrypt(plain, data)
	length := plain[0] & 0x0f
	message := string(plain[1 : 1+length])
	isCommand := func(name string) bool { return name != "" && strings.HasPrefix(message, name) }

	// A command's argument follows its name.
	switch {
	case characteristic == badgeData:
		b.cells = append(b.cells, message...)
	case isCommand(b.Ignores):
		// No reply.
	case isCommand(b.Rejects), isCommand("DATCP") && len(b.cells) != b.announcedSize:
		reply("ERROR")
	case isCommand("DATS"):
		b.announcedSize = int(binary.BigEndian.Uint16(plain[1+len("DATS"):]))
		b.cells = nil
		reply("STYPE12X48N")
		notify(unhex(capturedReady))
	case isCommand("DATCP"):
		width := len(b.cells) / 3 * 2
		b.Show.Slots = []Slot{{Picture: draw(width, 12, b.lit)}}
		notify(unhex(capturedStored))
	case isCommand("MODE"):
		b.Show.Slots[0].Motion = badgeMotionNames[message[len("MODE")]]
	case isCommand("LIGHT"):
		b.Show.Brightness = int(message[len("LIGHT")])
	case isCommand("SPEED"):
		b.Show.Slots[0].Speed = int(message[len("SPEED")])
	}
	return nil
}

// lit reads a pixel. Three bytes hold two columns of 12 bits, and the top row is a column's highest bit.
func (b *Badge) lit(x, y int) bool {
	pair := b.cells[x/2*3:]
	column := int(pair[0])<<4 | int(pair[1]>>4)
	if x%2 == 1 {
		column = int(pair[2])<<4 | int(pair[1]&0x0f)
	}
	return column>>(11-y)&1 == 1
}

func unhex(text string) []byte {
	data, _ := hex.DecodeString(text)
	return data
}
