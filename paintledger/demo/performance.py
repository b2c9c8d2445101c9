"""The transfer, capture and destruction tests that the plant's credit rests on."""

from paintledger.demo.story import OXIDIZER_OUTAGE, Story, Tables


def tables(story: Story) -> Tables:
    old, last = story.day(57, 6), story.day(26, 7)
    retest = story.day(OXIDIZER_OUTAGE - 1, 5)
    tests = f"""
        test, kind, date, operation, zone, device, coatings, result, result_unit
        TE-PRIMER,       transfer,            {last}, PRIMER, , , ,                78.4, %
        TE-SOLID,        transfer,            {last}, BASE,   , , Solid colors,    69.1, %
        TE-METALLIC,     transfer,            {last}, BASE,   , , Metallic colors, 62.7, %
        TE-CLEAR,        transfer,            {last}, CLEAR,  , , ,                76.3, %
        CE-ECOAT-OVEN,   liquid_to_gas,       {old}, , ECOAT-OVEN,   , , 76.5, %
        CE-PRIMER-BOOTH, alternative_capture, {last}, , PRIMER-BOOTH, , , 41.0, %
        CE-PRIMER-OVEN,  oven_panel,          {last}, , PRIMER-OVEN,  , , 1.75, lb/gal
        CE-BASE-FLASH,   gas_to_gas,          {last}, , BASE-FLASH,   , , 21.5, %
        CE-CLEAR-BOOTH,  booth_panel,         {last}, , CLEAR-BOOTH,  , , 0.44, kg/kg
        CE-CLEAR-OVEN,   oven_panel,          {last}, , CLEAR-OVEN,   , , 0.24, kg/kg
        PTE-REPAIR,      enclosure,           {last}, , REPAIR-ROOM,  , , 100, %
        DRE-OVEN,        destruction,         {last}, , , RTO-OVEN,  , 96.8, %
        DRE-BOOTH,       destruction,         {last}, , , RTO-BOOTH, , 97.6, %
        DRE-WHEEL,       destruction,         {last}, , , WHEEL,     , 91.2, %
        DRE-WHEEL-2,     destruction,         {retest}, , , WHEEL,   , 92.6, %
    """
    return {"tests": tests}
