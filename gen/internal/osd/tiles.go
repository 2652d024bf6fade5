package osd

import (
	"errors"
	"fmt"
	"image"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/task"
)

// A tileSet is a font that is being put together from tiles.
type tileSet struct {
	env  *task.Env
	font mcm.Font
	// owners names the file that each character came from.
	owners [maxChars]string
	// warned is whether a stray colour has been told of; hundreds of tiles may share it.
	warned bool
}

// readTiles returns the font whose characters are a folder's pictures.
func readTiles(env *task.Env, folder string) (mcm.Font, error) {
	names, err := env.Files.List(folder)
	if err != nil {
		return nil, err
	}
	t := tileSet{env: env, font: slices.Concat(blankPage(), blankPage())}
	var errs []error
	for _, name := range names {
		if hasPictureExtension(name) {
			errs = append(errs, t.add(name))
		}
	}
	drawn := func(owner string) bool { return owner != "" }
	switch err := errors.Join(errs...); {
	case err != nil:
		return nil, err
	case !slices.ContainsFunc(t.owners[:], drawn):
		return nil, fmt.Errorf("%s has no tiles; name each picture by its position, like 065.png", folder)
	case !slices.ContainsFunc(t.owners[mcm.PageChars:], drawn):
		return t.font[:mcm.PageChars], nil
	}
	return t.font, nil
}

// hasPictureExtension tells tiles from the notes and editors' own files that lie beside them.
func hasPictureExtension(name string) bool {
	extensions := []string{".png", ".gif", ".bmp", ".jpg", ".jpeg", ".tif", ".tiff", ".webp", ".pbm", ".pgm", ".ppm", ".xbm"}
	return slices.Contains(extensions, strings.ToLower(path.Ext(name)))
}

// parsePositions reads a list, separated by hyphens, of numbers and of ranges such as 257_296.
func parsePositions(stem string) (positions []int, ok bool) {
	for item := range strings.SplitSeq(stem, "-") {
		from, to, isRange := strings.Cut(item, "_")
		if !isRange {
			to = from
		}
		first, err1 := strconv.Atoi(from)
		last, err2 := strconv.Atoi(to)
		if err1 != nil || err2 != nil || first > last || last >= maxChars {
			return nil, false
		}
		for position := first; position <= last; position++ {
			positions = append(positions, position)
		}
	}
	return positions, true
}

func (t *tileSet) add(name string) error {
	positions, ok := parsePositions(strings.TrimSuffix(path.Base(name), path.Ext(name)))
	if !ok {
		return fmt.Errorf("%s is not named by positions from 0 to 511; rename it like 065.png, 008-009.png (a list) or 257_296.png (a range), or move it", name)
	}
	img, err := readStill(t.env, name, func(size image.Point) error {
		if countChars(size) == len(positions) {
			return nil
		}
		return fmt.Errorf("%s is %dx%d, and its name calls for %d of the 12x18 characters; make it %dx18, or rename it",
			name, size.X, size.Y, len(positions), len(positions)*mcm.Width)
	})
	if err != nil {
		return err
	}
	chars, stray := cut(img, 0, keyed)
	if stray != nil && !t.warned {
		warnOfColor(t.env, "source", name, img, *stray)
		t.warned = true
	}
	for i, position := range positions {
		if owner := t.owners[position]; owner != "" {
			return fmt.Errorf("%s and %s both hold character %d; remove or rename one", owner, name, position)
		}
		t.font[position], t.owners[position] = chars[i], name
	}
	return nil
}
