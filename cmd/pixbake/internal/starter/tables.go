package starter

import (
	"fmt"
	"image"
	"image/color"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

const (
	// minGlob is the fewest pictures that share one table. They must be in one folder, and need the same keys.
	minGlob = 3
	// iconHeight is the height in pixels for a folder of SVGs. An icon's own size says nothing about the display.
	iconHeight = 24
)

// A table is the table of one asset in the manifest.
type table struct {
	kind         manifest.Kind
	name, source string
	// keys holds the lines of TOML that follow source.
	keys string
	// members has a table for each file, if source is a glob.
	members []table
}

// header returns the table's full name, such as "image.logo".
func (t table) header() string { return string(t.kind) + "." + t.name }

func (t table) String() string {
	return fmt.Sprintf("\n[%s]\nsource = %s\n%s", t.header(), quote(t.source), t.keys)
}

// pictureTables returns the tables for the pictures. Pictures in one folder that need the same keys share a table.
func (d *draft) pictureTables(pictures []string) []table {
	matches := map[string]int{} // how many pictures each glob matches
	for _, name := range pictures {
		matches[siblingGlob(name)]++
	}

	type group struct{ glob, keys string }
	var groups []group
	members := map[group][]table{}
	for _, name := range pictures {
		glob := siblingGlob(name)
		isIcon := isSVG(name) && matches[glob] >= minGlob
		t, err := d.pictureTable(name, isIcon)
		if err != nil {
			d.leaveOut(name, problem.List(err)[0])
			continue
		}
		g := group{glob: glob, keys: t.keys}
		if members[g] == nil {
			groups = append(groups, g)
		}
		members[g] = append(members[g], t)
	}

	var tables []table
	for _, g := range groups {
		switch n := len(members[g]); {
		case n < minGlob:
			tables = append(tables, members[g]...)
		case n < matches[g.glob]:
			tables = append(tables, globTable(exactGlob(members[g]), members[g]))
		default:
			tables = append(tables, globTable(g.glob, members[g]))
		}
	}
	return tables
}

// pictureTable returns the table for one picture. It builds the picture, to learn its size and a name for it.
func (d *draft) pictureTable(name string, isIcon bool) (table, error) {
	picture := manifest.Picture{Source: name}
	if isIcon {
		picture.Height = min(iconHeight, d.target.Screen.Y)
	}
	a, err := d.buildAlone(manifest.Asset{Image: &manifest.Image{Picture: picture}})
	if err != nil {
		return table{}, err
	}
	t := table{kind: manifest.KindImage, name: a.Spec.Name, source: name}
	if isIcon {
		t.keys = fmt.Sprintf("height = %d\n", picture.Height)
	} else {
		t.keys = d.pictureKeys(name, image.Pt(a.Width, a.Height))
	}
	return t, nil
}

// globTable returns one table that stands for several, which all have the same keys.
func globTable(glob string, members []table) table {
	keys := members[0].keys
	if areNumbered(members) {
		keys += "# If these are one animation, set frames = true.\n"
	}
	return table{
		kind:    manifest.KindImage,
		name:    folderName(members[0].source),
		source:  glob,
		keys:    keys,
		members: members,
	}
}

// siblingGlob returns the glob for all the files that have the same folder and extension as name.
func siblingGlob(name string) string {
	return path.Join(escapeFolder(path.Dir(name)), "*"+strings.ToLower(path.Ext(name)))
}

// areNumbered reports whether the files' names differ only in their digits.
func areNumbered(members []table) bool {
	digits := regexp.MustCompile(`\d+`)
	first := digits.ReplaceAllString(members[0].source, "0")
	return !slices.ContainsFunc(members, func(t table) bool { return digits.ReplaceAllString(t.source, "0") != first })
}

// exactGlob returns a glob that lists the files, such as "art/{a,b,c}.png". They share a folder and an extension.
func exactGlob(members []table) string {
	folder, extension := path.Dir(members[0].source), path.Ext(members[0].source)
	var stems []string
	for _, member := range members {
		stem := strings.TrimSuffix(path.Base(member.source), path.Ext(member.source))
		stems = append(stems, escapeGlob(stem))
	}
	return path.Join(escapeFolder(folder), "{"+strings.Join(stems, ",")+"}"+extension)
}

// escapeFolder returns the start of a glob for a folder's files. A build takes the brackets
// and braces in the name of an existing folder as they are, so only * and ? need escaping.
func escapeFolder(folder string) string {
	if strings.ContainsAny(folder, "*?") {
		return escapeGlob(folder)
	}
	return folder
}

// escapeGlob returns a glob that matches name. It cannot use backslashes, which a manifest reads as separators.
// So braces and commas become ?, which matches any character.
func escapeGlob(name string) string {
	return strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]", "{", "?", "}", "?", ",", "?").Replace(name)
}

// folderName makes the name of a table from the name of a file's folder.
func folderName(file string) string {
	folder := strings.ToLower(path.Base(path.Dir(file)))
	words := regexp.MustCompile(`[a-z][a-z0-9]*`).FindAllString(folder, -1)
	if words == nil {
		return "art"
	}
	return strings.Join(words, "_")
}

