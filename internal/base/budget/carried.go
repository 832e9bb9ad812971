package budget

import "context"

type carriedKey struct{}

// Carry is [New] for a budget that travels with its context, to work that is not handed one.
func Carry(ctx context.Context, steps int64) (context.Context, *Budget) {
	ctx, b := New(ctx, steps)
	return context.WithValue(ctx, carriedKey{}, b), b
}

// Carried reports whether a context carries a budget.
func Carried(ctx context.Context) bool { return ctx.Value(carriedKey{}) != nil }

// SpendCarried spends from the budget that a context carries, if any, and returns what has ended that budget.
func SpendCarried(ctx context.Context, steps int) error {
	b, carried := ctx.Value(carriedKey{}).(*Budget)
	if !carried {
		return nil
	}
	b.Spend(steps)
	return b.Err()
}
