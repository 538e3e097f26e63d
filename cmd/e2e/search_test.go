//go:build unix

package e2e

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gatehouse/cmd/rig"
	"gatehouse/domain"
	"gatehouse/domain/op"
)

// importOwners adds owners without Auth users or mail.
func importOwners(c *rig.Community, contacts ...domain.Contact) {
	c.T.Helper()
	for batch := range slices.Chunk(contacts, op.MaxBatch) {
		var rows []op.ImportRow
		for _, contact := range batch {
			rows = append(rows, op.ImportRow{Contact: contact})
		}
		rig.Equal(c.T, "created", rig.Do(c.Super, op.ImportOwners, rig.Body(op.Import{Owners: rows})).Created, len(rows))
	}
}

func crowd(n int) (contacts []domain.Contact) {
	host := fmt.Sprintf("@%x.example.com", rig.Unique())
	for i := range n {
		contacts = append(contacts, domain.Contact{Name: fmt.Sprintf("Crowd %04d", i), Email: fmt.Sprint("crowd.", i, host)})
	}
	return contacts
}

func TestSearchFindsWhatPeopleMean(t *testing.T) {
	c := rig.New(t)
	importOwners(c,
		domain.Contact{Name: "田中 太郎", Email: "taro@search.example.jp", Phone: "090-7654-9876"},
		domain.Contact{Name: "ナカジマ ケンジ", Email: "kenji@search.example.jp", Phone: "+81 80 7777 8888"},
		domain.Contact{Name: "José O'Neil", Email: "jo_o@search.example.org"},
		domain.Contact{Name: `100% "Parking" \`, Email: "lots@search.example.org"})
	check := func() {
		for typed, want := range map[string]string{
			"田中": "田中 太郎", "郎": "田中 太郎", "田中太郎": "田中 太郎", "田中　太": "田中 太郎", "ＴＡＲＯ＠": "田中 太郎", "76549876": "田中 太郎", "７６５４ー９８": "田中 太郎",
			"なかじま": "ナカジマ ケンジ", "ﾅｶｼﾞﾏ": "ナカジマ ケンジ", "080-7777": "ナカジマ ケンジ", "ke": "ナカジマ ケンジ",
			"JOSE": "José O'Neil", "o'ne": "José O'Neil", "o_o": "José O'Neil", "_": "José O'Neil",
			"%": `100% "Parking" \`, `"park`: `100% "Parking" \`, `\`: `100% "Parking" \`,
			"t_ro": "", "ta%o": "", "なかしま": "", "' or 1=1 --": "",
		} {
			var names []string
			for _, owner := range rig.Do(c.Super, op.ListOwners, op.OwnerQuery{OwnerFilter: op.OwnerFilter{Search: typed}}).Items {
				names = append(names, owner.Name)
				byID := rig.Do(c.Super, op.ListOwners, op.OwnerQuery{OwnerFilter: op.OwnerFilter{Search: owner.ID.String()}})
				rig.Equal(t, "by id", byID.Items, []domain.Owner{owner})
			}
			rig.Equal(t, typed, strings.Join(names, ", "), want)
		}
	}
	check()
	// Behind this many newer rows, the same searches go through the indexes.
	importOwners(c, crowd(2000)...)
	check()

	for filter, want := range map[op.OwnerFilter]int{
		{}: 2004, {Search: "crowd"}: 2000, {Search: "crowd 00"}: 100, {Search: "taro@search.ex"}: 1, {Search: "taro@search.org"}: 0,
		{Search: "crowd 00", Stage: domain.StageNone, Status: domain.StatusInvited}: 100, {Search: "crowd", Stage: domain.StageUsed}: 0,
	} {
		seen := map[domain.ID]bool{}
		query := op.OwnerQuery{OwnerFilter: filter, Paging: op.Paging{Limit: 90}}
		for owners, err := range op.Pages(t.Context(), c.Super.Client(), op.ListOwners, query) {
			rig.Must(t, err)
			for _, owner := range owners {
				rig.Equal(t, "seen before", seen[owner.ID], false)
				seen[owner.ID] = true
			}
		}
		rig.Equal(t, fmt.Sprint("paged and counted ", filter), []int{len(seen), rig.Do(c.Super, op.CountOwners, query.OwnerFilter).Count}, []int{want, want})
	}
}

// A search reads the newest rows in stretches, then asks an index for more and more weeks. No seam may lose or repeat a row.
func TestSearchAgreesWithAPlainScanAtEveryDensity(t *testing.T) {
	c := rig.New(t)
	c.World.Exec(t, `
		insert into gatehouse.owners (id, community_id, email, name, kind, status, created_at, search, grams)
		select gen_random_uuid(), $1, n || '@' || $2 || '.example.com', 'Crowd', 'individual', case when n % 3 = 0 then 'suspended' else 'invited' end,
			now() - n / 7 * interval '4 hours',
			concat('qua' || (n % 20 = 0)::int, 'rip' || (n % 150 = 0)::int, 'sol' || (n % 500 = 0)::int, 'tud' || (n > 8990)::int,
				'vex' || (n % 1500 in (0, 1))::int, case when n % 600 = 5 then '嵐' end),
			case when n % 600 = 5 then '{嵐}'::text[] else '{}' end
		from generate_series(1, 9000) n`, c.ID, rig.Unique())
	for _, term := range []string{"qua1", "rip1", "sol1", "tud1", "vex1", "嵐"} {
		for _, status := range []domain.Status{"", domain.StatusSuspended} {
			want := rig.Ask[[]domain.ID](t, c.World, `
				select array_agg(id order by created_at desc, id desc) from gatehouse.owners
				where community_id = $1 and strpos(search, $2) > 0 and $3 in ('', status)`, c.ID, term, string(status))
			for _, limit := range []int{5, 12, 100} {
				var got []domain.ID
				query := op.OwnerQuery{OwnerFilter: op.OwnerFilter{Search: term, Status: status}, Paging: op.Paging{Limit: limit}}
				for owners, err := range op.Pages(t.Context(), c.Super.Client(), op.ListOwners, query) {
					rig.Must(t, err)
					for _, owner := range owners {
						got = append(got, owner.ID)
					}
				}
				rig.Equal(t, fmt.Sprintf("%s %s, %d a page", status, term, limit), got, want)
			}
		}
	}
}
