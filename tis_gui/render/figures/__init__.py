"""What figures are made of: shapes and colours."""
