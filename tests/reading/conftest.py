from tests.support import files

field_plants, load, refused = files.field_plants, files.load, files.refused
