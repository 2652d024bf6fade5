package quoted

import (
	"bytes"
	"path"
	"strings"
)

// A language decides how comments, literals and escapes are written.
type language int

const (
	plainText language = iota
	langC              // and C++
	langGo
	langRust
	langPython
	langJSON
	langScript // JavaScript, and the languages whose strings and comments look the same
	langLua
	langAppleStrings
	langGettext
	langTOML
	langYAML
	langProperties // and INI
	langFluent
	langMarkup // XML and HTML
)

// languageOf returns the language of a file. onlyLiterals is false if all of the file's text counts,
// in which case the language serves only to find the escapes.
func languageOf(fileName string, text []byte) (lang language, onlyLiterals bool) {
	extension := strings.ToLower(path.Ext(fileName))
	switch extension {
	case ".c", ".h", ".cc", ".hh", ".cpp", ".hpp", ".cxx", ".hxx", ".ino", ".pde":
		return langC, true
	case ".go":
		return langGo, true
	case ".rs":
		return langRust, true
	case ".py":
		return langPython, true
	case ".json":
		return langJSON, true
	}
	return languageOfWholeText(extension, bytes.TrimSpace(text)), false
}

func languageOfWholeText(extension string, text []byte) language {
	if bytes.HasPrefix(text, []byte("<?xml")) {
		return langMarkup
	}
	switch extension {
	case ".inc", ".inl", ".ipp", ".tpp", ".tcc", ".def", ".c++", ".h++", ".cppm", ".ixx", ".m", ".mm":
		return langC
	case ".ts": // Qt's translations, or TypeScript
		if bytes.HasPrefix(text, []byte("<")) {
			return langMarkup
		}
		return langScript
	case ".jsonc", ".json5", ".jsonl", ".arb", ".xcstrings", ".js", ".mjs", ".cjs", ".jsx", ".tsx", ".qml", ".slint",
		".java", ".kt", ".cs", ".dart", ".swift":
		return langScript
	case ".lua":
		return langLua
	case ".strings":
		return langAppleStrings
	case ".po", ".pot":
		return langGettext
	case ".toml":
		return langTOML
	case ".yaml", ".yml":
		return langYAML
	case ".properties", ".ini", ".cfg", ".conf", ".lang":
		return langProperties
	case ".ftl":
		return langFluent
	case ".xml", ".html", ".htm", ".xhtml", ".svg", ".xlf", ".xliff", ".resx", ".resw", ".ui", ".xaml", ".tmx",
		".plist", ".stringsdict":
		return langMarkup
	}
	return plainText
}

// comments returns what starts a comment that ends with its line, and the ends of a block comment, if there is one.
func (l language) comments() (line, blockStart, blockEnd string) {
	switch l {
	case langPython, langGettext, langTOML:
		return "#", "", ""
	case langLua:
		return "--", "--[[", "]]"
	}
	return "//", "/*", "*/"
}

// hasSingleQuotedStrings reports whether an apostrophe starts a string, and not only a character literal.
func (l language) hasSingleQuotedStrings() bool {
	return l == langPython || l == langScript || l == langLua || l == langTOML
}

// hasTripleQuotes reports whether three quotes start a string of several lines.
func (l language) hasTripleQuotes() bool { return l == langPython || l == langScript || l == langTOML }

// hasMultilineStrings reports whether an ordinary string may span lines.
func (l language) hasMultilineStrings() bool {
	return l == langRust || l == langYAML || l == langAppleStrings
}

// escapesCodePoints reports whether \xFC stands for a character, and not for a byte of UTF-8.
func (l language) escapesCodePoints() bool { return l == langScript || l == langTOML || l == langYAML }
