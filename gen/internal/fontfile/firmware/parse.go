package firmware

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/lex"
	"github.com/pixbake/pixbake/gen/internal/macro"
)

// maxTokens bounds the tokens of one value.
const maxTokens = 256

type parser struct {
	*lex.Scanner
	macros    macro.Table
	variables []*variable
	// defined counts the macros and constants.
	defined int
	// values counts those of all of them that are more than bytes.
	values int
	// item is the tokens of the value that is being read.
	item []lex.Token
}

// parse adds the variables that text defines.
func (p *parser) parse(text []byte) error {
	if len(text) > maxText {
		return fmt.Errorf("it has %d bytes of source code, and the limit is %d (%d MiB); copy the font that you want to a file of its own", len(text), maxText, maxText>>20)
	}
	p.Scanner = lex.C(string(text))
	var v variable
	var last lex.Token
	// A name is sure once a [ follows it. Otherwise it is the last word that is no attribute.
	depth, sure := 0, false
	for t := p.Scan(); t.Kind != lex.End && !p.isFull(); t = p.Scan() {
		switch {
		case t.Kind == lex.Directive:
			p.obey(t.Text)
			continue
		case t.Is("="), t.Is("{") && (sure || v.isFont()) && !last.Is(")"): // C++ needs no equals sign
			if v.name != "" && depth == 0 {
				p.initializer(v, t)
			}
			fallthrough
		case t.Is(";{}"):
			v, depth, sure = variable{}, 0, false
		case t.Is("(["):
			sure = sure || depth == 0 && t.Is("[")
			depth++
		case t.Is(")]"):
			depth = max(depth-1, 0)
		case t.Is("*") && depth == 0: // such as a list of fonts
			v.typeName = ""
		case !t.IsName(), depth > 0, sure:
		case fieldsOf(t.Text) != "":
			v.typeName, v.name = t.Text, ""
		case t.Text != "const" && !isAttribute(t.Text):
			v.name = t.Text
		}
		last = t
	}
	if p.isFull() {
		return fmt.Errorf("it passes the limit of %d definitions and open #ifs, or of %d values in structs; copy the font that you want to a file of its own", maxNames, maxValues)
	}
	return nil
}

func (p *parser) isFull() bool {
	return len(p.variables)+p.defined+p.macros.Depth() > maxNames || p.values > maxValues
}

// isAttribute reports whether a word of a declaration says where a variable is kept.
func isAttribute(name string) bool {
	return strings.HasPrefix(name, "__") || strings.Contains(name, "PROGMEM") || strings.Contains(name, "_ATTR") || strings.HasSuffix(name, "_SECTION")
}

// initializer reads what v is set to, from its = or its first brace.
func (p *parser) initializer(v variable, t lex.Token) {
	if v.typeName != "" {
		v.fields = strings.Fields(fieldsOf(v.typeName))
	}
	within, opened := scope{outer: p.macros.Depth()}, t.Line
	depth, listed := 0, false
	for p.item = p.item[:0]; !t.Is(";") && t.Kind != lex.End && !p.isFull(); t = p.Scan() {
		switch {
		case t.Kind == lex.Directive:
			p.obeyWithin(&within, t.Text)
		case within.isOther || p.macros.Skips(within.outer), t.Is("=") && len(p.item) == 0:
		case t.Is("{"):
			depth, listed = depth+1, true
			if depth == 2 && v.fields != nil && v.err == nil {
				v.startStruct()
			}
		case t.Is("}"):
			p.endItem(&v)
			depth--
		case t.Is(",") && depth > 0 && !p.inSetter(), t.Is(")") && p.inSetter():
			p.endItem(&v)
		case t.Kind == lex.Quoted && t.Text[0] == '"' && v.fields == nil:
			var ok bool
			if v.data, ok = unquote(v.data, t.Text); !ok {
				v.refuse(t)
			}
		case len(p.item) < maxTokens:
			p.item = append(p.item, t)
		}
		if listed && depth <= 0 {
			break
		}
	}
	v.outside, v.skippedAt = within.outside, p.macros.SkippedAt()
	switch {
	case depth > 0, t.Kind == lex.End && !listed:
		v.err = fmt.Errorf("%s, which starts on line %d, is not closed; copy all of it", v.name, opened)
	case !listed && v.data == nil:
		if value, ok := p.evaluate(p.item); ok {
			p.macros.SetConstant(v.name, value)
			p.defined++
		}
		return
	case !listed:
		v.data = append(v.data, 0) // which ends a string, and is part of a U8g2 font
	}
	if ascent, ok := p.macros.Evaluate(constantName(v.name, "ASCENT")); ok {
		height, _ := p.macros.Evaluate(constantName(v.name, "HEIGHT"))
		v.ascent, v.height = int(ascent), int(height)
	}
	v.index, p.values = len(p.variables), p.values+len(v.values)
	p.variables = append(p.variables, new(v))
}

