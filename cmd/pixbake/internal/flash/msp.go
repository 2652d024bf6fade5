package flash

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/pixbake/pixbake/codec/msp"
)

const (
	mspAttempts     = 3
	mspReplyTimeout = time.Second
)

var (
	errRefusal = errors.New("the board refused")
	errNoReply = errors.New("no reply")
)

// A board is a flight controller that speaks MSP, the MultiWii Serial Protocol, on a port.
//
// Only whole frames may be written to the port. Outside a frame the firmware treats bytes
// as commands: "#" opens its CLI, and "R" starts its bootloader.
type board struct {
	port       Port
	unread     []byte // received, but not yet decoded
	noiseBytes int    // received outside any frame since the current request was first sent
}

// request returns the encoded frame of a request.
func request(command msp.Command, payload []byte) []byte {
	wire, err := msp.Encode(msp.Frame{Direction: msp.Request, Command: command, Payload: payload})
	if err != nil {
		panic(err) // Only an oversized payload fails, and the largest here is one OSD character.
	}
	return wire
}

// ask sends a request and returns the payload of the reply. It retries if no reply comes.
func (b *board) ask(ctx context.Context, command msp.Command, payload []byte) ([]byte, error) {
	b.noiseBytes = 0
	for attempt := range mspAttempts {
		wire := request(command, payload)
		awaited := []msp.Command{command}
		if attempt > 0 && len(payload) > 0 {
			wire, awaited = withResync(attempt, wire, command)
		}
		reply, err := b.exchange(ctx, wire, awaited...)
		if !errors.Is(err, errNoReply) {
			return reply, err
		}
	}
	if b.noiseBytes > 0 {
		return nil, fmt.Errorf("only noise (%d bytes) came back to %d attempts at MSP command %d; "+
			"check --baud and the cable, and unplug the board to leave its CLI", b.noiseBytes, mspAttempts, command)
	}
	return nil, fmt.Errorf("%w to %d attempts at MSP command %d, %v each; "+
		"check --port and --baud, and that MSP is on for that port of the board",
		errNoReply, mspAttempts, command, mspReplyTimeout)
}

// withResync puts harmless requests in front of a frame that is being sent again. It returns
// the bytes to send and the replies to wait for. The extra requests solve two problems:
//
//   - If bytes were lost, the board is still reading the earlier frame. It would finish that
//     frame partway through the new one, and run the remaining pixels as commands. So the
//     harmless requests together are longer than the frame.
//   - All acknowledgements look alike, so a late one could be mistaken for the new one. Only an
//     acknowledgement that follows the reply to a harmless request is known to be new. For the
//     same reason, each retry uses a different request.
func withResync(attempt int, frame []byte, command msp.Command) (wire []byte, awaited []msp.Command) {
	harmless := msp.APIVersion
	if attempt > 1 {
		harmless = msp.Status
	}
	filler := request(harmless, nil)
	wire = bytes.Repeat(filler, len(frame)/len(filler)+1)
	return append(wire, frame...), []msp.Command{harmless, command}
}

// exchange writes wire, waits for the awaited replies in order, and returns the payload of the last.
func (b *board) exchange(ctx context.Context, wire []byte, awaited ...msp.Command) ([]byte, error) {
	if err := b.port.Write(ctx, wire); err != nil {
		return nil, err
	}
	deadline := time.Now().Add(mspReplyTimeout)
	for {
		frame, err := b.readFrame(ctx, deadline)
		switch {
		case err != nil:
			return nil, err
		case frame.Direction == msp.Request || frame.Command != awaited[0]:
			continue // An echo, or a late reply to an earlier request.
		case len(awaited) > 1:
			awaited = awaited[1:]
		case frame.Direction == msp.Refusal:
			return nil, fmt.Errorf("%w MSP command %d", errRefusal, frame.Command)
		default:
			return frame.Payload, nil
		}
	}
}

// readFrame returns the next valid frame, or errNoReply once the deadline has passed.
func (b *board) readFrame(ctx context.Context, deadline time.Time) (msp.Frame, error) {
	for {
		frame, rest, ok := msp.Decode(b.unread)
		if ok {
			b.unread = rest
			return frame, nil
		}
		if time.Now().After(deadline) {
			b.noiseBytes += len(b.unread)
			b.unread = nil
			return msp.Frame{}, errNoReply
		}
		b.noiseBytes += len(b.unread) - len(rest)
		more, err := b.port.Read(ctx)
		if err != nil {
			return msp.Frame{}, err
		}
		b.unread = append(rest, more...) //nolint:gocritic // rest is the tail of b.unread
	}
}

// query sends a request that has no payload, and decodes the reply.
func query[T any](ctx context.Context, b *board, command msp.Command, decode func([]byte) (T, error)) (T, error) {
	var answer T
	payload, err := b.ask(ctx, command, nil)
	if errors.Is(err, errRefusal) {
		return answer, fmt.Errorf("%w; check that it runs Betaflight or INAV", err)
	}
	if err != nil {
		return answer, err
	}
	if answer, err = decode(payload); err != nil {
		return answer, fmt.Errorf("MSP command %d: %w; check that the board runs Betaflight or INAV", command, err)
	}
	return answer, nil
}
