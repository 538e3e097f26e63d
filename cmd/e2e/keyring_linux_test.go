package e2e

import (
	"bufio"
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"

	"gatehouse/cmd/rig"
	"gatehouse/domain/op"
	"gatehouse/store/local"
)

// withBus gives a desk a session bus on which nothing starts by itself.
func withBus(t *testing.T, desk *rig.Desk) *dbus.Conn {
	config := filepath.Join(t.TempDir(), "bus.conf")
	rig.Must(t, os.WriteFile(config, []byte(`<busconfig><type>session</type><listen>unix:tmpdir=/tmp</listen>
		<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`), 0o600))
	daemon := exec.Command(need(t, "dbus-daemon"), "--config-file", config, "--nofork", "--print-address")
	out, err := daemon.StdoutPipe()
	rig.Must(t, err)
	background(t, daemon)
	address, err := bufio.NewReader(out).ReadString('\n')
	rig.Must(t, err)
	desk.Env = append(desk.Env, "DBUS_SESSION_BUS_ADDRESS="+strings.TrimSpace(address))
	bus, err := dbus.Connect(strings.TrimSpace(address))
	rig.Must(t, err)
	t.Cleanup(func() { _ = bus.Close() })
	return bus
}

const (
	secretService = "org.freedesktop.secrets"
	loginKeyring  = "/org/freedesktop/secrets/collection/login"
)

func withKeyring(t *testing.T) *rig.Desk {
	desk := rig.NewDesk(t)
	startKeyring(t, desk)
	return desk
}

func startKeyring(t *testing.T, desk *rig.Desk) *dbus.Conn {
	bus := withBus(t, desk)
	daemon := exec.Command(need(t, "gnome-keyring-daemon"), "--foreground", "--unlock", "--components=secrets")
	daemon.Env, daemon.Stdin = rig.Environment(t.TempDir(), desk.Env...), strings.NewReader("keyring password")
	background(t, daemon)
	rig.Until(t, "the login keyring unlocked", func() bool {
		locked, err := bus.Object(secretService, loginKeyring).GetProperty("org.freedesktop.Secret.Collection.Locked")
		return err == nil && locked.Value() == false
	})
	return bus
}

// onDisk returns all that is in a desk's files.
func onDisk(desk *rig.Desk) (all string) {
	rig.Must(desk.T, filepath.WalkDir(desk.Home, func(path string, _ fs.DirEntry, err error) error {
		text, _ := os.ReadFile(path)
		all += string(text)
		return err
	}))
	return all
}

func TestWithAKeyringTheConsoleOpensSignedIn(t *testing.T) {
	c := rig.New(t)
	admin := c.Admin(supportAgent)
	desk := withKeyring(t).Login(admin)
	desk.Open().Sees("Needs attention").Press("@").Sees("in the OS keyring")
	rig.Lacks(t, onDisk(desk), "eyJ", "refresh")

	token := strings.TrimSpace(desk.Run("token"))
	rig.Do(admin.WithToken(token), op.GetMe, none)
	desk.Run("logout")
	desk.Fails(4, "whoami")
	rig.Equal(t, "the token after logout", admin.WithToken(token).Send("GET", op.GetMe.Path(), "").Status, 401)
	rig.Do(admin, op.GetMe, none)

	desk.Login(admin)
	rig.Do(c.Super, op.SuspendAdmin, rig.On(admin.ID, op.Withdrawal{}))
	rig.Lacks(t, desk.Open().Sees("it was suspended").Raw(), "Owners", c.Name)
}

func TestWithNoKeyringNoTokenIsWrittenUnasked(t *testing.T) {
	c := rig.New(t)
	desk := rig.NewDesk(t)
	refused := desk.Try(c.Super.Password, "login", "--server", c.World.URL, "--email", c.Super.Email, "--password-stdin")
	rig.Contains(t, refused.Err, "--session-store file")
	desk.Run("profile", "add", "work", "--server", c.World.URL)
	screen := c.Super.SignInAt(desk.Open("--profile", "work").Sees("This host has no keyring")).Sees("press @ then f")
	rig.Lacks(t, onDisk(desk), "eyJ")

	screen.Press("@", "f").Sees("mode 0600").Press("y").Sees("now kept in a file")
	file, err := os.Stat(filepath.Join(desk.Home, ".local/state/gatehouse/sessions/work.json"))
	rig.Must(t, err)
	rig.Equal(t, "mode", file.Mode().Perm(), 0o600)
	desk.Run("--profile", "work", "logout", "--all")
	rig.Equal(t, "another device", c.Super.Send("GET", op.GetMe.Path(), "").Status, 401)
	rig.Lacks(t, onDisk(desk), "eyJ")
}

// With no desktop to ask on, the keyring dismisses its own prompt.
func TestALockedKeyringIsNamed(t *testing.T) {
	c, desk := rig.New(t), rig.NewDesk(t)
	bus := startKeyring(t, desk)
	desk.Login(c.Super)
	rig.Must(t, bus.Object(secretService, "/org/freedesktop/secrets").Call("org.freedesktop.Secret.Service.Lock", 0, []dbus.ObjectPath{loginKeyring}).Err)

	rig.Contains(t, desk.Try("", "whoami").Err, "The keyring is locked, or has not been set up", "--session-store file")
	c.Super.SignInAt(desk.Open().Sees("The keyring is locked")).Sees("Needs attention")
	rig.Lacks(t, onDisk(desk), "eyJ")
}

// silentKeyring is a Secret Service that waits for ever, as a locked one does for its prompt.
type silentKeyring struct{ released <-chan struct{} }

func (s silentKeyring) Get(string, string) (dbus.Variant, *dbus.Error) {
	<-s.released
	return dbus.Variant{}, &dbus.ErrMsgNoObject
}

func TestAKeyringThatNeverAnswersCanBeSkipped(t *testing.T) {
	c := rig.New(t)
	desk := rig.NewDesk(t)
	bus := withBus(t, desk)
	rig.Must(t, bus.Export(silentKeyring{t.Context().Done()}, "/org/freedesktop/secrets", "org.freedesktop.DBus.Properties"))
	_, err := bus.RequestName(secretService, dbus.NameFlagDoNotQueue)
	rig.Must(t, err)
	desk.Run("profile", "add", "work", "--server", c.World.URL)

	screen := desk.Open().Sees("Waiting for the keyring").Press("esc").Sees("stays in memory")
	c.Super.SignInAt(screen).Sees("Needs attention")
	rig.Contains(t, desk.Try("", "whoami").Err, "keyring")
}

func TestEightProcessesShareOneSessionThroughManyRotations(t *testing.T) {
	t.Parallel()
	for name, newDesk := range map[string]func(*testing.T) *rig.Desk{
		"keyring": withKeyring, "file": func(t *testing.T) *rig.Desk { return rig.NewDesk(t) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := withAuth(t, local.AuthOptions{TokenLife: 3 * time.Second}).Community(t)
			desk := newDesk(t).Login(c.Super, "--session-store", name)
			rotations := func() int {
				return rig.Ask[int](t, c.World, `select count(*) from auth.refresh_tokens where user_id = $1::text and revoked`, c.Super.UserID.String())
			}
			for rotations() < 6 {
				for _, result := range rig.Race(8, func(int) rig.Result { return desk.Try("", "whoami", "--json") }) {
					var me struct{ Email string }
					if json.Unmarshal([]byte(result.Out), &me) != nil || me.Email != c.Super.Email {
						t.Fatalf("after %d rotations: %+v", rotations(), result)
					}
				}
			}
		})
	}
}
