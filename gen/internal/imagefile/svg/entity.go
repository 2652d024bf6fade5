package svg

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
)

// An expander replaces the entities that a DOCTYPE declares.
type expander struct {
	values map[string]string
	// outside has the entities that name another file, and wanted is the first of them that is used.
	outside map[string]bool
	wanted  string
	out     strings.Builder
	work    int
}

func expandEntities(text string) (string, error) {
	const keyword = "<!ENTITY"
	if !strings.Contains(text, keyword) {
		return text, nil
	}
	x := expander{values: map[string]string{}, outside: map[string]bool{}}
	quotes := strings.NewReplacer(`"`, "&quot;", "'", "&apos;")
	body := text
	for len(x.values)+len(x.outside) < maxElements {
		_, rest, found := strings.Cut(body, keyword)
		if !found {
			break
		}
		rest = strings.TrimLeft(rest, space)
		name := rest[:max(0, strings.IndexAny(rest, space+"<"))]
		body = strings.TrimLeft(rest[len(name):], space)
		if body == "" || body[0] != '"' && body[0] != '\'' {
			x.outside[name] = true
			continue
		}
		var value string
		value, body, _ = strings.Cut(body[1:], body[:1])
		if !strings.Contains(value, "<") { // it may be used within an attribute
			value = quotes.Replace(value)
		}
		if _, again := x.values[name]; !again {
			x.values[name] = value
		}
	}
	x.out.WriteString(text[:len(text)-len(body)])
	if !x.expand(body, 0) {
		return "", errors.New("the SVG's entities expand without end, or to too much text; export it again as plain SVG")
	}
	if x.wanted != "" {
		return "", fmt.Errorf("the SVG's entity &%s; stands for another file, and no other file is read; copy that part into this SVG", x.wanted)
	}
	return x.out.String(), nil
}

func (x *expander) expand(text string, depth int) bool {
	const (
		maxNesting    = 16
		maxName       = 128
		referenceWork = 16
	)
	for {
		before, after, found := strings.Cut(text, "&")
		x.work += len(before) + referenceWork
		if x.work > maxBytes || depth > maxNesting {
			return false
		}
		x.out.WriteString(before)
		if !found {
			return true
		}
		name, _, ended := strings.Cut(after[:min(len(after), maxName)], ";")
		value, known := x.values[name]
		text = after
		if !ended || !known {
			if ended && x.outside[name] {
				x.wanted = cmp.Or(x.wanted, name)
			}
			x.out.WriteByte('&')
			continue
		}
		text = after[len(name)+1:]
		if !x.expand(value, depth+1) {
			return false
		}
	}
}
