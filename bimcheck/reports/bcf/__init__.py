"""The findings as a BCF issue list, merged with the list that came back from the team."""
