package shape

import (
	"image"

	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Cut applies the crop key, and then the tile key.
func (s *Subject) Cut(env *task.Env, spec *manifest.Picture) error {
	if s.isPrescaled() {
		return nil
	}
	if spec.Crop != nil {
		origin := image.Pt(spec.Crop[0], spec.Crop[1])
		if err := s.crop(origin, spec.Crop[2], spec.Crop[3]); err != nil {
			return env.Blame("crop", err)
		}
	}
	if spec.Tile != nil {
		return env.Blame("tile", s.tile(image.Pt(spec.Tile[0], spec.Tile[1])))
	}
	return nil
}

func (s *Subject) crop(origin image.Point, width, height int) error {
	part := image.Rect(0, 0, width, height).Add(origin)
	if part.Empty() {
		return message.New(message.InvalidValue, "a crop of %dx%d leaves nothing", width, height).
			WithFix("give x, y, a width and a height")
	}
	if size := s.size(); part.Max.X > size.X || part.Max.Y > size.Y {
		return message.New(message.SizeMismatch, "%s is %dx%d, and the crop reaches to %dx%d",
			s.Name, size.X, size.Y, part.Max.X, part.Max.Y).
			WithFix("give x, y, a width and a height that lie inside")
	}
	s.cropFrames(part)
	return nil
}

// tile cuts a sprite sheet into frames, row by row.
func (s *Subject) tile(tile image.Point) error {
	sheet, size := s.Frames[0], s.size()
	columns, rows := size.X/tile.X, size.Y/tile.Y
	switch {
	case size == tile: // an array is read as frames of this size
		return nil
	case len(s.Frames) > 1:
		return message.New(message.ConflictingKeys, "%s has %d frames already, and %s cuts up only a still picture",
			s.Name, len(s.Frames), message.Key("tile")).
			WithFix("remove %s", message.Key("tile"))
	case columns == 0 || rows == 0:
		return message.New(message.SizeMismatch, "%s is %dx%d, less than a tile of %dx%d",
			s.Name, size.X, size.Y, tile.X, tile.Y).
			WithFix("check the tile's size")
	case size.X%tile.X != 0 || size.Y%tile.Y != 0:
		origin := sheet.Part().Min
		cropToWholeTiles := message.SetList("crop", origin.X, origin.Y, columns*tile.X, rows*tile.Y)
		return message.New(message.SizeMismatch, "%s is %dx%d, which is not a whole number of %dx%d tiles",
			s.Name, size.X, size.Y, tile.X, tile.Y).
			WithFix("check the tile's size, or set %s", cropToWholeTiles)
	case columns*rows > imagefile.MaxFrames:
		return message.New(message.TooLarge, "%s has %d tiles of %dx%d, and the limit is %d frames",
			s.Name, columns*rows, tile.X, tile.Y, imagefile.MaxFrames).
			WithFix("check the tile's size, or crop the sheet")
	}

	s.Frames = make([]view.View, columns*rows)
	for i := range s.Frames {
		column, row := i%columns, i/columns
		topLeft := image.Pt(column*tile.X, row*tile.Y)
		s.Frames[i] = sheet.Crop(image.Rectangle{Min: topLeft, Max: topLeft.Add(tile)})
	}
	return nil
}
