"""A model whose verdicts are easy to steer, for the tests of outputs and revisions."""

from samples.ifc_builder import Model

TENSION = "eurocode5.tension"
# EN 338 C24 and EN 1995-1-1 (2.14): 100 mm · 200 mm · 14.5 N/mm² · 0.8 / 1.3, in kN.
RESISTANCE = 178.4615


def ties(utilisations, model=None, **described):
    """One tie for each name, 2 m apart. A utilisation of None leaves its force out."""
    model = model or Model()
    described = {"Grade": "C24", "ServiceClass": 1, "LoadDuration": "medium"} | described
    for index, (name, utilisation) in enumerate(utilisations.items()):
        force = utilisation and utilisation * RESISTANCE
        model.beam(name, (0, 2000 * index, 0), (3000, 2000 * index, 0), 100, 200, N_Ed=force, **described)
    return model
