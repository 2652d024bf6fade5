package manifest

// Image holds the keys of an [image.NAME] table.
type Image struct {
	Target  `embed:""`
	Picture `embed:""`

	Format    string    `toml:"format" group:"Bytes" help:"The byte format; \"pixbake formats\" lists them."`
	Mask      bool      `toml:"mask" group:"Bytes" help:"Add NAME_mask, in which a set bit is opaque."`
	KeyColor  *Color    `toml:"key_color" group:"Bytes" help:"The colour that transparent pixels get, for pushImage; no opaque pixel has it."`
	BitOrder  BitOrder  `toml:"bit_order" group:"Bytes" values:"msb,lsb" unset:"the format's own" help:"Which end of a byte holds its first pixel."`
	ByteOrder ByteOrder `toml:"byte_order" group:"Bytes" values:"big,little" unset:"big" help:"The order of the two bytes of an rgb565 pixel."`
	Progmem   *bool     `toml:"progmem" group:"Bytes" unset:"on where the draw call reads program memory" help:"Keep the C array in program memory."`
	Index     bool      `toml:"index" group:"Bytes" help:"Add a table of a glob's pictures, which keeps them all linked."`

	BPP          int          `toml:"bpp" group:"Bytes" range:"1,8" unset:"1 for text; the format's own for qgf" help:"Bits a pixel, 1, 2, 4 or 8, of the letters of text and of a qgf picture."`
	Compress     Compression  `toml:"compress" group:"Bytes" values:"none,auto,pixbake,flipper,marlin,rle,lz4" unset:"none" help:"Compress the bytes; auto is the smallest that the format has."`
	ChannelOrder ChannelOrder `toml:"channel_order" group:"Bytes" values:"rgb,bgr" unset:"rgb" help:"Swap red and blue, for a panel that is wired bgr."`
	LVGLVersion  int          `toml:"lvgl_version" name:"lvgl-version" group:"Bytes" range:"7,9" unset:"9" help:"The version of LVGL that a .bin is for."`

	LVGLStrideAlign int `toml:"lvgl_stride_align" name:"lvgl-stride-align" group:"Bytes" range:"1,1024" unset:"1" help:"Pad rows to a multiple of this many bytes, a power of two: the LV_DRAW_BUF_STRIDE_ALIGN of LVGL 9."`

	Colors  int      `toml:"colors" group:"Palette" range:"1,256" unset:"all that the format has" help:"The most palette entries to use."`
	Palette []string `toml:"palette" placeholder:"COLOR" group:"Palette" unset:"each picture's own" help:"A list of colours, a picture to take them from, or shared: one palette for all of a glob. On e-paper, how the inks really look."`

	Sizes   []int   `toml:"sizes" group:"Sets" range:"1,4096" help:"Make an asset for each size, NAME_16 and NAME_24, fitted into a square of that side."`
	Prefix  *string `toml:"prefix" group:"Sets" unset:"the table's name" help:"What the names of a glob's pictures start with; it may be empty."`
	Frames  bool    `toml:"frames" group:"Sets" help:"Make one animation of a glob's files, 2.png before 10.png."`
	DelayMS int     `toml:"delay_ms" name:"delay-ms" group:"Sets" range:"1,65535" help:"The delay in milliseconds of frames that have none."`

	SourceFormat string `toml:"source_format" group:"Array source" help:"The byte format of a source that is an array or a .bin."`
	SourceWidth  int    `toml:"source_width" group:"Array source" range:"1,32767" help:"The width in pixels of a source that is an array."`
	SourceHeight int    `toml:"source_height" group:"Array source" range:"1,32767" unset:"what the length gives" help:"The height in pixels of a source that is an array."`
	SourceSymbol string `toml:"source_symbol" group:"Array source" help:"Which array to read, in a file of several; name#2 is the second of that name."`
	SourceOffset int    `toml:"source_offset" group:"Array source" range:"0,2147483647" unset:"0" help:"The bytes to skip at the start of an array."`
	SourcePad    *int   `toml:"source_pad" group:"Array source" range:"0,255" unset:"a short array is an error" help:"The byte to fill a short array with."`
}

