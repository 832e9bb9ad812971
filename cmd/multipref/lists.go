package main

import (
	"github.com/urfave/cli/v2"

	"github.com/multipref/multipref"
)

func conceptFlag(usage string) cli.Flag {
	return &cli.StringFlag{Name: "concept", Aliases: []string{"c"}, Usage: usage}
}

const exampleConcept = "Employee ⊓ Student"

// show reports a result unless there is an error.
func show[T any](report func(T)) func(T, error) error {
	return func(result T, err error) error {
		if err == nil {
			report(result)
		}
		return err
	}
}

func (in *invocation) typicalCommand() *cli.Command {
	return in.withSharedFlags(&cli.Command{
		Name: "typical", Usage: "list what the typical instances of a concept are",
		Flags: []cli.Flag{conceptFlag("the `CONCEPT`")},
	}, textOrJSON, func(r *request) error {
		concept, reasoner, err := r.conceptAndReasoner()
		if err != nil {
			return err
		}
		return show(r.report.Profile)(reasoner.Typical(r.ctx, concept))
	})
}

func (in *invocation) instancesCommand() *cli.Command {
	return in.withSharedFlags(&cli.Command{
		Name: "instances", Usage: "list the individuals that are entailed to be in a concept",
		Flags: []cli.Flag{
			conceptFlag("the `CONCEPT`"), &cli.StringFlag{Name: "context", Usage: "the `CONTEXT` of a CKR to look in"},
			&cli.BoolFlag{Name: "presumably", Usage: "apply the defaults to the named individuals"},
		},
	}, textOrJSON, func(r *request) error {
		concept, reasoner, err := r.conceptAndReasoner()
		if err != nil {
			return err
		}
		if r.flags.Bool("presumably") {
			return show(r.report.Extension)(reasoner.PresumedInstances(r.ctx, concept, r.flags.String("context")))
		}
		extension, err := reasoner.Instances(r.ctx, concept, r.flags.String("context"))
		if err != nil {
			return err
		}
		r.report.Extension(extension)
		if len(extension.Instances) == 0 && reasoner.Presumes() {
			r.report.Note("no individual is certain to be one; --presumably applies the defaults")
		}
		return nil
	})
}

func (r *request) conceptAndReasoner() (string, *multipref.Reasoner, error) {
	concept, err := r.required("concept", exampleConcept)
	if err != nil {
		return "", nil, err
	}
	reasoner, err := r.reasoner()
	return concept, reasoner, err
}

func (in *invocation) rankCommand() *cli.Command {
	return in.withSharedFlags(&cli.Command{
		Name: "rank", Usage: "show the rational-closure rank of each default",
		Flags: []cli.Flag{conceptFlag("show the rank of this `CONCEPT` instead")},
	}, textOrJSON, func(r *request) error {
		reasoner, err := r.reasoner(multipref.RationalClosure, multipref.Lexicographic, multipref.Inheritance, multipref.RDFS, multipref.RDFSInheritance,
			multipref.SystemW, multipref.Relevant, multipref.BasicRelevant)
		switch {
		case err != nil:
			return err
		case r.flags.IsSet("concept"):
			return show(r.report.RankedConcept)(reasoner.Rank(r.ctx, r.flags.String("concept")))
		}
		return show(r.report.Ranking)(reasoner.Ranking(r.ctx))
	})
}

func (in *invocation) exceptionsCommand() *cli.Command {
	return in.withSharedFlags(&cli.Command{Name: "exceptions", Usage: "list where each default is overridden or contested"}, textOrJSON, func(r *request) error {
		reasoner, err := r.reasoner()
		if err != nil {
			return err
		}
		return show(r.report.Exceptions)(reasoner.Exceptions(r.ctx))
	})
}
