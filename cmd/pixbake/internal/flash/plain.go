package flash

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/link"
)

// Nordic's UART service and its receiving characteristic, which many BLE modules have.
const (
	nordicUART   = "6e400001-b5a3-f393-e0a9-e50e24dcca9e"
	nordicUARTRX = "6e400002-b5a3-f393-e0a9-e50e24dcca9e"
)

type plain struct {
	data                    []byte
	service, characteristic string
}

// PlainBLE returns the upload of data, as it stands, to a characteristic.
func PlainBLE(data []byte, service, characteristic string) BLEUpload {
	return &plain{data, service, characteristic}
}

func (p *plain) Packets() []Packet { return cut(p.data, link.MinWrite, "data") }

func (p *plain) Needs() (string, []string) { return p.service, []string{p.characteristic} }

func (p *plain) Send(ctx context.Context, device link.Peripheral, progress Progress) (Outcome, error) {
	takes := device.Writes(ctx, p.characteristic)
	if !takes.WithResponse && !takes.WithoutResponse {
		return "", untouched(ctx, fmt.Errorf("the characteristic %s takes no writes; give --characteristic the one that the device receives on", p.characteristic))
	}
	sent, confirmed := 0, takes.WithResponse
	for part := range slices.Chunk(p.data, takes.Size) {
		progress(sent, len(p.data))
		var err error
		if confirmed {
			err = device.Write(ctx, p.characteristic, part)
			confirmed = sent > 0 || !takes.WithoutResponse || !errors.Is(err, errors.ErrUnsupported)
		}
		if !confirmed {
			err = p.writeUnconfirmed(ctx, device, part)
		}
		if err != nil {
			return "", halted(ctx, err, "stopped after %d of %d bytes: the device may hold a part of the asset; flash it again", sent, len(p.data))
		}
		sent += len(part)
	}
	progress(sent, len(p.data))
	if !confirmed {
		return Outcome(fmt.Sprintf("%d bytes sent; this characteristic gives no response", sent)), nil
	}
	return Outcome(fmt.Sprintf("%d bytes sent and confirmed", sent)), nil
}

func (p *plain) writeUnconfirmed(ctx context.Context, device link.Peripheral, part []byte) error {
	if err := device.WriteWithoutResponse(ctx, p.characteristic, part); err != nil {
		return err
	}
	if err := pause(ctx, writeGap); err != nil {
		return err
	}
	return device.Check(ctx)
}
