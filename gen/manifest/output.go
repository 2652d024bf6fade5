package manifest

// Target holds the keys that every asset has.
type Target struct {
	Out      []string `toml:"out" paths:"" short:"o" sep:"none" placeholder:"FILE" group:"Output" help:"The files to write; the extension picks the kind of file, and {name} gives each asset its own."`
	MaxBytes int      `toml:"max_bytes" group:"Output" range:"1,2147483647" help:"Fail when the asset takes more bytes than this on the device."`
}

// Output holds the keys of an [output."PATH"] table: the options of one file.
type Output struct {
	Package   string `toml:"package" group:"Output" unset:"that of the folder" help:"The package of a Go file."`
	GoType    GoType `toml:"go_type" group:"Output" values:"bytes,string" unset:"bytes" help:"Whether Go pictures are []byte variables or string constants."`
	Attribute string `toml:"attribute" group:"Output" help:"Text to put on each C or Rust array, such as a linker section."`
	Draw      bool   `toml:"draw" group:"Output" help:"Add C functions that draw ssd1306 pictures and text into a frame buffer."`
	Template  string `toml:"template" paths:"" group:"Output" help:"A Go text/template file that writes the output instead."`
	MaxBytes  int    `toml:"max_bytes" kong:"-" group:"Output" range:"1,2147483647" help:"Fail when the file's assets together take more bytes than this on the device."`
}

// GoType says how generated Go holds a picture's bytes.
type GoType string

// The values of the go_type key.
const (
	GoBytes  GoType = "bytes"
	GoString GoType = "string" // a constant, which TinyGo keeps in flash
)
