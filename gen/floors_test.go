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
		isTest := strings.HasSuffix(name, "_test.go") || strings.Contains(name, "testdata")
		if err != nil || path.Ext(name) != ".go" || isTest {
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

// eachString visits the string literals in a file.
func eachString(file *ast.File, visit func(text string)) {
	ast.Inspect(file, func(node ast.Node) bool {
		if text, ok := stringOf(node); ok {
			visit(text)
		}
		return true
	})
}

func stringOf(node ast.Node) (text string, ok bool) {
	literal, ok := node.(*ast.BasicLit)
	if !ok || literal.Kind != token.STRING {
		return "", false
	}
	text, err := strconv.Unquote(literal.Value)
	return text, err == nil
}

// eachMessage visits the calls that word a message, with the name of the function and its format string.
func eachMessage(file *ast.File, visit func(callee, format string)) {
	words := regexp.MustCompile(`^(message\.(New|Wrap|Words|Sprintf)|errors\.New|fmt\.Errorf|WithFix)$`)
	constants := map[string]string{} // the last of each name, as in const cause = "..."
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.ValueSpec:
			if len(node.Values) == 1 {
				constants[node.Names[0].Name], _ = stringOf(node.Values[0])
			}
		case *ast.CallExpr:
			if callee := calleeOf(node); words.MatchString(callee) {
				visit(callee, firstString(node.Args, constants))
			}
		}
		return true
	})
}

func firstString(args []ast.Expr, constants map[string]string) string {
	for _, arg := range args {
		if text, ok := stringOf(arg); ok {
			return text
		}
		if name, ok := arg.(*ast.Ident); ok && constants[name.Name] != "" {
			return constants[name.Name]
		}
	}
	return ""
}

func calleeOf(call *ast.CallExpr) string {
	if selector, ok := call.Fun.(*ast.SelectorExpr); ok && selector.Sel.Name == "WithFix" {
		return "WithFix"
	}
	return qualifiedName(call.Fun)
}

// A fix that is spelt as a manifest has it would be no use to someone who gave flags.
func TestMessagesHoldKeysAsData(t *testing.T) {
	names := slices.Concat(
		keys.Names(reflect.TypeFor[manifest.Image]()),
		keys.Names(reflect.TypeFor[manifest.Font]()),
		keys.Names(reflect.TypeFor[manifest.OSD]()),
	)
	// A key without an underscore is also a plain word, so it counts only before an equals sign.
	isOneWord := func(name string) bool { return !strings.Contains(name, "_") }
	withUnderscore := strings.Join(slices.DeleteFunc(slices.Clone(names), isOneWord), "|")
	spelt := regexp.MustCompile(`\b(` + strings.Join(names, "|") + `) = | (` + withUnderscore + `)\b`)
	eachSource(t, func(name string, file *ast.File) {
		if path.Dir(name) == "gen/manifest" || name == "gen/gen.go" {
			return // these messages are only ever about a manifest
		}
		eachMessage(file, func(_, format string) {
			if spelt.MatchString(format) {
				t.Errorf("%s spells a key in %q; use message.Key or message.Set", name, format)
			}
		})
	})
}

func TestMessagesKeepTheCauseAndTheFixApart(t *testing.T) {
	eachSource(t, func(name string, file *ast.File) {
		if path.Dir(name) == "gen/internal/message" {
			return
		}
		eachMessage(file, func(callee, format string) {
			withoutEntities := strings.ReplaceAll(format, "&%s;", "")
			if callee != "WithFix" && strings.Contains(withoutEntities, "; ") {
				t.Errorf("%s has a fix inside the cause %q; use WithFix", name, format)
			}
			if strings.Contains(format, "%w") {
				t.Errorf("%s would merge a cause and a fix in %q; use message.Wrap", name, format)
			}
		})
	})
}

func TestOnlyPackageFormatKnowsTheFormats(t *testing.T) {
	// These words also name a kind of table and a colour.
	otherMeanings := []string{"badge", "gray"}
	isFormat := map[string]bool{}
	for _, f := range Formats() {
		isFormat[f.Name] = !slices.Contains(otherMeanings, f.Name)
	}
	eachSource(t, func(name string, file *ast.File) {
		dir := path.Dir(name)
		mayName := dir == "gen/internal/format" ||
			dir == "gen/internal/pixel" || // its kinds of pixel have the same usual names, such as rgb565
			name == "gen/internal/imagefile/identify.go" || // it suggests a source_format for a file that it recognises
			name == "gen/internal/fontfile/firmware/cells.go" // it suggests one for an array of glyphs
		eachString(file, func(text string) {
			if isFormat[text] && !mayName {
				t.Errorf("%s names the format %q; ask the format's row instead", name, text)
			}
			if dir == "gen/internal/emit" && strings.HasSuffix(text, "/internal/format") {
				t.Errorf("%s imports package format; ask the asset instead", name)
			}
		})
	})
}

// A direct call would read the disk during a build that is meant to be in memory.
func TestFilesAreReachedOnlyThroughVFS(t *testing.T) {
	touchesDisk := regexp.MustCompile(
		`^(os\.\w+|filepath\.(Abs|EvalSymlinks|Glob|Walk|WalkDir)|doublestar\.FilepathGlob)$`)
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
