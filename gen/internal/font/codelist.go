package font

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// addCodeList adds the characters of a file of the chars_from key if it is a map file of bdfconv, U8g2's
// font converter, and reports whether it is. It warns of other files that seem to list codes.
func (c *chooser) addCodeList(key, name string, content []byte, remap remapping) bool {
	extension := strings.ToLower(path.Ext(name))
	if len(bytes.TrimSpace(content)) == 0 || !slices.Contains([]string{".map", ".txt", ".lst", ""}, extension) {
		return false
	}
	commands, badLine := parseMap(string(content))
	if extension == ".map" && badLine == 0 {
		c.addMap(key, name, commands, remap)
		return true
	}

	const asText = "and is taken as the characters that it is spelt with"
	mayBeCodes := bytes.ContainsAny(content, `$-+x\`)
	switch {
	case extension == ".map":
		const cause = "%s is not a bdfconv map at line %d, " + asText
		c.reporter.Warn(key, message.New(message.Assumed, cause, name, badLine).
			WithFix("write its codes as in 32-126,$20AC; or, if it is text, end its name in .txt"))
	case mayBeCodes && badLine == 0 && len(commands) > 1:
		c.reporter.Warn(key, message.New(message.Assumed, "%s looks like a bdfconv map, "+asText, name).
			WithFix("for its codes, end its name in .map"))
	case mayBeCodes && len(parseForeignSpans(string(bytes.TrimSpace(content)))) > 1:
		c.reporter.Warn(key, message.New(message.Assumed, "%s looks like a list of codes, "+asText, name).
			WithFix(`give the codes in %s, as in "U+00B0,U+0410-U+044F"`, message.Key("chars")))
	}
	return false
}

// addMap adds the characters that a map's commands select. As in bdfconv, a later command overrides an earlier one.
func (c *chooser) addMap(key, name string, commands []mapCommand, remap remapping) {
	isDecided := make([]bool, codePointCount)
	var runes []rune
	hasWarned := false
	for _, command := range slices.Backward(commands) {
		for r := command.first; r <= command.last; r++ {
			if isDecided[r] {
				continue
			}
			isDecided[r] = true
			// A range may have holes, as one in the chars key may.
			isRange := command.first < command.last
			mayBeMissing := unicode.IsControl(r) || isRange && isOptional(r)
			isHole := mayBeMissing && !c.has(r)
			if command.excludes || isHole {
				continue
			}
			runes = append(runes, r)
			if !hasWarned && command.to != command.first && !remap.moves(r) {
				hasWarned = true
				c.warnOfMove(key, name, command)
			}
		}
	}
	c.require(key, runes, func(rune) string { return name })
}

// warnOfMove warns of a command that gives characters other codes, which is the job of the remap key.
func (c *chooser) warnOfMove(key, name string, command mapCommand) {
	from := formatSpans([]span{{first: command.first, last: command.last}})
	const cause = "%s moves %s to the code 0x%02X, and %s only chooses characters"
	c.reporter.Warn(key, message.New(message.IgnoredInput, cause, name, from, command.to, message.Key(key)).
		WithFix("add %s", message.SetEntry("remap", from, fmt.Sprintf("0x%02X", command.to))))
}

// A mapCommand selects or excludes the code points from first to last.
type mapCommand struct {
	first, last rune
	// to is the code that first is stored under.
	to       rune
	excludes bool
}

// parseMap reads a map in the grammar of bdfconv's bdf_map.c: commands with commas between them, such as
// 32-126, $20AC>$80, ~$60 and *. badLine is the number of the first line that it cannot read, or 0.
func parseMap(text string) (commands []mapCommand, badLine int) {
	// Each command costs a pass over its range. Real maps cover Unicode less than once.
	budget := 16 * codePointCount
	line := 1
	for field := range strings.SplitSeq(text, ",") {
		line += strings.Count(field, "\n")
		field = strings.TrimLeftFunc(field, unicode.IsSpace)
		firstLine := line - strings.Count(field, "\n")
		field = strings.TrimSpace(field)
		if field == "" {
			continue
		}
		field, onlyKerning := strings.CutPrefix(field, "x") // "do not kern these", which selects nothing
		command, ok := parseMapCommand(field)
		budget -= command.last - command.first
		if !ok || budget < 0 {
			return nil, firstLine
		}
		if !onlyKerning {
			commands = append(commands, command)
		}
	}
	return commands, 0
}

func parseMapCommand(text string) (command mapCommand, ok bool) {
	if text == "*" {
		return mapCommand{first: ' ', last: unicode.MaxLatin1, to: ' '}, true
	}
	text, command.excludes = strings.CutPrefix(text, "~")
	text, target, moves := strings.Cut(text, ">")
	first, last, isRange := strings.Cut(text, "-")
	command.first = parseMapSum(first)
	command.last, command.to = command.first, command.first
	if isRange {
		command.last = parseMapSum(last)
	}
	if moves {
		command.to = parseMapSum(strings.ReplaceAll(target, "-", "+-"))
	}
	return command, command.first != noCode && command.last >= command.first && command.to != noCode
}

// parseMapSum reads a sum of products, such as $4E00+2*94. It returns noCode unless the result is a code point.
func parseMapSum(text string) rune {
	var sum int64
	for term := range strings.SplitSeq(text, "+") {
		product := int64(1)
		term, isNegative := strings.CutPrefix(term, "-")
		for factor := range strings.SplitSeq(term, "*") {
			base := 10
			digits, isHex := strings.CutPrefix(strings.TrimSpace(factor), "$")
			if isHex {
				base = 16
			}
			value, err := strconv.ParseUint(strings.TrimSpace(digits), base, 32)
			product *= int64(value)
			if err != nil || product > unicode.MaxRune {
				return noCode
			}
		}
		if isNegative {
			product = -product
		}
		sum += product
	}
	if sum < 0 || sum > unicode.MaxRune {
		return noCode
	}
	return rune(sum)
}
