package ident

import (
	"strings"
	"sync"
)

// cKeywords lists the keywords of C23, C++23 and GCC.
const cKeywords = `
alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class co_await
co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype default delete do
double dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable namespace
new noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires restrict
return short signed sizeof static static_assert static_cast struct switch template this thread_local throw true try
typedef typeid typename typeof typeof_unqual union unsigned using virtual void volatile wchar_t while xor xor_eq`

// cLibrary lists names that are declared by a compiler, by the headers that generated code includes, or
// by the headers that Arduino.h includes. It has only the names that someone might give to a picture.
const cLibrary = `
main std linux unix i386 AVR NULL EOF FILE BUFSIZ INFINITY NAN offsetof assert errno stdin stdout stderr
size_t ptrdiff_t intptr_t uintptr_t intmax_t uintmax_t int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t
uint64_t
BOOL_WIDTH CHAR_WIDTH SCHAR_WIDTH UCHAR_WIDTH SHRT_WIDTH USHRT_WIDTH INT_WIDTH UINT_WIDTH LONG_WIDTH ULONG_WIDTH
LLONG_WIDTH ULLONG_WIDTH SIZE_WIDTH PTRDIFF_WIDTH WCHAR_WIDTH WINT_WIDTH INTMAX_WIDTH UINTMAX_WIDTH INTPTR_WIDTH
UINTPTR_WIDTH INT8_WIDTH INT16_WIDTH INT32_WIDTH INT64_WIDTH UINT8_WIDTH UINT16_WIDTH UINT32_WIDTH UINT64_WIDTH
abort abs atexit atoi calloc div exit free getenv malloc qsort rand random realloc srand system
memcmp memcpy memmove memset strcat strcmp strcpy strlen index rindex
getc getchar gets perror printf putc putchar puts remove rename rewind scanf snprintf sprintf
clock time signal raise
acos asin atan atan2 cbrt ceil cos cosh erf exp exp2 fabs floor fmod gamma hypot j0 j1 jn log log2 log10 nan pow
remainder round sin sinh sqrt tan tanh trunc y0 y1 yn`

// cFirmware lists names from Arduino, avr-libc, the display libraries, and pixbake's own generated code.
const cFirmware = `
PROGMEM PSTR PGM_P memcpy_P SP SREG sei cli F PI HIGH LOW INPUT OUTPUT CHANGE RISING FALLING DEFAULT
DISPLAY SERIAL EXTERNAL INTERNAL BIN OCT DEC HEX A0 A1 A2 A3 A4 A5 A6 A7 B0 B1 LED_BUILTIN
setup loop init yield delay millis micros tone map min max constrain sq radians degrees bit byte word boolean
interrupts Serial Wire SPI String Print Stream GFXfont GFXglyph PIXBAKE_READ PIXBAKE_UNUSED
PIXBAKE_ALLOW_LARGE_PROGMEM`

// pythonWords lists Python's keywords, and the names that generated functions and examples use.
const pythonWords = `
False None True and as assert async await break class continue def del elif else except finally for from global if
import in is lambda nonlocal not or pass raise return try while with yield
bytearray framebuf int ord`

var (
	cNames      = sync.OnceValue(func() map[string]bool { return wordSet(cKeywords, cLibrary, cFirmware) })
	pythonNames = sync.OnceValue(func() map[string]bool { return wordSet(pythonWords) })
)

// ReservedInC reports whether a header that declared name could fail to compile as C or C++.
func ReservedInC(name string) bool {
	return belongsToCompiler(name) || cNames()[name]
}

// belongsToCompiler reports whether name looks like __attribute__ or _Bool. C also reserves
// names such as _X_WIDTH, but they are allowed because an asset named _x has such macros.
func belongsToCompiler(name string) bool {
	if strings.HasPrefix(name, "__") {
		return true
	}
	return len(name) > 2 && name[0] == '_' && isUpper(name[1]) && isLower(name[2])
}

// ReservedInPython reports whether a generated module cannot declare name.
func ReservedInPython(name string) bool { return strings.HasPrefix(name, "__") || pythonNames()[name] }

func wordSet(lists ...string) map[string]bool {
	words := map[string]bool{}
	for _, list := range lists {
		for word := range strings.FieldsSeq(list) {
			words[word] = true
		}
	}
	return words
}
