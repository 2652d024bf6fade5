// Package chromium drives a headless Chromium, for tests and the benchmark.
//
// It speaks the DevTools protocol over a pair of pipes. Each message is JSON, followed by a zero byte.
// The pipes are passed as extra file descriptors, so the package does not work on Windows.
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

// Params holds the parameters of a DevTools method.
type Params = map[string]any

// timeout is long, to allow for a busy machine. Only a call that fails waits this long.
const timeout = 2 * time.Minute

// A Browser has one page at a time. It is not safe for concurrent use.
type Browser struct {
	// Dialogs lists the type of each dialog that a page has opened, such as "confirm". Every dialog is accepted.
	Dialogs []string
	// Errors lists the uncaught exceptions.
	Errors []string

	cmd         *exec.Cmd
	toBrowser   *os.File
	fromBrowser *os.File
	reader      *bufio.Reader // reads fromBrowser
	session     string        // the page's session ID, or "" to address the browser itself
	lastID      int           // of the latest request
}

// Start runs a Chromium executable with the given profile folder, and opens a blank page.
func Start(program, profile string) (*Browser, error) {
	browserIn, toBrowser, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	fromBrowser, browserOut, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
		"--disable-background-networking", "--disable-component-update", "--disable-sync",
		"--remote-debugging-pipe", "--window-size=1440,1000", "--user-data-dir=" + profile,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium refuses to run as root with the sandbox on.
	}
	b := &Browser{
		cmd:         exec.Command(program, append(args, "about:blank")...),
		toBrowser:   toBrowser,
		fromBrowser: fromBrowser,
		reader:      bufio.NewReader(fromBrowser),
	}
	b.cmd.ExtraFiles = []*os.File{browserIn, browserOut} // Chromium reads descriptor 3, and writes descriptor 4.
	startErr := b.cmd.Start()
	if err := errors.Join(startErr, browserIn.Close(), browserOut.Close()); err != nil {
		return nil, err
	}
	if err := b.attachToNewPage(); err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// attachToNewPage opens a blank page, directs later calls to it, and subscribes to its events.
func (b *Browser) attachToNewPage() error {
	var target struct{ TargetID string }
	if err := b.Call("Target.createTarget", Params{"url": "about:blank"}, &target); err != nil {
		return err
	}
	var attached struct{ SessionID string }
	params := Params{"targetId": target.TargetID, "flatten": true}
	if err := b.Call("Target.attachToTarget", params, &attached); err != nil {
		return err
	}
	b.session = attached.SessionID
	if err := b.Call("Page.enable", nil, nil); err != nil {
		return err
	}
	return b.Call("Runtime.enable", nil, nil)
}

// Close stops the browser and waits for it to exit, so that its profile can be removed.
func (b *Browser) Close() {
	b.session = ""
	if b.Call("Browser.close", nil, nil) != nil {
		_ = b.cmd.Process.Kill()
	}
	_ = b.cmd.Wait()
	_ = b.toBrowser.Close()
	_ = b.fromBrowser.Close()
}

type request struct {
	ID      int    `json:"id"`
	Session string `json:"sessionId,omitempty"`
	Method  string `json:"method"`
	Params  Params `json:"params,omitempty"`
}

// A message is the response to the request with the same ID, or an event if it has no ID.
type message struct {
	ID     int
	Result json.RawMessage
	Error  *struct{ Message string }

	// These fields are set in an event.
	Method string
	Params json.RawMessage
}

func (b *Browser) send(method string, params Params) error {
	b.lastID++
	data, err := json.Marshal(request{ID: b.lastID, Session: b.session, Method: method, Params: params})
	if err != nil {
		return err
	}
	_, err = b.toBrowser.Write(append(data, 0))
	return err
}

func (b *Browser) receive() (message, error) {
	var m message
	data, err := b.reader.ReadBytes(0)
	if err != nil {
		return m, err
	}
	err = json.Unmarshal(data[:len(data)-1], &m)
	return m, err
}

// Call runs a DevTools method. It decodes the method's result into result, unless result is nil.
func (b *Browser) Call(method string, params Params, result any) error {
	if err := b.send(method, params); err != nil {
		return err
	}
	if err := b.fromBrowser.SetReadDeadline(time.Now().Add(timeout)); err != nil {
		return err
	}
	id := b.lastID // Handling an event may send more requests.
	for {
		m, err := b.receive()
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", method, err)
		case m.ID != id:
			b.handleEvent(m.Method, m.Params)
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

func (b *Browser) handleEvent(event string, params json.RawMessage) {
	var details struct {
		Type             string
		ExceptionDetails exception
	}
	_ = json.Unmarshal(params, &details) // Events that are ignored below may have other shapes.
	switch event {
	case "Page.javascriptDialogOpening":
		b.Dialogs = append(b.Dialogs, details.Type)
		// If this write fails, the call in progress fails too, and reports the error.
		_ = b.send("Page.handleJavaScriptDialog", Params{"accept": true})
	case "Runtime.exceptionThrown":
		b.Errors = append(b.Errors, details.ExceptionDetails.Exception.Description)
	}
}

// Open navigates to url, and returns once the page has loaded.
func (b *Browser) Open(url string) error {
	if err := b.Call("Page.navigate", Params{"url": url}, nil); err != nil {
		return err
	}
	checkLoaded := fmt.Sprintf(`return location.href.startsWith(%q) && document.readyState === "complete"`, url)
	deadline := time.Now().Add(timeout)
	for time.Now().Before(deadline) {
		// Eval fails if the old page unloads during the call, so an error only means "not yet".
		var loaded bool
		if err := b.Eval(checkLoaded, &loaded); err == nil && loaded {
			return nil
		}
		time.Sleep(10 * time.Millisecond)
	}
	return errors.New(url + " does not load")
}

// Eval runs the body of an async function in the page. It decodes the returned value into result, unless result is nil.
func (b *Browser) Eval(body string, result any) error {
	var r struct {
		Result           struct{ Value json.RawMessage }
		ExceptionDetails *exception
	}
	err := b.Call("Runtime.evaluate", Params{
		"expression":    "(async () => {" + body + "})()",
		"awaitPromise":  true,
		"returnByValue": true,
	}, &r)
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

// Await waits until a JavaScript expression is true.
func (b *Browser) Await(condition string) error {
	const poll = `for (const end = Date.now() + %d; !(%s);) {
		if (Date.now() > end) throw new Error(%q);
		await new Promise((resolve) => setTimeout(resolve, 10));
	}`
	// The script gives up before the call times out, so that the error can name the condition.
	scriptTimeout := timeout / 2
	return b.Eval(fmt.Sprintf(poll, scriptTimeout.Milliseconds(), condition, "never true: "+condition), nil)
}
