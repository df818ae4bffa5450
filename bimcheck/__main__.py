from bimcheck.cli import command

command()
