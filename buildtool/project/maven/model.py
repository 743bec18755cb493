"""The name of Maven's build file. Importing this is cheap."""

POM = "pom.xml"
