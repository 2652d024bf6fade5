package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// Declare fills b with the picture's declarations in b's language.
func (m *EncodedPicture) Declare(b *decl.Block) {
	if declare := m.Storage.Code[b.Language]; declare != nil {
		declare(b, m)
		return
	}
	what, fix := "the format "+m.Format.FullName(), message.Sprintf("set %s", message.Set("format", m.Format.nearestIn(b.Language).Name))
	switch {
	case m.Storage.Compression == "":
	case m.Format.Storage.Code[b.Language] != nil:
		what, fix = "the compression "+string(m.Storage.Compression), message.Sprintf("remove %s", message.Key("compress"))
	default:
		fix = message.Sprintf("%s and remove %s", fix, message.Key("compress"))
	}
	refuse(b, what, m.Storage.Code.Languages(), fix)
}

// nearestIn returns the first format that has a language and p's colours or, failing that, its alpha.
func (p *Picture) nearestIn(language decl.Language) *Picture {
	for _, colors := range []pixel.Colors{p.Colors, pixel.RGB565, pixel.RGB888Alpha} {
		for _, other := range Pictures() {
			if other.Colors == colors && colors.HasAlpha() == p.Colors.HasAlpha() && other.Storage.Code[language] != nil {
				return other
			}
		}
	}
	return Plain()
}

// Declare fills b with the font's declarations in b's language.
func (f *EncodedFont) Declare(b *decl.Block) {
	if declare := f.Format.Code[b.Language]; declare != nil {
		declare(b, f)
		return
	}
	// The first that holds as many bits a pixel.
	depth := cmp.Or(f.Spec.BPP, f.Format.Depths[0])
	other := slices.IndexFunc(Fonts(), func(other *Font) bool { return other.Code[b.Language] != nil && slices.Contains(other.Depths, depth) })
	refuse(b, "the font format "+f.Format.Name, f.Format.Code.Languages(), message.Sprintf("set %s", message.Set("format", Fonts()[max(other, 0)].Name)))
}

func refuse(b *decl.Block, what string, languages []decl.Language, fix message.Text) {
	var names []string
	for _, l := range languages {
		names = append(names, strings.Split(string(l), " or ")...)
	}
	b.Fail("out", message.Errorf("%s is written in %s, not in %s; write another kind of file, or %s", what, suggest.List(names, "or"), b.Language, fix))
}
