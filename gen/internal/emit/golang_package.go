package emit

import (
	"cmp"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/vfs"
)

// goHeadSize is how much of a Go file is read to find its package clause.
const goHeadSize = 64 << 10

// goPackage returns the package name of a Go output: the package key if it is set, and otherwise the best guess.
func goPackage(out Output, files *source.Files) (string, error) {
	if name := strings.TrimSpace(out.Options.Package); name != "" {
		if !isPackageName(name) {
			problem := message.New(message.InvalidValue, "%q is not the name of a Go package", name).
				WithFix("use letters, digits and underscores, and no keyword, as in %s",
					message.Set("package", "assets"))
			return "", blameOption("package", problem)
		}
		return name, nil
	}
	file, err := files.FS.Abs(files.Path(out.Path))
	if err != nil {
		return "", err
	}
	dir := filepath.Dir(file)
	beside := packagesBeside(files.FS, file)
	// Generated files rank low, because they keep the old name after a package is renamed.
	return cmp.Or(
		beside.written,
		beside.tested,
		goGeneratePackage(files.FS, dir),
		beside.generated,
		folderPackage(dir),
	), nil
}

func isPackageName(name string) bool { return token.IsIdentifier(name) && name != "_" }

// neighbourPackages holds the package of the first Go file of each kind in a folder.
type neighbourPackages struct {
	written   string // by a person
	tested    string // by a _test.go file
	generated string // by pixbake
}

// packagesBeside looks at the other Go files in a file's folder. They do not
// become inputs of the build, since some of them are its outputs.
func packagesBeside(fsys vfs.FS, file string) (found neighbourPackages) {
	dir := filepath.Dir(file)
	entries, _ := fsys.ReadDir(dir) // the folder may not exist yet
	for _, entry := range entries {
		name := entry.Name()
		ignoredByGo := name[0] == '.' || name[0] == '_'
		if !strings.HasSuffix(name, ".go") || ignoredByGo || name == filepath.Base(file) {
			continue
		}
		head := source.ReadHead(fsys, filepath.Join(dir, name), goHeadSize)
		switch pkg := packageClause(head); {
		case pkg == "":
		case marker.In(head):
			found.generated = cmp.Or(found.generated, pkg)
		case strings.HasSuffix(name, "_test.go"):
			found.tested = cmp.Or(found.tested, strings.TrimSuffix(pkg, "_test"))
		default:
			return neighbourPackages{written: pkg}
		}
	}
	return found
}

// packageClause returns the package of a Go file. It returns "" if the file has
// none, or if a build tag keeps it out of every build, as is usual for a generator's main.
func packageClause(head []byte) string {
	file, err := parser.ParseFile(token.NewFileSet(), "", head, parser.PackageClauseOnly|parser.ParseComments)
	if err != nil {
		return ""
	}
	neverBuilt := []string{"ignore", "generate", "tools"}
	for _, group := range file.Comments {
		for _, comment := range group.List {
			expr, _ := constraint.Parse(comment.Text)
			if tag, ok := expr.(*constraint.TagExpr); ok && slices.Contains(neverBuilt, tag.Tag) {
				return ""
			}
		}
	}
	return file.Name.Name
}

// goGeneratePackage returns the package that go generate is running in, if that package's folder is dir.
func goGeneratePackage(fsys vfs.FS, dir string) string {
	name := strings.TrimSuffix(os.Getenv("GOPACKAGE"), "_test")
	if !isPackageName(name) {
		return ""
	}
	working, err := fsys.Stat(".")
	if err != nil {
		return ""
	}
	if output, err := fsys.Stat(dir); err != nil || !fsys.SameFile(working, output) {
		return ""
	}
	return name
}

// folderPackage makes a package name of a folder's name.
func folderPackage(dir string) string {
	name := strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' {
			return -1
		}
		return unicode.ToLower(r)
	}, filepath.Base(dir))
	if !isPackageName(name) {
		return "assets"
	}
	return name
}
