"""The benchmark's plant must stay one that the product takes, and gives verdicts for."""

from datetime import date

from tests.benchmark.plant import Generated, Size
from tests.support.plants import import_folder, results, run


def test_every_month_of_a_generated_plant_has_a_verdict(db, tmp_path):
    generated = Generated("TINY", Size(months=1, materials=30, monitors=20), date(2026, 3, 9))
    plant = import_folder(generated.write(tmp_path / "plant"))
    readings = tmp_path / "readings.csv"
    generated.write_readings(readings, generated.first_day, generated.after, 15, wide=True)
    run("import", readings, "--plant", plant.code, "--table", "readings")

    found = [(row["month"], row["status"]) for row in results(plant)["results"]]
    assert found == [("2026-02", "compliant")] * 5  # three lines, sealer and deadener
