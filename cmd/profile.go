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
)

// listedProfile is a profile as the commands print it.
type listedProfile struct {
	config.Profile
	Default bool `json:"default"`
}

func listed(file config.File, name string) listedProfile {
	profile := file.Profiles[name]
	profile.SessionStore = cmp.Or(profile.SessionStore, signin.Keyring)
	usual, _ := file.Find("")
	return listedProfile{profile, usual.Name == name}
}

func profileCommand(a *app) *cobra.Command {
	group := &cobra.Command{
		Use:     "profile",
		Aliases: []string{"profiles"},
		Short:   "Keep a profile for each server that you work with",
		Example: "  gatehouse profile add production --server https://gatehouse.example.com --color red\n  gatehouse profile use production",
	}
	group.AddCommand(&cobra.Command{
		Use: "list", Short: "List the profiles", Example: "  gatehouse profile list", Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return a.listProfiles() },
	}, &cobra.Command{
		Use: "show [NAME]", Short: "Show a profile, and the file that it is in", Example: "  gatehouse profile show production",
		Args: cobra.MaximumNArgs(1), ValidArgsFunction: a.completeProfiles,
		RunE: func(_ *cobra.Command, args []string) error {
			return a.showProfile(cmp.Or(append(args, a.profile, a.getenv("GATEHOUSE_PROFILE"))...))
		},
	}, profileAddCommand(a), profileSetCommand(a), &cobra.Command{
		Use: "use NAME", Short: "Make a profile the default", Example: "  gatehouse profile use staging",
		Args: cobra.ExactArgs(1), ValidArgsFunction: a.completeProfiles,
		RunE: func(_ *cobra.Command, args []string) error {
			if err := a.makeDefault(args[0]); err != nil {
				return err
			}
			return a.reportProfile(args[0], "profile.default")
		},
	}, &cobra.Command{
		Use: "remove NAME", Short: "Sign out of a profile and remove it", Example: "  gatehouse profile remove staging --yes",
		Args: cobra.ExactArgs(1), ValidArgsFunction: a.completeProfiles,
		RunE: func(command *cobra.Command, args []string) error { return a.removeProfile(command.Context(), args[0]) },
	})
	return group
}

func (a *app) listProfiles() error {
	file, err := config.Load(config.Path(a.getenv))
	if err != nil {
		return err
	}
	var rows []listedProfile
	for _, name := range file.Names() {
		rows = append(rows, listed(file, name))
	}
	type column = cli.Column[listedProfile]
	return cli.List(a.Shell, cli.One(rows),
		column{Name: "name", Whole: true, Value: func(p listedProfile) string { return p.Name }},
		column{Name: "server", Value: func(p listedProfile) string { return cmp.Or(p.Server, "direct") }},
		column{Name: "default", Value: func(p listedProfile) string { return a.YesNo(p.Default) }},
		column{Name: "read_only", Value: func(p listedProfile) string { return a.YesNo(p.ReadOnly) }},
		column{Name: "session_store", Value: func(p listedProfile) string { return string(p.SessionStore) }})
}

func (a *app) findProfile(name string) (listedProfile, error) {
	file, err := config.Load(config.Path(a.getenv))
	if err != nil {
		return listedProfile{}, err
	}
	profile, err := file.Find(name)
	return listed(file, profile.Name), cli.Usage(err)
}

func (a *app) showProfile(name string) error {
	p, err := a.findProfile(name)
	if err != nil {
		return err
	}
	return a.Show(p,
		cli.Field{Name: "name", Value: p.Name},
		cli.Field{Name: "server", Value: p.Server},
		cli.Field{Name: "default", Value: a.YesNo(p.Default)},
		cli.Field{Name: "color", Value: p.Color},
		cli.Field{Name: "read_only", Value: a.YesNo(p.ReadOnly)},
		cli.Field{Name: "language", Value: string(p.Language)},
		cli.Field{Name: "ascii", Value: a.YesNo(p.ASCII)},
		cli.Field{Name: "session_store", Value: string(p.SessionStore)},
		cli.Field{Name: "allow_http", Value: a.YesNo(p.AllowHTTP)},
		cli.Field{Name: "direct", Value: a.YesNo(p.Direct)},
		cli.Field{Name: "file", Value: config.Path(a.getenv)})
}

func (a *app) reportProfile(name, sentence string) error {
	profile, err := a.findProfile(name)
	if err != nil {
		return err
	}
	return a.Report(profile, a.Words.T(sentence, "name", name))
}

func (a *app) makeDefault(name string) error {
	return config.Update(config.Path(a.getenv), func(file *config.File) error {
		profile, err := file.Find(name)
		file.Default = profile.Name
		return cli.Usage(err)
	})
}

func (a *app) removeProfile(ctx context.Context, name string) error {
	profile, err := a.findProfile(name)
	if err != nil {
		return err
	}
	if err := a.Confirm(ctx, a.Words.T("profile.remove", "name", profile.Name)); err != nil {
		return err
	}
	a.leave(ctx, profile.Profile)
	if err := config.Update(config.Path(a.getenv), func(file *config.File) error { file.Remove(profile.Name); return nil }); err != nil {
		return err
	}
	return a.Report(profile, a.Words.T("profile.removed", "name", profile.Name))
}

// leave signs out of a profile whose stored session is about to be lost sight
// of. A server that is gone must not keep anyone from removing its profile.
func (a *app) leave(ctx context.Context, profile config.Profile) {
	err := a.awaitKeyring(ctx, func(ctx context.Context) error {
		if c, err := a.dial(ctx, profile); err == nil && c.flow.Restore(ctx, a.store(profile)) == nil {
			return c.flow.SignOut(ctx, false)
		}
		return a.store(profile).Delete(ctx)
	})
	if err != nil && !errors.Is(err, domain.NotSignedIn) && !errors.Is(err, signin.NoKeyring) {
		a.Note(a.Words.Err(err))
	}
}

func (a *app) completeProfiles(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	file, err := config.Load(config.Path(a.getenv))
	if err != nil || len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return file.Names(), cobra.ShellCompDirectiveNoFileComp
}
