//go:build unix

package e2e

import (
	"encoding/json"
	"reflect"
	"slices"
	"testing"

	"gatehouse/cmd/rig"
	"gatehouse/domain"
	"gatehouse/domain/op"
)

// Every route is called as everyone who must not get through, and then as someone who
// just may. A new operation fails here until validRequest knows how to call it.
func TestEveryAdminRouteIsGuarded(t *testing.T) {
	c := rig.New(t)
	s := newSubjects(c)
	nobody, user, foreign := c.World.Stranger(t), c.World.User(t), c.World.Community(t).Super
	suspended := c.Admin(superAdmin)
	rig.Do(c.Super, op.SuspendAdmin, rig.On(suspended.ID, op.Withdrawal{}))
	probe := c.AdminWith()

	for _, spec := range op.All() {
		if spec.Audience() != op.Admins {
			continue
		}
		probe, foreign := probe, foreign
		if spec.OwnAccount { // These end the session that calls them.
			probe, foreign = c.AdminWith(), c.World.Community(t).Super
		}
		hold := func(keys domain.Keys) {
			c.World.Exec(t, `update gatehouse.roles set keys = $2 where id = (select role_id from gatehouse.admins where id = $1)`,
				probe.ID, append(domain.Keys{}, keys...))
		}
		request := s.validRequest(spec, probe)
		before := snapshot(c, probe)

		expect(t, "nobody", domain.NotSignedIn, spec, nobody, request)
		expect(t, "a user", domain.NotAdmin, spec, user, request)
		expect(t, "an owner", domain.NotAdmin, spec, s.owner, request)
		expect(t, "a suspended admin", domain.NotAdmin, spec, suspended, request)
		for _, key := range spec.Needs {
			hold(slices.DeleteFunc(domain.AllKeys(), func(other domain.Key) bool { return other == key }))
			refusal := expect(t, "an admin without "+string(key), domain.Forbidden, spec, probe, request)
			rig.Equal(t, string(spec.Name)+" names the key", refusal["key"], string(key))
		}
		answer, err := call(spec, foreign, request)
		if code := domain.CodeOf(err); code.Passing() {
			t.Errorf("%s as another community's Super Admin: %v", spec.Name, err)
		}
		rig.Lacks(t, answer, append(s.marks(), c.Super.Email, probe.Email)...)
		rig.Equal(t, "the rows after refused calls to "+string(spec.Name), snapshot(c, probe), before)

		hold(spec.Needs)
		expect(t, "an admin with just its keys", "", spec, probe, s.validRequest(spec, probe))
	}
}

func TestEveryOwnerRouteIsGuarded(t *testing.T) {
	c := rig.New(t)
	s := newSubjects(c)
	suspended, neighbour, user := c.Owner("Suspended"), c.Owner("Neighbour"), c.World.User(t)
	rig.Do(c.Super, op.SuspendOwner, rig.On(suspended.ID, op.Reason{}))
	for _, spec := range op.All() {
		if spec.Audience() != op.Owners {
			continue
		}
		request := s.validRequest(spec, s.owner)
		expect(t, "nobody", domain.NotSignedIn, spec, c.World.Stranger(t), request)
		expect(t, "a user", domain.NotOwner, spec, user, request)
		expect(t, "a Super Admin", domain.NotOwner, spec, c.Super, request)
		expect(t, "a suspended owner", domain.NotOwner, spec, suspended, request)
		answer, _ := call(spec, neighbour, request)
		rig.Lacks(t, answer, s.marks()...)
		expect(t, "the owner", "", spec, s.owner, request)
	}
}

func call(spec op.Spec, as *rig.Caller, request any) (string, error) {
	response := reflect.New(spec.Response).Interface()
	err := as.Client().Call(as.T.Context(), spec, request, response)
	text, _ := json.Marshal(response)
	return string(text), err
}

func expect(t *testing.T, who string, want domain.Code, spec op.Spec, as *rig.Caller, request any) map[string]string {
	t.Helper()
	_, err := call(spec, as, request)
	if domain.CodeOf(err) != want {
		t.Errorf("%s as %s: got %v, want %q", spec.Name, who, err, want)
	}
	return domain.AsError(err).Args
}

// snapshot digests every row of the community that an operation could change. The mail
// queue changes some columns by itself, and the test itself changes the probe's role.
func snapshot(c *rig.Community, probe *rig.Caller) string {
	query := `select md5(string_agg(row::text, '' order by row::text)) from (select to_jsonb(c) as row from gatehouse.communities c where id = $1`
	for _, table := range []string{"roles", "admins", "extra_roles", "owners", "setup_links", "applications", "lots", "lot_owners", "actings", "spaces"} {
		query += ` union all select to_jsonb(t) - 'mail' - 'link_stage' from gatehouse.` + table + ` t where community_id = $1`
	}
	return rig.Ask[string](c.T, c.World, query+`) rows
		where row ->> 'id' is distinct from (select role_id::text from gatehouse.admins where id = $2)`, c.ID, probe.ID)
}
