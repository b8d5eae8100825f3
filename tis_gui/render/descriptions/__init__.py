"""Pictures in words, for those who cannot see them. They are made from the pictures' own data."""
