package fontfile

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
)

const (
	gzipMagic = "\x1f\x8b"
	// gzipSizeBytes is the length of a gzip file's last field, which is the unpacked size.
	gzipSizeBytes = 4
	// maxDeflateRatio is the most that deflate can shrink any data.
	maxDeflateRatio = 1032
)

// Gunzip returns data unpacked, if it is gzipped. The caller puts the file's name before an error, as its subject.
func Gunzip(data []byte) ([]byte, error) {
	if len(data) < gzipSizeBytes || !bytes.HasPrefix(data, []byte(gzipMagic)) {
		return data, nil
	}
	size := int64(binary.LittleEndian.Uint32(data[len(data)-gzipSizeBytes:]))
	switch {
	case size > maxDeflateRatio*int64(len(data)): // the file is cut short, which inflate reports
		size = 0
	case size > source.MaxSize:
		const cause = "says that it unpacks to %d bytes, and the limit is %d (%d MiB)"
		return nil, message.New(message.TooLarge, cause, size, source.MaxSize, source.MaxSize>>20).
			WithFix("use a smaller font, or a fresh copy if this one is cut short")
	}
	// A file of several members records only the size of the last, so it takes a second pass.
	for size <= source.MaxSize {
		unpacked, more, err := inflate(data, size)
		if err != nil {
			return nil, message.New(message.DamagedFile, "is a damaged gzip file: %s", err).WithFix("get a fresh copy")
		}
		if more == 0 {
			return unpacked, nil
		}
		size += more
	}
	const cause = "unpacks to more than the limit of %d bytes (%d MiB)"
	return nil, message.New(message.TooLarge, cause, source.MaxSize, source.MaxSize>>20).WithFix("use a smaller font")
}

// inflate returns the first size bytes. It counts the rest, until the total passes the limit.
func inflate(data []byte, size int64) (first []byte, more int64, err error) {
	reader, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, 0, err
	}
	first = make([]byte, size)
	if _, err := io.ReadFull(reader, first); err != nil {
		return nil, 0, err
	}
	more, err = io.Copy(io.Discard, io.LimitReader(reader, source.MaxSize+1-size))
	return first, more, err
}
