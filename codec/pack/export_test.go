package pack

import (
	"encoding/binary"
	"slices"
)

// Seal adds the CRC, so that a fuzzer gets past it.
func Seal(data []byte) []byte {
	return binary.BigEndian.AppendUint16(slices.Clip(data), crc(data))
}
