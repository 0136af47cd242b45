"""Questions on the simplex methods, and homework made of them. Practice, keys and marks share them."""
