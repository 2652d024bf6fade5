package decl

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/ident"
)

// Var returns the name of a variable, such as an array. For the asset splash and
// the suffix "mask", that is splash_mask in C and Python, SplashMask in Go, and
// SPLASH_MASK in Rust. An empty suffix gives the asset's own name.
func (b *Block) Var(suffix string) string {
	if b.Language == Go || b.Language == Rust {
		return b.Const(suffix)
	}
	return withSuffix(b.Name, suffix)
}

// Const returns the name of a constant: SPLASH_WIDTH, or SplashWidth in Go.
func (b *Block) Const(suffix string) string {
	if b.Language != Go {
		return withSuffix(ident.Upper(b.Name), strings.ToUpper(suffix))
	}
	if suffix == "" {
		return ident.Exported(b.Name)
	}
	// Exported makes a whole name, so it would turn the suffix "0_map" into X0Map.
	// A dummy first word prevents that.
	withDummy := ident.Exported("dummy_" + suffix)
	camelSuffix := strings.TrimPrefix(withDummy, "Dummy")
	return ident.Exported(b.Name) + camelSuffix
}

// Func returns the name of a function: body_glyph, or BodyGlyph in Go.
func (b *Block) Func(suffix string) string {
	if b.Language == Rust {
		return withSuffix(ident.Snake(b.Name), suffix)
	}
	return b.Var(suffix)
}

// Private returns the name of something that only generated code uses. In Go that
// is _Body_data, in the style of stringer, which a user's name is unlikely to match.
// In other languages it is the same as [Block.Var]. To hide an array, set [Bytes.Private].
func (b *Block) Private(suffix string) string {
	if b.Language == Go {
		return "_" + b.Var("") + "_" + suffix
	}
	return b.Var(suffix)
}

// Expand replaces the placeholders {name}, {NAME} and {func} in pattern with the
// asset's name, as spelt by [Block.Var], [Block.Const] and [Block.Func].
func (b *Block) Expand(pattern string) string {
	pattern = strings.ReplaceAll(pattern, "{name}", b.Var(""))
	pattern = strings.ReplaceAll(pattern, "{NAME}", b.Const(""))
	return strings.ReplaceAll(pattern, "{func}", b.Func(""))
}

func withSuffix(name, suffix string) string {
	if suffix == "" {
		return name
	}
	return name + "_" + suffix
}
