"""Questions on the simplex methods, for practice, worked keys and marking, and homework made of them."""
