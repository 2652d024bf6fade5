//go:build !noflash

package main

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/pixbake/pixbake/codec"
)

// playFlags say how a badge plays its messages. There is one set for all the slots, and one for each slot.
type playFlags struct {
	Speed  *int         `placeholder:"N" help:"From 1 to 8, or 0 to 255 on ble-12x48. For one slot: --speed1 to --speed8."`
	Motion codec.Motion `placeholder:"WORD" help:"One of left, right, up, down, freeze, animation, snow, curtain, laser. For one slot: --motion1 to --motion8."`
	Blink  bool         `help:"Flash on and off. For one slot: --blink1 to --blink8."`
	Border bool         `help:"Run lights around the edge. For one slot: --border1 to --border8."`
}

// addFlags gives each slot a numbered copy of the play flags. Kong's tags can put
// a prefix on a struct's flags, but no suffix.
func (c *flashCmd) addFlags(command *kong.Node) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[playFlags]()) {
		isField := func(flag *kong.Flag) bool { return strings.EqualFold(flag.Name, field.Name) }
		forAll := command.Flags[slices.IndexFunc(command.Flags, isField)]
		for i := range c.Badge.Slots {
			value := *forAll.Value
			value.Name += strconv.Itoa(i + 1)
			value.Target = reflect.ValueOf(&c.Badge.Slots[i]).Elem().FieldByIndex(field.Index)
			value.Flag = &kong.Flag{Value: &value, Hidden: true}
			command.Flags = append(command.Flags, value.Flag)
		}
	}
}
