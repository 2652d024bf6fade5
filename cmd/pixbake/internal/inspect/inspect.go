// Package inspect describes the content of OSD fonts and badge payloads.
// The files may come from pixbake or from any other tool.
package inspect

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/codec/lsled"
	"github.com/pixbake/pixbake/codec/m18"
	"github.com/pixbake/pixbake/codec/mcm"
)

const (
	// maxSize is many times larger than any real font or payload.
	maxSize = 16 << 20
	// supported is the fix for a file that inspect cannot read.
	supported = "inspect reads MAX7456 fonts (.mcm), and the payloads of M1-8 and LSLED badges"
)

// Read returns the content of a file. It rejects a file that is too large to be a font or a payload.
func Read(name string) ([]byte, error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, readError(name, err)
	}
	if !info.Mode().IsRegular() { // Opening a pipe or a port could block forever.
		return nil, fmt.Errorf("%s is a folder, a pipe or a device; %s", name, supported)
	}
	if info.Size() > maxSize {
		return nil, fmt.Errorf("%s has %d bytes, and the limit is %d; %s", name, info.Size(), maxSize, supported)
	}
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, readError(name, err)
	}
	return data, nil
}

func readError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot read %s: %w; check the path and its permissions", name, pathErr.Err)
	}
	return err
}

// Explain writes a description of data to w. It detects the kind of file from the content.
// If the file is readable but invalid, Explain writes the description and also returns an error.
func Explain(w io.Writer, name string, data []byte) error {
	var err error
	switch {
	case bytes.HasPrefix(data, []byte(m18.Magic)):
		err = explainShow(w, name, "M1-8", data, m18.Decode)
	case bytes.HasPrefix(data, []byte(lsled.Magic)):
		err = explainShow(w, name, "LSLED", data, lsled.Decode)
	default:
		err = explainFontFile(w, name, data)
	}
	if errors.Is(err, mcm.ErrNotMCM) {
		return unknownKindError(name, data)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func unknownKindError(name string, data []byte) error {
	switch {
	case len(data) == 0:
		return fmt.Errorf("%s is empty; %s", name, supported)
	case len(data)%badge.CellSize == 0:
		return fmt.Errorf("%s is of no known kind; %s, or with --cells those of ble-12x48, which have no header",
			name, supported)
	}
	return fmt.Errorf("%s is of no known kind; %s", name, supported)
}

// count returns a number with its noun: "1 slot", "2 slots".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
