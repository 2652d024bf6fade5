// Package chromium drives a headless Chromium as a user would, for tests and
// the benchmark. It speaks the DevTools protocol over a pipe, so not on Windows.
package chromium

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"time"
)

// Params are those of a method of the protocol.
type Params = map[string]any

// patience is for a busy machine. Nothing waits this long unless it fails.
const patience = 2 * time.Minute

// A Browser has one page at a time. It is not safe for concurrent use.
type Browser struct {
	// Dialogs holds the type of each that a page has opened. All are accepted.
	Dialogs []string
	// Errors holds the exceptions that nothing caught.
	Errors []string

	cmd     *exec.Cmd
	to      *os.File
	from    *os.File
	reader  *bufio.Reader
	session string
	lastID  int
}

// Start runs the program, with its profile in a folder.
func Start(program, profile string) (*Browser, error) {
	theirIn, to, inErr := os.Pipe()
	from, theirOut, outErr := os.Pipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return nil, err
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--remote-debugging-pipe", "--window-size=1440,1000", "--user-data-dir=" + profile,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium refuses to run as root with it
	}
	b := &Browser{cmd: exec.Command(program, append(args, "about:blank")...), to: to, from: from, reader: bufio.NewReader(from)}
	b.cmd.ExtraFiles = []*os.File{theirIn, theirOut}
	if err := errors.Join(b.cmd.Start(), theirIn.Close(), theirOut.Close()); err != nil {
		return nil, err
	}
	var ids struct{ TargetID, SessionID string }
	err := b.Call("Target.createTarget", Params{"url": "about:blank"}, &ids)
	err = errors.Join(err, b.Call("Target.attachToTarget", Params{"targetId": ids.TargetID, "flatten": true}, &ids))
	b.session = ids.SessionID
	if err := errors.Join(err, b.Call("Page.enable", nil, nil), b.Call("Runtime.enable", nil, nil)); err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// Close ends the browser, and waits until it has let go of its profile.
func (b *Browser) Close() {
	b.session = ""
	if b.Call("Browser.close", nil, nil) != nil {
		_ = b.cmd.Process.Kill()
	}
	_, _, _ = b.cmd.Wait(), b.to.Close(), b.from.Close()
}

func (b *Browser) send(method string, params Params) error {
	b.lastID++
	request, err := json.Marshal(struct {
		ID      int    `json:"id"`
		Session string `json:"sessionId,omitempty"`
		Method  string `json:"method"`
		Params  Params `json:"params,omitempty"`
	}{b.lastID, b.session, method, params})
	if err == nil {
		_, err = b.to.Write(append(request, 0))
	}
	return err
}

// Call runs a method of the protocol, and decodes its result unless that is nil.
func (b *Browser) Call(method string, params Params, result any) error {
	if err := errors.Join(b.send(method, params), b.from.SetReadDeadline(time.Now().Add(patience))); err != nil {
		return err
	}
	for id := b.lastID; ; {
		var m struct {
			ID             int
			Method         string
			Params, Result json.RawMessage
			Error          *struct{ Message string }
		}
		text, err := b.reader.ReadBytes(0)
		if err == nil {
			err = json.Unmarshal(text[:len(text)-1], &m)
		}
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", method, err)
		case m.ID != id:
			b.notice(m.Method, m.Params)
		case m.Error != nil:
			return fmt.Errorf("%s: %s", method, m.Error.Message)
		case result == nil:
			return nil
		default:
			return json.Unmarshal(m.Result, result)
		}
	}
}

type exception struct {
	Exception struct{ Description string }
}

func (b *Browser) notice(event string, params json.RawMessage) {
	var about struct {
		Type             string
		ExceptionDetails exception
	}
	switch _ = json.Unmarshal(params, &about); event {
	case "Page.javascriptDialogOpening":
		b.Dialogs = append(b.Dialogs, about.Type)
		_ = b.send("Page.handleJavaScriptDialog", Params{"accept": true}) // the call under way fails too
	case "Runtime.exceptionThrown":
		b.Errors = append(b.Errors, about.ExceptionDetails.Exception.Description)
	}
}

// Open goes to an address, and returns once the page has loaded.
func (b *Browser) Open(url string) error {
	if err := b.Call("Page.navigate", Params{"url": url}, nil); err != nil {
		return err
	}
	for end := time.Now().Add(patience); time.Now().Before(end); time.Sleep(10 * time.Millisecond) {
		// A call fails if the old page goes while it is under way.
		var isThere bool
		if b.Eval(fmt.Sprintf(`return location.href.startsWith(%q) && document.readyState === "complete"`, url), &isThere) == nil && isThere {
			return nil
		}
	}
	return errors.New(url + " does not load")
}

// Eval runs the body of an async function in the page, and decodes what it returns unless result is nil.
func (b *Browser) Eval(body string, result any) error {
	var r struct {
		Result           struct{ Value json.RawMessage }
		ExceptionDetails *exception
	}
	err := b.Call("Runtime.evaluate", Params{"expression": "(async () => {" + body + "})()", "awaitPromise": true, "returnByValue": true}, &r)
	switch {
	case err != nil:
		return err
	case r.ExceptionDetails != nil:
		return errors.New(r.ExceptionDetails.Exception.Description)
	case result == nil:
		return nil
	}
	return json.Unmarshal(r.Result.Value, result)
}

// Await returns once an expression of JavaScript is true.
func (b *Browser) Await(condition string) error {
	return b.Eval(fmt.Sprintf(`for (const end = Date.now() + %d; !(%s);) {
		if (Date.now() > end) throw new Error(%q);
		await new Promise((go) => setTimeout(go, 10));
	}`, patience.Milliseconds()/2, condition, "never true: "+condition), nil)
}
