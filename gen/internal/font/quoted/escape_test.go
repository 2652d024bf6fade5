package quoted_test

import (
	"bytes"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/pixbake/pixbake/gen/internal/font/quoted"
	"github.com/pixbake/pixbake/testdata/need"
)

// beyondASCII returns the distinct characters of text that are not ASCII, in order.
func beyondASCII(text string) string {
	runes := slices.DeleteFunc([]rune(text), func(r rune) bool { return r <= unicode.MaxASCII })
	slices.Sort(runes)
	return string(slices.Compact(runes))
}

func foundBeyondASCII(name, source string) string {
	found := quoted.Find(name, []byte(source))
	return beyondASCII(string(found.Text) + string(found.Codes))
}

func TestEscapesAgreeWithPythonsParsers(t *testing.T) {
	const script = `
import ast, html, json, sys, tomllib, yaml, xml.etree.ElementTree as xml
def strings(value):
    if isinstance(value, dict):
        value = list(value.values())
    return "".join(map(strings, value)) if isinstance(value, list) else str(value)
parse = {
    "yaml": yaml.safe_load, "toml": tomllib.loads, "py": ast.literal_eval, "arb": json.loads, "html": html.unescape,
    "xlf": lambda text: [[e.text, e.attrib] for e in xml.fromstring(text).iter()],
}
sys.stdout.buffer.write(strings(parse[sys.argv[1]](sys.stdin.buffer.read().decode())).encode())
`
	python := need.Python(t, "yaml", "python3-yaml")
	for extension, source := range map[string]string{
		"yaml": `--- # "\xE0"
a: "Gr\xFC\xDFe\_\u20AC \U0001F440 \\xE1 \xC3\xA9"
b: '\xE2 '' "\xE3"'
c: it's 5" or "\xE4" # "\xE5"
d: [x, "\xE6", {k: "\xE7"}, 'y']
e:
  - text: |
      "\xE8"
    next: !!str "two
      lines \xEA"
  - >-
    "\xEB"
  - &anchor "\xEC"
f: a, "\xED"
`,
		"toml": `# "\u00e0"` + "\n" + `a = ["\u00fc", '\u00e1', '''it's "\u00e2"''', """"` + "\n" + `\U0001F440"""]`,
		"py": `["21\N{DEGREE SIGN}C", '\N{greek small letter mu}\N{NBSP}\N{CJK UNIFIED IDEOGRAPH-4E16}\374',` +
			`r"\N{EURO SIGN}", b"\N{EURO SIGN}\u00e0", "\N{THUMBS UP SIGN}"]`,
		"arb":  `{"a": "\u00fc \ud83d\udc40 \\u00e0"}`,
		"html": `<p title="&euro;">21&degC &#252;&#x1F440; &rarr; &check; &amp;szlig; &nosuch;</p>`,
		"xlf":  `<x a="&#xB0;"><!-- &#224; --><s>&#252; \u00e1</s><s><![CDATA[&#226; <!--]]>&#223;</s></x>`,
	} {
		cmd := exec.CommandContext(t.Context(), python, "-W", "ignore", "-c", script, extension)
		cmd.Stdin = strings.NewReader(source)
		want, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", extension, err, want)
		}
		if got := foundBeyondASCII("a."+extension, source); got != beyondASCII(string(want)) {
			t.Errorf("%s: got %q, want %q", extension, got, beyondASCII(string(want)))
		}
	}
}

func TestEscapesOfOtherLanguages(t *testing.T) {
	for _, test := range []struct{ name, source, want string }{
		{"a.po", `# "\303\240"` + "\n" + `msgstr "\303\274" "\xc2\xb0"`, "°ü"},
		{"a.jsonc", `{"a": "\u00fc" /* "\u00e0" */} // "\u00e1"`, "ü"},
		{"a.json5", `{a: '\xfc', b: "it's \u00b0"}`, "°ü"},
		{"a.ts", "let a = `\n\\u{1F440}`", "👀"},
		{"a.ts", `<TS><translation>&#xfc;</translation></TS>`, "ü"},
		{"a.lua", `a = '\194\176' .. "\u{20AC}" .. [["\u{E0}"]] -- "\u{E1}"`, "°€"},
		{"a.properties", `# \u00e0` + "\n" + `a=\u00fc \\u00e1 \uD83D\uDC40 \` + "\n" + ` #\u00b0`, "°ü👀"},
		{"a.ini", `; \u00e0` + "\n" + `a=\u00fc C:\Users\udev\uefi`, "ü"},
		{"a.ftl", `a = 5" {"\u00fc"}{"\U01F440"}`, "ü👀"},
		{"a.strings", `/* "\U00e0" */ "a" = "\U00FCber \UD83D\UDC40";`, "ü👀"},
		{"a.xml", `<resources><string>\u00fc<![CDATA[\u00b0]]></string></resources>`, "°ü"},
		{"a.other", `<?xml version="1.0"?><a href="?x=1&copy=2">&#252;</a>`, "ü"},
		{"a.yml", "lambda: |-\n  it.print(\"\\xc2\\xb0\");\nb: \"\\xfc\"", "°ü"},
		{"a.yml", `- lambda: 'print('' '', "\u00b0");'` + "\n" + `- text: '"\u00e0"'`, "°"},
		{"a.yml", `lambda: print("\u00b0");` + "\n" + `text: !lambda return "\u00fc";` + "\n" + `a: b "\u00e0"`, "°ü"},
		{"a.inc", `"\302\260"`, "°"},
		{"a.cpp", `"\N{EURO SIGN}\x{c2}\x{b0}"`, "°€"},
		{"a.rs", `"\u{1_F440}"`, "👀"},
		{"a.py", `"\xc2\xb0" b"\xc3\xbc"`, "°Âü"},
		{"a.txt", `\u00fc &deg;`, ""},
	} {
		if got := foundBeyondASCII(test.name, test.source); got != test.want {
			t.Errorf("%s: %s\ngives %q, want %q", test.name, test.source, got, test.want)
		}
	}
}

func TestSymbols(t *testing.T) {
	for name, source := range map[string]string{
		"a.c":  `f(LV_SYMBOL_WIFI "LV_SYMBOL_UP", MY_LV_SYMBOL_DOWN, LV_SYMBOL_OK); // LV_SYMBOL_CUT`,
		"a.py": `f(lv.SYMBOL.WIFI + "lv.SYMBOL.UP" + f"{lv.SYMBOL.OK} done") # lv.SYMBOL.CUT`,
	} {
		if got := quoted.Find(name, []byte(source)).Symbols; !slices.Equal(got, []string{"WIFI", "OK"}) {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

// The escapes of a file that is not source code only add to its text.
func FuzzFindKeepsWholeText(f *testing.F) {
	f.Add("a: |\n b\nlambda: >\n \"\\N{\"\n[\"\\u00e9é\", 'é'] &deg; <![CDATA[ <!-- --[[ \\")
	f.Fuzz(func(t *testing.T, source string) {
		whole := quoted.Find("a.txt", []byte(source)).Text
		for extension := range strings.FieldsSeq("yml toml po js lua strings ini ftl xml inc csv") {
			found := quoted.Find("a."+extension, []byte(source))
			if !bytes.HasPrefix(found.Text, whole) || utf8.Valid(whole) && !utf8.Valid(found.Text) {
				t.Errorf("%s: got %q", extension, found.Text)
			}
		}
	})
}
