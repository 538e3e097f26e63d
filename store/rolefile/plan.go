package rolefile

import (
	"slices"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

// Plan is what must change for a community's roles to match a file.
type Plan struct {
	// Create names the roles that do not exist yet. Their keys are among the Changes.
	Create  []string `json:"create"`
	Changes []Change `json:"changes"`
	// Blind lists the keys that a changed role would hold without their view key.
	Blind []Holding `json:"blind"`
	// Unlisted names the roles that the file leaves alone.
	Unlisted []string `json:"unlisted"`
	// Save carries the plan out, unless one of its roles has changed since.
	Save op.MatrixSave `json:"-"`
}

// Change is one key gained or lost, and by how many admins.
type Change struct {
	Holding
	Granted bool `json:"granted"`
	Admins  int  `json:"admins"`
}

// Holding is one cell of the matrix.
type Holding struct {
	Role string     `json:"role"`
	Key  domain.Key `json:"key"`
}

// Drifts reports whether there is anything to save.
func (p Plan) Drifts() bool { return len(p.Create)+len(p.Changes) > 0 }

// Compare plans the way from matrix to wanted.
func Compare(matrix domain.Matrix, wanted []Role) (Plan, error) {
	plan := Plan{Create: []string{}, Changes: []Change{}, Blind: []Holding{}, Unlisted: []string{}, Save: op.MatrixSave{Roles: []op.RoleKeys{}}}
	for _, want := range wanted {
		role, exists := Find(matrix, want.Name)
		changes := role.ChangesTo(want.Keys)
		switch {
		case !exists:
			role.Name = want.Name
			plan.Create = append(plan.Create, want.Name)
			plan.Save.Create = append(plan.Save.Create, op.NewRole{Name: want.Name, Keys: want.Keys})
		case len(changes) == 0:
			continue
		case role.Super:
			return Plan{}, Faults{{want.Line, domain.RoleFixed}}
		default:
			plan.Save.Roles = append(plan.Save.Roles, op.RoleKeys{ID: role.ID, Version: role.Version, Keys: want.Keys})
		}
		for _, change := range changes {
			plan.Changes = append(plan.Changes, Change{Holding{role.Name, change.Key}, change.Granted, role.Admins})
		}
		for _, key := range want.Keys.Blind() {
			plan.Blind = append(plan.Blind, Holding{role.Name, key})
		}
	}
	for _, role := range matrix.Roles {
		if !role.Super && !slices.ContainsFunc(wanted, func(want Role) bool { return SameName(want.Name, role.Name) }) {
			plan.Unlisted = append(plan.Unlisted, role.Name)
		}
	}
	return plan, nil
}

// Find returns the role of a name.
func Find(matrix domain.Matrix, name string) (domain.Role, bool) {
	at := slices.IndexFunc(matrix.Roles, func(role domain.Role) bool { return SameName(role.Name, name) })
	if at < 0 {
		return domain.Role{}, false
	}
	return matrix.Roles[at], true
}
