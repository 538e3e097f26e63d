package cmd

import (
	"cmp"
	"fmt"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"gatehouse/cmd/cli"
	"gatehouse/config"
	"gatehouse/domain"
	"gatehouse/domain/signin"
)

const tokenWithoutServer domain.Code = "token_without_server"

// chooseProfile picks by --profile, GATEHOUSE_SERVER, GATEHOUSE_PROFILE and the
// file's default, in that order, and takes on that profile's language. A profile
// with no name is not in the file; on a first run it has no server either.
func (a *app) chooseProfile() (config.Profile, error) {
	server := strings.TrimSpace(a.getenv("GATEHOUSE_SERVER"))
	if a.environmentToken() != "" {
		if server == "" {
			return config.Profile{}, cli.Usage(tokenWithoutServer)
		}
		return a.unsavedProfile(server)
	}
	file, err := config.Load(config.Path(a.getenv))
	if err != nil {
		return config.Profile{}, err
	}
	var profile config.Profile
	switch name := cmp.Or(a.profile, a.getenv("GATEHOUSE_PROFILE")); {
	case a.profile == "" && server != "":
		profile, err = a.profileOf(file, server)
	case name != "" || len(file.Profiles) > 0:
		profile, err = file.Find(name)
	}
	a.adopt(profile)
	return profile, cli.Usage(err)
}

// adopt takes on a profile's way of speaking, unless a flag says otherwise.
func (a *app) adopt(profile config.Profile) {
	a.speak(string(profile.Language))
	a.ASCII = a.ASCII || profile.ASCII
}

// environmentToken is GATEHOUSE_TOKEN, which never goes to a server named by --profile.
func (a *app) environmentToken() string {
	if a.profile != "" {
		return ""
	}
	return strings.TrimSpace(a.getenv("GATEHOUSE_TOKEN"))
}

// profileOf returns a profile for a server: the default or another that has it, or else an unsaved one.
func (a *app) profileOf(file config.File, server string) (config.Profile, error) {
	unsaved, err := a.unsavedProfile(server)
	for _, name := range append([]string{a.getenv("GATEHOUSE_PROFILE"), file.Default}, file.Names()...) {
		if profile, ok := file.Profiles[name]; ok && err == nil && profile.Server == unsaved.Server {
			return profile, nil
		}
	}
	return unsaved, err
}

func (a *app) unsavedProfile(server string) (config.Profile, error) {
	server, err := signin.CleanServer(server)
	allowHTTP, _ := strconv.ParseBool(a.getenv("GATEHOUSE_ALLOW_HTTP"))
	return config.Profile{Server: server, AllowHTTP: allowHTTP}, cli.Usage(err)
}

const firstProfile = "default"

var notInName = regexp.MustCompile(`[^a-z0-9.]+`)

// freshName names a new profile: after its host, unless it is the first.
func freshName(file config.File, server string) string {
	if len(file.Profiles) == 0 {
		return firstProfile
	}
	base := "server"
	if address, err := url.Parse(server); err == nil {
		base = cmp.Or(strings.Trim(notInName.ReplaceAllString(address.Hostname(), "-"), "-."), base)
	}
	base = base[:min(len(base), 28)]
	name := base
	for n := 2; file.Profiles[name].Name != ""; n++ {
		name = fmt.Sprintf("%s-%d", base, n)
	}
	return name
}

// editProfile changes a profile as the file has it now, which another process may have changed.
func (a *app) editProfile(name string, edit func(*config.Profile)) error {
	return config.Update(config.Path(a.getenv), func(file *config.File) error {
		profile, err := file.Find(name)
		if err != nil {
			return cli.Usage(err)
		}
		edit(&profile)
		return cli.Usage(file.Put(profile))
	})
}
