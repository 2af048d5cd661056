package wide

// GCD returns the greatest common divisor of the magnitudes of two 64-bit integers, and 0 if both are 0.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
