package emit

import (
	"errors"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// A scope is the names that one generated file declares.
type scope struct {
	out      Output
	language decl.Language
	// reserved is nil where our spelling of names keeps clear of the language's.
	reserved func(name string) bool

	owners map[string]*asset.Asset
	// icons has the font of each name that is an icon's, and awaited the asset that refers to each name yet to come.
	icons, awaited map[string]*asset.Asset
	// builtins holds those that the file's functions call.
	builtins []string
	// faulty holds the assets that have an error already. One clash brings a
	// clash of every derived name, and a single line says enough.
	faulty map[*asset.Asset]bool
	errs   []error
}

func newScope(out Output, language decl.Language, reserved func(string) bool) *scope {
	return &scope{
		out: out, language: language, reserved: reserved,
		owners: make(map[string]*asset.Asset, 4*len(out.Assets)), faulty: map[*asset.Asset]bool{},
		icons: map[string]*asset.Asset{}, awaited: map[string]*asset.Asset{},
	}
}

// declare returns name, having noted that it belongs to a.
func (s *scope) declare(a *asset.Asset, name string) string {
	owner, taken := s.owners[name]
	switch font := s.icons[name]; {
	case taken && font != nil:
		s.fail(font, "prefix", "%s would declare %s twice, once for an icon of %s; set %s", s.out.label(), name, font.Name, message.Set("prefix", font.Name+"_icon"))
	case owner == a:
		s.fail(a, "", "%s would declare %s twice; %s", s.out.label(), name, rename(a))
	case taken:
		apart := "give them different outputs"
		if s.language == decl.Go {
			apart = "write them to different folders"
		}
		s.fail(a, "", "%s (from %s) and %s (from %s) would both declare %s in %s; rename one, or %s",
			owner.Name, plain(owner.Source), a.Name, plain(a.Source), name, s.out.label(), apart)
	case s.awaited[name] != nil:
		s.fail(s.awaited[name], "", "%s refers to %s, which comes after it in %s; move that table above this one, or write a .c", s.awaited[name].Name, name, s.out.label())
	case s.reserved != nil && s.reserved(name), slices.Contains(s.builtins, name):
		s.failReserved(a, name)
	default:
		s.owners[name] = a
	}
	return name
}

// refer notes the names that b uses and does not declare.
func (s *scope) refer(b *block) {
	if b.Follows != "" {
		s.awaited[b.Follows] = b.owner
	}
	if s.language != decl.Python {
		return
	}
	for _, name := range b.Builtins {
		if owner := s.owners[name]; owner != nil {
			s.failReserved(owner, name)
		} else if !slices.Contains(s.builtins, name) {
			s.builtins = append(s.builtins, name)
		}
	}
}

func (s *scope) failReserved(a *asset.Asset, name string) {
	s.fail(a, "", "%s would declare %s, which is a keyword or a library's name in %s; %s", s.out.label(), name, s.language, rename(a))
}

// rename is the fix for a name that is taken.
func rename(a *asset.Asset) message.Text {
	if a.Unprefixed {
		return message.Sprintf("rename the file, or set %s", message.Set("prefix", "my"))
	}
	return message.Sprintf("give %s my_%s", message.Either("the asset another name, such as", "another name, such as --name"), a.Name)
}

func (s *scope) fail(a *asset.Asset, key, format string, args ...any) {
	if !s.faulty[a] {
		s.faulty[a] = true
		s.errs = append(s.errs, blame(a, key, format, args...))
	}
}

func (s *scope) err() error { return errors.Join(s.errs...) }
