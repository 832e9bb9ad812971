// Package grow lengthens long lists with little garbage.
package grow

// Append is append, but doubles the capacity when that is used up. The built-in
// adds only a quarter to a long list, and so allocates five times its final size.
func Append[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = append(make([]T, 0, 2*len(list)+1), list...)
	}
	return append(list, item)
}
