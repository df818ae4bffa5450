"""What a model must supply, in the forms that authoring programs read. All come from the one catalogue."""
