package osd

import (
	"errors"
	"image"
	"path"
	"strings"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// maxChars is the number of characters in a font of two pages.
const maxChars = 2 * mcm.PageChars

// readFont returns the font that the source key names, or a blank font if name is empty.
// A file's content decides how it is read. Its extension matters only if the content is not recognised.
func readFont(env *task.Env, name string) (mcm.Font, error) {
	if name == "" {
		return blankPage(), nil
	}
	name = source.Clean(name)
	if env.Files.IsFolder(name) {
		return readTiles(env, name)
	}
	file, err := imagefile.Load(env.Files, name)
	if err != nil {
		return nil, err
	}
	if len(file.Data) == 0 {
		return nil, message.New(message.DamagedFile, "%s is empty", name).WithFix("copy or download it again")
	}
	if file.IsRaster() {
		return readSheet(env, file)
	}
	font, err := mcm.Decode(textfile.Decode(file.Data))
	if err == nil {
		return font, nil
	}
	if !errors.Is(err, mcm.ErrNotMCM) {
		return nil, message.New(message.DamagedFile, "%s: %s", name, err)
	}

	switch strings.ToLower(path.Ext(name)) {
	case ".mcm":
		return nil, message.New(message.WrongFileType, "%s: %s", name, err).
			WithFix("get the font itself, not a web page or a Git LFS pointer")
	case ".bin":
		return readBinary(name, file.Data)
	}
	// If the file is not a sheet either, the picture reader's error says what kind of file it is.
	return readSheet(env, file)
}

// readBinary reads a copy of the chip's character memory.
func readBinary(name string, data []byte) (mcm.Font, error) {
	font, err := mcm.FromBytes(data)
	if err != nil {
		return nil, message.New(message.DamagedFile, "%s: %s", name, err).
			WithFix("use a font with 64 bytes a character")
	}
	return font, nil
}

// readSheet reads a picture of all the characters, with or without grid lines between them.
func readSheet(env *task.Env, file *imagefile.File) (mcm.Font, error) {
	checkSize := func(size image.Point) error {
		if _, ok := sheetGridWidth(size); ok {
			return nil
		}
		return message.New(message.SizeMismatch,
			"%s is %dx%d, and a sheet is 192x288 or 192x576, or with a grid 209x305 or 209x609",
			file.Name, size.X, size.Y).
			WithFix("a picture for the boot logo goes in %s", message.Set("logo", file.Name))
	}
	img, err := file.Still(checkSize)
	if err != nil {
		return nil, err
	}
	gridWidth, _ := sheetGridWidth(img.Bounds().Size())
	font, stray := cutChars(img, gridWidth, standardRule)
	if stray != nil {
		env.Warn("source", strayColorWarning(file.Name, img, *stray))
	}
	return font, nil
}

// sheetGridWidth returns the width of the grid lines, 0 or 1, in a sheet of the given size.
// ok is false if no sheet has that size.
func sheetGridWidth(size image.Point) (gridWidth int, ok bool) {
	for _, gridWidth := range []int{0, 1} {
		if size == sheetSize(mcm.PageChars, gridWidth) || size == sheetSize(maxChars, gridWidth) {
			return gridWidth, true
		}
	}
	return 0, false
}

// sheetSize returns the size of a sheet in pixels. The grid also runs around the outside.
func sheetSize(chars, gridWidth int) image.Point {
	rows := chars / mcm.SheetColumns
	return image.Point{
		X: mcm.SheetColumns*(mcm.Width+gridWidth) + gridWidth,
		Y: rows*(mcm.Height+gridWidth) + gridWidth,
	}
}
