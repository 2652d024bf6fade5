package starter

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// maxEntries bounds the search, since someone will run it in their home folder.
const maxEntries = 100_000

// A survey is what a folder holds, by the files' extensions.
type survey struct {
	pictures, fonts, code []string
	// notes tell of what was left out.
	notes []string
}

func surveyOf(dir string) survey {
	var s survey
	type skip struct {
		folder, why string
		files       int
	}
	var skips []skip
	seen := 0
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		seen++
		if seen > maxEntries {
			s.notes = append(s.notes, fmt.Sprintf("stopped looking at %s, after %d files; run it in the firmware's own folder", name, maxEntries))
			return fs.SkipAll
		}
		if err != nil || name == "." {
			return nil //nolint:nilerr // a folder that cannot be read has nothing to offer
		}
		base := strings.ToLower(entry.Name())
		skipping := len(skips) > 0 && strings.HasPrefix(name, skips[len(skips)-1].folder+"/")
		switch list := s.listFor(base); {
		case entry.IsDir() && (base[0] == '.' || base == "node_modules"):
			return fs.SkipDir
		case entry.IsDir():
			if why := whySkipped(filepath.Join(dir, name), base); why != "" && !skipping {
				skips = append(skips, skip{name, why, 0})
			}
		case list == nil:
		case !skipping:
			*list = append(*list, name)
		case list != &s.code:
			skips[len(skips)-1].files++
		}
		return nil
	})
	for _, skip := range skips {
		if skip.files > 0 {
			s.notes = append(s.notes, fmt.Sprintf("left out %s/, with %s: it %s", skip.folder, count(skip.files, "file"), skip.why))
		}
	}
	return s
}

// listFor returns the list in which a file belongs, or nil.
func (s *survey) listFor(base string) *[]string {
	if base[0] == '.' {
		return nil
	}
	switch path.Ext(strings.TrimSuffix(base, ".gz")) {
	case ".png", ".apng", ".gif", ".jpg", ".jpeg", ".bmp", ".webp", ".tif", ".tiff", ".pbm", ".pgm", ".ppm", ".xbm", ".svg", ".svgz",
		".psd", ".xcf", ".heic", ".avif", ".ase", ".aseprite": // these are not read, but the error says how to export them
		return &s.pictures
	case ".ttf", ".otf", ".ttc", ".woff", ".woff2", ".bdf", ".pcf":
		return &s.fonts
	}
	if languageOf(base) != "" {
		return &s.code
	}
	return nil
}

// whySkipped returns "" unless a folder holds other people's files, or pictures of the product and not for it.
func whySkipped(folder, base string) string {
	has := func(name string) bool { return exists(filepath.Join(folder, name)) }
	switch {
	case slices.Contains([]string{"vendor", "third_party", "managed_components"}, base),
		slices.ContainsFunc([]string{".git", "library.properties", "library.json"}, has):
		return "belongs to another project"
	case slices.Contains([]string{"build", "target", "dist"}, base):
		return "holds what a build made"
	case slices.Contains([]string{"doc", "docs", "screenshots", "testdata"}, base):
		return "is for documentation or tests"
	}
	return ""
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
