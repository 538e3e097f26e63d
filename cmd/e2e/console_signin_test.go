//go:build unix

package e2e

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"gatehouse/cmd/rig"
	"gatehouse/cmd/rig/console"
	"gatehouse/domain"
	"gatehouse/domain/op"
)

func signInForm(c *rig.Community, env ...string) *console.Console {
	return rig.NewDesk(c.T, append(env, "GATEHOUSE_SERVER="+c.World.URL)...).Open().Sees("E-mail")
}

func TestWrongPasswordsStayOnTheFormAndThenCountDown(t *testing.T) {
	c := rig.New(t)
	screen := signInForm(c).Type(c.Super.Email).Press("enter")
	for try := range 4 {
		screen.Press("ctrl+u").Type(strings.Repeat("x", 9+try)).Press("enter").Sees("Wrong e-mail or password", c.Super.Email, strings.Repeat("•", 9+try))
		screen.Press("ctrl+g").Sees("パスワード").SeesNo("処理中").Press("ctrl+g").Sees("Wrong e-mail")
	}
	screen.Press("enter").Sees("Too many tries")
}

func TestSomeoneWhoIsNoAdminIsSignedOutAgain(t *testing.T) {
	c := rig.New(t)
	user := c.World.User(t)
	user.SignInAt(signInForm(c)).Sees("This account has no admin access")
	rig.Equal(t, "sessions left: their other one", rig.Ask[int](t, c.World, `select count(*) from auth.sessions where user_id = $1`, user.UserID), 1)
}

func TestAnIdleSessionWarnsEndsAndGivesTheDraftBack(t *testing.T) {
	c := rig.New(t)
	admin := c.Admin(superAdmin)
	screen := toCell(admin.Console(), domain.OwnersEdit).Press("space").Sees("1 unsaved")
	// The keys just pressed may still be on their way to the server.
	showsAfter := func(idle time.Duration, text string) {
		rig.Until(t, text, func() bool {
			idleFor(c, admin, idle)
			return strings.Contains(screen.Screen(), text)
		})
	}
	showsAfter(8*time.Hour-2*time.Minute, "Idle: this session ends in")
	showsAfter(8*time.Hour, "ended because it was idle")
	// The matrix can show that refusal a round trip before the form is there to type in.
	screen.Sees("ended because it was idle", "▸ Password").SeesNo("owners.edit")
	screen.Type(admin.Password).Press("enter").Sees("1 unsaved", "owners.edit")
}

func TestTwoFactorIsEnrolledAndThenAskedFor(t *testing.T) {
	c := rig.New(t)
	screen := c.Super.Console().Resize(80, 24).Press("@").Sees(c.Name, superAdmin, "in memory only").Press("t").Sees("Scan the code", "█▀▀")
	secret := screen.Press("ctrl+y").Clipboard()
	screen.Sees(secret[:4]).Type(totpCode(t, secret)).Press("enter").Sees("Two-factor sign-in is on")

	again := c.Super.SignInAt(signInForm(c)).Sees("six digits").Type("000000").Press("enter").Sees("That code is wrong")
	again.Type(totpCode(t, secret)).Press("enter").Sees("Needs attention")
	desk := rig.NewDesk(t).Login(c.Super, "--session-store", "file", "--code", totpCode(t, secret))
	rig.Contains(t, desk.Run("whoami"), c.Super.Email)
}

func TestPasswordsAreChangedAndForgotten(t *testing.T) {
	c := rig.New(t)
	screen := c.Super.Console().Press("@", "p").Sees("Change your password").Type("not the password").Press("enter")
	screen.Type("the next password").Press("enter").Type("the next password").Press("enter").Sees("not your current password")
	screen.Press("ctrl+u").Type(c.Super.Password).Press("ctrl+s").Sees("Password changed")
	c.Super.Password = "the next password"
	c.Super.SignIn()

	screen.Press("@", "o").Sees("for admins only").Press("ctrl+f").Sees("Forgot your password?", c.Super.Email).Press("enter").Sees("a link is on its")
	rig.Contains(t, c.Mail(c.Super.Email, 1).Subject, "Reset")
}

