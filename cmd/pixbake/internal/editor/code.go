package editor

import (
	"bytes"
	"fmt"
	"path"
	"reflect"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A listing is text for the page to show, and for the user to copy.
type listing struct {
	Text string `json:"text"`
	// Cut is whether Text is only the start of the whole.
	Cut bool `json:"cut"`
}

// code returns a table as source code or as hex, or the whole manifest.
func (e *Editor) code(c *call) (listing, error) {
	if c.Language == "toml" {
		text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), e.current().text)
		return listing{Text: string(text)}, err
	}
	text, err := e.generate(c.Table, c.Language)
	const maxShown = 24 << 10 // bytes
	if c.Whole || len(text) <= maxShown {
		return listing{Text: string(text)}, err
	}
	wholeLines := text[:bytes.LastIndexByte(text[:maxShown], '\n')+1]
	return listing{Text: string(wholeLines), Cut: true}, err
}

// generate builds one table in memory. The language is the extension of an output, or "hex" for the bare bytes.
func (e *Editor) generate(table, language string) ([]byte, error) {
	spec, ok := findTable(e.manifest, table)
	if !ok || !slices.Contains([]string{"h", "go", "py", "rs", "hex"}, language) {
		return nil, fmt.Errorf("there is no [%s] in %q", table, language)
	}
	m := *e.manifest
	out := spec.Target().Out
	own := slices.IndexFunc(out, func(name string) bool { return path.Ext(name) == "."+language })
	switch {
	case own >= 0:
		// Using the table's own output applies the options that the manifest has for that file.
		out = out[own : own+1]
	case language == "hex":
		out = nil
	default:
		out = []string{spec.Name + "." + language}
		m.Outputs = map[string]manifest.Output{}
		if language == "go" {
			m.Outputs[out[0]] = manifest.Output{Package: "assets"}
		}
	}
	draft, err := e.session.Draft(e.ctx, &m, withField(spec, "Out", reflect.ValueOf(out)))
	if err != nil {
		return nil, err
	}
	var text []byte
	for _, file := range draft.Files {
		text = append(text, file.Data...)
	}
	if out == nil {
		for _, a := range draft.Assets {
			text = appendHex(text, a.Data)
		}
	}
	if len(text) == 0 && len(draft.Problems) > 0 {
		return nil, problem.From(draft.Problems[0])
	}
	return text, nil
}

// appendHex appends an asset's bytes in hex, 16 to a line. A blank line separates them from any earlier asset.
func appendHex(text, data []byte) []byte {
	if len(text) > 0 {
		text = append(text, '\n')
	}
	for line := range slices.Chunk(data, 16) {
		text = fmt.Appendf(text, "% x\n", line)
	}
	return text
}
