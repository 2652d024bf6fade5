package emit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
	"text/template"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/templates"
)

// A block is an asset's declarations or, if it has members, the index of a glob.
type block struct {
	*decl.Block
	// owner is the asset to blame.
	owner   *asset.Asset
	members []*block
}

// declare returns the blocks of a file in a language, in order, once no two of their names clash.
func declare(out Output, language decl.Language, s *scope) ([]*block, error) {
	var blocks, members []*block
	common := map[decl.Constant]bool{}
	add := func(b *block) {
		if b.Err != nil {
			s.fail(b.owner, b.Key, "%s: %w", out.label(), b.Err)
		}
		if own := slices.Index(b.Names, b.Var("")); own > 0 { // a clash is told by the plainest name
			b.Names[0], b.Names[own] = b.Names[own], b.Names[0]
		}
		for _, name := range b.Names {
			s.declare(b.owner, name)
		}
		s.refer(b)
		blocks = append(blocks, b)
	}
	for i, a := range out.Assets {
		b := &block{Block: &decl.Block{Language: language, Name: a.Name, FirstName: out.Assets[0].Name, Options: out.Options}, owner: a}
		// attribute = "PROGMEM" is the way there for assets with no progmem key.
		b.Progmem = language == decl.C && strings.TrimSpace(out.Options.Attribute) == "PROGMEM"
		b.Pair = out.isPair()
		a.Declare(b.Block)
		b.Constants = slices.DeleteFunc(b.Constants, func(c decl.Constant) bool {
			if !c.Common || common[c] {
				return c.Common
			}
			common[c], s.icons[c.Name] = true, a
			b.Claim(c.Name)
			return false
		})
		add(b)
		if indexOf(a) == "" {
			continue
		}
		members = append(members, b)
		if i+1 == len(out.Assets) || indexOf(out.Assets[i+1]) != indexOf(a) {
			add(newIndex(members))
			members = nil
		}
	}
	return blocks, s.err()
}

func indexOf(a *asset.Asset) string {
	if a.Image == nil {
		return ""
	}
	return a.Image.Index
}

func newIndex(members []*block) *block {
	last := members[len(members)-1]
	x := &block{Block: &decl.Block{Language: last.Language, Name: indexOf(last.owner)}, owner: last.owner, members: members}
	if last.Entry == (decl.Entry{}) {
		x.Fail("index", message.Errorf("its pictures are no plain arrays, so no table can list them; remove %s", message.Key("index")))
	}
	x.Claim(x.Var(""))
	x.Count("count", len(members))
	for i, member := range members {
		x.Constant(decl.Constant{Name: member.Const("index"), Value: i})
	}
	if x.Language == decl.Rust {
		x.Claim(rustEntryType(x))
	}
	return x
}

func (b *block) summary() string {
	if b.members != nil {
		return b.Var("") + " lists the pictures above. A program that uses it links them all."
	}
	return summary(b.owner, b.Var(""))
}

// comment returns the lines that open the block.
func (b *block) comment() []string {
	lines := []string{b.summary()}
	if b.Call != "" {
		lines = append(lines, b.Call)
	}
	return append(lines, b.Comment...)
}

// arrays returns the arrays that an index lists for a picture: its frames, and its masks if it has any.
func (b *block) arrays() []string {
	if b.Entry.Mask == "" {
		return []string{b.Entry.Data}
	}
	return []string{b.Entry.Data, b.Entry.Mask}
}

// lists names the fields of an index's entries that hold its members' arrays.
func (b *block) lists() []string { return []string{"frames", "masks"}[:len(b.members[0].arrays())] }

// shared returns what the blocks need once in their file.
func shared(blocks []*block) []decl.Item {
	var items []decl.Item
	seen := map[string]bool{}
	for _, b := range blocks {
		for _, s := range b.Shared {
			if !seen[s.Key] {
				seen[s.Key], items = true, append(items, s.Item)
			}
		}
	}
	return items
}

// A printer gathers a file's text, and the first failure of a snippet.
type printer struct {
	text []byte
	err  error
}

// newPrinter has room for out as source code, so that a large one is not copied as it grows.
func newPrinter(out Output) *printer {
	const perByte, perAsset, perFile = 7, 512, 4096
	return &printer{text: make([]byte, 0, perByte*out.dataSize()+perAsset*len(out.Assets)+perFile)}
}

func (p *printer) print(parts ...string) {
	for _, part := range parts {
		p.text = append(p.text, part...)
	}
}

func (p *printer) Write(text []byte) (int, error) {
	p.text = append(p.text, text...)
	return len(text), nil
}

// parsed holds each file of package templates that has been needed, by its name.
var parsed sync.Map

func (p *printer) snippet(s decl.Snippet) {
	parse, _ := parsed.LoadOrStore(s.File, sync.OnceValues(func() (*template.Template, error) {
		return template.ParseFS(templates.Files, s.File+".tmpl")
	}))
	t, err := parse.(func() (*template.Template, error))()
	if err == nil {
		err = t.ExecuteTemplate(p, s.Name, s.Data)
	}
	p.err = cmp.Or(p.err, err)
}

// unprintable notes an item that a row has declared in a language that has no such thing.
func (p *printer) unprintable(item decl.Item) {
	p.err = cmp.Or(p.err, fmt.Errorf("pixbake failed inside: this language has no %T; please report it", item))
}
