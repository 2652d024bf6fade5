package emit

import (
	"errors"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// A scope records the names that one generated file declares, and reports those that clash.
type scope struct {
	out      Output
	language decl.Language

	// owners maps each name to the asset that declares it.
	owners map[string]*asset.Asset
	// common holds the icon constants so far. Several fonts may declare the same constant.
	common map[decl.Constant]bool
	// iconFonts maps the name of each icon constant to its font.
	iconFonts map[string]*asset.Asset
	// referrers maps a name that must not be declared later in the file to the asset that uses it.
	referrers map[string]*asset.Asset
	// builtins holds the Python built-ins that the file's functions call. The file must not shadow them.
	builtins []string

	// failed holds the assets that already have an error. When one name of an
	// asset clashes, all its derived names clash too, and one error is enough.
	failed map[*asset.Asset]bool
	errs   []error
}

func newScope(out Output, language decl.Language) *scope {
	const namesPerAsset = 4 // a still picture has an array, a width, a height and a size
	return &scope{
		out:       out,
		language:  language,
		owners:    make(map[string]*asset.Asset, namesPerAsset*len(out.Assets)),
		common:    map[decl.Constant]bool{},
		iconFonts: map[string]*asset.Asset{},
		referrers: map[string]*asset.Asset{},
		failed:    map[*asset.Asset]bool{},
	}
}

// addBlock records all that b declares and refers to.
func (s *scope) addBlock(b *block) {
	if b.Err != nil {
		s.fail(b.owner, b.ErrKey, message.Wrap("%s: %s", s.out.label(), b.Err).OrCode(message.IncompatibleOutput))
	}
	s.mergeCommonConstants(b)
	// Only the first clash is reported, so check the asset's own name before the derived names.
	if own := slices.Index(b.Names, b.Var("")); own > 0 {
		b.Names[0], b.Names[own] = b.Names[own], b.Names[0]
	}
	for _, name := range b.Names {
		s.declare(b.owner, name)
	}
	s.addReferences(b)
}

// mergeCommonConstants removes from b the common constants that the file already has, and claims the new ones.
func (s *scope) mergeCommonConstants(b *block) {
	b.Constants = slices.DeleteFunc(b.Constants, func(c decl.Constant) bool {
		if !c.Common {
			return false
		}
		if s.common[c] {
			return true
		}
		s.common[c] = true
		s.iconFonts[c.Name] = b.owner
		b.Claim(c.Name)
		return false
	})
}

// declare records that name belongs to a, or records why it cannot.
func (s *scope) declare(a *asset.Asset, name string) {
	owner, taken := s.owners[name]
	font, referrer := s.iconFonts[name], s.referrers[name]
	file := s.out.label()
	switch {
	case taken && font != nil:
		s.fail(font, "prefix", message.New(message.DuplicateName,
			"%s would declare %s twice, once for an icon of %s", file, name, font.Name).
			WithFix("set %s", message.Set("prefix", font.Name+"_icon")))
	case owner == a:
		s.fail(a, "", message.New(message.DuplicateName, "%s would declare %s twice", file, name).
			WithFix("%s", renameFix(a)))
	case taken:
		s.failDuplicate(owner, a, name)
	case referrer != nil:
		s.fail(referrer, "", message.New(message.IncompatibleOutput,
			"%s refers to %s, which comes after it in %s", referrer.Name, name, file).
			WithFix("move that table above this one, or write a .c"))
	case s.isReserved(name):
		s.failReserved(a, name)
	default:
		s.owners[name] = a
	}
}

func (s *scope) isReserved(name string) bool {
	switch s.language {
	case decl.C:
		return ident.ReservedInC(name)
	case decl.Python:
		return ident.ReservedInPython(name) || slices.Contains(s.builtins, name)
	}
	// In Go and Rust, the letter case of generated names keeps them apart from keywords.
	return false
}

// addReferences records the names that b uses and does not declare.
func (s *scope) addReferences(b *block) {
	if b.Follows != "" {
		s.referrers[b.Follows] = b.owner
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

func (s *scope) failDuplicate(first, second *asset.Asset, name string) {
	separate := "give them different outputs"
	if s.language == decl.Go { // the files of a folder share one package
		separate = "write them to different folders"
	}
	s.fail(second, "", message.New(message.DuplicateName, "%s (from %s) and %s (from %s) would both declare %s in %s",
		first.Name, commentSafe(first.Source), second.Name, commentSafe(second.Source), name, s.out.label()).
		WithFix("rename one, or %s", separate))
}

func (s *scope) failReserved(a *asset.Asset, name string) {
	s.fail(a, "", message.New(message.InvalidName,
		"%s would declare %s, which is a keyword or a library's name in %s", s.out.label(), name, s.language).
		WithFix("%s", renameFix(a)))
}

// renameFix says how to give a another name.
func renameFix(a *asset.Asset) message.Text {
	if a.Unprefixed {
		return message.Sprintf("rename the file, or set %s", message.Set("prefix", "my"))
	}
	anotherName := message.Either("the asset another name, such as", "another name, such as --name")
	return message.Sprintf("give %s my_%s", anotherName, a.Name)
}

// fail records a problem, unless a already has one.
func (s *scope) fail(a *asset.Asset, key string, problem *message.Problem) {
	if !s.failed[a] {
		s.failed[a] = true
		s.errs = append(s.errs, blameAsset(a, key, problem))
	}
}

func (s *scope) err() error { return errors.Join(s.errs...) }
