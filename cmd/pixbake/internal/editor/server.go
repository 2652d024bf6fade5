package editor

import (
	"crypto/rand"
	"crypto/subtle"
	"embed"
	"encoding/json"
	"io"
	"net"
	"net/http"
	"path"
	"strings"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/preview"
	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
)

//go:embed web
var web embed.FS

// A Server serves an editor to the user's own browser, and to nobody else.
//
// A request must have the secret token in its path, and the server's own address as its Host, which
// stops DNS rebinding. A request that can change anything must also come from the page's own origin.
type Server struct {
	editor      *Editor
	http        *http.Server
	host, token string
}

// Serve starts to listen on a port of 127.0.0.1. Port 0 means any free port.
func Serve(e *Editor, port uint16) (*Server, error) {
	listener, err := net.ListenTCP("tcp4", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: int(port)})
	if err != nil {
		return nil, err
	}
	host := strings.TrimSuffix(listener.Addr().String(), ":80") // Browsers leave the default port out of Host.
	s := &Server{editor: e, host: host, token: rand.Text()}
	s.http = &http.Server{Handler: http.HandlerFunc(s.serveHTTP), ReadTimeout: time.Minute}
	go s.http.Serve(listener) //nolint:errcheck // it ends only at Close
	return s, nil
}

// URL returns the page's address. The token is a folder in the path, so that every relative URL includes it.
func (s *Server) URL() string { return "http://" + s.host + "/" + s.token + "/" }

// Close stops listening, and ends all connections.
func (s *Server) Close() error { return s.http.Close() }

func (s *Server) serveHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Cache-Control", "no-store")
	header.Set("Content-Security-Policy",
		"default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("Referrer-Policy", "same-origin")
	header.Set("X-Content-Type-Options", "nosniff")

	token, name, hasSlash := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	hasToken := hasSlash && subtle.ConstantTimeCompare([]byte(token), []byte(s.token)) == 1
	switch {
	case r.Host != s.host, !hasToken:
		http.Error(w, `Open the whole address that "pixbake edit" printed. It is new each time.`, http.StatusForbidden)
	case r.Method == http.MethodGet:
		servePage(w, name)
	case r.Method != http.MethodPost, r.Header.Get("Origin") != "http://"+s.host:
		http.Error(w, "Only the editor's own page may do this.", http.StatusForbidden)
	default:
		s.serveCall(w, r, name)
	}
}

// servePage serves one of the page's files. They are all embedded in the program, and none is read from the disk.
func servePage(w http.ResponseWriter, name string) {
	if name == "" {
		name = "index.html"
	}
	content, err := web.ReadFile("web/" + name)
	text := string(content)
	switch {
	case name == "index.html":
		text = strings.Replace(text, "{{templates}}", preview.Templates(), 1)
	case name == "preview.css":
		text = preview.Style()
	case name == "preview.js":
		text = preview.Module()
	case err != nil:
		http.Error(w, "The editor has no such page.", http.StatusNotFound)
		return
	}
	w.Header().Set("Content-Type", mediaType(name)+"; charset=utf-8")
	_, _ = io.WriteString(w, text)
}

// mediaType avoids package mime, which reads the Windows registry. The registry often lists .js as plain text.
func mediaType(name string) string {
	switch path.Ext(name) {
	case ".html":
		return "text/html"
	case ".css":
		return "text/css"
	case ".js":
		return "text/javascript"
	}
	return "text/plain"
}

// A refusal is the answer to a call that failed. It has the status 400.
type refusal struct {
	Code    problem.Code `json:"code"`
	Message string       `json:"message"`
}

func (s *Server) serveCall(w http.ResponseWriter, r *http.Request, action string) {
	answer, err := s.runAction(w, r, action)
	w.Header().Set("Content-Type", "application/json")
	if err != nil {
		w.WriteHeader(http.StatusBadRequest)
		answer = refusal{Code: problem.CodeOf(err), Message: err.Error()}
	}
	_ = json.NewEncoder(w).Encode(answer) // An error means that the page has gone.
}

// runAction runs the action of a POST. The body of an upload is the file, and any other body is a [call].
func (s *Server) runAction(w http.ResponseWriter, r *http.Request, action string) (any, error) {
	if action == "upload" {
		return s.editor.upload(r.URL.Query().Get("name"), r.ContentLength, r.Body)
	}
	var c call
	if err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxManifest)).Decode(&c); err != nil {
		return nil, err
	}
	return s.editor.do(action, &c)
}
