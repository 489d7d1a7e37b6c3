// Package grow extends long slices with less garbage than append, which grows them by a quarter at a time.
package grow

// Append doubles a slice that is full.
func Append[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = append(make([]T, 0, max(4, 2*len(list))), list...)
	}
	return append(list, item)
}
