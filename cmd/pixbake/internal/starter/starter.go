// Package starter writes the first manifest for a folder, for "pixbake init".
//
// It works in four steps:
//
//  1. survey.go lists the folder's pictures, fonts and source code.
//  2. library.go reads the code's imports to find the display library, which decides the formats and the output.
//  3. tables.go builds each picture and font on its own, to choose the keys of its table.
//  4. starter.go builds the whole manifest, and renames or leaves out the tables that fail.
//
// So the manifest that the user gets builds without any change.
package starter

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// placeholderTable goes into a manifest that would otherwise have no assets.
const placeholderTable = `
[image.hello]
text = "Hello!"  # or source = "logo.png"
`

// A draft is a manifest that is being written.
type draft struct {
	ctx    context.Context
	path   string
	target target
	// notes tell the user what was chosen and what was left out.
	notes []string
}

// Manifest returns the text of a manifest to be saved at path, and notes on what it chose and left out.
// The notes quote file names, which may hold control characters.
func Manifest(ctx context.Context, path string) (text string, notes []string, err error) {
	dir := filepath.Dir(path)
	found := surveyOf(dir)
	d := &draft{ctx: ctx, path: path, target: findTarget(dir, found.code)}
	d.notes = append(d.target.notes(), found.notes...)
	tables := append(d.pictureTables(found.pictures), d.fontTables(found.fonts)...)
	text, err = d.repairUntilItBuilds(d.preamble(found.code), tables)
	return text, d.notes, err
}

func (t *target) notes() []string {
	if t.foundIn == "" {
		return []string{`found no display library in the code; "pixbake formats" has the formats for each`}
	}
	note := fmt.Sprintf("chose the formats for %s, which %s uses", t.Name, t.foundIn)
	if t.others != nil {
		note += "; the code also uses " + strings.Join(t.others, "; ")
	}
	return []string{note}
}

// preamble returns the comment and the defaults at the top of the manifest.
func (d *draft) preamble(code []string) string {
	t := &d.target
	dir := filepath.Dir(d.path)
	var text strings.Builder
	if module, ok := goModule(dir); ok && t.Extension == ".go" {
		command := "pixbake"
		if strings.Contains(module, "/cmd/pixbake") { // go.mod has pixbake in a tool directive.
			command = "go tool pixbake"
		}
		text.WriteString("# To run it from go generate, add this to a Go file here: //go:generate " + command + "\n")
	}
	text.WriteString(`# "pixbake" builds this, and "pixbake preview" shows what the display will show.
# A table's name is the identifier in your code. "pixbake formats" lists the formats.
`)
	out := quote(t.output(dir))

	fmt.Fprintf(&text, "\n[defaults.image]\nformat = %q\n", t.pictureFormat)
	for _, line := range t.Keys {
		fmt.Fprintln(&text, line)
	}
	usesLVGL := t.foundIn != "" && slices.Contains(t.Signs, "lv_conf")
	if usesLVGL && swapsBytes(dir, code) {
		fmt.Fprintln(&text, `byte_order = "big"  # lv_conf.h sets LV_COLOR_16_SWAP`)
	}
	fmt.Fprintf(&text, "out = %s\n", out)

	fontFormat := "ssd1306"
	if len(t.Fonts) > 0 {
		fontFormat = t.Fonts[0]
	}
	fmt.Fprintf(&text, "\n[defaults.font]\nformat = %q\nout = %s\n", fontFormat, out)
	return text.String()
}

// repairUntilItBuilds builds the tables together, repairs those that fail, and returns the manifest's text.
//
// A table that fails is first renamed, since its name may be taken or be a keyword.
// If it fails again, a glob is split into its files, and a single file is left out.
func (d *draft) repairUntilItBuilds(preamble string, tables []table) (string, error) {
	renamed := map[string]bool{} // by source
	for {
		numberDuplicates(tables)
		text := preamble + tablesText(tables)
		err := d.build(text)
		problems := problem.List(err)

		var next []table
		anyFailed := false
		for i, t := range tables {
			at := slices.IndexFunc(problems, func(p manifest.Problem) bool { return p.Table == t.header() })
			if at < 0 {
				next = append(next, t)
				continue
			}
			anyFailed = true
			switch {
			case !renamed[t.source]:
				renamed[t.source] = true
				t.name = fmt.Sprintf("%s_%s%d", t.name, t.kind, i+1)
				next = append(next, t)
			case t.members != nil:
				next = append(next, t.members...)
			default:
				d.leaveOut(t.source, problems[at])
			}
		}
		if !anyFailed {
			return text, err
		}
		tables = next
	}
}

// build builds the text of a manifest, and writes nothing.
func (d *draft) build(text string) error {
	m, err := manifest.Parse(d.path, []byte(text))
	if err != nil {
		return err
	}
	_, err = gen.Build(d.ctx, m)
	return err
}

// numberDuplicates adds a number to the name of each table whose name an earlier table has.
func numberDuplicates(tables []table) {
	taken := map[string]bool{}
	for i := range tables {
		t := &tables[i]
		stem := t.name
		for n := 2; taken[t.name]; n++ {
			t.name = stem + "_" + strconv.Itoa(n)
		}
		taken[t.name] = true
	}
}

func tablesText(tables []table) string {
	if len(tables) == 0 {
		return placeholderTable
	}
	var text strings.Builder
	for _, t := range tables {
		text.WriteString(t.String())
	}
	return text.String()
}

// leaveOut notes that a file gets no table, because of a problem with building it.
func (d *draft) leaveOut(source string, reason manifest.Problem) {
	d.notes = append(d.notes, fmt.Sprintf("left out %s, which does not build: %s", source, reason.Message))
}

// quote returns text as a TOML string.
func quote(text string) string {
	quoted, _ := toml.Marshal(text) // any string can be marshalled
	return string(quoted)
}
