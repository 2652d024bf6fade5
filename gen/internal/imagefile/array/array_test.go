package array_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
)

// Each result is an array's name, size, group and values.
var sources = []struct{ name, text, want string }{
	{
		"C",
		"static const unsigned char logo[] PROGMEM = {0x01, 2, 0b11, 04, B00000101, 6u, 'A', (byte)0XFF, -1,};",
		"logo 1 0 [1 2 3 4 5 6 65 255 255]",
	},
	{"comments", "/* a = {9}; */ // it's {8}\nuint8_t a[2] = { 1, // 7, 7\n /* 6 */ 2 };", "a 1 0 [1 2]"},
	{"attributes", "const uint8_t PROGMEM\n  a[W * H / 8] __attribute__((aligned(4)))\n  =\n{ 1, 2 };", "a 1 0 [1 2]"},
	{
		"several",
		"#include <x.h>\nchar a[] = {1};\nconst char *s = \"hi\";\nint n = 2;\n" +
			"char b[] = {2, 3};\nchar *all[] = {a, b};",
		"a 1 0 [1]; b 1 0 [2 3]",
	},
	{
		"among code",
		"void setup() {\n for (int i = 0; i < 3; i++) { x[i] = f(i); }\n" +
			" if (a[0] == 1) { static byte b[] = {5, 6}; } }",
		"b 1 0 [5 6]",
	},
	{"words", "const uint16_t a[] = {0x1f, 0};", "a 2 0 [31 0]"},
	{"words by their digits", "a = [0x001f, 0]", "a 2 0 [31 0]"},
	{"frames", "uint8_t a[2][3] = {{1, 2, 3}, {4, 5, 6}};", "a 1 3 [1 2 3 4 5 6]"},
	{"uneven frames", "uint8_t a[2][3] = {{1, 2, 3}, {4}};", "a 1 3 [1 2 3 4 0 0]"},
	{"C++ braces", "constexpr uint8_t a[] {1, 2};", "a 1 0 [1 2]"},
	{"C++ template", "std::array<uint8_t, 2> a = {{1, 2}};", "a 1 0 [1 2]"},
	{"C string", "const char a[] = \"\\x01\\x02\"\n  \"A\\0\";", "a 1 0 [1 2 65 0]"},
	{
		"Python list",
		"import x\ndef f():\n    pass\na = bytearray([\n  1, 0x2, # 3\n])\nb = (4, 5)\nc = bytearray(8)",
		"a 1 0 [1 2]; b 1 0 [4 5]",
	},
	{"Python bytes", "\"\"\"x = [1]\"\"\"\na = b'\\x00A\\n\\'\\\\' \\\n  b\"#\"\nb = 3", "a 1 0 [0 65 10 39 92 35]"},
	{"Python frames", "a = (\n  b'\\x01' b'\\x02',\n  bytearray(b'\\x03\\x04'),\n)", "a 1 2 [1 2 3 4]"},
	{"Python division", "n = int(7 // 2)\ndef f(x):\n    return x[n // 8]\na = b'\\xff\\x81'", "a 1 0 [255 129]"},
	{"Python hex", "a: bytes = bytes.fromhex('01 ff')", "a 1 0 [1 255]"},
	{"Python array", "a = array.array('B', [1, 2])", "a 1 0 [1 2]"},
	{
		"FrameBuffer",
		"fb = framebuf.FrameBuffer(bytearray(b'\\x01\\x02'), 2, 8, framebuf.MONO_VLSB)\n" +
			"g = FrameBuffer(buf, 2, 8, 0)",
		"fb 1 0 [1 2]",
	},
	{
		"Rust",
		"#[rustfmt::skip]\npub static A: [u8; 2] = [0x01u8, 0b1111_0000];\nconst B: &'static [u8] = &[3];",
		"A 1 0 [1 240]; B 1 0 [3]",
	},
	{
		"Go",
		"var A = []byte{1, 2}\nvar B = [2][1]uint8{{3}, {4}}\nconst C = \"\" +\n\"\\x05\" +\n\"\\x06\"",
		"A 1 0 [1 2]; B 1 1 [3 4]; C 1 0 [5 6]",
	},
	{
		"Go lengths",
		"const N = 3\nvar A = [N]byte{1, 2}\nvar B = [...][2]uint8{{3}, {4}}",
		"A 1 0 [1 2 0]; B 1 2 [3 0 4 0]",
	},
	{"Go that looks like C", "package p\ntype T [2]byte\nvar t = T{1, 2}\nvar A = []byte{3, 4}", "A 1 0 [3 4]"},
	{"Go without a value", "package p\nvar buffer [8]uint16\nvar A = \"\\x01\\x02\"", "A 1 0 [1 2]"},
	{"Rust that looks like C", "use a::b;\nconst A: [u8; 1] = [1];\nfn f() { if t[0] { 2, 3 } }", "A 1 0 [1]"},
	{"negative words", "int a[] = {-1, ~15, 0x1234};", "a 2 0 [65535 65520 4660]"},
	{"#embed", "char a[] = {1,\n#embed \"b\"\n};", "a: line 2 takes part of the array from another file"},
	{"pointers to strings", `const char *a[2] = {"\x01\x02", "\x03\x04"};`, "a 1 2 [1 2 3 4]"},
	{"structs", "rgb a[2] = {{1, 2, 3}, {4, 5, 6}};\nrgb b[1] = {7, 8, 9};", "a 1 3 [1 2 3 4 5 6]; b 1 0 [7 8 9]"},
	{"Python comment", "a = [1,\n# if you like\n2]", "a 1 0 [1 2]"},
	{"plain binary", "00011000 10000001\n1111111100000001", " 1 0 [24 129 255 1]"},
	{"from a web page", "char a[] = {\u00a01,\u00a02};", "a 1 0 [1 2]"},
	{"plain literals", "// 'logo', 8x2px\n0x01, 0xff,\n0x10", " 1 0 [1 255 16]"},
	{"plain braces", "{0b00000001, 0b00000010};", " 1 0 [1 2]"},
	{"plain hex", "10 ff\n0b0c", " 1 0 [16 255 11 12]"},
	{"plain decimal", "10, 255, 007", " 1 0 [10 255 7]"},
	{"a table of enumerators", "enum { A = 1 };\nint modes[] = {A, 2};\nchar a[] = {3, A};", "a 1 0 [3 1]"},
	{"only macros", "#define X 1\n#define _ 0\nchar a[] = {X, _, X};", "a 1 0 [1 0 1]"},
	{"a call", "char a[] = {1, 2};\nvoid f() { int n = random(3, 4); }", "a 1 0 [1 2]"},
	{"a backslash in a comment", "char a[] = {1, // \\\n2};", "a 1 0 [1 2]"},
	{"in a macro", "#define LOGO \\\n char a[] = { \\\n 1, 2 }\nchar b[] = {3};", "a 1 0 [1 2]; b 1 0 [3]"},
	{"Java", "byte[] a = {1, -1};", "a 1 0 [1 255]"},
	{"name in it", "char a[] = {1,\n FOO, 3};", `a: line 2 has "FOO"`},
	{"sum in it", "char a[] = {1 << 2, 3};", "a 1 0 [4 3]"},
	{"difference in it", "char a[] = {4 - 1, 3};", "a 1 0 [3 3]"},
	{"macro after a string", `char a[4] = "\x01" M;`, `a: line 1 has "\"\\x01\" M"`},
	{"no comma", "char a[] = {1,\n2\n3};", `a: line 2 has "2 3"`},
	{"bad digit", "char a[] = {0xfg, 1, 2};", `a: line 1 has "0xfg"`},
	{"repeated", "a = [0, 1] * 8", `a: line 1 has "*"`},
	{"not closed", "\nchar a[] = {1, 2,", "a: the array that opens on line 2 is not closed"},
	{"conditional", "char a[] = {1,\n#if BIG\n2,\n#endif\n3};", "a 1 0 [1 3]"},
	{
		"all conditional",
		"char a[] = {\n#if BIG\n2,\n#endif\n};",
		"a: a has no values, because it depends on the macro BIG, which counts as undefined",
	},
	{"plain with a word", "01 02\nzz", `: line 2 has "zz"`},
	{"plain with a title", "logo\n1, 2, 3", `: line 1 has "logo"`},
	{"plain with an empty cell", "1,2\n3,,4", `: line 2 has ","`},
	{"Intel HEX", ":04000000FF01800379\n:00000001FF", `: line 1 has ":"`},
	{"short inner list", "char a[2][N] = {{1},\n{4, 5, 6}};", "a: the inner lists up to line 2 differ in length"},
	{"declaration", "extern const char a[8];", ""},
	{"prose", "Hello there.", ""},
}

