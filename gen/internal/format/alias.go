package format

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

// An alias is a second name for an asset's array. It is what alias.tmpl sees.
type alias struct {
	Name, Array string
	// FrameSize names the bytes in a frame, if it is an array of those.
	FrameSize string
	// definition is as in [decl.Snippet].
	definition bool
}

// declare returns the name by which functions reach the array. That is its own,
// unless one of their parameters or variables, which locals lists, would hide it.
func (a alias) declare(b *decl.Block, locals string) string {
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
