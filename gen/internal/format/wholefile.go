package format

import (
	"image"

	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// A WholeFile describes a format that holds a picture file, which the device decodes.
//
// Package picture gives such a row no pixels, and the row has no Encode. Its [EncodedPicture] has
// the file as its only frame. If the file is an animation, Delays still has an entry for each frame in it.
type WholeFile struct {
	// ForPixels is the format to suggest where the file itself will not do.
	ForPixels string
	// Accept returns the bytes to hold for a file, or an error if the device could not decode them.
	// name is the name of the file, for messages.
	Accept func(name string, file *imagefile.Header) (data []byte, warnings []*message.Problem, err error)
}

// FrameCount returns the number of frames that the display shows. Only for a [WholeFile] is it not len(pic.Frames).
func (pic *EncodedPicture) FrameCount() int { return max(len(pic.Frames), len(pic.Delays)) }

// storedFileName is what an error calls a picture file that is held in an array.
const storedFileName = "its content"

// unpackWholeFile is the Unpack of a [WholeFile]. It returns each frame as the Pix of an [image.NRGBA].
func unpackWholeFile(pic *EncodedPicture) (frames, masks [][]byte, err error) {
	header, err := imagefile.Open(storedFileName, pic.Data)
	if err != nil {
		return nil, nil, err
	}
	picture, err := header.Decode()
	if err != nil {
		return nil, nil, err
	}
	for _, frame := range picture.Frames {
		frames = append(frames, imagefile.Straight(frame).Pix)
	}
	return frames, nil, nil
}

// decodeUnpackedFrame is the Decode for the frames that [unpackWholeFile] returns.
func decodeUnpackedFrame(pix []byte, width, height int) (image.Image, error) {
	return &image.NRGBA{Pix: pix, Stride: argb8888Bytes * width, Rect: image.Rect(0, 0, width, height)}, nil
}

// measureWholeFile is the Measure of a [WholeFile].
func measureWholeFile(data []byte, _ bool) (Measurement, error) {
	header, err := imagefile.Open(storedFileName, data)
	if err != nil {
		return Measurement{}, err
	}
	return Measurement{Size: header.Upright(), Frames: header.Frames}, nil
}
