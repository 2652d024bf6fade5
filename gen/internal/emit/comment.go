package emit

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/asset"
)

// summary returns the first line of an asset's comment, in every language.
// pixbake parses this line when a generated file is used as a source, so its form must not change.
func summary(a *asset.Asset, name string) string {
	size := a.Shape()
	return fmt.Sprintf("%s: %dx%d, %s, from %s.", name, size.X, size.Y, a.Label(), commentSafe(a.Source))
}

// commentSafe escapes a user's text so that it has no effect inside a comment, in
// any of our languages. The caller must put more text after it on the line,
// because C joins a line that ends in a backslash to the next line.
func commentSafe(text string) string {
	var safe strings.Builder
	var last rune
	for _, r := range text {
		switch string([]rune{last, r}) {
		case "*/", "/*", "??", "``", "''": // C's comment marks and trigraphs, and quotes that gofmt replaces
			safe.WriteByte(' ')
		}
		if unicode.IsPrint(r) {
			safe.WriteRune(r)
		} else {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
		last = r
	}
	return safe.String()
}
