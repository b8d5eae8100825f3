"""The mathematics, in modules named after the parts of Khan, arXiv:1402.2456."""
