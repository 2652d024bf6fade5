package osd

import (
	"errors"
	"fmt"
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

const maxChars = 2 * mcm.PageChars

// read returns the font that the source key names.
func read(env *task.Env, name string) (mcm.Font, error) {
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
	data := file.Data
	if len(data) == 0 {
		return nil, fmt.Errorf("%s is empty; copy or download it again", name)
	}
	if file.IsRaster() {
		return readSheet(env, file)
	}
	font, err := mcm.Decode(textfile.Decode(data))
	if errors.Is(err, mcm.ErrNotMCM) {
		switch strings.ToLower(path.Ext(name)) {
		case ".mcm":
			err = fmt.Errorf("%w; get the font itself, not a web page or a Git LFS pointer", err)
		case ".bin":
			if font, err = mcm.FromBytes(data); err != nil {
				err = fmt.Errorf("%w; use a font with 64 bytes a character", err)
			}
		default:
			return readSheet(env, file) // which says what the file is
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return font, nil
}

func readSheet(env *task.Env, file *imagefile.File) (mcm.Font, error) {
	name := file.Name
	img, err := file.Still(func(size image.Point) error {
		if _, ok := sheetGrid(size); ok {
			return nil
		}
		return message.Errorf("%s is %dx%d, and a sheet is 192x288 or 192x576, or with a grid 209x305 or 209x609; a picture for the boot logo goes in %s",
			name, size.X, size.Y, message.Set("logo", name))
	})
	if err != nil {
		return nil, err
	}
	grid, _ := sheetGrid(img.Bounds().Size())
	font, stray := cut(img, grid, keyed)
	if stray != nil {
		warnOfColor(env, "source", name, img, *stray)
	}
	return font, nil
}

// sheetGrid returns the width of the lines in a sheet, if one can have that size.
func sheetGrid(size image.Point) (grid int, ok bool) {
	for grid := range 2 {
		for _, chars := range []int{mcm.PageChars, maxChars} {
			if size == image.Pt(mcm.SheetColumns*(mcm.Width+grid)+grid, chars/mcm.SheetColumns*(mcm.Height+grid)+grid) {
				return grid, true
			}
		}
	}
	return 0, false
}

// countChars returns how many characters fill a size exactly, or 0 if none do.
func countChars(size image.Point) int {
	if size.X%mcm.Width != 0 || size.Y%mcm.Height != 0 {
		return 0
	}
	return size.X / mcm.Width * (size.Y / mcm.Height)
}

func readStill(env *task.Env, name string, checkSize func(image.Point) error) (image.Image, error) {
	file, err := imagefile.Load(env.Files, name)
	if err != nil {
		return nil, err
	}
	return file.Still(checkSize)
}
