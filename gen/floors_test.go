package gen

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/manifest"
)

// floors is the map in docs/architecture.md, from the top. A folder counts with all below it.
var floors = []string{
	"gen",
	"badge osd",
	"picture",
	"text emit",
	"font",
	"readback",
	"asset task",
	"rules",
	"format",
	"decl",
	"fontfile",
	"imagefile",
	"pixel",
	"vector",
	"manifest",
	"csource ident keys marker message source suggest textfile tomlmap vfs", // which may use each other
}

func floorOf(dir string) int {
	name, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(dir, "gen/"), "internal/"), "/")
	return slices.IndexFunc(floors, func(floor string) bool { return slices.Contains(strings.Fields(floor), name) })
}

// eachSource parses the files below gen that are no tests.
func eachSource(t *testing.T, visit func(name string, file *ast.File)) {
	t.Helper()
	err := filepath.WalkDir(".", func(name string, _ fs.DirEntry, err error) error {
		name = path.Join("gen", filepath.ToSlash(name))
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || strings.Contains(name, "testdata") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../"+name, nil, parser.SkipObjectResolution)
		if err == nil {
			visit(name, file)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestFloorsOnlyLookDown(t *testing.T) {
	eachSource(t, func(name string, file *ast.File) {
		own := floorOf(path.Dir(name))
		if own < 0 || strings.Count(name, "/") > 4 {
			t.Errorf("%s is on no floor, or lies too deep", name)
		}
		for _, spec := range file.Imports {
			imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "github.com/pixbake/pixbake/")
			if ours && strings.HasPrefix(imported, "gen") && floorOf(imported) < own {
				t.Errorf("%s looks up to %s", name, imported)
			}
		}
	})
}

// A fix that is spelt as a manifest has it would be no use to someone who gave flags.
func TestMessagesHoldKeysAsData(t *testing.T) {
	names := slices.Concat(keys.Names(reflect.TypeFor[manifest.Image]()), keys.Names(reflect.TypeFor[manifest.Font]()), keys.Names(reflect.TypeFor[manifest.OSD]()))
	joined := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !strings.Contains(name, "_") })
	spelt := regexp.MustCompile(`\b(` + strings.Join(names, "|") + `) = | (` + strings.Join(joined, "|") + `)\b`)
	reports := regexp.MustCompile(`^(Errorf|New|Warnf|Words|blame|fail)$`)
	eachSource(t, func(name string, file *ast.File) {
		ast.Inspect(file, func(node ast.Node) bool {
			call, ok := node.(*ast.CallExpr)
			if !ok || !reports.MatchString(calleeOf(call)) || strings.HasPrefix(name, "gen/manifest/") {
				return true
			}
			for _, arg := range call.Args {
				if literal, ok := arg.(*ast.BasicLit); ok {
					if text, _ := strconv.Unquote(literal.Value); spelt.MatchString(text) {
						t.Errorf("%s spells a key in %s; use package message", name, literal.Value)
					}
				}
			}
			return true
		})
	})
}

func calleeOf(call *ast.CallExpr) string {
	switch callee := call.Fun.(type) {
	case *ast.SelectorExpr:
		return callee.Sel.Name
	case *ast.Ident:
		return callee.Name
	}
	return ""
}

// A direct call would read the disk during a build that is meant to be in memory.
func TestFilesAreReachedOnlyThroughVFS(t *testing.T) {
	touchesDisk := regexp.MustCompile(`^(os\.\w+|filepath\.(Abs|EvalSymlinks|Glob|Walk|WalkDir)|doublestar\.FilepathGlob)$`)
	eachSource(t, func(name string, file *ast.File) {
		if path.Dir(name) == "gen/vfs" {
			return
		}
		ast.Inspect(file, func(node ast.Node) bool {
			if used := qualifiedName(node); touchesDisk.MatchString(used) && used != "os.Getenv" {
				t.Errorf("%s uses %s; use the build's vfs.FS", name, used)
			}
			return true
		})
	})
}

// qualifiedName returns a node such as os.Stat as text, or "" for any other kind of node.
func qualifiedName(node ast.Node) string {
	selector, ok := node.(*ast.SelectorExpr)
	if !ok {
		return ""
	}
	qualifier, ok := selector.X.(*ast.Ident)
	if !ok {
		return ""
	}
	return qualifier.Name + "." + selector.Sel.Name
}
