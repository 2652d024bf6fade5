package emit

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/manifest"
)

// DrawCall returns the code that draws the first asset of an output, as the output's own comment has it.
// It returns "" if the output is not source code, or cannot hold the asset.
func DrawCall(out Output) string {
	language, ok := languageOf(out.Path)
	a := out.Assets[0]
	if !ok || !a.HasBytes() {
		return ""
	}
	b := newAssetBlock(out, language, a)
	switch {
	case b.Err != nil:
		return ""
	case b.Call == "":
		// No library of this language draws the format. The comment says what there is instead.
		return strings.Join(b.Comment, "\n")
	}
	return b.Call
}

// IsSourceCode reports whether an output's name asks for source code, which declares its assets by name.
func IsSourceCode(name string) bool {
	_, ok := languageOf(name)
	return ok
}

func languageOf(name string) (language decl.Language, ok bool) {
	w, err := findWriter(name, manifest.Output{})
	return w.language, err == nil && w.content == sourceCode
}
