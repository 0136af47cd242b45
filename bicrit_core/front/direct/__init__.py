"""Methods that find the whole front at once, with no hull, for the networks that suit them."""
