"""The materials, with what their suppliers and a laboratory say of them."""

from paintledger.demo.story import FIRST_MONTH, REFORMULATION, TRIAL_COLOR, Story, Tables

MATERIALS = """
    material, name,                   supplier,          role,     waterborne, coating_group
    EC-100,   Electrocoat resin,      Example Coatings,  coating,  yes
    EC-110,   Electrocoat paste,      Example Coatings,  coating,  yes
    PR-200,   Light gray primer,      Example Coatings,  coating,  no,         Primers
    PR-210,   Dark gray primer,       Example Coatings,  coating,  no,         Primers
    AC-250,   Rocker anti-chip,       Example Coatings,  coating,  no
    BC-301,   Glacier White,          Example Coatings,  coating,  yes,        Solid colors
    BC-302,   Onyx Black,             Example Coatings,  coating,  yes,        Solid colors
    BC-311,   Sterling Silver,        Example Coatings,  coating,  yes,        Metallic colors
    BC-312,   Harbor Blue,            Example Coatings,  coating,  yes,        Metallic colors
    BC-313,   Garnet Red,             Example Coatings,  coating,  yes,        Metallic colors
    BC-319,   Canyon Orange (trial),  Example Coatings,  coating,  yes,        Metallic colors
    CC-400,   High-solids clearcoat,  Example Coatings,  coating,  no
    RD-450,   Reducer,                Example Solvents,  thinner,  no
    RP-500,   Low-bake repair paint,  Example Coatings,  coating,  no
    GB-600,   Glass primer,           Example Adhesives, coating,  no
    GB-610,   Glass urethane,         Example Adhesives, coating,  no
    SE-700,   Seam sealer,            Example Adhesives, coating,  no
    SE-710,   Hem flange adhesive,    Example Adhesives, coating,  no
    DD-800,   Sprayable deadener,     Example Adhesives, coating,  yes
    PG-900,   Purge solvent,          Example Solvents,  cleaning, no
"""
CAS_NUMBERS = {
    "2-Butoxyethanol": "111-76-2",
    "2-(Hexyloxy)ethanol": "112-25-4",
    "Aromatic 100": "64742-95-6",
    "Cumene": "98-82-8",
    "Diethylene glycol monobutyl ether": "112-34-5",
    "Ethylbenzene": "100-41-4",
    "Ethylene glycol": "107-21-1",
    "Formaldehyde": "50-00-0",
    "Methanol": "67-56-1",
    "Methyl ethyl ketone": "78-93-3",
    "Methyl isobutyl ketone": "108-10-1",
    "Methylene diphenyl diisocyanate": "101-68-8",
    "Mineral spirits": "64742-88-7",
    "n-Butyl acetate": "123-86-4",
    "Naphthalene": "91-20-3",
    "Toluene": "108-88-3",
    "Xylene": "1330-20-7",
}

_PRIMER = {"Xylene": "5.2", "Ethylbenzene": "1.2", "Methanol": "0.9", "Aromatic 100": "9.5"}
_SOLID = {"Diethylene glycol monobutyl ether": "1.6", "2-Butoxyethanol": "6.8"}
_METALLIC = _SOLID | {"Xylene": "0.1 - <1", "Mineral spirits": "2.5"}
_CLEAR = {"Methanol": "1.4", "Cumene": "0.3", "Formaldehyde": "<0.1", "Aromatic 100": "14"}
_REDUCER = {"Xylene": "32", "Ethylbenzene": "7.5", "n-Butyl acetate": "40 - 60"}

