package starter

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/vfs"
)

// maxEntries limits the search, since someone will run "pixbake init" in their home folder.
const maxEntries = 100_000

// A survey lists the files in and below a folder, sorted into kinds by their extensions.
type survey struct {
	pictures, fonts, code []string
	// skipped holds the folders whose files are not listed, in the order of the walk.
	skipped []skippedFolder
	// notes tell the user what was left out.
	notes []string
}

type skippedFolder struct {
	path string
	// reason completes a sentence that starts with "it".
	reason string
	// assets counts the pictures and fonts in the folder.
	assets int
}

func surveyOf(dir string) survey {
	var s survey
	seen := 0
	// os.DirFS would refuse a folder whose name is not UTF-8. The separator makes the walk follow a link to dir.
	_ = filepath.WalkDir(dir+string(filepath.Separator), func(file string, entry fs.DirEntry, err error) error {
		name, _ := filepath.Rel(dir, file) // file is below dir
		name = filepath.ToSlash(name)
		seen++
		switch {
		case seen > maxEntries:
			const note = "stopped looking at %s, after %d files; run it in the firmware's own folder"
			s.notes = append(s.notes, fmt.Sprintf(note, name, maxEntries))
			return fs.SkipAll
		case err != nil || name == ".":
			return nil //nolint:nilerr // a folder that cannot be read has nothing to offer
		case entry.IsDir():
			return s.enterFolder(dir, name)
		}
		s.addFile(name)
		return nil
	})
	for _, folder := range s.skipped {
		if folder.assets > 0 {
			files := count(folder.assets, "file")
			s.notes = append(s.notes, fmt.Sprintf("left out %s/, with %s: it %s", folder.path, files, folder.reason))
		}
	}
	return s
}

// enterFolder returns [fs.SkipDir] for a folder that is not even worth a note.
// The walk goes on into any other skipped folder, to count the files that are left out.
func (s *survey) enterFolder(dir, name string) error {
	base := strings.ToLower(path.Base(name))
	if base[0] == '.' || base == "node_modules" {
		return fs.SkipDir
	}
	if s.skippedAround(name) != nil {
		return nil
	}
	if reason := reasonToSkip(filepath.Join(dir, name), base); reason != "" {
		s.skipped = append(s.skipped, skippedFolder{path: name, reason: reason})
	}
	return nil
}

func (s *survey) addFile(name string) {
	list := s.listFor(strings.ToLower(path.Base(name)))
	if list == nil {
		return
	}
	isCode := list == &s.code
	switch folder := s.skippedAround(name); {
	case folder == nil && isCode:
		*list = append(*list, name)
	case folder == nil:
		*list = append(*list, vfs.TypedName(name)) // A manifest can hold only UTF-8.
	case !isCode:
		folder.assets++
	}
}

// skippedAround returns the skipped folder that holds a path, or nil.
// The walk is depth first, so only the latest skipped folder can hold it.
func (s *survey) skippedAround(name string) *skippedFolder {
	if len(s.skipped) == 0 {
		return nil
	}
	if latest := &s.skipped[len(s.skipped)-1]; strings.HasPrefix(name, latest.path+"/") {
		return latest
	}
	return nil
}

// listFor returns the list in which a file belongs, or nil. base is the file's name in lower case.
func (s *survey) listFor(base string) *[]string {
	if base[0] == '.' {
		return nil
	}
	switch path.Ext(strings.TrimSuffix(base, ".gz")) {
	case ".png", ".apng", ".gif", ".jpg", ".jpeg", ".bmp", ".webp", ".tif", ".tiff",
		".pbm", ".pgm", ".ppm", ".xbm", ".svg", ".svgz":
		return &s.pictures
	case ".psd", ".xcf", ".heic", ".avif", ".ase", ".aseprite":
		// pixbake cannot read these, but trying gives the user a note on how to export them.
		return &s.pictures
	case ".ttf", ".otf", ".ttc", ".woff", ".woff2", ".bdf", ".pcf":
		return &s.fonts
	}
	if languageOf(base) != "" {
		return &s.code
	}
	return nil
}

// reasonToSkip returns why a folder's pictures are not meant for the firmware, or "" if they may be.
func reasonToSkip(folder, base string) string {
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
