"""Reads the table of ingredients that someone copied from section 3 of a safety data sheet.

`lines` tells what each line holds, `grouping` which lines make one ingredient, and `reading` gives
the rows of a formulation's form, with all that a person must check. Nothing here stores anything.
"""
