package array

import (
	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// A builder collects the values and inner lists of an array, in any language.
type builder struct {
	Array
	// typeSize is the bytes in the declared type, or 0 if that is not known.
	typeSize int
	// lengths holds the declared dimensions, and braces the lists that they apply to.
	lengths []csource.Length
	braces  []csource.Brace
	// grouped is how many values the inner lists so far hold. uneven is whether their lengths differ.
	grouped int
	uneven  bool
	// misplacedLine is the first line whose values follow a short inner list, or 0.
	misplacedLine int
}

func (b *builder) addBrace(opens bool) {
	b.braces = append(b.braces, csource.Brace{Index: int32(len(b.Values)), Opens: opens})
}

// endGroup ends an inner list after the first count values.
func (b *builder) endGroup(count int) {
	length := count - b.grouped
	if length <= 0 {
		return
	}
	if b.Group != 0 && b.Group != length {
		b.uneven = true
	}
	b.Group = length
	b.grouped = count
}

// endBracedGroup is endGroup for a list in braces.
// A compiler fills a short list with zeros, which moves all later values.
func (b *builder) endBracedGroup(count, line int) {
	length := count - b.grouped
	followsShortList := b.Group > 0 && (b.uneven || length > b.Group)
	if length > 0 && followsShortList && b.misplacedLine == 0 {
		b.misplacedLine = line
	}
	b.endGroup(count)
}

// encloseString makes a string without braces count as the list of its bytes, if its type is known.
func (b *builder) encloseString() {
	if b.typeSize > 0 {
		b.braces = []csource.Brace{{Opens: true}, {Index: int32(len(b.Values))}}
	}
}

// finish gives the array its declared type and lengths. zeros counts the values that this adds, for the whole file.
func (b *builder) finish(zeros *int) *Array {
	if b.typeSize > 0 {
		b.Size = b.typeSize
	}
	if b.grouped > 0 {
		b.endGroup(len(b.Values))
	}
	if b.uneven || b.Group == len(b.Values) {
		b.Group = 0
	}
	if b.Err == nil && !b.fill(zeros) && b.misplacedLine > 0 {
		b.Err = message.New(message.Unsupported, "the inner lists up to line %d differ in length", b.misplacedLine).
			WithFix("write out the zeros that fill the short ones")
	}
	return new(b.Array)
}
