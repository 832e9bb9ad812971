package main

import (
	"io"

	"github.com/urfave/cli/v2"

	"github.com/multipref/multipref/internal/cli/manual"
)

func (in *invocation) completionCommand() *cli.Command {
	return &cli.Command{
		Name: "completion", Usage: "print the completion script for a shell", ArgsUsage: "bash|zsh|fish",
		Action: func(c *cli.Context) error {
			script, err := manual.Completion(c.App, c.Args().First())
			if err == nil {
				_, err = io.WriteString(in.stdout, script)
			}
			return err
		},
	}
}

func (in *invocation) manPageCommand() *cli.Command {
	return &cli.Command{
		Name: "man-page", Usage: "print the man page", Hidden: true,
		Action: func(c *cli.Context) error {
			_, err := io.WriteString(in.stdout, manual.Page(c.App, ownVersion()))
			return err
		},
	}
}
