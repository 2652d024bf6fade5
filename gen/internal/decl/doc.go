// Package decl describes generated source code as data.
//
// It lies between two packages. Package format knows what a display library needs,
// and fills a [Block] with the declarations of one asset (a picture or a font) in
// one language. Package emit has a writer for each language. A writer knows how
// to lay out a file, and prints the blocks without knowing their formats.
//
// # Example
//
// These calls declare a picture of 8x2 pixels:
//
//	b := &decl.Block{Language: decl.C, Name: "dash"}
//	b.SetCall("display.drawBitmap(x, y, {name}, {NAME}_WIDTH, {NAME}_HEIGHT, color);")
//	b.Pixels("width", 8)
//	b.Pixels("height", 2)
//	size := b.Count("size", 2)
//	b.Add(decl.Bytes{Name: b.Var(""), Parts: decl.Whole([]byte{0xf0, 0x0f}, 0), Length: size})
//
// The C writer adds a line of summary, and prints the block in a header as:
//
//	/* (the summary)
//	 * display.drawBitmap(x, y, dash, DASH_WIDTH, DASH_HEIGHT, color); */
//	#define DASH_WIDTH 8
//	#define DASH_HEIGHT 2
//	#define DASH_SIZE 2
//	static const uint8_t dash[DASH_SIZE] = {
//	  0xf0, 0x0f,
//	};
//
// With [Go] as the language, the same calls declare DashWidth, DashHeight,
// DashSize and Dash. A name is always the asset's name and a suffix, such as
// "width", and the block spells it in the style of its language.
//
// The methods of a block are of two kinds. Var, Const, Func, Private and Expand only
// spell names. All the others change the block, even if they also return a name.
//
// # Terms
//
//   - The manifest is the user's TOML file, which lists the assets. A key is one of its settings.
//   - The draw call is example code that draws the asset. It is printed in a comment, for the user to copy.
//   - An item is any declaration other than a constant. See [Item].
//   - To claim a name is to record that the block declares it. The writer reports a name that is claimed twice.
//   - A pair is a .c file with its header. The other kind of C output is a header alone, in which everything is static.
//   - An index is an array that lists all the pictures of a glob, which is a source such as "icons/*.png".
//   - Program memory, or PROGMEM, is flash that AVR and ESP8266 code can read only through special functions.
//
// # Files
//
// block.go has the block and the methods that fill it, names.go spells names,
// and item.go has the kinds of item.
package decl
