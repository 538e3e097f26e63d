package cmd

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"gatehouse/cmd/cli"
	"gatehouse/config"
	"gatehouse/domain"
	"gatehouse/domain/signin"
	"gatehouse/store/session"
)

const otherServer domain.Code = "other_server" // name

func sessionCommands(a *app) []*cobra.Command {
	return []*cobra.Command{loginCommand(a), logoutCommand(a), whoamiCommand(a), tokenCommand(a), profileCommand(a)}
}

type loginOptions struct {
	server, email, provider, code string
	passwordStdin, allowHTTP      bool
	place                         signin.Place
}

func loginCommand(a *app) *cobra.Command {
	var options loginOptions
	command := &cobra.Command{
		Use:   "login",
		Short: "Sign in, and store the session for the console and the other commands",
		Long: `Sign in, and store the session for the console and the other commands.

A server that no profile has yet gets a new profile, which becomes the default
unless --profile names it. The session goes to the OS keyring; it is written to a
file only if you ask for that.`,
		Example: `  gatehouse login --server https://gatehouse.example.com
  gatehouse login --provider google
  gatehouse login --email mika@example.com --password-stdin --session-store file < password.txt`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return a.login(command.Context(), options) },
	}
	flags := command.Flags()
	flags.StringVar(&options.server, "server", "", "the server's `URL`")
	flags.StringVar(&options.email, "email", "", "sign in with this `ADDRESS`")
	flags.BoolVar(&options.passwordStdin, "password-stdin", false, "read the password from the first line of standard input")
	flags.StringVar(&options.code, "code", "", "the two-factor code's six `DIGITS`")
	flags.StringVar(&options.provider, "provider", "", "sign in through a browser with the OAuth provider of this `NAME`")
	flags.BoolVar(&options.allowHTTP, "allow-http", false, "let the profile use plain http beyond loopback")
	cli.Choice(command, &options.place, "session-store", "where to keep the session", []signin.Place{signin.Keyring, signin.File})
	command.MarkFlagsMutuallyExclusive("provider", "email")
	command.MarkFlagsMutuallyExclusive("provider", "password-stdin")
	return command
}

func (a *app) login(ctx context.Context, options loginOptions) error {
	profile, err := a.loginProfile(ctx, options)
	if err != nil {
		return err
	}
	a.adopt(profile)
	profile.AllowHTTP = profile.AllowHTTP || options.allowHTTP
	c, err := a.dial(ctx, profile)
	if err != nil {
		return err
	}
	place, err := a.loginPlace(ctx, cmp.Or(options.place, profile.SessionStore))
	if err != nil {
		return err
	}
	me, err := a.signIn(ctx, c.flow, options)
	if err == nil {
		err = a.awaitKeyring(ctx, func(ctx context.Context) error { return a.keep(ctx, c, place) })
	}
	if err != nil {
		c.flow.Abandon(ctx)
		return err
	}
	// Without --profile, the commands that follow must find this session.
	if a.profile == "" && options.server != "" {
		if err := a.makeDefault(profile.Name); err != nil {
			return err
		}
	}
	return a.Report(identityOf(c, me),
		a.Words.T("login.done", "community", me.Community.Name, "email", me.Email, "role", me.Role),
		a.Words.T("login.kept", "name", profile.Name, "place", a.Words.T("place."+string(place))))
}

// loginProfile returns the profile to sign in to. A new one is named, and saved only once that has worked.
func (a *app) loginProfile(ctx context.Context, options loginOptions) (config.Profile, error) {
	file, err := config.Load(config.Path(a.getenv))
	if err != nil {
		return config.Profile{}, err
	}
	name, server := a.profile, options.server
	if name == "" {
		if server = cmp.Or(server, a.getenv("GATEHOUSE_SERVER")); server == "" {
			name = a.getenv("GATEHOUSE_PROFILE")
		}
	}
	if server == "" && len(file.Profiles) > 0 {
		profile, err := file.Find(name)
		return profile, cli.Usage(err)
	}
	if server == "" {
		if server, err = a.Ask(ctx, a.Words.T("field.server")+":"); err != nil {
			return config.Profile{}, err
		}
	}

	profile, err := a.unsavedProfile(server)
	if name == "" {
		profile, err = a.profileOf(file, server)
	}
	if err != nil {
		return profile, err
	}
	if known, ok := file.Profiles[name]; ok {
		if known.Server != profile.Server {
			return profile, cli.Usage(otherServer.With("name", name))
		}
		return known, nil
	}
	profile.Name = cmp.Or(profile.Name, name, freshName(file, profile.Server))
	profile, err = profile.Clean()
	return profile, cli.Usage(err)
}

// loginPlace settles where the session will go before a password is asked for.
func (a *app) loginPlace(ctx context.Context, wanted signin.Place) (signin.Place, error) {
	if wanted == signin.File {
		return wanted, nil
	}
	err := a.awaitKeyring(ctx, session.ProbeKeyring)
	if err == nil || !a.CanAsk() || ctx.Err() != nil {
		return signin.Keyring, err
	}
	a.Note(a.Words.Err(err))
	return signin.File, a.Confirm(ctx, a.Words.T("login.offer_file", "dir", config.SessionDir(a.getenv)))
}

// keep stores a connection's session in a place, and notes that place in the
// profile so that the next start looks there.
func (a *app) keep(ctx context.Context, c connection, place signin.Place) error {
	profile := c.profile
	profile.SessionStore = place
	if err := c.flow.Keep(ctx, a.store(profile)); err != nil {
		return err
	}
	err := config.Update(config.Path(a.getenv), func(file *config.File) error {
		saved, ok := file.Profiles[profile.Name]
		if !ok {
			saved = c.profile
		}
		if saved.AllowHTTP = profile.AllowHTTP; place != cmp.Or(saved.SessionStore, signin.Keyring) {
			saved.SessionStore = place
		}
		return file.Put(saved)
	})
	// A token must not linger on disk once the profile has turned away from it.
	if profile.SessionStore = signin.File; place != signin.File {
		err = errors.Join(err, a.store(profile).Delete(ctx))
	}
	return err
}
