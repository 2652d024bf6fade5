package csource_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

func parse(text string) *csource.File { return csource.Parse(text, csource.Options{}) }

func slice(text string, span csource.Span) string { return text[span.Start:span.End] }

// describe writes a variable as C, with each value evaluated. An unknown value is ? and its target.
func describe(v *csource.Variable) string {
	words := slices.Concat(v.Qualifiers, v.Type)
	if v.IsPointer {
		words = append(words, "*")
	}
	name := v.Name
	for _, length := range v.Lengths {
		name += fmt.Sprintf("[%d]", length.Value)
	}
	words = append(words, name, "=")
	for item := range v.Items() {
		word := item.Text
		switch item.Kind {
		case csource.Number:
			word = fmt.Sprint(item.Number)
		case csource.Unknown:
			word = "?" + item.Target()
		case csource.String:
			word = fmt.Sprintf("%q", v.Values.Bytes()[item.Index:item.Index+item.Count])
		case csource.Open, csource.Close:
		}
		if item.Designator != "" {
			word = item.Designator + "=" + word
		}
		words = append(words, word)
	}
	if v.Unclosed {
		words = append(words, "(unclosed)")
	}
	return strings.Join(words, " ")
}

var listings = []struct{ name, text, want string }{
	{
		"qualifiers",
		`static const unsigned char a[2] PROGMEM __attribute__((aligned(4))) = {1, 2};`,
		"static const PROGMEM __attribute__ unsigned char a[2] = { 1 2 }",
	},
	{"dimensions", "#define N 2\nint a[N][N + 1][1] = {{{1}}, {2}};", "int a[2][3][1] = { { { 1 } } { 2 } }"},
	{"several in a statement", "short a[] = {1}, n = 2, *b[n] = {a};", "short a[0] = { 1 }; short * b[2] = { ?a }"},
	{"expressions", `int a[] = {1 << 3, B0101, '\n', (uint8_t)-1, -2, 1 / 0};`, "int a[0] = { 8 5 10 255 -2 ? }"},
	{"32 bits", "long a[] = {1, 0xFFFFFFFF, -1, 1LL << 32, 2};", "long a[0] = { 1 4294967295 -1 ? 2 }"},
	{"strings", `char a[] = "\x01" "b", b[][2] = {"c", "\?"};`, `char a[0] = "\x01b"; char b[0][2] = { "c" "?" }`},
	{"pointers", "Font f = {(uint8_t *)bits, &glyphs[0], 32};", "Font f = { ?bits ?glyphs 32 }"},
	{
		"designators",
		"Image i = {.header.w = 8, .size = {.x = 1}, .data = (uint8_t[]){[2] = 3}};",
		"Image i = { .header.w=8 .size={ .x=1 } .data={ [2]=3 } }",
	},
	{"macros that hold commas", "Font f = {SET(a, 1) SET(b, {2, 3})};", "Font f = { ?a ?b }"},
	{
		"a name like an attribute",
		"enum { N_ATTR = 2 }; const int __m = 3; char a[N_ATTR] = {__m};",
		"char a[2] = { 3 }",
	},
	{"no equals sign", "char a[] {1}; Point p {2, 3};", "char a[0] = { 1 }; Point p = { 2 3 }"},
	{
		"the word struct",
		"const struct P p {1}; const struct Q { int n; } q = {2}; struct R final { char r[1] = {3}; };",
		"const struct P p = { 1 }; q = { 2 }; char r[1] = { 3 }",
	},
	{"std::array", "std::array<std::uint8_t, 1 + 1> Art::a = {{1}};", "uint8_t a[2] = { { 1 } }"},
	{
		"in code",
		`namespace n { class C : public B { public: void f() const { if (x[0] == 1) { char a[] = {1}; } } }; }`,
		"char a[0] = { 1 }",
	},
	{
		"in a lambda",
		"auto f = []() { char a[] = {1}; }; int n = g([] { char b[] = {2}; });",
		"char a[0] = { 1 }; char b[0] = { 2 }",
	},
	{"no name after a comma", "Row a, [] = {1};", ""},
	{"no initializer", "extern const char a[8]; struct S { char b[2]; }; int n = f(1, 2);", ""},
	{
		"faults hide nothing",
		"char a[] = {1, (2}; char b[] = {3, ; int n = 1\nchar c[n] = {NONE, 1.5, 4};",
		"char a[0] = { 1 ? }; char b[0] = { 3 (unclosed); char c[1] = { ?NONE ? 4 }",
	},
	{"an #if inside", "char a[] = {1,\n#if 0\n2,\n#else\n3,\n#endif\n4};", "char a[0] = { 1 3 4 }"},
	{"the first beginning", "#if 1\nchar a[2] = {\n#else\nchar a[3] = {\n#endif\n1};", "char a[2] = { 1 }"},
	{"the second beginning", "#if A\nchar a[2] = {1,\n#else\nchar a[3] = {2,\n#endif\n3};", "char a[3] = { 2 3 }"},
	{"two equals signs", "#if A\nchar a[2] =\n#else\nchar a[3] =\n#endif\n{1};", "char a[3] = { 1 }"},
	{"#elifndef", "char a[] = {\n#if 0\n1,\n#elifndef A\n2,\n#endif\n3};", "char a[0] = { 2 3 }"},
	{"a name from a file name", "char 16x16_bits[] = {1};", "char 16x16_bits[0] = { 1 }"},
	{"an attribute in brackets", "char a[2] [[gnu::aligned(4)]] = {1};", "char a[2] = { 1 }"},
	{"in an operator", "int operator[](int i) const { char a[] = {1}; }", "char a[0] = { 1 }"},
	{"in a call", "auto a = std::to_array<uint8_t>({1, 2});", "auto a = { 1 2 }"},
	{"a raw string", "char *page = R\"x(\n a = {1}; \" )\" image/*\n)x\"; char b[] = {2};", "char b[0] = { 2 }"},
	{"a quote in a macro", "#define QUOTE '\"' /*\nchar a[] = {1}; */", ""},
	{"a macro before a string", `char a[] = HEAD "\x01";`, ""},
	{"a macro between strings", "char a[] = \"\\x01\"\n MIDDLE \"\\x02\";", "char a[0] = ?MIDDLE"},
}

