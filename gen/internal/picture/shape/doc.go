// Package shape applies the keys that change a picture's geometry. It does not choose colours.
//
// The steps run in this order, and treat every frame alike:
//
//	crop, tile                 [Subject.Cut]      cut.go
//	trim                       [Subject.Arrange]  trim.go
//	rotate, flip               [Subject.Arrange]  subject.go
//	width, height, fit, align  [Subject.Plan]     plan.go, size.go
//	filter                     [Subject.Plan]     filter.go
//
// These steps copy no picture: they change a [view.View] of each frame, and then make a [Plan].
// [Plan.Apply], in apply.go, produces the pixels of one frame at a time.
//
// Some sources, such as an SVG, can be read at any size. [Parts] and [PredictSize], in predict.go,
// tell the reader of such a source which pixels will be needed.
//
// All lengths are in pixels. Two sizes come up throughout, and in both a 0 means that the side is free:
//
//   - The panel is the size that a device fixes. The panel of an LED badge is 0 by 12, because a picture can scroll.
//   - The box is the size that the picture is fitted to: the width and height keys, or else the panel.
package shape
