package format

import (
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

// encodeError gives a code to an error from a codec's encoder, unless it has one. It returns nil for nil.
func encodeError(err error) error {
	if err == nil {
		return nil
	}
	return message.Of(err).OrCode(message.FormatLimit)
}

// decodeError gives a code to an error from a codec's decoder, unless it has one. It returns nil for nil.
func decodeError(err error) error {
	if err == nil {
		return nil
	}
	return message.Of(err).OrCode(message.DamagedFile)
}

// compressionError reports that a format lacks the compression that was asked for.
// offered lists the compressions that the format has.
func compressionError(format string, asked manifest.Compression, offered []manifest.Compression) error {
	if len(offered) == 0 {
		return message.New(message.ConflictingKeys, "%s has no compression", format).
			WithFix("remove %s", message.Key("compress"))
	}
	names := make([]string, len(offered))
	for i, compression := range offered {
		names[i] = string(compression)
	}
	list := suggest.List(names, "or")
	return message.New(message.ConflictingKeys, "%s is compressed with %s, not %s", format, list, asked).
		WithFix("set %s", message.Set("compress", offered[0]))
}