// setterPrefix starts the macros with which pixbake's own LVGL fonts set their fields: BEGIN(type), SET(field, value) and END.
const setterPrefix = "PIXBAKE_LV_"

func (p *parser) inSetter() bool {
	return len(p.item) > 0 && strings.HasPrefix(p.item[0].Text, setterPrefix)
}

// endItem adds to v the value whose tokens have been gathered.
func (p *parser) endItem(v *variable) {
	item, designator := p.item, ""
	switch {
	case p.inSetter() && len(item) > 4 && item[3].Is(","):
		item, designator = item[4:], item[2].Text
	case p.inSetter():
		item = nil
	case len(item) > 3 && item[0].Is(".") && item[2].Is("="):
		item, designator = item[3:], item[1].Text
	}
	p.item = p.item[:0]
	if len(item) > 0 && v.err == nil {
		value, ok := p.evaluate(item)
		v.set(designator, item, value, ok)
	}
}

func (p *parser) evaluate(tokens []lex.Token) (int64, bool) {
	if len(tokens) == 1 && tokens[0].Kind == lex.Word { // as nearly all are
		if n, err := strconv.ParseInt(tokens[0].Text, 0, 64); err == nil {
			return n, true
		}
	}
	var text []byte
	for _, t := range tokens {
		known, isKnown := knownConstant(t.Text)
		if t.Kind == lex.Quoted {
			if character, ok := unquote(nil, t.Text); ok && len(character) == 1 {
				known, isKnown = int64(character[0]), true
			}
		}
		switch {
		case len(t.Text) > 1 && t.Text[0] == 'B' && strings.Trim(t.Text[1:], "01") == "": // Arduino's binary
			text = fmt.Appendf(text, " 0b%s ", t.Text[1:])
		case isKnown:
			text = fmt.Appendf(text, " %d ", known)
		case t.Kind == lex.Mark: // which may be half of an operator
			text = append(text, t.Text...)
		default:
			text = fmt.Appendf(text, " %s ", t.Text)
		}
	}
	return p.macros.Evaluate(string(text))
}

// obey follows one directive, and returns its name.
func (p *parser) obey(directive string) string {
	name := lex.C(directive).Scan().Text
	p.macros.Obey(directive)
	if name == "define" {
		p.defined++
	}
	return name
}

// A scope is how the #ifs stand to one initializer.
type scope struct {
	// outer counts those that are open around it.
	outer int
	// isOther is whether the line is in the #else of one of those, where it may start a second time.
	isOther bool
	// outside is a macro that one within it depends on, and that the file does not define.
	outside string
}

func (p *parser) obeyWithin(s *scope, directive string) {
	name := p.obey(directive)
	switch depth := p.macros.Depth(); {
	case depth < s.outer:
		s.outer, s.isOther = depth, false
	case depth == s.outer:
		s.isOther = s.isOther || s.outer > 0 && (name == "else" || name == "elif")
	case s.outside == "":
		s.outside = p.macros.Outside()
	}
}
