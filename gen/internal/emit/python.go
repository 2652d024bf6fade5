package emit

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
)

const pythonIndent = "    "

// writePython writes a module for MicroPython. CPython can import it too.
func writePython(out Output, _ *source.Files) ([]File, error) {
	blocks, err := declareBlocks(newScope(out, decl.Python))
	if err != nil {
		return nil, err
	}
	f := pythonFile{newPrinter(out)}
	f.print("# ", marker.Text, "\n")
	f.printItems(sharedItems(blocks))
	for _, b := range blocks {
		comment := b.comment()
		if b.isIndex() {
			fields := strings.Join(b.entryFields(), ", ")
			comment[0] = b.Name + " lists the pictures above, each as (width, height, " + fields + ")."
		}
		f.print("\n# ", strings.Join(comment, "\n# "), "\n")
		for _, c := range b.Constants {
			f.print(c.Name, " = ", literalOf(c, strconv.QuoteToASCII), "\n")
		}
		if b.isIndex() {
			f.printIndex(b)
		}
		f.printItems(b.Items)
	}
	// The snippet of a function ends in two blank lines, which the end of the file must not have.
	text := append(bytes.TrimRight(f.text, "\n"), '\n')
	return []File{{Path: out.Path, Data: text, Marked: true, Warnings: heapWarnings(out)}}, f.err
}

// heapWarnings warns about a module that is too large for a small board to import.
func heapWarnings(out Output) []error {
	const maxDataBytes = 32 << 10
	size := out.dataSize()
	if size <= maxDataBytes {
		return nil
	}
	heapKiB := 2 * size / 1024
	largest := slices.MaxFunc(out.Assets, func(a, b *asset.Asset) int { return len(a.Data) - len(b.Data) })
	problem := message.New(message.Compatibility,
		"MicroPython needs about %d KiB of heap to import %s, twice its data", heapKiB, out.Path).
		WithFix("freeze the module, or write %s to a .bin and load it with readinto", largest.Name)
	return []error{blameAsset(largest, "out", problem)}
}

type pythonFile struct{ *printer }

func (f pythonFile) printItems(items []decl.Item) {
	syntax := arraySyntax{
		indent: pythonIndent, comment: "# %s",
		lineStart: `b"`, prefix: `\x`, lineEnd: `"`,
		openPart: "(", closePart: "),",
	}
	for _, item := range items {
		switch item := item.(type) {
		case decl.Bytes:
			f.print(item.Name, " = (\n")
			if item.Size() == 0 {
				f.print(pythonIndent, "b\"\"\n")
			}
			f.text = syntax.appendArray(f.text, item)
			f.print(")\n")
		case decl.Table:
			f.print(item.Name, " = (\n")
			f.text = appendNumbers(f.text, pythonIndent, item)
			f.print(")\n")
		case decl.Snippet:
			f.snippet(item)
		default:
			f.unprintable(item)
		}
	}
}

func (f pythonFile) printIndex(index *block) {
	f.print(index.Name, " = (\n")
	for _, member := range index.members {
		fmt.Fprintf(f, "%s(%d, %d", pythonIndent, member.owner.Image.Width, member.owner.Image.Height)
		for _, array := range member.entryArrays() {
			if !member.Entry.Nested {
				array = "(" + array + ",)"
			}
			f.print(", ", array)
		}
		f.print("),\n")
	}
	f.print(")\n")
}