#: lb/gal; per cent solids by volume and by weight; per cent VOC. Then the constituents.
DataSheet = tuple[str, dict[str, str]]
DATA_SHEETS: dict[str, DataSheet] = {
    "EC-100": ("8.85, 34.5, 37.8, 1.4", {"2-(Hexyloxy)ethanol": "0.55", "2-Butoxyethanol": "0.7"}),
    "EC-110": ("11.2, 36.0, 52.4, 3.1", {"Methyl isobutyl ketone": "0.8"}),
    "PR-200": ("10.1, 50.5, 63.6, 36.4", _PRIMER),
    "PR-210": ("9.65, 49.2, 61.5, 38.5", _PRIMER | {"Naphthalene": "0.3"}),
    "AC-250": ("9.4, 55.0, 66.0, 34.0", {"Xylene": "1 - <3", "Mineral spirits": "12"}),
    "BC-301": ("10.2, 27.5, 42.0, 11.5", _SOLID),
    "BC-302": ("8.6, 21.0, 24.5, 14.8", _SOLID),
    "BC-311": ("8.7, 19.5, 24.0, 15.6", _METALLIC),
    "BC-312": ("8.65, 20.4, 24.8, 15.2", _METALLIC),
    "BC-313": ("8.7, 21.2, 25.6, 15.0", _METALLIC),
    "CC-400": ("8.3, 48.5, 55.0, 45.0", _CLEAR | {"Xylene": "10.5", "Ethylbenzene": "2.4"}),
    "RD-450": ("7.25, , , 100", _REDUCER),
    "RP-500": ("8.4, 38.0, 46.0, 54.0", {"Xylene": "10 - <15", "Toluene": "2.5"}),
    "GB-600": ("7.9, 24.0, 35.0, 65.0", {"Toluene": "9", "Methyl ethyl ketone": "45"}),
    "GB-610": ("10.4, 97.0, 98.0, 2.0", {"Methylene diphenyl diisocyanate": "0.4"}),
    "SE-700": ("11.8, 95.0, 97.0, 3.0", {"Xylene": "0.35", "Mineral spirits": "2.4"}),
    "SE-710": ("10.6, 99.0, 99.2, 0.8", {"Methanol": "0.6"}),
    "DD-800": ("12.9, 68.0, 80.0, 0.9", {"Ethylene glycol": "0.3"}),
    "PG-900": ("7.0, , , 100", {"Xylene": "25", "Methanol": "8", "n-Butyl acetate": "45"}),
}
LOWER_HAP_CLEARCOAT: DataSheet = (
    "8.32, 49.5, 56.0, 44.0",
    _CLEAR | {"Xylene": "7.2", "Ethylbenzene": "1.6", "n-Butyl acetate": "6"},
)
# A safety data sheet gives no volume solids, so the month of the trial is incomplete.
TRIAL_COLOR_SHEET: DataSheet = ("8.75, , 26.0, 15.1", _METALLIC)


def tables(story: Story) -> Tables:
    start, reformulated = story.month(FIRST_MONTH + 12), story.day(REFORMULATION, 8)
    rows = [
        *((code, start, "supplier", sheet) for code, sheet in DATA_SHEETS.items()),
        ("PR-200", start, "method_24", ("10.06, , 63.1, 36.9", {})),
        ("PR-210", start, "method_24", ("9.68, , 61.9, 38.1", {})),
        ("CC-400", start, "method_24", ("8.28, , 54.6, 45.4", {})),
        ("CC-400", reformulated, "supplier", LOWER_HAP_CLEARCOAT),
        ("CC-400", reformulated, "method_24", ("8.31, , 55.7, 44.3", {})),
        ("BC-319", story.day(TRIAL_COLOR, 4), "supplier", TRIAL_COLOR_SHEET),
    ]
    formulations = [
        (
            "material, effective, source, density_unit, density, volume_solids_pct, "
            "weight_solids_pct, voc_pct"
        )
    ]
    constituents = ["material, effective, source, cas, name, weight_pct"]
    for code, day, source, (properties, shares) in rows:
        formulations.append(f"{code}, {day}, {source}, lb/gal, {properties}")
        constituents += [
            f"{code}, {day}, {source}, {CAS_NUMBERS[name]}, {name}, {share}"
            for name, share in shares.items()
        ]
    return {
        "materials": MATERIALS,
        "formulations": "\n".join(formulations),
        "constituents": "\n".join(constituents),
    }
