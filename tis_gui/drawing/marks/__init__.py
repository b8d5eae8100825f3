"""What figures are made of: marks, colours and the user's arrangement."""
