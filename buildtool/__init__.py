"""The whole program: project, link, code generation and the command line."""
