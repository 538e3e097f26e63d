package mailbox

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"io"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	"net/mail"
	"net/textproto"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

const fileTime = "20060102T150405.000000Z"

// Message is a received mail, decoded.
type Message struct {
	ID      string    `json:"id"`
	At      time.Time `json:"at"`
	From    string    `json:"from"`
	To      string    `json:"to"`
	Subject string    `json:"subject"`
	// Link is the address that the mail asks its reader to open, if any.
	Link string `json:"link"`
	Text string `json:"text"`
	HTML string `json:"html"`
}

// Read returns the messages in dir, newest first. The mailbox need not be running.
func Read(dir string) ([]Message, error) {
	files, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	messages := []Message{}
	for _, file := range slices.Backward(files) {
		stamp, _, _ := strings.Cut(file.Name(), "-")
		at, err := time.Parse(fileTime, stamp)
		if err != nil || filepath.Ext(file.Name()) != ".eml" {
			continue
		}
		raw, err := os.ReadFile(filepath.Join(dir, file.Name()))
		if err != nil {
			return nil, err
		}
		message, err := parse(raw, at)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file.Name(), err)
		}
		messages = append(messages, message)
	}
	return messages, nil
}

var (
	href     = regexp.MustCompile(`href="(https?://[^"]+)"`)
	bareLink = regexp.MustCompile(`(?m)^https?://\S+`)
)

func parse(raw []byte, at time.Time) (Message, error) {
	source, err := mail.ReadMessage(bytes.NewReader(raw))
	if err != nil {
		return Message{}, err
	}
	header := func(name string) string {
		decoded, _ := new(mime.WordDecoder).DecodeHeader(source.Header.Get(name))
		return cmp.Or(decoded, source.Header.Get(name))
	}
	m := Message{ID: header("Message-ID"), At: at, From: header("From"), To: header("To"), Subject: header("Subject")}
	if to, err := mail.ParseAddress(source.Header.Get("To")); err == nil {
		m.To = to.Address
	}
	err = m.readPart(textproto.MIMEHeader(source.Header), source.Body)
	m.Link = bareLink.FindString(m.Text)
	if found := href.FindStringSubmatch(m.HTML); found != nil {
		m.Link = html.UnescapeString(found[1])
	}
	return m, err
}

func (m *Message) readPart(header textproto.MIMEHeader, body io.Reader) error {
	kind, parameters, _ := mime.ParseMediaType(header.Get("Content-Type")) // Without one it is plain text.
	if strings.HasPrefix(kind, "multipart/") {
		for parts := multipart.NewReader(body, parameters["boundary"]); ; {
			part, err := parts.NextRawPart()
			if errors.Is(err, io.EOF) {
				return nil
			}
			if err == nil {
				err = m.readPart(part.Header, part)
			}
			if err != nil {
				return err
			}
		}
	}
	switch strings.ToLower(header.Get("Content-Transfer-Encoding")) {
	case "quoted-printable":
		body = quotedprintable.NewReader(body)
	case "base64":
		body = base64.NewDecoder(base64.StdEncoding, body)
	}
	content, err := io.ReadAll(body)
	text := strings.ReplaceAll(string(content), "\r\n", "\n")
	if kind == "text/html" {
		m.HTML += text
	} else {
		m.Text += text
	}
	return err
}