func isSVG(name string) bool { return strings.HasPrefix(strings.ToLower(path.Ext(name)), ".svg") }

// pictureKeys returns the keys that fit a picture to the screen, unless shrinking would ruin the picture.
func (d *draft) pictureKeys(name string, size image.Point) string {
	if tile, ok := tileInName(name, size); ok && !isSVG(name) {
		return fmt.Sprintf("tile = [%d, %d]\n", tile.X, tile.Y)
	}
	screen := d.target.Screen
	if size.X <= screen.X && size.Y <= screen.Y {
		return ""
	}
	fit := fmt.Sprintf("height = %d\n", screen.Y)
	if size.X*screen.Y > size.Y*screen.X { // The picture has a wider aspect ratio than the screen.
		fit = fmt.Sprintf("width = %d\n", screen.X)
	}
	const minStripAspect = 3
	long, short := max(size.X, size.Y), min(size.X, size.Y)
	isStrip := long >= minStripAspect*short && short <= screen.Y
	switch {
	case isSVG(name):
		return fit
	case isStrip, d.isPixelArt(name, size):
		return "# Larger than the screen, and kept at its size. If it holds frames, set tile = [width, height].\n"
	case d.target.isColor:
		return fit
	}
	return fit + "dither = \"floyd-steinberg\"\n"
}

// tileInName finds the size of a frame in a name such as coin_16x16.png, as sprite tools name their sheets.
// The size counts only if it divides the picture into several whole frames.
func tileInName(name string, size image.Point) (tile image.Point, ok bool) {
	text := regexp.MustCompile(`\d+x\d+`).FindString(path.Base(name))
	if _, err := fmt.Sscanf(text, "%dx%d", &tile.X, &tile.Y); err != nil || tile.X == 0 || tile.Y == 0 {
		return tile, false
	}
	return tile, tile != size && size.X%tile.X == 0 && size.Y%tile.Y == 0
}

// isPixelArt reports whether a picture is small and has few colours, like a sprite sheet.
func (d *draft) isPixelArt(name string, size image.Point) bool {
	const (
		maxPixels = 512 * 512
		maxColors = 16
	)
	if size.X*size.Y > maxPixels {
		return false
	}
	fullColor := &manifest.Image{Format: "argb8888", Picture: manifest.Picture{Source: name}}
	a, err := d.buildAlone(manifest.Asset{Image: fullColor})
	if err != nil {
		return false
	}
	frames, err := a.Pictures()
	if err != nil {
		return true // When in doubt, do not shrink the picture.
	}
	colors := map[color.Color]bool{}
	for y := range size.Y {
		for x := range size.X {
			colors[frames[0].At(x, y)] = true
			if len(colors) > maxColors {
				return false
			}
		}
	}
	return true
}

// fontTables returns a table for each font that has ASCII characters.
func (d *draft) fontTables(fonts []string) []table {
	var tables []table
	for _, name := range fonts {
		font := manifest.Font{
			Source:  name,
			Size:    d.fontSize(name),
			Chars:   []string{"ascii"},
			Missing: manifest.MissingSkip,
		}
		a, err := d.buildAlone(manifest.Asset{Font: &font})
		switch {
		case err == nil:
			keys := fontKeys(font.Size, a.Count)
			tables = append(tables, table{kind: manifest.KindFont, name: a.Spec.Name, source: name, keys: keys})
		case d.hasIcons(font):
			const fix = "give it a [font] table, and choose its glyphs with icons or chars"
			d.notes = append(d.notes, fmt.Sprintf("left out %s: it is an icon font; %s", name, fix))
		default:
			d.leaveOut(name, problem.List(err)[0])
		}
	}
	return tables
}

// fontSize returns a size in pixels that suits the screen. It returns 0 for a bitmap font, which has its own size.
func (d *draft) fontSize(name string) int {
	const smallScreenHeight = 64
	extension := path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	switch {
	case extension == ".bdf", extension == ".pcf":
		return 0
	case d.target.Screen.Y > smallScreenHeight:
		return 16
	}
	return 12
}

// fontKeys returns the keys for a font of a size, or of its own size for 0, that has this many ASCII glyphs.
func fontKeys(size, glyphs int) string {
	const printableASCII = '~' - ' ' + 1
	var keys string
	if size != 0 {
		keys = fmt.Sprintf("size = %d\n", size)
	}
	keys += "chars = \"ascii\"\n"
	if glyphs < printableASCII {
		keys += "missing = \"skip\"\n"
	}
	return keys
}

// hasIcons reports whether a font has glyphs in Unicode's private use areas, where icon fonts put them.
func (d *draft) hasIcons(font manifest.Font) bool {
	font.Chars = []string{"U+E000-U+F8FF", "U+F0000-U+F00FF"}
	_, err := d.buildAlone(manifest.Asset{Font: &font})
	return err == nil
}

// buildAlone builds one asset, without the manifest's defaults and other tables.
func (d *draft) buildAlone(spec manifest.Asset) (*gen.Asset, error) {
	result, err := gen.Assets(d.ctx, &manifest.Manifest{Path: d.path, Assets: []manifest.Asset{spec}})
	if err != nil {
		return nil, err
	}
	return result.Assets[0], nil
}
