package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"time"
)

// A member is a file in an archive.
type member struct {
	name string
	mode fs.FileMode
	data []byte
}

// epoch is the modification time of every member, so that archives are reproducible.
// It is the earliest date that the zip format can store.
var epoch = time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)

// pack returns an archive with all members inside one folder: a .zip for Windows, and a .tar.gz for other systems.
func pack(folder, goos string, members []member) (name string, archive []byte, err error) {
	var out bytes.Buffer
	if goos == "windows" {
		name, err = folder+".zip", writeZip(&out, folder, members)
	} else {
		name, err = folder+".tar.gz", writeTar(&out, folder, members)
	}
	return name, out.Bytes(), err
}

func writeZip(out *bytes.Buffer, folder string, members []member) error {
	w := zip.NewWriter(out)
	for _, m := range members {
		header := &zip.FileHeader{Name: folder + "/" + m.name, Method: zip.Deflate, Modified: epoch}
		header.SetMode(m.mode)
		file, err := w.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := file.Write(m.data); err != nil {
			return err
		}
	}
	return w.Close()
}

func writeTar(out *bytes.Buffer, folder string, members []member) error {
	zipped := gzip.NewWriter(out)
	w := tar.NewWriter(zipped)
	for _, m := range members {
		header := &tar.Header{
			Name:    folder + "/" + m.name,
			Mode:    int64(m.mode),
			Size:    int64(len(m.data)),
			ModTime: epoch,
		}
		if err := w.WriteHeader(header); err != nil {
			return err
		}
		if _, err := w.Write(m.data); err != nil {
			return err
		}
	}
	return errors.Join(w.Close(), zipped.Close())
}
