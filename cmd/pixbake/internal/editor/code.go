package editor

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"reflect"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/pixbake/pixbake/gen/manifest"
)

// A listing is text to show and to copy.
type listing struct {
	Text string `json:"text"`
	// Cut is whether there is more.
	Cut bool `json:"cut"`
}

// code returns a table as source code or as hex, or the whole manifest.
func (e *Editor) code(c *call) (listing, error) {
	if c.Language == "toml" {
		text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), e.current().text)
		return listing{Text: string(text)}, err
	}
	text, err := e.generate(c.Table, c.Language)
	const shown = 24 << 10
	if c.Whole || len(text) <= shown {
		return listing{Text: string(text)}, err
	}
	return listing{string(text[:bytes.LastIndexByte(text[:shown], '\n')+1]), true}, err
}

func (e *Editor) generate(table, language string) ([]byte, error) {
	spec, ok := findTable(e.manifest, table)
	if !ok || !slices.Contains([]string{"h", "go", "py", "rs", "hex"}, language) {
		return nil, fmt.Errorf("there is no [%s] in %q", table, language)
	}
	// An output of the table's own comes with its options.
	m, out := *e.manifest, spec.Target().Out
	switch i := slices.IndexFunc(out, func(name string) bool { return path.Ext(name) == "."+language }); {
	case i >= 0:
		out = out[i : i+1]
	case language == "hex":
		out = nil
	default:
		out, m.Outputs = []string{spec.Name + "." + language}, map[string]manifest.Output{}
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
		return nil, errors.New(draft.Problems[0].Message)
	}
	return text, nil
}

// appendHex writes an asset's bytes, 16 to a line, after a blank line if they follow another's.
func appendHex(text, data []byte) []byte {
	if len(text) > 0 {
		text = append(text, '\n')
	}
	for line := range slices.Chunk(data, 16) {
		text = fmt.Appendf(text, "% x\n", line)
	}
	return text
}
