package gen_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

var update = flag.Bool("update", false, "rewrite the reference page and the schema in docs")

const referenceOpening = `# Every key

<!-- Generated from the fields of gen/manifest and from gen/internal/rules by: go test ./gen -update -->

[The manifest](manifest.md) says how the tables work together.
[pixbake.schema.json](pixbake.schema.json) has the same for editors.

The last column says what a key needs in order to have an effect. It needs every condition between the semicolons.
Without them, the key is an error in an asset's own table, and is ignored in the defaults.
`

const picturesOpening = "These are for `[image.NAME]` and `[[badge.NAME.slot]]`. " +
	"Set one of `source`, `pixels` and `text`; the other keys apply in this order."

func TestReferenceIsCurrent(t *testing.T) {
	var page strings.Builder
	page.WriteString(referenceOpening)
	for _, section := range []struct {
		heading, opening string
		keys             reflect.Type
	}{
		{"Every asset", "", reflect.TypeFor[manifest.Target]()},
		{"Pictures", picturesOpening, reflect.TypeFor[manifest.Picture]()},
		{"`[image.NAME]`", "", reflect.TypeFor[manifest.Image]()},
		{"`[font.NAME]`", "", reflect.TypeFor[manifest.Font]()},
		{"`[osd.NAME]`", "", reflect.TypeFor[manifest.OSD]()},
		{"`[badge.NAME]`", "", reflect.TypeFor[manifest.Badge]()},
		{"`[[badge.NAME.slot]]`", "", reflect.TypeFor[manifest.Slot]()},
		{"`[output.\"PATH\"]`", "", reflect.TypeFor[manifest.Output]()},
	} {
		fmt.Fprintf(&page, "\n## %s\n\n", strings.TrimSpace(section.heading+"\n\n"+section.opening))
		page.WriteString("| Key | Value | Default | Meaning | Needs |\n|---|---|---|---|---|\n")
		needs := rules.Needs(section.keys)
		for _, key := range ownKeys(section.keys) {
			if key.Help == "" {
				t.Errorf("%s has no help", key.Name)
			}
			conditions := strings.Join(needs[key.Name], "; ")
			cells := []string{"`" + key.Name + "`", valueOf(key), key.Unset, key.Help, conditions}
			fmt.Fprintf(&page, "| %s |\n", strings.Join(cells, " | "))
		}
	}
	compareWithDocs(t, "reference.md", page.String())
}

// ownKeys leaves out the keys of embedded structs, which have sections of their own.
func ownKeys(table reflect.Type) (own []keys.Key) {
	for field := range table.Fields() {
		if key, ok := keys.Find(table, field.Tag.Get("toml")); ok {
			own = append(own, key)
		}
	}
	return own
}

func valueOf(key keys.Key) string {
	switch {
	case len(key.Values) > 0:
		return "`" + strings.Join(key.Values, "`, `") + "`"
	case len(key.Parts) > 0:
		return "`[" + strings.Join(key.Parts, ", ") + "]`"
	case key.IsTables():
		return "tables"
	case key.Type == reflect.TypeFor[manifest.Threshold]():
		return "1 to 255, `auto`"
	case key.Min != key.Max && key.Type.Kind() != reflect.Map:
		return key.Range()
	}
	return key.Takes()
}

func TestSchemaIsCurrent(t *testing.T) {
	compareWithDocs(t, "pixbake.schema.json", string(gen.Schema()))
}

func compareWithDocs(t *testing.T, name, want string) {
	t.Helper()
	path := filepath.Join("../docs", name)
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(path)
	if diff := cmp.Diff(string(got), want); err != nil || diff != "" {
		t.Errorf("%s has fallen behind the keys (%v); run go test ./gen -update\n%s", name, err, diff)
	}
}

func TestSchemaInARealValidator(t *testing.T) {
	python := need.Python(t, "jsonschema, tomllib", "python3-jsonschema")
	const validate = `
import json, jsonschema, sys, tomllib
schema = json.loads(sys.argv[1])
jsonschema.Draft7Validator.check_schema(schema)
for text in sys.argv[2:]:
    print(jsonschema.Draft7Validator(schema).is_valid(tomllib.loads(text)))`
	demo, err := os.ReadFile("../assets/demo/pixbake.toml")
	if err != nil {
		t.Fatal(err)
	}
	good := []string{
		string(demo),
		"[image.a]\nthreshold = 'auto'\nbackground = '#fa0'\nformat = 'MONO_VLSB'\n" +
			"[osd.b]\nglyphs = { 0x01 = 'a.png' }",
	}
	bad := []string{
		"[image.a]\ndithr = 'none'",
		"[image.a]\nformat = 'u8g2'",
		"[image.a]\ncrop = [1]",
		"[image.a-b]",
		"[[badge.a.slot]]\nspeed = -1",
	}
	args := slices.Concat([]string{"-c", validate, string(gen.Schema())}, good, bad)
	said, err := exec.CommandContext(t.Context(), python, args...).CombinedOutput()
	want := strings.Repeat("True\n", len(good)) + strings.Repeat("False\n", len(bad))
	if err != nil || string(said) != want {
		t.Errorf("got %v\n%swant\n%s", err, said, want)
	}
}