func TestOAuthOverSSHAndOnADesktop(t *testing.T) {
	c := rig.New(t)
	browse := func(screen *console.Console, email string) string {
		screen.Sees("continue with").Press("ctrl+o").Sees("/authorize").Press("ctrl+y").Sees("Copied")
		redirected, err := c.World.Provider.Browse(t.Context(), screen.Clipboard(), email)
		rig.Must(t, err)
		return redirected
	}
	ssh := signInForm(c, "SSH_CONNECTION=192.0.2.1 50000 192.0.2.2 22")
	ssh.Paste(browse(ssh, c.Super.Email)).Press("enter").Sees("Needs attention")

	opened := filepath.Join(t.TempDir(), "opened")
	rig.Must(t, os.WriteFile(opened+".sh", []byte("#!/bin/sh\necho \"$1\" > "+opened+"\n"), 0o700))
	desktop := signInForm(c, "BROWSER="+opened+".sh", "DISPLAY=:0")
	rig.Equal(t, "the loopback page", c.World.Stranger(t).Via("").Send(http.MethodGet, browse(desktop, c.Super.Email), "").Status, http.StatusOK)
	desktop.Sees("Needs attention")
	rig.Until(t, "the browser opened", func() bool { url, _ := os.ReadFile(opened); return strings.Contains(string(url), "code_challenge=") })

	stranger := signInForm(c, "SSH_TTY=/dev/pts/0")
	stranger.Paste(browse(stranger, rig.Email("stranger"))).Press("enter").Sees("This account has no admin access")

	founder := signInForm(c, "SSH_TTY=/dev/pts/0").Sees("Register").Press("ctrl+t").Sees("Community name").Type("By provider")
	founder.Paste(browse(founder, rig.Email("founder"))).Press("enter").Sees("By provider", "No spaces yet")
}

func TestAFirstRunAsksForTheServerAndProfilesSwitch(t *testing.T) {
	c := rig.New(t)
	desk := rig.NewDesk(t)
	screen := desk.Open().Sees("Welcome").Type("http://gatehouse.example.com").Press("enter").Sees("allow")
	screen.Press("ctrl+u").Type(c.World.URL).Press("enter").Sees("This host has no keyring")
	c.Super.SignInAt(screen).Sees("in memory only").Press("q").Exits()
	rig.Contains(t, desk.Run("profile", "list"), c.World.URL)

	desk.Run("profile", "add", "production", "--server", c.World.URL, "--color", "red", "--read-only")
	desk.Login(c.Super, "--profile", "production", "--session-store", "file")
	screen = c.Super.SignInAt(desk.Open("--profile", "default")).Sees("Needs attention").SeesNo("read-only")
	screen.Press(":").Type("production").SeesRow("▸", "switch to profile production").Press("enter").Sees("PRODUCTION", "read-only", "Needs attention")
}

func TestASessionEndedElsewhereClosesItsConsole(t *testing.T) {
	c := rig.New(t)
	first, second := c.Super.Console(), c.Super.Console()
	second.Press("@", "s").Sees("Your sessions", "this one", "gatehouse/")
	rig.Do(c.Super, op.SignOut, rig.Body(op.SignOutScope{All: true}))
	first.Sees("This session was ended").SeesNo("Needs attention")
	second.Sees("This session was ended").SeesNo("Your sessions")
}

func TestTheDirectProfileNeedsNoServer(t *testing.T) {
	t.Parallel()
	w := rig.Bare(t)
	w.Replica = &rig.Replica{}
	c, desk := w.Community(t), rig.NewDesk(t, w.Env()...)
	desk.Run("profile", "add", "emergency", "--direct", "--session-store", "file")
	rig.Contains(t, desk.Fails(4, "owners", "list"), "not signed in")
	c.Super.SignInAt(desk.Open()).Sees("Needs attention").Press("q").Exits()

	email := rig.Email("owner")
	desk.Run("owners", "invite", email, "--name", "Taro")
	rig.Equal(t, "mails sent before the command ended", len(w.Mailbox.To(email)), 1)
	rig.Contains(t, desk.Run("audit", "list", "--action", "owner.invite"), c.Super.Email)
}
