package emit

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/asset"
)

// summary is the line that opens an asset's comment in every language. Reading
// an array back as a source depends on its form.
func summary(a *asset.Asset, name string) string {
	size := a.Shape()
	return fmt.Sprintf("%s: %dx%d, %s, from %s.", name, size.X, size.Y, a.Label(), plain(a.Source))
}

// plain returns a user's text in a form that is inert in a comment of any of
// our languages, provided that something follows it on the line.
func plain(text string) string {
	var safe strings.Builder
	var last rune
	for _, r := range text {
		switch string([]rune{last, r}) {
		case "*/", "/*", "??", "``", "''": // C's comments and trigraphs; quotes that gofmt curls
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
