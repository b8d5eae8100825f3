"""The one way out, for the window, the command line and the API: pages, a format and options."""
