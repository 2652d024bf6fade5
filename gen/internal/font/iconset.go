package font

import (
	"path"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// maxIconFiles limits the files of an icon set. It is more than the number of
// private code points, because the icons key may keep only a few icons of a large set.
const maxIconFiles = 4 * privateCount

// openIconSet reads the pictures that pattern matches, once in each build.
func openIconSet(files *source.Files, pattern string) (*file, error) {
	type cacheKey string
	return source.Once(files, cacheKey(pattern), func() (*file, error) { return readIconSet(files, pattern) })
}

func readIconSet(files *source.Files, pattern string) (*file, error) {
	names, err := files.Glob(pattern)
	if err != nil {
		return nil, err
	}
	if len(names) > maxIconFiles {
		const cause = "%s matches %d files, and the limit is %d"
		return nil, message.New(message.TooLarge, cause, pattern, len(names), maxIconFiles).
			WithFix("narrow the pattern")
	}
	folder := path.Dir(pattern)
	if files.IsGlob(pattern) {
		folder, _ = files.SplitGlob(pattern)
	}

	set := &file{name: pattern}
	fileOfIcon := map[string]string{}
	for _, name := range names {
		p, err := readPicture(files, name)
		if err != nil {
			return nil, err
		}
		// A damaged gzip file may be a picture. It is reported only if its icon is drawn.
		if !p.IsSVG() && !p.IsRaster() && !p.IsDamagedGzip() {
			const cause = "%s matches %s, which is not a picture, and a glob must match only icons"
			return nil, message.New(message.WrongFileType, cause, pattern, name).
				WithFix("narrow the pattern, or name one font, such as %q", name)
		}
		p.iconName = iconNameOf(folder, name)
		normalized := normalizeIconName(p.iconName)
		if other, isTaken := fileOfIcon[normalized]; isTaken {
			const cause = "%s and %s would both be the icon %s"
			return nil, message.New(message.DuplicateName, cause, other, name, p.iconName).WithFix("rename one")
		}
		fileOfIcon[normalized] = name
		set.icons = append(set.icons, p)
	}
	return set, nil
}

// iconNameOf names an icon after its file. In the folder "art", the file "art/net/wi-fi.svg.gz" is net_wi_fi.
func iconNameOf(folder, fileName string) string {
	name := strings.TrimPrefix(fileName, strings.TrimSuffix(folder, "/")+"/")
	name = strings.TrimSuffix(name, ".gz")
	name = strings.TrimSuffix(name, path.Ext(name))
	return ident.Words(name)
}

// scalesIcon reports whether the picture at index in an icon set is scaled to the font's size.
func (m member) scalesIcon(index rune) bool { return m.scalesRasterIcons || m.icons[index].IsSVG() }

// tallestIcon returns the height of the tallest icon that the font takes from its
// primary member, which must be an icon set. An icon that is scaled has the height size.
func (s *stack) tallestIcon(size int) int {
	primary := s.primary()
	tallest := 1
	for _, ic := range s.icons {
		if ic.glyph.member != 0 {
			continue
		}
		if primary.scalesIcon(ic.glyph.char) {
			tallest = max(tallest, size)
			continue
		}
		// An error is reported later, when the icon is drawn.
		if header, err := primary.icons[ic.glyph.char].OpenRaster(); err == nil {
			tallest = max(tallest, header.Upright().Y)
		}
	}
	return tallest
}