func TestListing(t *testing.T) {
	for _, test := range listings {
		var found []string
		for _, v := range parse(test.text).Variables {
			found = append(found, describe(v))
		}
		if got := strings.Join(found, "; "); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.name, got, test.want)
		}
	}
}

const sketch = `// Größe: 2x2
#define WIDTH (1 + 1) /* px */
#define ROW(a, b) ((a) << 1 | (b))
static const uint8_t
  logo[ WIDTH * 2 ][] PROGMEM = { // é
    0x01, ROW(1, 0),
#ifdef BIG
    9,
#endif
    [3] = (uint8_t) 'x' };
const int height = 2 * 3;
`

func TestPositions(t *testing.T) {
	file := parse(sketch)
	logo := file.Variables[0]
	spans := []csource.Span{logo.Lengths[0].Span, logo.Lengths[1].Span, logo.Directives[0].Span}
	for item := range logo.Items() {
		spans = append(spans, item.Span)
	}
	spans = append(spans, file.Comments...)
	spans = append(spans, file.Macros[0].Span, file.Macros[0].Body, file.Macros[1].Body, file.Constants[1].Expression)
	var got []string
	for _, span := range spans {
		got = append(got, fmt.Sprintf("%d:%s", span.Line, slice(sketch, span)))
	}
	want := []string{
		"5:WIDTH * 2", "5:", "7:#ifdef BIG",
		"5:{", "6:0x01", "6:ROW(1, 0)", "10:(uint8_t) 'x'", "10:}",
		"1:// Größe: 2x2", "2:/* px */", "5:// é",
		"2:#define WIDTH (1 + 1) /* px */", "2:(1 + 1)", "3:((a) << 1 | (b))", "11:2 * 3",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}

	end := strings.Index(sketch, "};") + 1
	if want := (csource.Span{Start: strings.Index(sketch, "static"), End: end, Line: 4}); logo.Span != want {
		t.Errorf("the declaration is at %v, want %v", logo.Span, want)
	}
	if want := (csource.Span{Start: strings.Index(sketch, "{"), End: end, Line: 5}); logo.Initializer != want {
		t.Errorf("the initializer is at %v, want %v", logo.Initializer, want)
	}
}

