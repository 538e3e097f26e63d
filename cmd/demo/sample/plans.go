package sample

import (
	"time"

	"gatehouse/domain"
)

// plan is what is written out by hand about a community. The crowd of owners is drawn.
type plan struct {
	settings domain.Settings
	// age is how long ago it was founded.
	age time.Duration
	// staff starts with one admin for each starting role, in their order, as far as it has them.
	staff  []member
	spaces []domain.Board
	owners int
	// showcase adds the owners, applications and changes that show every state.
	showcase bool
}

type member struct {
	name, email, role string
	status            domain.Status
	// joined is how long after the founding.
	joined time.Duration
}

const (
	superAdmin     = "Super Admin"
	opsManager     = "Ops Manager"
	contentManager = "Content Manager"
	supportAgent   = "Support Agent"
)

func sakura(owners int) plan {
	const active, at = domain.StatusActive, "@sakura-parking.example"
	return plan{
		settings: domain.Settings{Name: "Sakura Parking", SiteURL: "https://sakura-parking.example", MailLanguage: domain.English},
		age:      760 * day, owners: owners, showcase: true,
		staff: []member{
			{"Aiko Tanaka", "aiko" + at, superAdmin, active, 0},
			{"佐藤 健", "ken" + at, opsManager, active, 1 * day},
			{"Emma Clarke", "emma" + at, contentManager, active, 2 * day},
			{"鈴木 美咲", "misaki" + at, supportAgent, active, 3 * day},
			{"Daniel Okafor", "daniel" + at, superAdmin, active, 5 * day},
			{"高橋 さくら", "sakura" + at, opsManager, active, 8 * day},
			{"Priya Nair", "priya" + at, opsManager, active, 12 * day},
			{"Lucas Meyer", "lucas" + at, supportAgent, active, 300 * day},
			{"伊藤 陽菜", "hina" + at, contentManager, active, 410 * day},
			{"Tom Becker", "tom" + at, supportAgent, domain.StatusSuspended, 480 * day},
			{"渡辺 蓮", "ren" + at, supportAgent, active, 650 * day},
			{"Chloé Martin", "chloe" + at, supportAgent, active, 741 * day},
		},
		spaces: []domain.Board{
			{Name: "Owners' Lounge", Slug: "owners-lounge", Type: domain.Constellation, Background: "stars"},
			{Name: "渋谷エリア交流会", Slug: "shibuya", Type: domain.Constellation, Background: "grid"},
			{Name: "Spring Stamp Rally", Slug: "spring-rally", Type: domain.Stamp, Background: "blossom"},
			{Name: "EV Charging Ideas", Slug: "k7m2p9xq", Type: domain.Constellation, Background: "tiles"},
			{Name: "湘南ドライブ部", Slug: "shonan-drive", Type: domain.Stamp, Background: "waves"},
			{Name: "Weekend Campers", Slug: "w4hd8c3n", Type: domain.Constellation, Background: "forest"},
			{Name: "雨の日の駐車場さがし", Slug: "rainy-days", Type: domain.Constellation, Background: "rain"},
			{Name: "Fuji Five Lakes Tour", Slug: "fuji-tour", Type: domain.Stamp, Background: "mountains"},
			{Name: "新オーナー歓迎会", Slug: "welcome", Type: domain.Constellation, Background: "stars"},
		},
	}
}

var harbour = plan{
	settings: domain.Settings{Name: "みなと広場", SiteURL: "https://minato-hiroba.example", MailLanguage: domain.Japanese},
	age:      120 * day, owners: 24,
	staff: []member{
		{"中村 海斗", "kaito@minato-hiroba.example", superAdmin, domain.StatusActive, 0},
		{"Grace Lindqvist", "grace@minato-hiroba.example", opsManager, domain.StatusActive, 2 * day},
	},
	spaces: []domain.Board{
		{Name: "みなと朝市", Slug: "minato-market", Type: domain.Stamp, Background: "waves"},
		{Name: "Harbour Lights", Slug: "harbour-lights", Type: domain.Constellation, Background: "stars"},
	},
}
