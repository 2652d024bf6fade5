package preview

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/pixbake/pixbake/gen"
)

//go:embed web
var web embed.FS

// marker is in the head of every page.
const marker = `<meta name="generator" content="pixbake">`

// IsPage reports whether file holds a page that [Page] made.
func IsPage(file io.Reader) bool {
	const headSize = 512
	head, _ := io.ReadAll(io.LimitReader(file, headSize))
	return bytes.Contains(head, []byte(marker))
}

// Page returns one HTML file that shows the assets and needs nothing else.
func Page(title string, assets []*gen.Asset) ([]byte, error) {
	model, err := newModel(title, assets)
	if err != nil {
		return nil, err
	}
	// Users' text reaches the page only here. Marshal escapes <, > and &, so
	// none of it can end the script element, and the scripts set it only as text.
	data, err := json.Marshal(model)
	if err != nil {
		return nil, err
	}
	return []byte(strings.NewReplacer(
		"{{style}}", Style(),
		"{{script}}", embedded("web/*.js"),
		"{{templates}}", Templates(),
		"{{data}}", string(data),
	).Replace(embedded("web/page.html"))), nil
}

// Style returns the CSS of the cards and their screens.
func Style() string { return embedded("web/*.css") }

// Module returns the functions that draw a [Card], as a JavaScript module. It starts nothing.
func Module() string {
	return embedded("web/*.js") + `
export { LIT, bitsOf, blockAt, breakable, button, coverageOf, el, hex, imageOf, makeCard, paintBits, setText, startClock, sweepPlayers, viewOf };
`
}

// Templates returns the HTML that [Module] needs in its page.
func Templates() string { return embedded("web/landscape.html") }

// embedded joins the files that a pattern matches, in the order of their names.
func embedded(pattern string) string {
	names, err := fs.Glob(web, pattern)
	var text []byte
	for i := 0; err == nil && i < len(names); i++ {
		var content []byte
		content, err = web.ReadFile(names[i])
		text = append(text, content...)
	}
	if err != nil {
		panic(fmt.Sprintf("preview: embedded %s: %v", pattern, err))
	}
	return string(text)
}
