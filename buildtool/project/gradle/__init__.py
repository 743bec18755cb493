"""Takes a project's folders, language and dependencies from Gradle."""
