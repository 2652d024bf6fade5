package emit

import (
	"cmp"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// clauseReach is how much of a Go file is read to find its package clause.
const clauseReach = 64 << 10

// goPackage returns the package of a Go output: the option, else that of the
// folder's other files, else the one that go generate runs in, else the folder's name.
func goPackage(out Output, files *source.Files) (string, error) {
	if name := strings.TrimSpace(out.Options.Package); name != "" {
		if !isPackageName(name) {
			return "", blame(nil, "package", "%q is not the name of a Go package; use letters, digits and underscores, and no keyword, as in %s",
				name, message.Set("package", "assets"))
		}
		return name, nil
	}
	file, err := filepath.Abs(files.Path(out.Path))
	if err != nil {
		return "", err
	}
	dir := filepath.Dir(file)
	written, tested, generated := packagesBeside(file)
	// Our own files come late: after a package is renamed, they still have the old name.
	return cmp.Or(written, tested, generatingIn(dir), generated, folderPackage(dir)), nil
}

func isPackageName(name string) bool { return token.IsIdentifier(name) && name != "_" }

// packagesBeside returns the package of the first other Go file in file's
// folder, of the first test, and of the first that pixbake wrote. They are no
// inputs of the build, since some are its outputs.
func packagesBeside(file string) (written, tested, generated string) {
	entries, _ := os.ReadDir(filepath.Dir(file)) // it may be yet to be made
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasSuffix(name, ".go") || name == filepath.Base(file) || name[0] == '.' || name[0] == '_' {
			continue
		}
		head := readHead(filepath.Join(filepath.Dir(file), name))
		switch pkg := packageClause(head); {
		case pkg == "":
		case marker.In(head):
			generated = cmp.Or(generated, pkg)
		case strings.HasSuffix(name, "_test.go"):
			tested = cmp.Or(tested, strings.TrimSuffix(pkg, "_test"))
		default:
			return pkg, "", ""
		}
	}
	return "", tested, generated
}

// readHead returns the start of a file, or nothing if it cannot be read.
func readHead(name string) []byte {
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := os.Open(name)
	if err != nil {
		return nil
	}
	defer file.Close() //nolint:errcheck // nothing was written
	head, _ := io.ReadAll(io.LimitReader(file, clauseReach))
	return head
}

// packageClause returns a file's package, or "" if it has none or is kept out
// of every build, as a generator's own main is.
func packageClause(head []byte) string {
	file, err := parser.ParseFile(token.NewFileSet(), "", head, parser.PackageClauseOnly|parser.ParseComments)
	if err != nil {
		return ""
	}
	for _, group := range file.Comments {
		for _, comment := range group.List {
			expr, _ := constraint.Parse(comment.Text)
			if tag, ok := expr.(*constraint.TagExpr); ok && (tag.Tag == "ignore" || tag.Tag == "generate" || tag.Tag == "tools") {
				return ""
			}
		}
	}
	return file.Name.Name
}

// generatingIn returns the package that go generate is running in, if its folder is dir.
func generatingIn(dir string) string {
	name := strings.TrimSuffix(os.Getenv("GOPACKAGE"), "_test")
	here, err := os.Stat(".")
	if err != nil || !isPackageName(name) {
		return ""
	}
	if there, err := os.Stat(dir); err != nil || !os.SameFile(here, there) {
		return ""
	}
	return name
}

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
