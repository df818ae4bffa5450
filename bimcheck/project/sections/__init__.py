"""The sections of the project file, one module each. `project.file.Project` lists them."""
