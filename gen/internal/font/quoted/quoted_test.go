package quoted_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/font/quoted"
)

func TestFind(t *testing.T) {
	for _, test := range []struct{ name, source, text, codes string }{
		{"a.txt", `a "b" // \x41`, `a "b" // \x41`, ""},
		{"b.txt", " a \t\n  \nb ", " ab", ""},
		{"a.c", `f("a", 'b'); // "no"` + "\n" + `/* it's "no" */ g("/*c*/");`, "ab/*c*/", ""},
		{"a.H", "#include \"no.h\"\n # error don't\n#define A \"a\"", "a", ""},
		{"a.c", `"\"\\\n\t\'" '\'' '"' "\u00b0\U0001F440"`, `"\''"°👀`, ""},
		{"a.c", `"\xC2" "\xB0" "C" "\x80" "\337" L"\x20AC"`, "C€", "°\u0080ß"},
		{"a.cpp", `1'000'000 u8R"x(a\n)"b)x" FOR "c"`, `a\n)"bc`, ""},
		{"a.ino", "\"open\n\"a\"", "opena", ""},
		{"a.go", "x := `a\\n\"` + \"\\xb0C\" + 'é' // \"no\"", `a\n"Cé`, "°"},
		{"a.rs", `fn f<'a>(x: &'a str) { r#"a"b"#; "\u{20ac}"; 'c' }`, `a"b€c`, ""},
		{"a.py", "x = 'a#' // 2 # 'no'\n" + `"""b"c""" r'\'d'`, `a#b"c\'d`, ""},
		{"a.json", `{"no" : "a", "neither": ["\ud83d\udc40\/"]}`, "a👀/", ""},
	} {
		found := quoted.Find(test.name, []byte(test.source))
		visible := strings.NewReplacer("\x00", "", "\n", "")
		text, codes := visible.Replace(string(found.Text)), visible.Replace(string(found.Codes))
		if text != test.text || codes != test.codes {
			t.Errorf("%s: %s\ngives %q and codes %q, want %q and %q",
				test.name, test.source, text, codes, test.text, test.codes)
		}
	}
}

func TestPrintsNumbers(t *testing.T) {
	for source, want := range map[string]bool{
		`"%d"`: true, `"%5.1f°C"`: true, `"%02lu"`: true,
		`"%s: 100%"`: false, `"100%" "done"`: false, `a %d`: false,
	} {
		if got := quoted.Find("a.c", []byte(source)).PrintsNumbers(); got != want {
			t.Errorf("%s: got %t", source, got)
		}
	}
}

// Errors name a line of the file by counting the lines of what was found.
func FuzzFindKeepsLines(f *testing.F) {
	f.Add("/* a\n */ \"b\\\nc\\x41\" `d\ne` R\"(f\n)\" r#\"g\n\"# '''h\n''' '\\u{41}'\n")
	f.Fuzz(func(t *testing.T, source string) {
		for _, name := range []string{"a.c", "a.go", "a.rs", "a.py", "a.json"} {
			found := quoted.Find(name, []byte(source))
			got, want := bytes.Count(found.Text, []byte("\n")), strings.Count(source, "\n")
			if got != want && name != "a.json" {
				t.Errorf("%s: %d line ends, want %d", name, got, want)
			}
		}
	})
}
