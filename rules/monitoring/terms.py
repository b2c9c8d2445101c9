from rules.terms import Term


class Parameter(Term):
    """What a monitor measures: the rows of Table 1, and what an agency approved instead."""

    COMBUSTION_TEMPERATURE = "combustion_temperature", "Combustion temperature"
    CATALYST_INLET_TEMPERATURE = "catalyst_inlet_temperature", "Catalyst inlet temperature"
    CATALYST_TEMPERATURE_RISE = "catalyst_temperature_rise", "Temperature rise across the catalyst"
    DESORPTION_TEMPERATURE = "desorption_temperature", "Desorption gas temperature"
    CONDENSER_OUTLET_TEMPERATURE = "condenser_outlet_temperature", "Condenser outlet temperature"
    DUCT_FLOW = "duct_flow", "Duct flow"
    DUCT_PRESSURE = "duct_pressure", "Duct static pressure"
    FACIAL_VELOCITY = "facial_velocity", "Facial velocity"
    ENCLOSURE_PRESSURE_DROP = "enclosure_pressure_drop", "Pressure drop across the enclosure"
    REGENERATION_FLOW = "regeneration_flow", "Regeneration gas per cycle"
    BED_TEMPERATURE = "bed_temperature", "Carbon bed temperature after cooling"
    BYPASS_POSITION = "bypass_position", "Bypass position"
    APPROVED_MINIMUM = "approved_minimum", "Agency-approved parameter, with a minimum"
    APPROVED_MAXIMUM = "approved_maximum", "Agency-approved parameter, with a maximum"


class Basis(Term):
    """What is held against a limit."""

    BLOCKS = "blocks", "3-hour block averages"
    QUARTERS = "quarters", "Each quarter hour"
    CYCLES = "cycles", "Each cycle's reading"
    POSITION = "position", "Each reading"
