package playground

import (
	"mime"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// policy lets the page load nothing but its own files, and run no script that a text might hold.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// guard refuses what a page of another site could make the browser send.
func guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", policy)
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cache-Control", "no-store")
		contentType, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
		switch {
		case !isLoopback(r.Host):
			http.Error(w, "The playground answers only to 127.0.0.1 and localhost.", http.StatusForbidden)
		case fromElsewhere(r):
			http.Error(w, "The playground answers only its own page.", http.StatusForbidden)
		case r.Method == http.MethodPost && contentType != "application/json": // which no form can send
			http.Error(w, "Expected application/json.", http.StatusUnsupportedMediaType)
		default:
			r.Body = http.MaxBytesReader(w, r.Body, maxRequestBytes)
			next.ServeHTTP(w, r)
		}
	})
}

// isLoopback stops a site that points its own name at this machine. Any port will do, for a tunnel's sake.
func isLoopback(host string) bool {
	return slices.Contains([]string{"127.0.0.1", "localhost", "::1"}, strings.ToLower((&url.URL{Host: host}).Hostname()))
}

// fromElsewhere lets another site link to the page, and nothing more.
func fromElsewhere(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" && origin != "http://"+r.Host {
		return true
	}
	return r.URL.Path != "/" && !slices.Contains([]string{"", "none", "same-origin"}, r.Header.Get("Sec-Fetch-Site"))
}
