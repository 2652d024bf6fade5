package emit

import (
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

// The limits of AVR, in bytes.
const (
	avrLargestArray   = 32767    // avr-gcc keeps an object's size in a signed 16-bit int
	avrProgmemReach   = 64 << 10 // pgm_read_byte takes a 16-bit address
	avrMaxVectorTable = 1 << 10  // an upper bound for the interrupt vectors of any chip
)

// cNeeds is what a file's objects need at the top of the header. It is the data of "checks" in c.tmpl.
type cNeeds struct {
	// Progmem is the number of bytes that all objects put in program memory.
	Progmem int
	// ProgmemReach is the number of bytes of program memory that AVR code can read.
	ProgmemReach int
	// Variables reports whether any object needs the macro PIXBAKE_UNUSED.
	Variables bool
	// AVRErrors holds the messages of #error lines that stop a compile for AVR.
	AVRErrors []string
}

// NearReach reports whether the interrupt vectors, which come before the data, could push some of it out of reach.
func (n cNeeds) NearReach() bool { return n.Progmem+avrMaxVectorTable > n.ProgmemReach }

func (f *cFile) needs() cNeeds {
	const tooLarge = "%s takes %d bytes, and an array on AVR holds at most %d; make it smaller, or split it"
	needs := cNeeds{ProgmemReach: avrProgmemReach}
	for _, b := range f.blocks {
		needs.AVRErrors = append(needs.AVRErrors, b.AVRErrors...)
		for _, item := range b.Items {
			if _, isSnippet := item.(decl.Snippet); isSnippet {
				continue
			}
			o := f.object(item)
			if f.mayWarnUnused(o) {
				needs.Variables = true
			}
			if o.inProgmem(b) {
				needs.Progmem += o.size
			}
			if o.size > avrLargestArray {
				needs.AVRErrors = append(needs.AVRErrors, fmt.Sprintf(tooLarge, o.name, o.size, avrLargestArray))
			}
		}
	}
	return needs
}

// printPrelude prints the top of the header: the includes, the macros and
// functions that blocks share, and the checks that can stop a compile.
func (f *cFile) printPrelude() {
	f.printIncludes()
	needs := f.needs()
	if needs.Progmem > 0 {
		f.snippet(decl.Snippet{File: "c", Name: "progmem"})
	}
	for _, item := range sharedItems(f.blocks) {
		if snippet, ok := item.(decl.Snippet); ok {
			f.printHeaderSnippet(snippet)
		} else {
			f.unprintable(item)
		}
	}
	if needs.Variables || needs.AVRErrors != nil || needs.NearReach() {
		f.snippet(decl.Snippet{File: "c", Name: "checks", Data: needs})
	}
}

// printIncludes includes the standard headers and then the display libraries' headers, each once.
func (f *cFile) printIncludes() {
	headers := []string{"stdint.h"}
	for _, b := range f.blocks {
		headers = append(headers, b.Headers...)
	}
	slices.Sort(headers)
	for _, header := range slices.Compact(headers) {
		f.print("#include <", header, ">\n")
	}

	type snippetID struct{ file, name string }
	printed := map[snippetID]bool{}
	for _, b := range f.blocks {
		for _, include := range b.Includes {
			if id := (snippetID{include.File, include.Name}); !printed[id] {
				printed[id] = true
				f.snippet(include)
			}
		}
	}
}
