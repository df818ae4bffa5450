"""Small models of joints, and what the tests read from their results."""

from tests.support import Model, check, results, toml

GL75 = {"Product": "BauBuche GL75", "Lamellae": "flatwise", "ServiceClass": 1}
C24 = {"Grade": "C24", "ServiceClass": 1}
CLT = {"Product": "Merkle X-Lam", "Grade": "C24", "GrainDirection": "long", "ServiceClass": 1}


def declare(on, annex="DE", **properties):
    """A project file with one `[[joint]]`. A property that is None is left out."""
    return f'annex = "{annex}"\n[[joint]]\nwhere = {{ name = "{on}" }}\n' + toml(properties)


def of_joint(report, name):
    """The fastener rules' results on an element, by their names without the plugin."""
    found = {}
    for rule, result in results(report, name).items():
        short = rule.split(".")[1]
        if short.startswith("fastener") or short == "block-shear":
            assert short not in found, f"{short} is reported twice"
            assert result.status != "error", result.message
            found[short.removeprefix("fastener-")] = result
    return found


def statuses(found):
    return {name: str(result.status.value) for name, result in found.items()}


def splice(timber=GL75, width=160, depth=200, **joint):
    """The end of A, which meets B in line, with a steel plate."""
    model = Model()
    model.beam("A", (0, 0, 0), (3000, 0, 0), width, depth, **timber)
    model.beam("B", (3000, 0, 0), (6000, 0, 0), width, depth, **timber)
    return of_joint(check(model, project=declare("A", **joint)), "A")


def lap_model(first=C24, second=C24, t_1=60, t_2=100, depth=200, third=None, **options):
    """A lies beside B for 600 mm; their faces meet at y = 0. C lies behind B."""
    model = Model(**options)
    model.beam("A", (-2000, -t_1 / 2, 0), (600, -t_1 / 2, 0), t_1, depth, **first)
    model.beam("B", (0, t_2 / 2, 0), (3000, t_2 / 2, 0), t_2, depth, **second)
    if third:
        model.beam("C", (-2000, t_2 + t_1 / 2, 0), (600, t_2 + t_1 / 2, 0), t_1, depth, **third)
    return model


def lap(model=None, **joint):
    return of_joint(check(model or lap_model(), project=declare("A", **joint)), "A")


def fastened(model, name="F"):
    return of_joint(check(model), name)
