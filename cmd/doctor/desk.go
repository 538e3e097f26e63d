package doctor

import (
	"context"
	"errors"
	"net/http"
	"os/exec"
	"strings"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/domain/signin"
	"gatehouse/store/session"
)

// Config records whether the profiles could be read, and reports that.
func (d *Doctor) Config(path string, err error) bool { return d.judge("config", err, "path", path) }

// Server checks a server and its Auth, as an operator's machine reaches them.
func (d *Doctor) Server(ctx context.Context, url string, allowHTTP bool, client op.Client) bool {
	var info op.ServerInfo
	if !d.try(ctx, "server", func(ctx context.Context) (err error) {
		if err = signin.CheckTransport(url, allowHTTP); err == nil {
			info, err = signin.Describe(ctx, client)
		}
		return err
	}, "url", url) {
		return false
	}
	d.try(ctx, "ready", func(ctx context.Context) error { return d.ready(ctx, url) })
	if err := signin.CheckTransport(info.AuthURL, allowHTTP); err != nil {
		return d.judge("auth", err)
	}
	return d.auth(ctx, info.AuthURL, info.AnonKey)
}

// ready also reads the server's clock, from the answer's date.
func (d *Doctor) ready(ctx context.Context, url string) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url+"/readyz", nil)
	if err != nil {
		return err
	}
	answer, err := http.DefaultTransport.RoundTrip(request)
	if err != nil {
		return domain.Unreachable.Because(err)
	}
	defer answer.Body.Close()
	if date, err := http.ParseTime(answer.Header.Get("Date")); err == nil {
		d.compareClocks("clock", date)
	}
	// A proxy may keep this route to itself, which says nothing against the server.
	if answer.StatusCode == http.StatusServiceUnavailable {
		return domain.DatabaseUnavailable
	}
	return nil
}

// Session records who is signed in. Nobody is no fault.
func (d *Doctor) Session(me domain.Me, err error) {
	if code := domain.CodeOf(err); code.EndsSession() {
		d.note(Warning, "session", d.Words.Err(err), "doctor.session.fix")
		return
	}
	d.judge("session", err, "email", me.Email, "role", me.Role)
}

// Keyring checks that the keyring answers. Without one a session can still live in memory or a file.
func (d *Doctor) Keyring(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	switch err := session.ProbeKeyring(ctx); {
	case err == nil:
		d.ok("keyring")
	case errors.Is(err, signin.NoKeyring):
		d.note(Warning, "keyring", d.Words.T("doctor.keyring.none"), "doctor.keyring.fix")
	default:
		d.note(Warning, "keyring", d.Words.Err(err), "doctor.keyring.unlock")
	}
}

// Clipboard checks the part of the way to the clipboard that is on this host.
// No terminal tells whether it honoured a copy.
func (d *Doctor) Clipboard(ctx context.Context) {
	switch inTmux := d.Getenv("TMUX") != ""; {
	case inTmux && !tmuxIsRecent(ctx):
		d.note(Warning, "clipboard", d.Words.T("doctor.clipboard.old_tmux"), "doctor.clipboard.upgrade")
	case !inTmux && (d.Getenv("STY") != "" || d.Getenv("TERM") == "linux" || d.Getenv("TERM_PROGRAM") == "Apple_Terminal"):
		d.note(Warning, "clipboard", d.Words.T("doctor.clipboard.ignored"), "doctor.clipboard.fix")
	default:
		d.ok("clipboard")
	}
}

// tmuxIsRecent reports whether tmux is 3.2 or later, which can set the outer clipboard.
func tmuxIsRecent(ctx context.Context) bool {
	version, _ := exec.CommandContext(ctx, "tmux", "-V").Output() // No answer is no recent tmux.
	return strings.TrimLeft(string(version), "abcdefghijklmnopqrstuvwxyz -") >= "3.2"
}
