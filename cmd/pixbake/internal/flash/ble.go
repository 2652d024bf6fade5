package flash

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/link"
)

// The Nordic UART Service and its RX characteristic, which many BLE modules implement.
const (
	nordicUART   = "6e400001-b5a3-f393-e0a9-e50e24dcca9e"
	nordicUARTRX = "6e400002-b5a3-f393-e0a9-e50e24dcca9e"
)

type plainBLEUpload struct {
	data                    []byte
	service, characteristic string
}

// PlainBLE returns an upload that writes data to a characteristic, with no protocol around it.
func PlainBLE(data []byte, service, characteristic string) BLEUpload {
	return &plainBLEUpload{data, service, characteristic}
}

func (u *plainBLEUpload) Packets() []Packet { return splitPackets(u.data, link.MinWriteSize, "data") }

func (u *plainBLEUpload) UUIDs() (string, []string) { return u.service, []string{u.characteristic} }

func (u *plainBLEUpload) Send(ctx context.Context, device link.Peripheral, progress Progress) (Outcome, error) {
	support := device.WriteSupport(ctx, u.characteristic)
	if !support.WithResponse && !support.WithoutResponse {
		return "", deviceUnchanged(ctx, fmt.Errorf("the characteristic %s takes no writes; "+
			"give --characteristic the one that the device receives on", u.characteristic))
	}
	sent := 0
	withResponse := support.WithResponse
	for chunk := range slices.Chunk(u.data, support.MaxSize) {
		progress(sent, len(u.data))
		var err error
		if withResponse {
			err = device.Write(ctx, u.characteristic, chunk)
			// Some systems do not say which kinds of write work. There, the first write finds out.
			if sent == 0 && support.WithoutResponse && errors.Is(err, errors.ErrUnsupported) {
				withResponse = false
			}
		}
		if !withResponse {
			err = u.writeWithoutResponse(ctx, device, chunk)
		}
		if err != nil {
			return "", withDeviceState(ctx, err, "stopped after %d of %d bytes: %s", sent, len(u.data), partialAsset)
		}
		sent += len(chunk)
	}
	progress(sent, len(u.data))
	if !withResponse {
		return Outcome(fmt.Sprintf("%d bytes sent; this characteristic gives no response", sent)), nil
	}
	return Outcome(fmt.Sprintf("%d bytes sent and confirmed", sent)), nil
}

// writeWithoutResponse also checks the connection, because such a write can succeed after the device has gone.
func (u *plainBLEUpload) writeWithoutResponse(ctx context.Context, device link.Peripheral, chunk []byte) error {
	if err := device.WriteWithoutResponse(ctx, u.characteristic, chunk); err != nil {
		return err
	}
	if err := sleep(ctx, writeGap); err != nil {
		return err
	}
	return device.CheckConnected(ctx)
}
