package format

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

// An arrayAlias is a second name for an asset's array. Generated functions need it when the
// asset is called "width", say, and their own variable of that name would hide the array.
//
// It is the data of alias.tmpl.
type arrayAlias struct {
	// Name is the second name, and Array is the array's own name. declare sets both.
	Name, Array string
	// FrameSize names the constant for the size of a frame, if the array is two-dimensional.
	FrameSize string
	// definition puts the alias in the .c of a pair, rather than in the header.
	definition bool
}

// declare returns the name by which generated functions reach the array, and declares the alias
// only if it is needed. locals lists those functions' parameters and variables, separated by spaces.
func (a arrayAlias) declare(b *decl.Block, locals string) string {
	a.Array = b.Var("")
	if !slices.Contains(strings.Fields(locals), a.Array) {
		return a.Array
	}
	a.Name = b.Claim(b.Var("data"))
	snippet := "c"
	if b.Language == decl.Python {
		snippet = "python"
	}
	b.Add(decl.Snippet{File: "alias", Name: snippet, Data: a, Definition: a.definition})
	return a.Name
}
