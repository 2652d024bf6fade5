package outline

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// Axes returns the tags of a variable font's axes. A static font has none.
func (f *Font) Axes() ([]string, error) {
	axes, err := opentype.ReadAxes(f.tables)
	if err != nil {
		return nil, damaged(err)
	}
	tags := make([]string, len(axes))
	for i, a := range axes {
		tags[i] = a.Tag
	}
	return tags, nil
}

// Vary returns an instance of a variable font. values is indexed by axis tag, such as "wght".
// Axes that it leaves out keep their defaults. f must come from [Open], and not from Vary.
func (f *Font) Vary(values map[string]float64) (*Font, error) {
	if len(values) == 0 {
		return f, nil
	}
	axes, err := opentype.ReadAxes(f.tables)
	switch {
	case err != nil:
		return nil, damaged(err)
	case len(axes) == 0 || f.truetype == nil:
		return nil, message.New(message.NotInSource, "it is not a variable font").
			WithFix("remove %s, or use the font's variable TTF", message.Key("axes"))
	case !f.tables.Any("gvar"):
		return nil, damaged(errors.New(`it has axes and no "gvar" table`))
	}
	chosen, err := chooseValues(axes, values)
	if err != nil {
		return nil, err
	}
	varied, err := f.instance(axes, chosen)
	if err != nil {
		return nil, damaged(err)
	}
	return varied, nil
}

func (f *Font) instance(axes []opentype.Axis, values []int32) (_ *Font, err error) {
	v := &Font{Warning: f.Warning, tables: f.tables, cmap: f.cmap, hasColor: f.hasColor}
	if v.position, err = opentype.Locate(f.tables, axes, values); err != nil {
		return nil, err
	}
	if v.store, err = opentype.ReadLayoutStore(f.tables, v.position); err != nil {
		return nil, err
	}
	if v.truetype, v.metrics, err = f.truetype.Vary(v.position); err != nil {
		return nil, err
	}
	v.outline = v.truetype.Outline
	v.deferReading()
	return v, nil
}

// chooseValues returns a value for each axis, in 16.16.
func chooseValues(axes []opentype.Axis, values map[string]float64) ([]int32, error) {
	chosen := make([]int32, len(axes))
	for i, a := range axes {
		chosen[i] = a.Default
	}
	for _, tag := range slices.Sorted(maps.Keys(values)) {
		i := slices.IndexFunc(axes, func(a opentype.Axis) bool { return a.Tag == tag })
		if i < 0 {
			return nil, message.New(message.NotInSource, "it has no axis %q", tag).
				WithFix("choose from %s", listAxes(axes))
		}
		// Compare with the limits as messages print them, so that a value copied from a message is accepted.
		axis, value := axes[i], values[tag]
		if inRange := value >= decimal(axis.Min) && value <= decimal(axis.Max); !inRange {
			return nil, message.New(message.InvalidValue, "%s is %g, which is out of its range", tag, value).
				WithFix("choose from %s", listAxes(axes))
		}
		fixed := int64(math.Round(value * opentype.Fixed))
		chosen[i] = int32(min(max(fixed, int64(axis.Min)), int64(axis.Max)))
	}
	return chosen, nil
}

// decimal rounds a 16.16 number to three decimal places, which recovers the value that the designer wrote.
func decimal(v int32) float64 { return math.Round(float64(v)*1000/opentype.Fixed) / 1000 }

func listAxes(axes []opentype.Axis) string {
	number := func(v int32) string { return strconv.FormatFloat(decimal(v), 'f', -1, 64) }
	items := make([]string, len(axes))
	for i, a := range axes {
		items[i] = fmt.Sprintf("%s %s to %s (default %s)", a.Tag, number(a.Min), number(a.Max), number(a.Default))
	}
	return strings.Join(items, ", ")
}
