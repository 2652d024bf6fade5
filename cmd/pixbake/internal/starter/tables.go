package starter

import (
	"fmt"
	"image"
	"image/color"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

const (
	// minGlob is how many pictures of a folder, alike in their keys, get one table.
	minGlob = 3
	// iconSide is the height of a folder's SVGs, whose own size says nothing.
	iconSide = 24
)

// A table is one of the manifest's. Its keys are lines of TOML.
type table struct {
	kind               manifest.Kind
	name, source, keys string
	// members has a table for each file of a glob.
	members []table
}

func (t table) String() string {
	return fmt.Sprintf("\n[%s.%s]\nsource = %s\n%s", t.kind, t.name, quote(t.source), t.keys)
}

// pictureTables returns a table for each picture, or one for a folder's that need the same keys.
func (d *draft) pictureTables(pictures []string) []table {
	pattern := func(name string) string {
		return path.Join(escape(path.Dir(name)), "*"+strings.ToLower(path.Ext(name)))
	}
	type group struct{ pattern, keys string }
	var order []group
	groups, inFolder := map[group][]table{}, map[string]int{}
	for _, name := range pictures {
		inFolder[pattern(name)]++
	}
	for _, name := range pictures {
		spec := manifest.Picture{Source: name}
		isIcon := isSVG(name) && inFolder[pattern(name)] >= minGlob
		if isIcon {
			spec.Height = min(iconSide, d.target.Screen.Y)
		}
		a := d.probe(name, manifest.Asset{Image: &manifest.Image{Picture: spec}})
		if a == nil {
			continue
		}
		g := group{pattern(name), fmt.Sprintf("height = %d\n", spec.Height)}
		if !isIcon {
			g.keys = d.pictureKeys(name, image.Pt(a.Width, a.Height))
		}
		if groups[g] == nil {
			order = append(order, g)
		}
		groups[g] = append(groups[g], table{manifest.KindImage, a.Spec.Name, name, g.keys, nil})
	}
	var tables []table
	for _, g := range order {
		members := groups[g]
		if len(members) < minGlob {
			tables = append(tables, members...)
			continue
		}
		glob := g.pattern
		if len(members) < inFolder[glob] {
			glob = listOf(members)
		}
		if areNumbered(members) {
			g.keys += "# If these are one animation, set frames = true.\n"
		}
		tables = append(tables, table{manifest.KindImage, folderName(members[0].source), glob, g.keys, members})
	}
	return tables
}

// areNumbered reports whether the files' names differ only in their digits.
func areNumbered(members []table) bool {
	digits := regexp.MustCompile(`\d+`)
	first := digits.ReplaceAllString(members[0].source, "0")
	return !slices.ContainsFunc(members, func(t table) bool { return digits.ReplaceAllString(t.source, "0") != first })
}

// listOf returns the glob that matches some files of one folder and extension, and no other.
func listOf(members []table) string {
	folder, extension := path.Dir(members[0].source), path.Ext(members[0].source)
	var stems []string
	for _, member := range members {
		stems = append(stems, escape(strings.TrimSuffix(path.Base(member.source), path.Ext(member.source))))
	}
	return path.Join(escape(folder), "{"+strings.Join(stems, ",")+"}"+extension)
}

// escape makes a glob that matches only name. A manifest takes a backslash for Windows's separator.
func escape(name string) string {
	return strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]", "{", "?", "}", "?", ",", "?").Replace(name)
}

func folderName(file string) string {
	words := regexp.MustCompile(`[a-z][a-z0-9]*`).FindAllString(strings.ToLower(path.Base(path.Dir(file))), -1)
	if words == nil {
		return "art"
	}
	return strings.Join(words, "_")
}

func isSVG(name string) bool { return strings.HasPrefix(strings.ToLower(path.Ext(name)), ".svg") }

