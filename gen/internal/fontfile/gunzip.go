package fontfile

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"

	"github.com/pixbake/pixbake/gen/internal/source"
)

// Gunzip returns data unpacked, if it is gzipped. An error reads on from the file's name.
func Gunzip(data []byte) ([]byte, error) {
	const trailerSize, greatestRatio = 4, 1032 // of deflate
	if len(data) < trailerSize || !bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		return data, nil
	}
	size := int64(binary.LittleEndian.Uint32(data[len(data)-trailerSize:]))
	switch {
	case size > greatestRatio*int64(len(data)): // so the file is cut, as inflate will find
		size = 0
	case size > source.MaxSize:
		return nil, fmt.Errorf("says that it unpacks to %d bytes, and the limit is %d (%d MiB); use a smaller font, or a fresh copy if this one is cut short", size, source.MaxSize, source.MaxSize>>20)
	}
	// In a file of several parts, the trailer gives only the size of the last.
	for size <= source.MaxSize {
		unpacked, more, err := inflate(data, size)
		if err != nil {
			return nil, fmt.Errorf("is a damaged gzip file: %w; get a fresh copy", err)
		}
		if more == 0 {
			return unpacked, nil
		}
		size += more
	}
	return nil, fmt.Errorf("unpacks to more than the limit of %d bytes (%d MiB); use a smaller font", source.MaxSize, source.MaxSize>>20)
}

// inflate returns the first size bytes, and counts the rest until they pass the limit.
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
