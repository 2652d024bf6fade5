// Package starter drafts a first manifest from the pictures, the fonts and the
// source code in a folder. It builds the draft, so the whole builds as it stands.
package starter

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

const greeting = `
[image.hello]
text = "Hello!"  # or source = "logo.png"
`

type draft struct {
	ctx    context.Context
	path   string
	target target
	notes  []string
}

// Manifest returns the text of a manifest to be saved at path, and notes on what it chose and left out.
func Manifest(ctx context.Context, path string) (text string, notes []string, err error) {
	dir := filepath.Dir(path)
	found := surveyOf(dir)
	d := &draft{ctx: ctx, path: path, target: findTarget(dir, found.code)}
	d.notes = append(d.target.notes(), found.notes...)
	text, err = d.settle(d.opening(found.code), append(d.pictureTables(found.pictures), d.fontTables(found.fonts)...))
	for i, note := range d.notes {
		d.notes[i] = manifest.Problem{Message: note}.String() // which makes a file's name safe to print
	}
	return text, d.notes, err
}

func (t *target) notes() []string {
	if t.witness == "" {
		return []string{`found no display library in the code; "pixbake formats" has the formats for each`}
	}
	note := fmt.Sprintf("chose the formats for %s, which %s uses", t.Name, t.witness)
	if t.others != nil {
		note += "; the code also uses " + strings.Join(t.others, "; ")
	}
	return []string{note}
}

// opening returns the manifest's comment and defaults.
func (d *draft) opening(code []string) string {
	t, dir := &d.target, filepath.Dir(d.path)
	var text strings.Builder
	if module, ok := goModule(dir); ok && t.Extension == ".go" {
		command := "pixbake"
		if strings.Contains(module, "/cmd/pixbake") { // in a tool directive
			command = "go tool pixbake"
		}
		text.WriteString("# To run it from go generate, add this to a Go file here: //go:generate " + command + "\n")
	}
	text.WriteString(`# "pixbake" builds this, and "pixbake preview" shows what the display will show.
# A table's name is the identifier in your code. "pixbake formats" lists the formats.
`)
	out, keys := quote(t.output(dir)), ""
	for _, key := range t.Keys {
		keys += key + "\n"
	}
	if t.witness != "" && slices.Contains(t.Signs, "lv_conf") && swapsBytes(dir, code) {
		keys += "byte_order = \"big\"  # lv_conf.h sets LV_COLOR_16_SWAP\n"
	}
	fmt.Fprintf(&text, "\n[defaults.image]\nformat = %q\n%sout = %s\n", t.pictures, keys, out)
	fmt.Fprintf(&text, "\n[defaults.font]\nformat = %q\nout = %s\n", append(t.Fonts, "ssd1306")[0], out)
	return text.String()
}

// settle builds the tables together. One that fails is renamed, since its name
// may be taken or a keyword. If that does not help it is split into its files, or left out.
func (d *draft) settle(opening string, tables []table) (string, error) {
	renamed := map[string]bool{}
	for {
		text := opening + join(tables)
		m, err := manifest.Parse(d.path, []byte(text))
		if err == nil {
			_, err = gen.Build(d.ctx, m)
		}
		problems, _ := errors.AsType[manifest.Problems](err)
		var kept []table
		changed := false
		for i, t := range tables {
			at := slices.IndexFunc(problems, func(p manifest.Problem) bool { return p.Table == string(t.kind)+"."+t.name })
			changed = changed || at >= 0
			switch {
			case at < 0:
				kept = append(kept, t)
			case renamed[t.source] && t.members != nil:
				kept = append(kept, t.members...)
			case renamed[t.source]:
				d.leaveOut(t.source, problems[at:])
			default:
				t.name, renamed[t.source] = t.name+"_"+string(t.kind)+strconv.Itoa(i+1), true
				kept = append(kept, t)
			}
		}
		tables = kept
		if !changed {
			return text, err
		}
	}
}

// join returns the text of the tables, after numbering those whose name is taken.
func join(tables []table) string {
	if len(tables) == 0 {
		return greeting
	}
	var text strings.Builder
	taken := map[string]bool{}
	for i := range tables {
		t := &tables[i]
		for n, stem := 2, t.name; taken[t.name]; n++ {
			t.name = stem + "_" + strconv.Itoa(n)
		}
		taken[t.name] = true
		text.WriteString(t.String())
	}
	return text.String()
}

func (d *draft) leaveOut(source string, err error) {
	if problems, ok := errors.AsType[manifest.Problems](err); ok {
		d.notes = append(d.notes, "left out "+source+": "+strings.Replace(strings.TrimPrefix(problems[0].Message, source+": "), source+" is", "it is", 1))
	}
}

func quote(text string) string {
	quoted, _ := toml.Marshal(text) // any string can be marshalled
	return string(quoted)
}
