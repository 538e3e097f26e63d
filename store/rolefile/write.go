// Package rolefile keeps a community's roles as YAML, fit for git:
//
//	roles:
//	  Support Agent:
//	    - owners.view
//	    - owners.resend
package rolefile

import (
	"io"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"gatehouse/domain"
)

const preamble = "Gatehouse roles. Review with `gatehouse roles plan FILE`, save with `gatehouse roles apply FILE`.\n" +
	"The Super Admin role holds every key and is not listed."

// Write gives equal roles equal bytes: roles by name, and keys in catalogue order, one on each line.
func Write(out io.Writer, matrix domain.Matrix) error {
	roles := slices.DeleteFunc(slices.Clone(matrix.Roles), func(role domain.Role) bool { return role.Super })
	slices.SortFunc(roles, func(a, b domain.Role) int { return strings.Compare(a.Name, b.Name) })

	byName := &yaml.Node{Kind: yaml.MappingNode}
	for _, role := range roles {
		keys := &yaml.Node{Kind: yaml.SequenceNode}
		for _, key := range role.Keys.Ordered() {
			keys.Content = append(keys.Content, text(string(key)))
		}
		byName.Content = append(byName.Content, text(role.Name), keys)
	}

	encoder := yaml.NewEncoder(out)
	encoder.SetIndent(2)
	if err := encoder.Encode(&yaml.Node{Kind: yaml.MappingNode, HeadComment: preamble, Content: []*yaml.Node{text("roles"), byName}}); err != nil {
		return err
	}
	return encoder.Close()
}

// AsJSON returns the same content as a value to encode. Read takes that too, since YAML includes JSON.
func AsJSON(matrix domain.Matrix) map[string]map[string]domain.Keys {
	byName := map[string]domain.Keys{}
	for _, role := range matrix.Roles {
		if !role.Super {
			byName[role.Name] = role.Keys.Ordered()
		}
	}
	return map[string]map[string]domain.Keys{"roles": byName}
}

// text is tagged as a string, so that a role called "null" or "2024" is quoted.
func text(value string) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: value}
}
