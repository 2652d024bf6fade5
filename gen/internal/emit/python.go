package emit

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/source"
)

const pythonIndent = "    "

// writePython writes a module for MicroPython that CPython imports too.
func writePython(out Output, _ *source.Files) ([]File, error) {
	blocks, err := declare(out, decl.Python, newScope(out, decl.Python, ident.ReservedInPython))
	if err != nil {
		return nil, err
	}
	f := pythonFile{newPrinter(out)}
	f.print("# ", marker.Text, "\n")
	f.items(shared(blocks))
	for _, b := range blocks {
		comment := b.comment()
		if b.members != nil {
			fields := strings.Join(b.lists(), ", ")
			comment[0] = b.Name + " lists the pictures above, each as (width, height, " + fields + ")."
		}
		f.print("\n# ", strings.Join(comment, "\n# "), "\n")
		for _, c := range b.Constants {
			f.print(c.Name, " = ", literalOf(c, strconv.QuoteToASCII), "\n")
		}
		if b.members != nil {
			f.index(b)
		}
		f.items(b.Items)
	}
	// A function leaves two blank lines after it, for what follows.
	return []File{{Path: out.Path, Data: append(bytes.TrimRight(f.text, "\n"), '\n'), Marked: true, Warnings: heapWarnings(out)}}, f.err
}

// heapWarnings tells of a module that a small board could not import.
func heapWarnings(out Output) []error {
	const large = 32 << 10
	size := out.dataSize()
	if size <= large {
		return nil
	}
	largest := slices.MaxFunc(out.Assets, func(a, b *asset.Asset) int { return len(a.Data) - len(b.Data) })
	return []error{blame(largest, "out", "MicroPython needs about %d KiB of heap to import %s, twice its data; freeze the module, or write %s to a .bin and load it with readinto",
		2*size>>10, out.Path, largest.Name)}
}

type pythonFile struct{ *printer }

func (f pythonFile) items(items []decl.Item) {
	s := syntax{indent: pythonIndent, comment: "# %s", start: `b"`, end: `"`, prefix: `\x`, open: "(", shut: "),"}
	for _, item := range items {
		switch item := item.(type) {
		case decl.Bytes:
			f.print(item.Name, " = (\n")
			if item.Size() == 0 {
				f.print(pythonIndent, "b\"\"\n")
			}
			f.text = append(s.append(f.text, item), ")\n"...)
		case decl.Table:
			f.print(item.Name, " = (\n")
			f.text = append(appendNumbers(f.text, pythonIndent, item), ")\n"...)
		case decl.Snippet:
			f.snippet(item)
		default:
			f.unprintable(item)
		}
	}
}

func (f pythonFile) index(x *block) {
	f.print(x.Name, " = (\n")
	for _, member := range x.members {
		fmt.Fprintf(f, "%s(%d, %d", pythonIndent, member.owner.Image.Width, member.owner.Image.Height)
		for _, array := range member.arrays() {
			if !member.Entry.Nested {
				array = "(" + array + ",)"
			}
			f.print(", ", array)
		}
		f.print("),\n")
	}
	f.print(")\n")
}
