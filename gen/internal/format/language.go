package format

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// Declare fills b with the picture's declarations.
// It sets b.Err if the picture cannot be written in b's language.
func (pic *EncodedPicture) Declare(b *decl.Block) {
	if declare := pic.Storage.Code[b.Language]; declare != nil {
		declare(b, pic)
		return
	}
	languages := pic.Storage.Code.Languages()
	compressed := pic.Storage.Compression != ""
	if compressed && pic.Format.Storage.Code[b.Language] != nil {
		fix := message.Sprintf("remove %s", message.Key("compress"))
		refuseLanguage(b, "the compression "+string(pic.Storage.Compression), languages, fix)
		return
	}
	fix := message.Sprintf("set %s", message.Set("format", pic.Format.substituteIn(b.Language).Name))
	if compressed {
		fix = message.Sprintf("%s and remove %s", fix, message.Key("compress"))
	}
	refuseLanguage(b, "the format "+pic.Format.FullName(), languages, fix)
}

// substituteIn returns a format that can be written in the language. It prefers a format with
// p's colours. Otherwise it returns a colour format that has alpha if and only if p does.
func (p *Picture) substituteIn(language decl.Language) *Picture {
	fallback := pixel.RGB565
	if p.Colors.HasAlpha() {
		fallback = pixel.RGB888Alpha
	}
	for _, colors := range []pixel.Colors{p.Colors, fallback} {
		for _, other := range Pictures() {
			if other.Colors == colors && other.Storage.Code[language] != nil {
				return other
			}
		}
	}
	return Default()
}

// Declare fills b with the font's declarations.
// It sets b.Err if the font cannot be written in b's language.
func (f *EncodedFont) Declare(b *decl.Block) {
	if declare := f.Format.Code[b.Language]; declare != nil {
		declare(b, f)
		return
	}
	fix := message.Sprintf("set %s", message.Set("format", f.substituteIn(b.Language).Name))
	refuseLanguage(b, "the font format "+f.Format.Name, f.Format.Code.Languages(), fix)
}

// substituteIn returns the first format that can be written in the language, and holds f's bits per pixel.
func (f *EncodedFont) substituteIn(language decl.Language) *Font {
	depth := f.Spec.BPP
	if depth == 0 {
		depth = f.Format.Depths[0]
	}
	for _, other := range Fonts() {
		if other.Code[language] != nil && slices.Contains(other.Depths, depth) {
			return other
		}
	}
	return Fonts()[0]
}

// refuseLanguage fails b, because subject can be written only in other languages.
func refuseLanguage(b *decl.Block, subject string, languages []decl.Language, fix message.Text) {
	var names []string
	for _, language := range languages {
		if language == decl.C {
			names = append(names, "C", "C++")
		} else {
			names = append(names, string(language))
		}
	}
	list := suggest.List(names, "or")
	problem := message.New(message.IncompatibleOutput, "%s is written in %s, not in %s", subject, list, b.Language)
	b.Fail("out", problem.WithFix("write another kind of file, or %s", fix))
}
