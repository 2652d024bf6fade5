package editor

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"maps"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/manifest"
)

// pixelChars holds the characters in which the page sends an OSD's pixels: transparent, black and white.
const pixelChars = ".o#"

// ownerChunk is the type and the data of the PNG text chunk that marks a file as written by the editor.
const ownerChunk = "tEXtSoftware\x00pixbake edit"

// drawCharacter stores an OSD character as an unsaved PNG, and names that file in the table's glyphs.
// It reuses the character's present file only if the editor made that file and no other key names it.
func (e *Editor) drawCharacter(c *call) error {
	spec, _ := findTable(e.manifest, c.Table)
	if spec.OSD == nil {
		return fmt.Errorf("there is no OSD font [%s]", c.Table)
	}
	content, err := encodeCharacter(c.Rows)
	if err != nil {
		return err
	}
	name := clean(spec.OSD.Glyphs[manifest.Position(c.Position)])
	users := slices.DeleteFunc(allReferences(e.manifest), func(r reference) bool { return r.path != name })
	isOwn := e.unsavedCharacters()[name] != nil || e.folder.ownCharacter(name) != nil
	if !isOwn || len(users) > 1 {
		file := safeFileName(fmt.Sprintf("%s-%03d.png", spec.Name, c.Position))
		name = e.folder.freeName("osd/"+file, e.unsavedFiles())
	}
	c.Edits = []edit{{Path: []string{"glyphs", fmt.Sprintf("0x%02X", c.Position)}, Value: name}}
	characters := e.versions[e.base(c.Gesture)].characters
	return e.step(c, withFile(characters, name, content))
}

// unsavedCharacters returns the drawn characters that have not been written yet.
// A saved character is read from the disk instead, since another program may have changed its file.
func (e *Editor) unsavedCharacters() map[string][]byte {
	files := maps.Clone(e.current().characters)
	maps.DeleteFunc(files, func(name string, content []byte) bool {
		return bytes.Equal(content, e.savedCharacters[name])
	})
	return files
}

// encodeCharacter turns rows of [pixelChars] into a PNG that has the [ownerChunk].
func encodeCharacter(rows []string) ([]byte, error) {
	isBad := func(row string) bool { return len(row) != mcm.Width || strings.Trim(row, pixelChars) != "" }
	if len(rows) != mcm.Height || slices.ContainsFunc(rows, isBad) {
		return nil, errors.New("a character is 18 rows of 12 pixels")
	}
	palette := color.Palette{color.Transparent, color.Black, color.White}
	img := image.NewPaletted(image.Rect(0, 0, mcm.Width, mcm.Height), palette)
	for i, char := range strings.Join(rows, "") {
		img.Pix[i] = uint8(strings.IndexRune(pixelChars, char))
	}
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		return nil, err
	}
	return insertOwnerChunk(file.Bytes()), nil
}

// insertOwnerChunk adds the [ownerChunk] to a PNG file. Package png cannot write text chunks.
func insertOwnerChunk(file []byte) []byte {
	const (
		typeSize  = 4
		headerEnd = 33 // the PNG signature and the IHDR chunk, which must come first
	)
	// A chunk is the length of its data, its type, its data, and the CRC of its type and data.
	chunk := binary.BigEndian.AppendUint32(nil, uint32(len(ownerChunk)-typeSize))
	chunk = append(chunk, ownerChunk...)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE([]byte(ownerChunk)))
	return slices.Insert(file, headerEnd, chunk...)
}

// ownCharacter returns the content of a file if the editor wrote it, and otherwise nil.
func (f *folder) ownCharacter(name string) []byte {
	const maxSize = 1024 // bytes, which is more than any character takes
	if content, _ := f.read(name, maxSize); bytes.Contains(content, []byte(ownerChunk)) {
		return content
	}
	return nil
}
