package source

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"

	"github.com/pixbake/pixbake/gen/internal/message"
)

const (
	gzipMagic = "\x1f\x8b"
	// gzipSizeField is the length of the last field of a gzip file, which holds the unpacked size.
	gzipSizeField = 4
	// maxDeflateRatio is the most that deflate can expand its input.
	maxDeflateRatio = 1032
)

// Gunzip returns data unpacked if it is gzipped, and otherwise unchanged. Error messages use name for the file.
func Gunzip(name string, data []byte) ([]byte, error) {
	if len(data) < gzipSizeField || !bytes.HasPrefix(data, []byte(gzipMagic)) {
		return data, nil
	}
	size := int64(binary.LittleEndian.Uint32(data[len(data)-gzipSizeField:]))
	if size > maxDeflateRatio*int64(len(data)) {
		size = 0 // the file must be cut short, which inflate will report
	}
	if size > MaxSize {
		const cause = "%s says that it unpacks to %d bytes, and the limit is %d (%d MiB)"
		return nil, message.New(message.TooLarge, cause, name, size, MaxSize, MaxSize>>20).
			WithFix("use a smaller file, or a fresh copy if this one is cut short")
	}
	// In a file of several members the field counts only the last member, so a second try may be needed.
	for size <= MaxSize {
		unpacked, excess, err := inflate(data, size)
		if err != nil {
			return nil, message.New(message.DamagedFile, "%s is a damaged gzip file: %s", name, err).
				WithFix("get a fresh copy")
		}
		if excess == 0 {
			return unpacked, nil
		}
		size += excess
	}
	const cause = "%s unpacks to more than the limit of %d bytes (%d MiB)"
	return nil, message.New(message.TooLarge, cause, name, MaxSize, MaxSize>>20).WithFix("use a smaller file")
}

// inflate returns the first size bytes of a gzip file. It counts the bytes after them, until they pass the limit.
func inflate(data []byte, size int64) (first []byte, excess int64, err error) {
	reader, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, 0, err
	}
	first = make([]byte, size)
	if _, err := io.ReadFull(reader, first); err != nil {
		return nil, 0, err
	}
	excess, err = io.Copy(io.Discard, io.LimitReader(reader, MaxSize+1-size))
	return first, excess, err
}
