package badge

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/pixbake/pixbake/codec"
)

// A Packet is what is sent to or from the badge: one block, encrypted with
// an AES-128 key that is the same in every badge.
//
//	byte 0       how many bytes the message has
//	bytes 1-15   the message, padded with zeros
type Packet [aes.BlockSize]byte

const messageSize = len(Packet{}) - 1

const vendorAESKey = "\x34\x52\x2a\x5b\x7a\x6e\x49\x2c\x08\x09\x0a\x9d\x8d\x2a\x23\xf8"

var vendorCipher = sync.OnceValue(func() cipher.Block {
	block, err := aes.NewCipher([]byte(vendorAESKey))
	if err != nil {
		panic(err) // only a key of the wrong length fails
	}
	return block
})

// seal returns the encrypted packet for a command word and its arguments.
func seal(word string, arguments ...byte) Packet {
	p := Packet{byte(len(word) + len(arguments))}
	copy(p[1:], word)
	copy(p[1+len(word):], arguments)
	vendorCipher().Encrypt(p[:], p[:])
	return p
}

// An Upload is the packets that put a message on the badge, in their order.
// Data is written to its own Bluetooth characteristic. The other packets are commands.
type Upload struct {
	Start Packet // DATS, answered by [Ready]
	Data  []Packet
	End   Packet // DATCP, answered by [Stored]

	Mode, Brightness, Speed Packet
}

// EncodeUpload returns the packets for a show of one slot. Its brightness and
// speed are from 0 to 255.
func EncodeUpload(show codec.Show) (*Upload, error) {
	if len(show.Slots) != 1 {
		return nil, fmt.Errorf("the show has %d slots, and the badge has 1", len(show.Slots))
	}
	slot := show.Slots[0]
	mode, ok := modeOf(slot.Motion)
	switch {
	case !ok:
		return nil, fmt.Errorf("the badge has no motion %q", slot.Motion)
	case slot.Blink || slot.Border:
		return nil, errors.New("the badge has no blink or border")
	case min(show.Brightness, slot.Speed) < 0 || max(show.Brightness, slot.Speed) > math.MaxUint8:
		return nil, fmt.Errorf("the brightness is %d and the speed %d, but each is from 0 to %d",
			show.Brightness, slot.Speed, math.MaxUint8)
	case slot.Picture == nil || slot.Picture.Width == 0:
		return nil, errors.New("the slot has no picture")
	case Size(slot.Picture.Width) > math.MaxUint16:
		return nil, fmt.Errorf("the picture takes %d bytes, and an upload holds %d",
			Size(slot.Picture.Width), math.MaxUint16)
	}
	cells, err := Encode(slot.Picture)
	if err != nil {
		return nil, err
	}
	u := &Upload{
		Start:      seal("DATS", byte(len(cells)>>8), byte(len(cells)), 0, 0),
		End:        seal("DATCP"),
		Mode:       seal("MODE", mode),
		Brightness: seal("LIGHT", byte(show.Brightness)),
		Speed:      seal("SPEED", byte(slot.Speed)),
	}
	for part := range slices.Chunk(cells, messageSize) {
		u.Data = append(u.Data, seal("", part...))
	}
	return u, nil
}

// modeOf returns the argument of the MODE command. ok is false if the badge lacks the motion.
func modeOf(motion codec.Motion) (mode byte, ok bool) {
	switch motion {
	case codec.Freeze:
		return 1, true
	case codec.Left:
		return 3, true
	case codec.Right:
		return 4, true
	case codec.Up:
		return 5, true
	case codec.Down:
		return 6, true
	case codec.Snow:
		return 7, true
	}
	return 0, false
}

// A Reply is a notification from the badge about an upload.
type Reply string

// The replies.
const (
	Ready  Reply = "DATSOK"
	Stored Reply = "DATCPOK"
	Failed Reply = "ERROR"
)

// DecodeReply returns the reply in a notification. Badges also send other
// notifications, for which ok is false.
func DecodeReply(notification []byte) (reply Reply, ok bool) {
	var p Packet
	if len(notification) != len(p) {
		return "", false
	}
	vendorCipher().Decrypt(p[:], notification)
	// The length byte is unreliable: it may count a NUL, and stale bytes follow the word.
	for _, reply := range []Reply{Ready, Stored, Failed} {
		if bytes.HasPrefix(p[1:], []byte(reply)) {
			return reply, true
		}
	}
	return "", false
}
