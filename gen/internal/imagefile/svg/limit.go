package svg

import "github.com/pixbake/pixbake/gen/internal/message"

// The limits on the size of a file. docs/svg.md lists them.
const (
	maxBytes       = 16 << 20 // checked after gzip, and again after expanding entities
	maxDepth       = 256      // checked for nested elements, and again for nested references
	maxElements    = 100_000
	maxAttributes  = 500_000
	maxNodes       = 100_000 // an element counts each time that it is used
	maxSegments    = 500_000 // a segment counts each time that it is used
	maxDashes      = 100_000
	maxDashLengths = 100     // in one stroke-dasharray
	maxVertices    = 1 << 20 // of one shape, after flattening and stroking
	maxPixels      = 1 << 25 // of the result
	maxLayerPixels = 1 << 26 // of all layers that are open at once
)

// The budgets of work. One unit of work is about ten nanoseconds.
const (
	styleBudget = 20_000_000 // for the cascade; see [styleSheet.spend]
	buildBudget = 40_000_000 // for building the scene; see [builder.spend]
	drawBudget  = 40_000_000 // for each call of Draw; see [painter.spend]

	// The budget for drawing grows with each pixel of the result, and with each byte of the file.
	// So a large drawing gets more time, but a small file gains nothing by expanding into many nodes.
	budgetPerPixel = 100
	budgetPerByte  = 25
	// workPerNode is the work of building one node. It is taken off the budget for drawing.
	workPerNode = 200
)

func tooManySegments() *message.Problem {
	return tooComplex("the SVG's paths have more than %d segments", maxSegments)
}

func tooManyVertices() *message.Problem {
	return tooComplex("a path of the SVG is too intricate to draw at this size")
}

// tooComplex returns the problem for a file that passes a limit, with the usual fix.
func tooComplex(format string, args ...any) *message.Problem {
	return message.New(message.TooLarge, format, args...).WithFix("simplify the drawing, or export it as a PNG")
}
