//go:build unix

package e2e

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"gatehouse/cmd/rig"
	"gatehouse/domain"
	"gatehouse/domain/op"
)

func TestAnEntrySaysWhoWhatWhenAndFromWhere(t *testing.T) {
	c := rig.New(t)
	owner, manager := c.Invite("Taro"), c.Admin(opsManager)
	rig.Do(manager, op.EditOwner, rig.On(owner.ID, op.OwnerChange{Name: new("Jiro")}))
	entry := c.Entries(op.EditOwner.Name)[0]
	rig.Equal(t, "entry", entry, domain.Entry{
		Seq: entry.Seq, At: entry.At, Hash: entry.Hash, Actor: manager.Email, Action: op.EditOwner.Name, Target: owner.Target(),
		Before: domain.Fields{"name": "Taro"}, After: domain.Fields{"name": "Jiro"}, Address: manager.Address, Client: "rig",
	})
	finds := func(query op.AuditQuery) int { return len(rig.Do(c.Super, op.ListAudit, query).Items) }
	rig.Equal(t, "by actor and target", finds(op.AuditQuery{Actor: manager.Email, Target: owner.Email}), 1)
	rig.Equal(t, "by kind", finds(op.AuditQuery{Action: "owner"}), 2)
	rig.Equal(t, "by time", finds(op.AuditQuery{Action: "owner", Since: entry.At, Until: entry.At.Add(time.Hour)}), 1)
	rig.Equal(t, "in the future", finds(op.AuditQuery{Since: entry.At.Add(time.Hour)}), 0)
}

func TestAWriteThatCannotBeRecordedDoesNotHappen(t *testing.T) {
	c := rig.New(t)
	space := newSpace(c, "Before")
	// The next entry's number is taken, so appending it fails.
	c.World.Exec(t, `update gatehouse.audit_heads set seq = seq - 1 where community_id = $1`, c.ID)
	rig.Refused(c.Super, domain.Internal, op.EditSpace, rig.On(space.ID, op.SpaceChange{Version: 1, Name: new("After")}))
	rig.Equal(t, "name", rig.Do(c.Super, op.GetSpace, id(space.ID)).Name, "Before")
}

func TestDeniedAttemptsAreRecorded(t *testing.T) {
	c := rig.New(t)
	agent, owner := c.Admin(supportAgent), c.Invite("Taro")
	for range 2 {
		rig.Refused(agent, domain.Forbidden, op.SuspendOwner, rig.On(owner.ID, op.Reason{}))
		rig.Refused(agent, domain.Forbidden, op.GetMatrix, none)
	}
	denied := rig.Do(c.Super, op.ListAudit, op.AuditQuery{Denied: true}).Items
	rig.Equal(t, "two writes and one read", len(denied), 3)
	rig.Equal(t, "the newest", []string{denied[0].Actor, denied[0].After["key"], denied[0].Target.Name}, []string{agent.Email, "owners.edit", owner.Email})
}

func TestVerifyNamesTheFirstFault(t *testing.T) {
	t.Parallel()
	const entries = `gatehouse.audit_entries`
	for name, c := range map[string]struct {
		tamper []string
		fault  domain.Fault
		at     int64
	}{
		"altered": {[]string{`update ` + entries + ` set actor = 'someone else' where seq = 4`}, domain.FaultAltered, 4},
		"missing": {[]string{`delete from ` + entries + ` where seq = 4`}, domain.FaultMissing, 4},
		"reordered": {[]string{
			`update ` + entries + ` set seq = -seq where seq in (4, 5)`, `update ` + entries + ` set seq = 9 + seq where seq < 0`,
		}, domain.FaultReordered, 4},
		"cut off, head and all": {[]string{
			`delete from ` + entries + ` where seq > 4`,
			`update gatehouse.audit_heads set seq = 4, hash = (select hash from ` + entries + ` where seq = 4 and community_id = $1) where true`,
		}, domain.FaultUnexpected, 0},
	} {
		t.Run(name, func(t *testing.T) {
			community := rig.New(t)
			rig.Race(4, func(int) domain.Code {
				return rig.Outcome(community.Super, op.CreateSpace, rig.Body(domain.Board{Name: "Board"}))
			})
			sound := rig.Do(community.Super, op.VerifyAudit, op.Expectation{})
			rig.Equal(t, "before", []any{sound.OK, sound.Entries}, []any{true, int64(7)})
			for _, sql := range c.tamper {
				community.World.Exec(t, sql+` and community_id = $1`, community.ID)
			}
			found := rig.Do(community.Super, op.VerifyAudit, op.Expectation{Hash: sound.Head})
			rig.Equal(t, "after", []any{found.OK, found.Fault, found.FaultAt}, []any{false, c.fault, c.at})
			community.Super.Script().Fails(1, "audit", "verify", "--expect", sound.Head)
		})
	}
}

// sink is an HTTP server that keeps the bodies that it is sent.
type sink struct {
	*httptest.Server
	mu     sync.Mutex
	bodies strings.Builder
}

func newSink(t *testing.T) *sink {
	s := &sink{}
	s.Server = httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		s.mu.Lock()
		defer s.mu.Unlock()
		s.bodies.Write(body)
	}))
	t.Cleanup(s.Close)
	return s
}

// gets waits for a text, and returns all that has come.
func (s *sink) gets(t *testing.T, text string) (all string) {
	t.Helper()
	rig.Until(t, text, func() bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		all = s.bodies.String()
		return strings.Contains(all, text)
	})
	return all
}

func TestTheWebhookHearsOfSecurityEvents(t *testing.T) {
	t.Parallel()
	slack := newSink(t)
	c := rig.Own(t, "GATEHOUSE_WEBHOOK_URL="+slack.URL).Community(t)
	agent, owner := c.Admin(supportAgent), c.Owner("Taro")
	c.SetKey(supportAgent, domain.AuditView, true)
	rig.Do(c.Super, op.StartActing, rig.On(owner.ID, op.ActingRequest{Reason: "<!channel> ticket"}))
	for range 6 {
		rig.Refused(agent, domain.Forbidden, op.DeleteRole, id(agent.ID))
	}
	for _, event := range []domain.Action{op.CreateAdmin.Name, op.SaveMatrix.Name, op.StartActing.Name, domain.ManyRefusals} {
		slack.gets(t, string(event))
	}
	rig.Lacks(t, slack.gets(t, `{"text":`), agent.Password, "<!channel>", `\u003c!channel`, string(op.InviteOwner.Name))
}
