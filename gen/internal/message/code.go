package message

// A Code names a kind of problem, for programs. The values appear in --json and
// in manifest.Problem, so a released value never changes. docs/manifest.md lists them.
//
// Errors and warnings share the codes.
type Code string

// Problems with what the manifest says.
const (
	// Syntax is a manifest that is not valid TOML, or whose tables are not laid out as a manifest's are.
	Syntax Code = "syntax"
	// UnknownKey is a key or table that pixbake does not have.
	UnknownKey Code = "unknown-key"
	// DuplicateKey is a key that is set twice.
	DuplicateKey Code = "duplicate-key"
	// UnusedKey is a key that has no effect on its table. Removing the key solves it.
	UnusedKey Code = "unused-key"
	// MissingKey is a key or table that is needed and not set.
	MissingKey Code = "missing-key"
	// InvalidValue is a value of the wrong type, out of range, or not among the choices.
	InvalidValue Code = "invalid-value"
	// ConflictingKeys is two keys whose values cannot hold together.
	ConflictingKeys Code = "conflicting-keys"
	// InvalidName is a name that cannot be used, such as an asset's name that is not an identifier.
	InvalidName Code = "invalid-name"
	// DuplicateName is two assets, icons or tiles that would get the same name or place.
	DuplicateName Code = "duplicate-name"
)

// Problems with a source file.
const (
	// FileNotFound is a missing file, or a glob that matches nothing.
	FileNotFound Code = "file-not-found"
	// FileUnreadable is a file that exists and cannot be read, such as a folder or a file without permission.
	FileUnreadable Code = "file-unreadable"
	// UnsafePath is a path that leads somewhere that a build must not touch.
	UnsafePath Code = "unsafe-path"
	// WrongFileType is a file that is not of the kind asked for, such as a web page given as a font.
	WrongFileType Code = "wrong-file-type"
	// DamagedFile is a file of the right kind whose content is cut short or malformed.
	DamagedFile Code = "damaged-file"
	// Unsupported is a valid file that uses a feature which pixbake does not read.
	Unsupported Code = "unsupported"
	// NotInSource is something that a key asks for and the file lacks: an array, a face, an axis, a frame or a size.
	NotInSource Code = "not-in-source"
	// AmbiguousSource is a file that can be read in several ways, so a key must choose.
	AmbiguousSource Code = "ambiguous-source"
	// SizeMismatch is a picture or array whose size does not agree with a key, or with another source.
	SizeMismatch Code = "size-mismatch"
	// MissingGlyph is a character that the font does not have.
	MissingGlyph Code = "missing-glyph"
)

// Problems with how much there is.
const (
	// TooLarge is an input or result past one of pixbake's own limits.
	TooLarge Code = "too-large"
	// FormatLimit is something that the format, its library or the device cannot hold.
	FormatLimit Code = "format-limit"
	// OverBudget is an asset that takes more than max_bytes.
	OverBudget Code = "over-budget"
)

// Problems with an output.
const (
	// IncompatibleOutput is a kind of output file that cannot hold the asset.
	IncompatibleOutput Code = "incompatible-output"
	// OutputConflict is an output that clashes with an input or with another output.
	OutputConflict Code = "output-conflict"
	// NotGenerated is an existing file that pixbake did not write, and so does not replace.
	NotGenerated Code = "not-generated"
	// WriteFailed is an output that the file system refused.
	WriteFailed Code = "write-failed"
	// StaleOutput is an output that --check found to be missing or out of date.
	StaleOutput Code = "stale-output"
	// Template is a user's template that does not parse or does not run.
	Template Code = "template"
)

// Results that work, but are unlikely to be what was meant.
const (
	// BlankResult is a picture or glyph that came out empty or solid.
	BlankResult Code = "blank-result"
	// Clipped is a picture, text or glyph of which a part was cut off.
	Clipped Code = "clipped"
	// LostDetail is colour, transparency, frames or legibility that the result lacks and the source had.
	LostDetail Code = "lost-detail"
	// IgnoredInput is a part of a source or of a value that was skipped.
	IgnoredInput Code = "ignored-input"
	// Assumed is a guess that pixbake made about a source or a value.
	Assumed Code = "assumed"
	// WastedSpace is a result that could be smaller with no loss.
	WastedSpace Code = "wasted-space"
	// Compatibility is a result that some versions of its library, compiler or firmware will not use.
	Compatibility Code = "compatibility"
)

// Everything else.
const (
	// Internal is a bug in pixbake.
	Internal Code = "internal"
	// Interrupted is a build that was stopped before it had finished.
	Interrupted Code = "interrupted"
	// Other is an error from outside pixbake that fits no other code.
	Other Code = "other"
)
