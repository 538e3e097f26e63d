package server

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"gatehouse/domain"
)

// The limits of a request. docs/api.md states them.
const (
	maxHeader     = 32 << 10
	maxPublicBody = 64 << 10
	maxAdminBody  = 2 << 20
	maxDepth      = 16
	maxClient     = 120
)

func malformed(detail string) error { return domain.BadRequest.With("detail", detail) }

// isText reports whether Postgres can store it.
func isText(text string) bool { return utf8.ValidString(text) && !strings.ContainsRune(text, 0) }

func checkURL(address *url.URL) error {
	query, err := url.QueryUnescape(address.RawQuery)
	if _, unparsed := url.ParseQuery(address.RawQuery); err != nil || unparsed != nil {
		return malformed("the query string is not percent-encoded")
	}
	if !isText(address.Path) || !isText(query) {
		return malformed("the URL has a NUL byte or invalid UTF-8")
	}
	return nil
}

// readBody takes in the whole body, so that a slow sender holds no transaction.
func readBody(r *http.Request, limit int64) ([]byte, error) {
	tooLarge := domain.TooLarge.With("max", strconv.FormatInt(limit, 10))
	if r.ContentLength > limit {
		return nil, tooLarge
	}
	body, err := io.ReadAll(io.LimitReader(r.Body, limit+1))
	switch {
	case err != nil:
		return nil, malformed("the body was cut short")
	case int64(len(body)) > limit:
		return nil, tooLarge
	}
	return body, nil
}

// readJSON returns a body that is safe to decode. An empty one counts as {}.
func readJSON(r *http.Request, limit int64) ([]byte, error) {
	body, err := readBody(r, limit)
	if body = bytes.TrimSpace(bytes.TrimPrefix(body, []byte("\ufeff"))); err != nil || len(body) == 0 {
		return []byte("{}"), err
	}
	if !utf8.Valid(body) {
		return nil, malformed("the body is not UTF-8")
	}
	return body, checkJSON(body)
}

func checkJSON(body []byte) error {
	for tokens, depth := json.NewDecoder(bytes.NewReader(body)), 0; ; {
		token, err := tokens.Token()
		if errors.Is(err, io.EOF) && json.Valid(body) {
			return nil
		} else if err != nil {
			// The decoder's own message may quote part of a password.
			return malformed("the body is not JSON from byte " + strconv.FormatInt(tokens.InputOffset(), 10) + " on")
		}
		switch token {
		case json.Delim('{'), json.Delim('['):
			if depth++; depth > maxDepth {
				return malformed("the body is nested more than " + strconv.Itoa(maxDepth) + " deep")
			}
		case json.Delim('}'), json.Delim(']'):
			depth--
		}
		if text, ok := token.(string); ok && !isText(text) {
			return malformed("the body has a NUL character")
		}
	}
}

// clientName is the User-Agent, made fit to store.
func clientName(r *http.Request) string {
	name := []rune(strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return -1
	}, r.UserAgent()))
	return string(name[:min(len(name), maxClient)])
}

func bearerToken(r *http.Request) string {
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(token)
	}
	return ""
}
