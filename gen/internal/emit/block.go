package emit

import (
	"path"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// A block holds the declarations of one asset, or of one index.
type block struct {
	*decl.Block
	// owner is the asset to blame for the block's problems. For an index it is the last picture.
	owner *asset.Asset
	// members holds the pictures that an index lists. It is nil for an asset's own block.
	members []*block
}

// declareBlocks returns the blocks of the scope's file, in order. It fails if two of their names clash.
func declareBlocks(s *scope) ([]*block, error) {
	var blocks, members []*block
	assets := s.out.Assets
	for i, a := range assets {
		b := newAssetBlock(s.out, s.language, a)
		s.addBlock(b)
		blocks = append(blocks, b)
		if indexName(a) == "" {
			continue
		}
		members = append(members, b)
		lastMember := i+1 == len(assets) || indexName(assets[i+1]) != indexName(a)
		if lastMember {
			index := newIndexBlock(members)
			s.addBlock(index)
			blocks = append(blocks, index)
			members = nil
		}
	}
	return blocks, s.err()
}

func newAssetBlock(out Output, language decl.Language, a *asset.Asset) *block {
	b := &decl.Block{
		Language:  language,
		Name:      a.Name,
		FirstName: out.Assets[0].Name,
		FileName:  path.Base(out.Path),
		Options:   out.Options,
		Pair:      out.isPair(),
		// This attribute is how assets that have no progmem key get into program memory.
		Progmem: language == decl.C && strings.TrimSpace(out.Options.Attribute) == progmemAttribute,
	}
	a.Declare(b)
	return &block{Block: b, owner: a}
}

// indexName returns the name of the index that lists a, or "" if there is none.
func indexName(a *asset.Asset) string {
	if a.Image == nil {
		return ""
	}
	return a.Image.Index
}

func newIndexBlock(members []*block) *block {
	last := members[len(members)-1]
	index := &block{
		Block:   &decl.Block{Language: last.Language, Name: indexName(last.owner)},
		owner:   last.owner,
		members: members,
	}
	if last.Entry == (decl.Entry{}) {
		problem := message.New(message.ConflictingKeys, "its pictures are no plain arrays, so no table can list them").
			WithFix("remove %s", message.Key("index"))
		index.Fail("index", problem)
	}
	index.Claim(index.Var(""))
	index.Count("count", len(members))
	for i, member := range members {
		index.Constant(decl.Constant{Name: member.Const("index"), Value: i})
	}
	if index.Language == decl.Rust {
		index.Claim(rustEntryType(index))
	}
	return index
}

func (b *block) isIndex() bool { return b.members != nil }

// summary returns the first line of the block's comment.
func (b *block) summary() string {
	if b.isIndex() {
		return b.Var("") + " lists the pictures above. A program that uses it links them all."
	}
	return summary(b.owner, b.Var(""))
}

// comment returns the lines of the comment above the block.
func (b *block) comment() []string {
	lines := []string{b.summary()}
	if b.Call != "" {
		lines = append(lines, b.Call)
	}
	return append(lines, b.Comment...)
}

// entryArrays returns the names of the arrays that an index lists for this
// picture: the frames, and then the masks if there are any.
func (b *block) entryArrays() []string {
	if b.Entry.Mask == "" {
		return []string{b.Entry.Data}
	}
	return []string{b.Entry.Data, b.Entry.Mask}
}

// entryFields returns the names of the fields that hold the entryArrays, in each entry of this index.
func (b *block) entryFields() []string {
	if b.members[0].Entry.Mask == "" {
		return []string{"frames"}
	}
	return []string{"frames", "masks"}
}

// sharedItems returns the items that the file needs only once, however many blocks ask for them.
func sharedItems(blocks []*block) []decl.Item {
	var items []decl.Item
	seen := map[string]bool{}
	for _, b := range blocks {
		for _, shared := range b.Shared {
			if !seen[shared.ID] {
				seen[shared.ID] = true
				items = append(items, shared.Item)
			}
		}
	}
	return items
}
