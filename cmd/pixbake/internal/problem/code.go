package problem

// A Code names a kind of problem, for programs.
type Code string

// These are the codes that the command uses. They repeat values from gen/internal/message,
// which the command cannot import. docs/manifest.md says what each code means.
const (
	Syntax          Code = "syntax"
	UnusedKey       Code = "unused-key"
	MissingKey      Code = "missing-key"
	InvalidValue    Code = "invalid-value"
	ConflictingKeys Code = "conflicting-keys"
	DuplicateName   Code = "duplicate-name"
	FileNotFound    Code = "file-not-found"
	FileUnreadable  Code = "file-unreadable"
	UnsafePath      Code = "unsafe-path"
	DamagedFile     Code = "damaged-file"
	TooLarge        Code = "too-large"
	OutputConflict  Code = "output-conflict"
	NotGenerated    Code = "not-generated"
	WriteFailed     Code = "write-failed"
	StaleOutput     Code = "stale-output"
	Compatibility   Code = "compatibility"
	Interrupted     Code = "interrupted"
	Other           Code = "other"
)
