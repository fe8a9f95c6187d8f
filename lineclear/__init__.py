"""The site: settings, routes, the command line and static files."""
