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

// generatorTag is in the head of every page, so that [IsPage] can recognise the page.
const generatorTag = `<meta name="generator" content="pixbake">`

// IsPage reports whether file holds a page that [Page] made.
func IsPage(file io.Reader) bool {
	const headSize = 512
	head, _ := io.ReadAll(io.LimitReader(file, headSize))
	return bytes.Contains(head, []byte(generatorTag))
}

// Page returns a self-contained HTML file that shows the assets.
func Page(title string, assets []*gen.Asset) ([]byte, error) {
	model, err := newModel(title, assets)
	if err != nil {
		return nil, err
	}
	// This is the only place where the user's text enters the page. json.Marshal escapes <, > and &,
	// so the text cannot close the script element. The scripts insert it only as text, never as HTML.
	data, err := json.Marshal(model)
	if err != nil {
		return nil, err
	}
	placeholders := strings.NewReplacer(
		"{{style}}", Style(),
		"{{script}}", embedded("web/*.js"),
		"{{templates}}", Templates(),
		"{{data}}", string(data),
	)
	return []byte(placeholders.Replace(embedded("web/page.html"))), nil
}

// Style returns the CSS of the cards and their screens.
func Style() string { return embedded("web/*.css") }

// Module returns the functions that draw a [Card], as a JavaScript module.
// Importing the module does not draw anything.
func Module() string {
	return embedded("web/*.js") + `
export {
  LIT, bitsOf, blockAt, breakable, button, coverageOf, el, hex, imageOf,
  makeCard, paintBits, setText, startClock, sweepPlayers, viewOf,
};
`
}

// Templates returns the HTML that [Module] needs in its page.
func Templates() string { return embedded("web/landscape.html") }

// embedded joins the files that a pattern matches, in the order of their names.
func embedded(pattern string) string {
	names, err := fs.Glob(web, pattern)
	if err != nil {
		panic(fmt.Sprintf("preview: embedded %s: %v", pattern, err))
	}
	var text []byte
	for _, name := range names {
		content, err := web.ReadFile(name)
		if err != nil {
			panic(fmt.Sprintf("preview: embedded %s: %v", name, err))
		}
		text = append(text, content...)
	}
	return string(text)
}
