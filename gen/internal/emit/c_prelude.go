package emit

import (
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

// cNeeds is what a file's objects ask of the top of its header. It is the data of c.tmpl.
type cNeeds struct {
	// Progmem is the bytes that all objects put in program memory.
	Progmem, ProgmemReach int
	// Variables is whether any may go unused, and is not const.
	Variables bool
	AVRErrors []string
}

// NearReach reports whether the interrupt vectors, which lie before PROGMEM, could push it out of reach.
func (n cNeeds) NearReach() bool {
	const mostVectors = 1 << 10
	return n.Progmem+mostVectors > n.ProgmemReach
}

func (f *cFile) needs() cNeeds {
	needs := cNeeds{ProgmemReach: avrProgmemReach}
	for _, b := range f.blocks {
		needs.AVRErrors = append(needs.AVRErrors, b.AVRErrors...)
		for _, item := range b.Items {
			if _, isSnippet := item.(decl.Snippet); isSnippet {
				continue
			}
			o := f.object(item)
			needs.Variables = needs.Variables || o.mutable && !f.pair
			if b.Progmem && !o.plain {
				needs.Progmem += o.size
			}
			if o.size > avrLargestArray {
				needs.AVRErrors = append(needs.AVRErrors, fmt.Sprintf("%s takes %d bytes, and an array on AVR holds at most %d; make it smaller, or split it", o.name, o.size, avrLargestArray))
			}
		}
	}
	return needs
}

// prelude prints the includes, the macros and functions that blocks share, and what stops a compile.
func (f *cFile) prelude() {
	headers := []string{"stdint.h"}
	var includes []decl.Snippet
	for _, b := range f.blocks {
		headers = append(headers, b.Headers...)
		for _, s := range b.Includes {
			if !slices.ContainsFunc(includes, func(known decl.Snippet) bool { return known.File == s.File && known.Name == s.Name }) {
				includes = append(includes, s)
			}
		}
	}
	slices.Sort(headers)
	for _, header := range slices.Compact(headers) {
		f.print("#include <", header, ">\n")
	}
	for _, s := range includes {
		f.snippet(s)
	}
	needs := f.needs()
	if needs.Progmem > 0 {
		f.snippet(decl.Snippet{File: "c", Name: "progmem"})
	}
	for _, item := range shared(f.blocks) {
		if s, ok := item.(decl.Snippet); !ok {
			f.unprintable(item)
		} else if !f.pair || !s.Definition {
			f.snippet(s)
		}
	}
	if needs.Variables || needs.AVRErrors != nil || needs.NearReach() {
		f.snippet(decl.Snippet{File: "c", Name: "checks", Data: needs})
	}
}