// pictureKeys fits a picture to the screen, unless shrinking would ruin it.
func (d *draft) pictureKeys(name string, size image.Point) string {
	const stripAspect = 3
	var tile image.Point
	// Sprite tools name a sheet after its frames. The size stays 0 without that.
	_, _ = fmt.Sscanf(regexp.MustCompile(`\d+x\d+`).FindString(path.Base(name)), "%dx%d", &tile.X, &tile.Y)
	screen := d.target.Screen
	fit := fmt.Sprintf("height = %d\n", screen.Y)
	if size.X*screen.Y > size.Y*screen.X {
		fit = fmt.Sprintf("width = %d\n", screen.X)
	}
	long, short := max(size.X, size.Y), min(size.X, size.Y)
	switch {
	case !isSVG(name) && tile.X > 0 && tile.Y > 0 && tile != size && size.X%tile.X == 0 && size.Y%tile.Y == 0:
		return fmt.Sprintf("tile = [%d, %d]\n", tile.X, tile.Y)
	case size.X <= screen.X && size.Y <= screen.Y:
		return ""
	case isSVG(name):
		return fit
	case long >= stripAspect*short && short <= screen.Y, d.isPixelArt(name, size):
		return "# Larger than the screen, and kept at its size. If it holds frames, set tile = [width, height].\n"
	case d.target.colour:
		return fit
	}
	return fit + "dither = \"floyd-steinberg\"\n"
}

// isPixelArt reports whether a picture is small and has few colours, as a sheet of sprites has.
func (d *draft) isPixelArt(name string, size image.Point) bool {
	const maxPixels, maxColors = 512 * 512, 16
	if size.X*size.Y > maxPixels {
		return false
	}
	a := d.probe(name, manifest.Asset{Image: &manifest.Image{Format: "argb8888", Picture: manifest.Picture{Source: name}}})
	if a == nil {
		return false
	}
	frames, err := a.Pictures()
	var colors []color.Color
	for i := 0; err == nil && i < size.X*size.Y && len(colors) <= maxColors; i++ {
		if c := frames[0].At(i%size.X, i/size.X); !slices.Contains(colors, c) {
			colors = append(colors, c)
		}
	}
	return len(colors) <= maxColors
}

func (d *draft) fontTables(fonts []string) (tables []table) {
	for _, name := range fonts {
		font, keys := &manifest.Font{Source: name, Chars: []string{"ascii"}, Missing: manifest.MissingSkip}, ""
		if extension := path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")); extension != ".bdf" && extension != ".pcf" {
			font.Size = 12
			if d.target.Screen.Y > 64 {
				font.Size = 16
			}
			keys = fmt.Sprintf("size = %d\n", font.Size)
		}
		a := d.probe(name, manifest.Asset{Font: font})
		if a == nil {
			font.Chars = []string{"U+E000-U+F8FF", "U+F0000-U+F00FF"} // the private use areas
			if d.builds(manifest.Asset{Font: font}) {
				d.notes[len(d.notes)-1] = "left out " + name + `: it is an icon font; give it a [font] table, and choose its glyphs with icons or chars`
			}
			continue
		}
		keys += "chars = \"ascii\"\n"
		if printable := '~' - ' ' + 1; a.Count < int(printable) {
			keys += "missing = \"skip\"\n"
		}
		tables = append(tables, table{manifest.KindFont, a.Spec.Name, name, keys, nil})
	}
	return tables
}

func (d *draft) builds(spec manifest.Asset) bool {
	_, err := gen.Assets(d.ctx, &manifest.Manifest{Path: d.path, Assets: []manifest.Asset{spec}})
	return err == nil
}

// probe builds a file as it is, to learn its size and a name for it. If that fails it notes why, and returns nil.
func (d *draft) probe(name string, spec manifest.Asset) *gen.Asset {
	result, err := gen.Assets(d.ctx, &manifest.Manifest{Path: d.path, Assets: []manifest.Asset{spec}})
	if err != nil {
		d.leaveOut(name, err)
		return nil
	}
	return result.Assets[0]
}
