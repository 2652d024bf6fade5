package osd

import (
	"errors"
	"image"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/task"
)

// A tileSet is a font that is being put together from tiles.
type tileSet struct {
	env  *task.Env
	font mcm.Font
	// owners names the file that each character came from.
	owners [maxChars]string
	// warnedOfColor limits the warnings about stray colours to one, because hundreds of tiles may have them.
	warnedOfColor bool
}

// readTiles returns the font whose characters are the pictures in a folder.
// The font has a second page only if a tile belongs there.
func readTiles(env *task.Env, folder string) (mcm.Font, error) {
	names, err := env.Files.List(folder)
	if err != nil {
		return nil, err
	}
	tiles := tileSet{env: env, font: slices.Concat(blankPage(), blankPage())}
	var errs []error
	for _, name := range names {
		if hasPictureExtension(name) {
			errs = append(errs, tiles.add(name))
		}
	}
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}

	switch {
	case !tiles.hasTileFrom(0):
		return nil, message.New(message.FileNotFound, "%s has no tiles", folder).
			WithFix("name each picture by its position, like 065.png")
	case !tiles.hasTileFrom(mcm.PageChars):
		return tiles.font[:mcm.PageChars], nil
	}
	return tiles.font, nil
}

// hasTileFrom reports whether there is a tile at the given position or after it.
func (t *tileSet) hasTileFrom(position int) bool {
	return slices.ContainsFunc(t.owners[position:], func(owner string) bool { return owner != "" })
}

// add reads a tile, and puts its characters at the positions that the file's name lists.
func (t *tileSet) add(name string) error {
	stem := strings.TrimSuffix(path.Base(name), path.Ext(name))
	positions, ok := parsePositions(stem)
	if !ok {
		return message.New(message.InvalidName, "%s is not named by positions from 0 to 511", name).
			WithFix("rename it like 065.png, 008-009.png (a list) or 257_296.png (a range), or move it")
	}
	img, err := readTile(t.env, name, len(positions))
	if err != nil {
		return err
	}
	chars, stray := cutChars(img, 0, standardRule)
	if stray != nil && !t.warnedOfColor {
		t.env.Warn("source", strayColorWarning(name, img, *stray))
		t.warnedOfColor = true
	}
	for i, position := range positions {
		if owner := t.owners[position]; owner != "" {
			return message.New(message.DuplicateName, "%s and %s both hold character %d", owner, name, position).
				WithFix("remove or rename one")
		}
		t.font[position] = chars[i]
		t.owners[position] = name
	}
	return nil
}

// readTile reads a picture that must hold exactly count characters.
func readTile(env *task.Env, name string, count int) (image.Image, error) {
	file, err := imagefile.Load(env.Files, name)
	if err != nil {
		return nil, err
	}
	return file.Still(func(size image.Point) error {
		if countChars(size) == count {
			return nil
		}
		return message.New(message.SizeMismatch, "%s is %dx%d, and its name calls for %d of the 12x18 characters",
			name, size.X, size.Y, count).
			WithFix("make it %dx18, or rename it", count*mcm.Width)
	})
}

// hasPictureExtension separates tiles from the other files in their folder, such as notes and an editor's projects.
func hasPictureExtension(name string) bool {
	switch strings.ToLower(path.Ext(name)) {
	case ".png", ".gif", ".bmp", ".jpg", ".jpeg", ".tif", ".tiff", ".webp", ".pbm", ".pgm", ".ppm", ".xbm":
		return true
	}
	return false
}

// parsePositions reads the name of a tile, without its extension. A hyphen separates items,
// and an underscore makes a range: "008-020_022" is the positions 8, 20, 21 and 22.
func parsePositions(stem string) (positions []int, ok bool) {
	for item := range strings.SplitSeq(stem, "-") {
		from, to, isRange := strings.Cut(item, "_")
		if !isRange {
			to = from
		}
		first, err := strconv.Atoi(from)
		if err != nil {
			return nil, false
		}
		last, err := strconv.Atoi(to)
		if err != nil || first > last || last >= maxChars {
			return nil, false
		}
		for position := first; position <= last; position++ {
			positions = append(positions, position)
		}
	}
	return positions, true
}
