// Package mailbox is an SMTP server on loopback that keeps what it receives, as
// one .eml file a message, and passes nothing on.
package mailbox

import (
	"context"
	"fmt"
	"io"
	"log"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/emersion/go-smtp"
)

const maxMessage = 1 << 20

// Mailbox is a running server. It is safe for concurrent use.
type Mailbox struct {
	// URL is smtp://127.0.0.1:port.
	URL  string
	Port int

	dir      string
	server   *smtp.Server
	listener net.Listener

	mu       sync.Mutex
	received []Message
	refusals map[string]*smtp.SMTPError
	// arrived is closed and replaced on every delivery.
	arrived chan struct{}
}

// Open starts a mailbox that adds to the messages in dir.
func Open(dir string) (*Mailbox, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	m := &Mailbox{
		URL: "smtp://" + listener.Addr().String(), Port: listener.Addr().(*net.TCPAddr).Port,
		dir: dir, listener: listener, refusals: map[string]*smtp.SMTPError{}, arrived: make(chan struct{}),
	}
	m.server = smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) { return session{m}, nil }))
	m.server.Domain, m.server.MaxMessageBytes, m.server.ReadTimeout = "localhost", maxMessage, time.Minute
	m.server.ErrorLog = log.New(io.Discard, "", 0) // The console may own the terminal.
	go func() { _ = m.server.Serve(listener) }()   // It ends with Close.
	return m, nil
}

// Close stops the server. The files stay.
func (m *Mailbox) Close() {
	_ = m.server.Close()
	_ = m.listener.Close() // Serve may not have taken it over yet.
}

// Refuse answers 550 to mail for address, until Accept.
func (m *Mailbox) Refuse(address string) {
	m.answer(address, &smtp.SMTPError{Code: 550, EnhancedCode: smtp.EnhancedCode{5, 1, 1}, Message: "No such mailbox"})
}

// Defer answers 451 to mail for address, until Accept.
func (m *Mailbox) Defer(address string) {
	m.answer(address, &smtp.SMTPError{Code: 451, EnhancedCode: smtp.EnhancedCode{4, 3, 0}, Message: "Try again later"})
}

// Accept takes mail for address again.
func (m *Mailbox) Accept(address string) { m.answer(address, nil) }

func (m *Mailbox) answer(address string, refusal *smtp.SMTPError) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.refusals[strings.ToLower(address)] = refusal
}

// To returns what address has received since Open, newest first.
func (m *Mailbox) To(address string) []Message {
	messages, _ := m.look(address)
	return messages
}

// Wait returns the nth message, counting from 1, that address receives after Open.
func (m *Mailbox) Wait(ctx context.Context, address string, nth int) (Message, error) {
	for {
		messages, arrived := m.look(address)
		if len(messages) >= nth {
			return messages[len(messages)-nth], nil
		}
		select {
		case <-arrived:
		case <-ctx.Done():
			return Message{}, fmt.Errorf("%s has %d messages, not %d: %w", address, len(messages), nth, ctx.Err())
		}
	}
}

func (m *Mailbox) look(address string) (messages []Message, arrived <-chan struct{}) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, message := range slices.Backward(m.received) {
		if strings.EqualFold(message.To, address) {
			messages = append(messages, message)
		}
	}
	return messages, m.arrived
}

func (m *Mailbox) keep(raw []byte) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	at := time.Now().UTC()
	message, err := parse(raw, at)
	if err != nil {
		return err
	}
	// The count keeps names apart under a coarse clock, and the rename keeps a reader from half a file.
	name := filepath.Join(m.dir, fmt.Sprintf("%s-%06d", at.Format(fileTime), len(m.received)))
	if err := os.WriteFile(name, raw, 0o600); err != nil {
		return err
	}
	if err := os.Rename(name, name+".eml"); err != nil {
		return err
	}
	m.received = append(m.received, message)
	close(m.arrived)
	m.arrived = make(chan struct{})
	return nil
}

type session struct{ box *Mailbox }

func (session) Reset()                               {}
func (session) Logout() error                        { return nil }
func (session) Mail(string, *smtp.MailOptions) error { return nil }

func (s session) Rcpt(to string, _ *smtp.RcptOptions) error {
	s.box.mu.Lock()
	defer s.box.mu.Unlock()
	if refusal := s.box.refusals[strings.ToLower(to)]; refusal != nil {
		return refusal
	}
	return nil
}

func (s session) Data(r io.Reader) error {
	raw, err := io.ReadAll(r)
	if err != nil {
		return err
	}
	return s.box.keep(raw)
}
