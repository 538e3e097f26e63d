package mail

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"io"
	"log"
	"net"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/emersion/go-sasl"
	"github.com/emersion/go-smtp"
	gomail "github.com/wneessen/go-mail"
)

func TestARetryHasTheSameMessageID(t *testing.T) {
	t.Parallel()
	box, sender := openMailbox(t)
	m, other := invite(), invite()
	other.Key = "link/2"
	box.Refuse(m.To)
	refused(t, sender.Send(t.Context(), m), true, "550 5.1.1 No such mailbox")
	box.Defer(m.To)
	refused(t, sender.Send(t.Context(), m), false, "Try again later")
	box.Accept(m.To)
	succeeds(t, sender.Send(t.Context(), m))
	succeeds(t, sender.Send(t.Context(), m))
	succeeds(t, sender.Send(t.Context(), other))
	if got := box.To(m.To); got[2].ID != got[1].ID || got[1].ID == got[0].ID {
		t.Errorf("ids are %s, %s, %s", got[2].ID, got[1].ID, got[0].ID)
	}
	box.Close()
	refused(t, sender.Send(t.Context(), m), false, "refused")
}

func TestSMTPSettings(t *testing.T) {
	t.Parallel()
	for _, address := range []string{"", "mail.example.com:587", "http://u:s3cret@mail.example.com", "smtp://u:s3cret/x@mail.example.com", "smtp://mail.example.com:99999"} {
		if _, err := NewSMTP(address, from); err == nil || strings.Contains(err.Error(), "s3cret") {
			t.Errorf("%q gave %v", address, err)
		}
	}
	if _, err := NewSMTP("smtp://mail.example.com", "nobody"); err == nil {
		t.Error("a sender without an address was accepted")
	}
	sender, err := NewSMTP("smtp://mail.example.com", from)
	if err != nil || sender.policy != gomail.TLSMandatory || sender.port != 587 {
		t.Errorf("a remote host gave %+v, %v", sender, err)
	}
}

func TestNothingIsSentWhenSTARTTLSIsNotOffered(t *testing.T) {
	t.Parallel()
	box, sender := openMailbox(t)
	sender.policy = gomail.TLSMandatory
	refused(t, sender.Send(t.Context(), invite()), false, "STARTTLS")
	if len(box.To(invite().To)) > 0 {
		t.Error("the mail went in the clear")
	}
}

// guarded takes mail only after a sign-in, which go-smtp allows only over TLS.
type guarded struct{ signedIn bool }

func (*guarded) Reset()                               {}
func (*guarded) Logout() error                        { return nil }
func (*guarded) Rcpt(string, *smtp.RcptOptions) error { return nil }
func (*guarded) Data(io.Reader) error                 { return nil }
func (*guarded) AuthMechanisms() []string             { return []string{sasl.Plain} }

func (g *guarded) Mail(string, *smtp.MailOptions) error {
	if !g.signedIn {
		return smtp.ErrAuthRequired
	}
	return nil
}

func (g *guarded) Auth(string) (sasl.Server, error) {
	return sasl.NewPlainServer(func(_, user, password string) error {
		if g.signedIn = user == "user" && password == "s3cret@1"; !g.signedIn {
			return &smtp.SMTPError{Code: 535, Message: password + " is wrong"}
		}
		return nil
	}), nil
}

func TestSigningInOverTLS(t *testing.T) {
	t.Parallel()
	certified := httptest.NewTLSServer(nil) // It has a certificate for 127.0.0.1.
	certified.Close()
	roots := x509.NewCertPool()
	roots.AddCert(certified.Certificate())
	for _, scheme := range []string{"smtp", "smtps"} {
		server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) { return &guarded{}, nil }))
		server.TLSConfig, server.ErrorLog = &tls.Config{Certificates: certified.TLS.Certificates}, log.New(io.Discard, "", 0)
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		succeeds(t, err)
		if scheme == "smtps" {
			listener = tls.NewListener(listener, server.TLSConfig)
		}
		go func() { _ = server.Serve(listener) }()
		defer server.Close()

		sender, err := NewSMTP(scheme+"://user:s3cret%401@"+listener.Addr().String(), from)
		succeeds(t, err)
		if scheme == "smtp" {
			sender.policy = gomail.TLSMandatory // As it is for any host but this one.
		}
		refused(t, sender.Send(t.Context(), invite()), false, "certificate")
		sender.tls.RootCAs = roots
		succeeds(t, sender.Check(t.Context()))
		succeeds(t, sender.Send(t.Context(), invite()))
		sender.password = "s3cret-old"
		refused(t, sender.Send(t.Context(), invite()), true, "535")
		sender.password = `s3cret\"old`
		refused(t, sender.Send(t.Context(), invite()), true, "… is wrong")
		refused(t, sender.Check(t.Context()), false, "… is wrong")
	}
}

func TestASilentServerIsLeftWhenTheContextEnds(t *testing.T) {
	t.Parallel()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	succeeds(t, err)
	defer listener.Close()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	go func() {
		if conn, err := listener.Accept(); err == nil {
			defer conn.Close()
			_, _ = io.WriteString(conn, "220 hello\r\n")
			_, _ = conn.Read(make([]byte, 1))
			cancel()
			_, _ = io.Copy(io.Discard, conn)
		}
	}()
	sender, err := NewSMTP("smtp://"+listener.Addr().String(), from)
	succeeds(t, err)
	refused(t, sender.Send(ctx, invite()), false, "closed")
}
