package gen

import (
	"encoding/json"
	"reflect"

	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A schema is a node of a draft 7 JSON Schema, the newest that TOML editors read.
type schema struct {
	Version     string `json:"$schema,omitempty"`
	Ref         string `json:"$ref,omitempty"`
	Title       string `json:"title,omitempty"`
	Description string `json:"description,omitempty"`

	Type     string    `json:"type,omitempty"`
	Enum     []string  `json:"enum,omitempty"`
	Pattern  string    `json:"pattern,omitempty"`
	Minimum  *float64  `json:"minimum,omitempty"`
	Maximum  *float64  `json:"maximum,omitempty"`
	AnyOf    []*schema `json:"anyOf,omitempty"`
	Items    *schema   `json:"items,omitempty"`
	MinItems int       `json:"minItems,omitempty"`
	MaxItems int       `json:"maxItems,omitempty"`

	Properties map[string]*schema `json:"properties,omitempty"`
	Names      *schema            `json:"propertyNames,omitempty"`
	// Others is the schema of all other properties, as JSON. It is false if there must be none.
	Others      json.RawMessage    `json:"additionalProperties,omitempty"`
	Definitions map[string]*schema `json:"definitions,omitempty"`
}

// Schema returns a JSON Schema of the manifest, with which a text editor can complete and check it.
func Schema() []byte {
	root := closed(map[string]*schema{})
	root.Version = "http://json-schema.org/draft-07/schema#"
	root.Title = "pixbake.toml"
	root.Definitions = map[string]*schema{}
	defaults := closed(map[string]*schema{})
	defaults.Description = "Keys for every asset of a kind, ignored where one has no use for them."
	root.Properties["defaults"] = defaults
	for _, table := range []struct {
		name, description string
		keys              reflect.Type
	}{
		{"image", "Pictures, by name.", reflect.TypeFor[manifest.Image]()},
		{"font", "Fonts, by name.", reflect.TypeFor[manifest.Font]()},
		{"osd", "MAX7456 fonts, by name.", reflect.TypeFor[manifest.OSD]()},
		{"badge", "LED badge payloads, by name.", reflect.TypeFor[manifest.Badge]()},
		{"output", "The options of output files, by path.", reflect.TypeFor[manifest.Output]()},
	} {
		ref := &schema{Ref: "#/definitions/" + table.name}
		root.Definitions[table.name] = tableSchema(manifest.Kind(table.name), table.keys)
		root.Properties[table.name] = mapOf(ref)
		root.Properties[table.name].Description = table.description
		if table.name != "output" {
			root.Properties[table.name].Names = &schema{Pattern: "^[A-Za-z_][A-Za-z0-9_]*$"}
			defaults.Properties[table.name] = ref
		}
	}
	text, _ := json.MarshalIndent(root, "", "  ") // nothing in a schema can fail to marshal
	return append(text, '\n')
}

// closed returns the schema of an object that may have only the given properties.
func closed(properties map[string]*schema) *schema {
	return &schema{Type: "object", Properties: properties, Others: json.RawMessage("false")}
}

func anyOf(alternatives ...*schema) *schema { return &schema{AnyOf: alternatives} }

func mapOf(value *schema) *schema {
	others, _ := json.Marshal(value)
	return &schema{Type: "object", Others: others}
}

func tableSchema(kind manifest.Kind, table reflect.Type) *schema {
	properties := map[string]*schema{}
	for _, key := range keys.Of(table) {
		if key.Name == "format" || key.Name == "source_format" {
			key.Values = formatNames(kind)
		}
		property := valueSchema(key, key.Type)
		property.Description = key.Help
		if key.Unset != "" {
			property.Description += " Default: " + key.Unset + "."
		}
		properties[key.Name] = property
	}
	return closed(properties)
}

func formatNames(kind manifest.Kind) []string {
	var names []string
	for _, f := range Formats() {
		if f.Kind == kind {
			names = append(names, f.Name)
			names = append(names, f.Aliases...)
		}
	}
	return names
}

func valueSchema(key keys.Key, t reflect.Type) *schema {
	switch t {
	case reflect.TypeFor[manifest.Threshold]():
		luma := &schema{Type: "integer", Minimum: new(1.0), Maximum: new(255.0)}
		return anyOf(luma, &schema{Type: "string", Enum: []string{"auto"}})
	case reflect.TypeFor[manifest.Glyph]():
		return anyOf(&schema{Type: "string"}, tableSchema("", t))
	case reflect.TypeFor[manifest.Color]():
		named := &schema{Type: "string", Enum: []string{"black", "white"}}
		return anyOf(named, &schema{Type: "string", Pattern: "^#([0-9A-Fa-f]{3}){1,2}$"})
	}
	s := &schema{Type: "string", Enum: key.Values}
	switch t.Kind() {
	case reflect.Bool:
		s.Type = "boolean"
	case reflect.Int, reflect.Float64:
		s.Type = "integer"
		if t.Kind() == reflect.Float64 {
			s.Type = "number"
		}
		if key.HasRange() {
			s.Minimum, s.Maximum = &key.Min, &key.Max
		}
	case reflect.Map:
		s = mapOf(valueSchema(key, t.Elem()))
	case reflect.Struct:
		s = tableSchema("", t)
	case reflect.Slice:
		s = &schema{
			Type:     "array",
			Items:    valueSchema(key, t.Elem()),
			MinItems: len(key.Parts),
			MaxItems: len(key.Parts),
		}
		if len(key.Parts) == 0 && !key.IsTables() {
			s = anyOf(s.Items, s) // a list of one may be written as its item
		}
	}
	return s
}
