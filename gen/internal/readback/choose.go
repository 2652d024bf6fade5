package readback

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// maxListed is how many names or line numbers a message lists.
const maxListed = 12

// choose applies the source_symbol key. It is called while a.name is still the name of the file.
func (a *Array) choose(code *array.File) (*array.Array, error) {
	names := pictureNames(code)
	switch symbol := a.spec.SourceSymbol; {
	case len(names) == 0:
		return nil, a.env.Blame("source", message.New(message.WrongFileType, "%s holds no array of numbers", a.name).
			WithFix("name the file that defines it or, if it is binary and not text, end its name in .bin"))
	case names[0] == "": // a file of bare numbers is one array without a name
		return code.Arrays[0], nil
	case symbol != "":
		return a.findSymbol(code, symbol, names)
	case len(names) > 1:
		return nil, a.env.Blame("source", message.New(message.AmbiguousSource, "%s has %d arrays", a.name, len(names)).
			WithFix("set %s to %s", message.Key("source_symbol"), suggest.List(shorten(names), "or")))
	}
	return a.findSymbol(code, names[0], names)
}

// findSymbol returns the array of a name, such as "logo", or "logo#2" for the second of that name.
func (a *Array) findSymbol(code *array.File, symbol string, names []string) (*array.Array, error) {
	name, _, isNumbered := strings.Cut(symbol, "#")
	definitions := code.Definitions(name)
	if len(definitions) == 0 {
		// The picture may have its frames in several arrays. The first array then stands for the picture.
		parts := ownParts(code, name)
		definitions = parts[:min(len(parts), 1)]
	}
	switch {
	case len(definitions) == 0:
		offered := shorten(names)
		if similar, ok := suggest.Nearest(name, names); ok {
			offered = []string{similar}
		}
		return nil, a.env.Blame("source_symbol", message.New(message.NotInSource, "%s has no array %q", a.name, name).
			WithFix("%s", suggest.Fix(name, offered)))
	case len(definitions) == 1 && !isNumbered:
		if definitions[0].Name != name { // a struct has the name, and points to one of the array's definitions
			a.warnOfChoice(code, definitions)
		}
		return definitions[0], nil
	case isNumbered && code.Find(symbol) != nil:
		return code.Find(symbol), nil
	case len(definitions) == 1:
		problem := message.New(message.NotInSource, "%s defines %s only once", a.name, name)
		return nil, a.env.Blame("source_symbol", problem.WithFix("set %s", message.Set("source_symbol", name)))
	}
	if compiled, _ := code.Compiled(definitions); compiled != nil && !isNumbered {
		a.warnOfChoice(code, definitions)
		return compiled, nil
	}
	return nil, a.env.Blame("source", redefinedError(a.name, name, definitions))
}

// warnOfChoice warns if a macro that the file does not define decides which definition a compiler sees.
func (a *Array) warnOfChoice(code *array.File, definitions []*array.Array) {
	if compiled, warning := code.Compiled(definitions); warning != nil {
		a.env.Warn("source", message.Wrap("%s in %s %s", compiled.Name, a.name, warning))
	}
}

func redefinedError(file, name string, definitions []*array.Array) error {
	var lines []string
	for _, definition := range definitions[:min(len(definitions), maxListed)] {
		lines = append(lines, strconv.Itoa(definition.Line))
	}
	first := message.Set("source_symbol", name+"#1")
	last := message.Set("source_symbol", name+"#"+strconv.Itoa(len(definitions)))
	const cause = "%s defines %s more than once, on lines %s"
	return message.New(message.AmbiguousSource, cause, file, name, suggest.List(lines, "and")).
		WithFix("set %s for the first, or %s for the last", first, last)
}

// shorten returns as many names as a message lists, and then says how many more there are.
func shorten(names []string) []string {
	if len(names) <= maxListed {
		return names
	}
	return append(names[:maxListed:maxListed], fmt.Sprintf("one of %d more", len(names)-maxListed))
}

// pictureNames returns the names of the arrays that could be pictures, each once.
func pictureNames(code *array.File) []string {
	var names []string
	seen := map[string]bool{}
	for _, a := range code.Arrays {
		if name := pictureName(code, a); !seen[name] && !isCompanion(code, name) {
			seen[name] = true
			names = append(names, name)
		}
	}
	return names
}
