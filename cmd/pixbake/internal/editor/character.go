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

// tones is how the page writes an OSD's pixels: transparent, black and white.
const tones = ".o#"

// signature is the text chunk by which the editor knows a PNG for its own.
const signature = "tEXtSoftware\x00pixbake edit"

// drawCharacter names a new PNG in an OSD's glyphs, or changes the one that the editor put there.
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
	if isOwn := e.unsavedCharacters()[name] != nil || e.folder.ownCharacter(name) != nil; !isOwn || len(users) > 1 {
		_, name = placeOf(fmt.Sprintf("%s-%03d.png", spec.Name, c.Position))
		name = e.folder.freeName("osd/"+strings.TrimPrefix(name, "art/"), e.unsavedFiles())
	}
	c.Edits = []edit{{[]string{"glyphs", fmt.Sprintf("0x%02X", c.Position)}, name}}
	return e.step(c, with(e.versions[e.base(c.Gesture)].characters, name, content))
}

// unsavedCharacters leaves out those that are saved, whose files another program may have changed since.
func (e *Editor) unsavedCharacters() map[string][]byte {
	files := maps.Clone(e.current().characters)
	maps.DeleteFunc(files, func(name string, content []byte) bool { return bytes.Equal(content, e.written[name]) })
	return files
}

func encodeCharacter(rows []string) ([]byte, error) {
	isBad := func(row string) bool { return len(row) != mcm.Width || strings.Trim(row, tones) != "" }
	if len(rows) != mcm.Height || slices.ContainsFunc(rows, isBad) {
		return nil, errors.New("a character is 18 rows of 12 pixels")
	}
	img := image.NewPaletted(image.Rect(0, 0, mcm.Width, mcm.Height), color.Palette{color.Transparent, color.Black, color.White})
	for i, tone := range strings.Join(rows, "") {
		img.Pix[i] = uint8(strings.IndexRune(tones, tone))
	}
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		return nil, err
	}
	const typeSize, afterHeader = 4, 33
	chunk := append(binary.BigEndian.AppendUint32(nil, uint32(len(signature)-typeSize)), signature...)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE([]byte(signature)))
	return slices.Insert(file.Bytes(), afterHeader, chunk...), nil
}

// ownCharacter returns a file's content if the editor wrote it, and else nil.
func (f *folder) ownCharacter(name string) []byte {
	const largest = 1024
	if content, _ := f.read(name, largest); bytes.Contains(content, []byte(signature)) {
		return content
	}
	return nil
}