func TestSpansCanBeRewrittenInAnyEncoding(t *testing.T) {
	withCRLF := func(text string) []byte { return []byte(strings.ReplaceAll(text, "\n", "\r\n")) }
	for name, save := range map[string]func(string) []byte{
		"LF":           func(text string) []byte { return []byte(text) },
		"BOM and CRLF": func(text string) []byte { return withCRLF("\ufeff" + text) },
		"UTF-16": func(text string) []byte {
			data, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(withCRLF(text))
			return data
		},
	} {
		data := save(sketch)
		items := slices.Collect(parse(string(textfile.Decode(data))).Variables[0].Items())
		got, err := textfile.SpliceAll(data, []textfile.Edit{
			{Start: items[2].Span.Start, End: items[2].Span.End, Text: "0xFF"},
			{Start: items[3].Span.Start, End: items[3].Span.End, Text: "1,\n2"},
		})
		want := save(strings.NewReplacer("ROW(1, 0)", "0xFF", "(uint8_t) 'x'", "1,\n2").Replace(sketch))
		if err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestConditions(t *testing.T) {
	file := csource.Parse(`
char bits[] = {1,
#ifdef BIG
2,
#endif
};
#if DEPTH == 16
#define SIZE 1
char bits[] = {3};
#else
#define SIZE 2
char bits[] = {4};
Font off = {bits};
#endif
Font on = {bits};`, csource.Options{Macros: []string{"DEPTH 16"}})
	bits := file.Definitions("bits")
	if bits[0].Assumptions()[0].Macros[0] != "BIG" || !bits[0].HasSkippedNumbers {
		t.Errorf("the first array is %+v", bits[0])
	}
	for i, want := range []csource.Condition{{}, {Depth: 1}, {Depth: 1, SkippedAt: 1}} {
		if bits[i].Condition != want {
			t.Errorf("array %d has %+v, want %+v", i, bits[i].Condition, want)
		}
	}
	for name, want := range map[string]int{"on": 1, "off": 2} {
		font := file.Definitions(name)[0]
		size, _ := file.ConstantAt("SIZE", font)
		if file.Resolve("bits", font) != bits[want] || size != int64(want) {
			t.Errorf("%s has the size %d, and points to %s", name, size, describe(file.Resolve("bits", font)))
		}
	}
}

func TestHeader(t *testing.T) {
	file := csource.Parse("char a[] = {N};", csource.Options{Header: "#define N 3\nchar a[] = {1}, b[] = {2};"})
	if len(file.Variables) != 2 || !file.Variables[0].InHeader || describe(file.Variables[1]) != "char a[0] = { 3 }" {
		t.Errorf("got %+v", file.Variables)
	}
}

func TestLargeMacroTableIsReadWhole(t *testing.T) {
	table := "#define F(x) (x + x + x + x)\n#define N 2\nint a[] = {" + strings.Repeat("F(1),", 100_000) + "};"
	file := parse(table + "char b[N] = {1};")
	if !file.Variables[0].Values.AllWithin(0, 4) {
		t.Error("some values of the table are unknown")
	}
	if got := describe(file.Variables[1]); got != "char b[2] = { 1 }" {
		t.Errorf("got %s", got)
	}
}

func TestHugeMacroSpoilsNothingElse(t *testing.T) {
	var text strings.Builder
	text.WriteString("#define N 2\n#define A0 1\n")
	for i := range 40 {
		fmt.Fprintf(&text, "#define A%d (A%d + A%[2]d)\n", i+1, i)
	}
	text.WriteString("char a[N] = {A40, N,\n#if N == 2\n3\n#endif\n};")
	if got := describe(parse(text.String()).Variables[0]); got != "char a[2] = { ?A40 2 3 }" {
		t.Errorf("got %s", got)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sketch)
	for _, test := range listings {
		f.Add(test.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		check := func(span, outer csource.Span) {
			if span.Start < outer.Start || span.End < span.Start || span.End > outer.End {
				t.Fatalf("%v is not inside %v", span, outer)
			}
			if line := 1 + strings.Count(text[:span.Start], "\n"); span.Line != line {
				t.Fatalf("%v starts on line %d", span, line)
			}
		}
		file, whole := parse(text), csource.Span{End: len(text)}
		for _, comment := range file.Comments {
			check(comment, whole)
		}
		for _, m := range file.Macros {
			check(m.Span, whole)
			check(m.Body, m.Span)
		}
		for _, v := range file.Variables {
			check(v.Span, whole)
			check(v.Initializer, v.Span)
			for _, length := range v.Lengths {
				check(length.Span, whole)
			}
			// The second scan must find the same values and braces as the first.
			values, braces := 0, 0
			for item := range v.Items() {
				check(item.Span, v.Initializer)
				values += item.Count
				if item.Kind == csource.Open || item.Kind == csource.Close {
					braces++
				}
			}
			if values != v.Values.Len() || braces != len(v.Braces) {
				t.Fatalf("%s has %d values and %d braces, but its items have %d and %d",
					v.Name, v.Values.Len(), len(v.Braces), values, braces)
			}
		}
	})
}

// BenchmarkParse reads 500 arrays in 20 MB.
func BenchmarkParse(b *testing.B) {
	row := "  " + strings.Repeat("0x5A, 0xC3, ", 8) + "\n"
	var text strings.Builder
	for i := range 500 {
		fmt.Fprintf(&text, "// picture %d\nconst uint8_t picture%[1]d[] PROGMEM = {\n", i)
		text.WriteString(strings.Repeat(row, 404) + "};\n")
	}
	b.SetBytes(int64(text.Len()))
	b.ReportAllocs()
	for b.Loop() {
		if file := parse(text.String()); len(file.Variables) != 500 {
			b.Fatalf("got %d arrays", len(file.Variables))
		}
	}
}
