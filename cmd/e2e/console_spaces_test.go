//go:build unix

package e2e

import (
	"fmt"
	"strings"
	"testing"

	"gatehouse/cmd/rig"
	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/store/local"
)

func TestCardsStandInColumnsAndTheSelectionSurvivesAResize(t *testing.T) {
	c := rig.New(t)
	var spaces []domain.Space
	for i := range 9 {
		spaces = append(spaces, newSpace(c, fmt.Sprint("Card ", i)))
	}
	screen := c.Super.Console().Open("Spaces").Sees("1/9").Press("down", "right").Sees("4/9")
	for _, size := range [][2]int{{74, 1}, {75, 2}, {111, 2}, {112, 3}, {159, 3}, {160, 4}} {
		screen.Resize(size[0], 40).Until(fmt.Sprintf("%d columns in %d cells", size[1], size[0]), func() bool {
			most, lines := 0, screen.Lines()
			for _, line := range lines {
				most = max(most, strings.Count(line, "Card "))
			}
			return most == size[1] && len([]rune(lines[len(lines)-2])) == size[0]
		}).Sees("4/9", spaces[5].InviteURL(c.Community))
	}
	screen.Press("y").Sees("✓ Copied").Copied(c.SiteURL + "/s/" + spaces[5].Slug).SeesNo("✓ Copied")
	screen.Press("enter").Sees("█").Press("esc").Press("/").Type("card 7").Sees("1/1").SeesNo("Card 5")
}

func TestASpaceIsMadeAndChangedOnItsCard(t *testing.T) {
	c := rig.New(t)
	taken, slug := newSpace(c.World.Community(t), "Theirs").Slug, rig.Unique()
	screen := c.Super.Console().Open("Spaces").Sees("No spaces yet").Press("n").Sees("New space", "Available")
	screen.Press("ctrl+s").Sees("Name is required").Type("朝の会").Press("enter", "enter", "space", "enter").Sees("Created 朝の会", "Stamp", "▸朝の会")

	screen.Sees("r rename").Press("r").Type("!").Press("enter").Sees("朝の会!", "r rename")
	screen.Press("e", "ctrl+u").Sees("Use 3 to 40").Type("ａ_").Sees("/s/a_", "Use only a-z").Press("backspace").Type("b-").Sees("No hyphen first or last")
	screen.Press("ctrl+u").Type(strings.ToUpper(taken)).Sees("That ID is taken").Press("enter", "ctrl+u").Type(slug).Sees("Available")
	screen.Press("enter").Sees("will stop working", "Change the ID").Press("y").Sees("r rename", c.SiteURL+"/s/"+slug)
	screen.Press("t").Sees("Type of").Press("up", "enter").SeesNo("Type of", "Stamp")
	screen.Press("b").Sees("Background of").Press("down").Sees("≈≈≈≈").Press("enter").SeesNo("Background of").Sees("≈≈≈≈")
	rig.Equal(t, "the space", rig.Do(c.Super, op.OpenSpace, op.BySlug{Slug: slug}),
		domain.Board{Name: "朝の会!", Slug: slug, Type: domain.Constellation, Background: "waves"})

	screen.Press("d").Sees("Delete 朝の会!?").Press("enter").SeesNo("Delete 朝").Press("d", "y").Sees("No spaces yet")
	screen.Press("f").Sees("gone in").Press("u").Sees("Restored 朝の会!")
	rig.Do(c.Super, op.OpenSpace, op.BySlug{Slug: slug})
}

func TestTheLaterOfTwoEditsIsShownTheOther(t *testing.T) {
	c := rig.New(t)
	space, other := newSpace(c, "Board"), c.Admin(contentManager)
	screen := c.Super.Console().Open("Spaces").Sees("Board").Press("r").Type(" mine").Sees("Board mine")
	rig.Do(other, op.EditSpace, rig.On(space.ID, op.SpaceChange{Version: 1, Name: new("Theirs"), Type: new(domain.Stamp)}))
	screen.Press("enter").Sees(other.Email+" changed", "Board → Theirs", "Constellation → Stamp", "Board → Board mine")
	rig.Equal(t, "the name meanwhile", rig.Do(other, op.GetSpace, id(space.ID)).Name, "Theirs")
	screen.Press("y").Sees("r rename", "Board mine", "Stamp")
}

func TestRegisteringWhereAddressesMustBeConfirmed(t *testing.T) {
	t.Parallel()
	c := &rig.Community{T: t, World: withAuth(t, local.AuthOptions{ConfirmEmail: true})}
	email := rig.Email("founder")
	screen := rig.NewDesk(t, "GATEHOUSE_SERVER="+c.World.URL).Open().Sees("for admins only", "Register a community").Press("ctrl+t").Sees("Community name")
	screen.Type("Harbour Club").Press("enter").Type(email).Press("enter").Type("a long password").Press("enter").Sees("Open the confirmation link")
	browser := c.World.Stranger(t).Via("")
	browser.Send("GET", c.Mail(email, 1).Link, "")
	screen.Press("enter").Sees("Harbour Club", superAdmin, "No spaces yet")

	closed := rig.NewDesk(t, "GATEHOUSE_SERVER="+c.World.Serve(t, "GATEHOUSE_REGISTRATION=off").URL).Open()
	closed.Sees("continue with").SeesNo("Register")
}