// Picture holds the keys that an image and a badge slot share: what the
// picture is, then its shape and its tone, in the order they are applied.
type Picture struct {
	Source  string  `toml:"source" paths:"" arg:"" optional:"" group:"What" help:"A picture file, an SVG or an array in source code, or a glob of them."`
	Pixels  string  `toml:"pixels" group:"What" help:"A drawing, with # for lit and . for dark."`
	Text    string  `toml:"text" group:"What" help:"Text to set, on one line or several."`
	Font    string  `toml:"font" paths:"" group:"What" unset:"6x12" help:"The font of text: a font asset's name, 6x12, 5x7 or a file."`
	Size    int     `toml:"size" group:"What" range:"1,1024" unset:"the largest that fits the height, else 16" help:"Pixels to the em of text, if its font is a file of outlines."`
	Color   *Color  `toml:"color" group:"What" unset:"lit for text, black for an SVG" help:"The colour of text, and an SVG's currentColor and default fill."`
	Hinting Hinting `toml:"hinting" group:"What" values:"auto,none" unset:"auto" help:"Whether an SVG is fitted to the pixels of a 1-bit format."`

	Crop   []int  `toml:"crop" group:"Shape" parts:"x,y,w,h" range:"0,32767" help:"Keep only this rectangle."`
	Tile   []int  `toml:"tile" group:"Shape" parts:"w,h" range:"1,32767" help:"Cut a sprite sheet into frames of this size, row by row."`
	Trim   bool   `toml:"trim" group:"Shape" help:"Cut off the blank border that all frames have."`
	Rotate int    `toml:"rotate" group:"Shape" help:"Turn clockwise by 90, 180 or 270 degrees."`
	Flip   Flip   `toml:"flip" group:"Shape" values:"none,horizontal,vertical,both" unset:"none" help:"Mirror the picture."`
	Width  int    `toml:"width" group:"Shape" range:"1,32767" unset:"the picture's own" help:"Width in pixels; alone, it keeps the aspect ratio."`
	Height int    `toml:"height" group:"Shape" range:"1,32767" unset:"the picture's own" help:"Height in pixels; alone, it keeps the aspect ratio."`
	Fit    Fit    `toml:"fit" group:"Shape" values:"contain,cover,stretch,none" unset:"contain" help:"How the picture meets a size of another shape."`
	Align  Align  `toml:"align" group:"Shape" values:"center,top-left,top,top-right,left,right,bottom-left,bottom,bottom-right" unset:"center" help:"Where the picture lies when it does not match the size."`
	Filter Filter `toml:"filter" group:"Shape" values:"auto,nearest,smooth" unset:"auto" help:"How to scale; auto is nearest when enlarging by a whole factor, else smooth."`

	Transparent *Color    `toml:"transparent" group:"Tone" help:"A colour of the source that counts as transparent."`
	Background  *Color    `toml:"background" group:"Tone" unset:"unlit" help:"What is behind transparent pixels and padding: #rrggbb, or a name such as white."`
	Ink         Ink       `toml:"ink" group:"Tone" values:"auto,light,dark,alpha" unset:"auto" help:"Which pixels are lit; auto is light, or alpha for a dark icon on transparency."`
	Gamma       float64   `toml:"gamma" group:"Tone" range:"0.1,10" unset:"1" help:"Above 1 lightens the mid-tones; below 1 darkens them."`
	Threshold   Threshold `toml:"threshold" group:"Tone" unset:"128" help:"The luma, 1 to 255, from which a pixel is lit; or auto, to pick it from the picture."`
	Dither      Dither    `toml:"dither" group:"Tone" values:"none,floyd-steinberg,atkinson,bayer" unset:"none" help:"Show tones that the format lacks as patterns."`
	Invert      bool      `toml:"invert" group:"Tone" help:"Swap lit and dark."`
}

// Flip says how a picture is mirrored.
type Flip string

// The values of the flip key.
const (
	FlipNone       Flip = "none"
	FlipHorizontal Flip = "horizontal"
	FlipVertical   Flip = "vertical"
	FlipBoth       Flip = "both"
)

// Fit says how a picture meets a size of another shape.
type Fit string

// The values of the fit key.
const (
	FitContain Fit = "contain" // scale until all of it fits, and pad
	FitCover   Fit = "cover"   // scale until it fills the size, and crop
	FitStretch Fit = "stretch" // scale each side by itself
	FitNone    Fit = "none"    // do not scale; pad or crop
)

// Align says where a picture lies in a size that it does not match.
type Align string

// The values of the align key.
const (
	AlignCenter      Align = "center"
	AlignTopLeft     Align = "top-left"
	AlignTop         Align = "top"
	AlignTopRight    Align = "top-right"
	AlignLeft        Align = "left"
	AlignRight       Align = "right"
	AlignBottomLeft  Align = "bottom-left"
	AlignBottom      Align = "bottom"
	AlignBottomRight Align = "bottom-right"
)

// Filter says how a picture is scaled.
type Filter string

// The values of the filter key.
const (
	FilterAuto    Filter = "auto"
	FilterNearest Filter = "nearest"
	FilterSmooth  Filter = "smooth"
)

// Ink says which pixels of a picture are lit.
type Ink string

// The values of the ink key.
const (
	InkAuto  Ink = "auto"
	InkLight Ink = "light"
	InkDark  Ink = "dark"
	InkAlpha Ink = "alpha"
)

// Dither names a way to show in patterns the tones that a format lacks.
type Dither string

// The values of the dither key.
const (
	DitherNone           Dither = "none"
	DitherFloydSteinberg Dither = "floyd-steinberg"
	DitherAtkinson       Dither = "atkinson"
	DitherBayer          Dither = "bayer"
)

// BitOrder says which end of a byte holds its first pixel.
type BitOrder string

// The values of the bit_order key.
const (
	MSBFirst BitOrder = "msb"
	LSBFirst BitOrder = "lsb"
)

// ByteOrder says which byte of a 16-bit pixel comes first.
type ByteOrder string

// The values of the byte_order key.
const (
	BigEndian    ByteOrder = "big"
	LittleEndian ByteOrder = "little"
)

// ChannelOrder says whether red or blue takes the place that a format gives to red.
type ChannelOrder string

// The values of the channel_order key.
const (
	RGB ChannelOrder = "rgb"
	BGR ChannelOrder = "bgr"
)
