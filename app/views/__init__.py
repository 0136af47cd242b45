"""The Panel components, and the HTML of the page's regions."""