func TestParse(t *testing.T) {
	for _, test := range sources {
		var found []string
		for _, a := range array.Parse(test.text).Arrays {
			if a.Err != nil {
				cause, _, _ := strings.Cut(a.Err.Error(), ";")
				found = append(found, a.Name+": "+strings.TrimSuffix(cause, " where a number should be"))
			} else {
				found = append(found, fmt.Sprintf("%s %d %d %v", a.Name, a.Size, a.Group, a.Values))
			}
		}
		if got := strings.Join(found, "; "); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.name, got, test.want)
		}
	}
}

func TestConstants(t *testing.T) {
	file := array.Parse(`
#define A_WIDTH (12) // px
#define SUM 1 + 2
B_WIDTH = 0x10
pub const C_WIDTH: u32 = 7;
const (
DWidth = 9
)
E = 2 * 3`)
	for name, want := range map[string]int{"a_width": 12, "b_width": 16, "c_width": 7, "d_width": 9, "sum": 3, "e": 6} {
		if got := file.Constant(name); got != want {
			t.Errorf("%s is %d, want %d", name, got, want)
		}
	}
}

func TestUnlistedArraysAreFoundByName(t *testing.T) {
	file := array.Parse(`
#define ON 1
const char logo[] = {1, 2};
const char table[] = {ON, 0, ON};
const struct sprite hero = {.pixels_width = 8, .pixels = {4, 5}};`)
	if len(file.Arrays) != 1 || file.Constant("pixels_width") != 8 {
		t.Errorf("got %d arrays, and a width of %d", len(file.Arrays), file.Constant("pixels_width"))
	}
	for name, want := range map[string]string{"table": "[1 0 1]", "pixels": "[4 5]"} {
		if a := file.Find(name); a == nil || fmt.Sprint(a.Values) != want {
			t.Errorf("%s is %+v, want %s", name, a, want)
		}
	}
}

func TestWarnsWhereACompilerDiffers(t *testing.T) {
	for text, want := range map[string]string{
		"char a[] = {1, // \\\n2};":            "[has values on line 2 that a C compiler skips",
		"char a[] = {1, // \\\n// two\n2};":    "[]",
		"char a[] =\n\"\\x01\"\n\"\\x00A\";":   `[has a \x on line 3 that is read with two digits`,
		`char a[] = "\x00" "A\x01G\\x00A";`:    "[]",
		"char a[] = {1, \\\n2}; // \\\nint b;": "[]",
	} {
		if got := fmt.Sprint(array.Parse(text).Find("a").Doubts); !strings.HasPrefix(got, want) {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, test := range sources {
		f.Add(test.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, a := range array.Parse(text).Arrays {
			if len(a.Values) == 0 && a.Err == nil || len(a.Values) > len(text) && a.Zeros == 0 {
				t.Errorf("%d bytes give an array of %d values", len(text), len(a.Values))
			}
		}
	})
}
