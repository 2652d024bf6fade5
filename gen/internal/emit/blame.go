package emit

import (
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// blame is transitional: use [blameAsset] or [blameOption].
func blame(a *asset.Asset, key, format string, args ...any) error {
	return blameAsset(a, key, message.New(message.InvalidValue, format, args...))
}
