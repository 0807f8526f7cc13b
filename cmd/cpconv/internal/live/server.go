// Package live follows a file as it is saved, and serves one changing page.
package live

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"
	"time"
)

// Server serves the latest version of a page at /, and nothing else. A request that
// says in the header Cpconv-Seen that it has that version gets no content.
type Server struct {
	latest atomic.Pointer[version]
}

type version struct {
	name, page string
	outdated   chan struct{}
}

// NewServer returns a server that holds all requests until the first page is published.
func NewServer() *Server {
	s := &Server{}
	s.latest.Store(&version{outdated: make(chan struct{})})
	return s
}

// Publish replaces the page.
func (s *Server) Publish(page string) {
	close(s.latest.Swap(&version{rand.Text(), page, make(chan struct{})}).outdated)
}

// headerTime is how long a silent client may hold a connection.
const headerTime = 10 * time.Second

// Serve answers on a listener until ctx is done, and then returns nil.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	server := &http.Server{Handler: s, ReadHeaderTimeout: headerTime}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// ServeHTTP refuses a Host that is not this machine's own name for itself. Otherwise any
// web site could point its name at 127.0.0.1 and read the diagram.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	switch host := strings.ToLower((&url.URL{Host: r.Host}).Hostname()); {
	case !slices.Contains([]string{"127.0.0.1", "localhost", "::1"}, host):
		http.Error(w, "cpconv watch answers only as 127.0.0.1 or localhost", http.StatusForbidden)
		return
	case r.URL.Path != "/":
		http.NotFound(w, r)
		return
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "the page can only be read", http.StatusMethodNotAllowed)
		return
	}
	v := s.latest.Load()
	if v.name == "" {
		select {
		case <-v.outdated:
			v = s.latest.Load()
		case <-r.Context().Done():
			return
		}
	}
	for name, value := range map[string]string{
		"Content-Type": "text/html; charset=utf-8", "Cache-Control": "no-store", "Cpconv-Version": v.name,
		"X-Content-Type-Options": "nosniff", "Cross-Origin-Resource-Policy": "same-origin", "Referrer-Policy": "no-referrer",
	} {
		w.Header().Set(name, value)
	}
	if v.name == r.Header.Get("Cpconv-Seen") {
		w.WriteHeader(http.StatusNoContent)
		return
	}
	_, _ = io.WriteString(w, v.page) // the browser may have gone
}
