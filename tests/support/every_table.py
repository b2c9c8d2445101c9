"""The one booth, with a row in each table. Its free text is all markup."""

import pytest

from records.declaration import TABLES
from tests.support.booth import import_booth, more

MARKUP = "<script>alert(1)</script>"

ROWS = {
    "plant": f"""plant,name,company,time_zone,source_status,compliance_date,first_month
        BOOTH,{MARKUP},{MARKUP},America/Detroit,existing,2007-04-26,2025-03""",
    "lines": f"line,name\nL,{MARKUP}",
    "groups": f"group,name,option\nG,{MARKUP},combined",
    "option_changes": "group,month,option\nG,2025-04,combined",
    "nsps": f"facility,name,kind,first_month\nNEW,{MARKUP},topcoat,2099-01",
    "nsps_milestones": "facility,kind,date\nNEW,construction,2098-01-01",
    "operations": f"operation,name,line,group,kind\nTOP,{MARKUP},L,G,topcoat",
    "devices": f"""device,name,kind
        A,{MARKUP},thermal_oxidizer
        B,,thermal_oxidizer
        SRS,,solvent_recovery""",
    "credit_changes": "device,effective,credited\nB,2025-04-02,no",
    "zones": f"zone,name,operation,kind,device\nZ,{MARKUP},TOP,booth,A",
    "routes": "zone,effective,device,share_pct\nZ,2025-04-02,A,100",
    "months": "month,start,end\n2025-03,2025-03-01,2025-03-31",
    "materials": f"material,name,role\nRED,{MARKUP},coating\n{MARKUP},,thinner",
    "constituents": f"""material,effective,source,cas,name,weight_pct
        RED,2025-01-01,supplier,1330-20-7,{MARKUP},1 - <5""",
    "haps": f"cas,name\n112-34-5,{MARKUP}",
    "usage": more("usage", "2025-05,TOP,RED,1000,L"),
    "recovery": "month,device,quantity,unit\n2025-04,SRS,10,kg",
    "vehicles": "month,vehicles\n2025-04,100",
    "permit_limits": f"""permit_limit,name,reference,pollutant,limit,unit,start,end,operations
        P,{MARKUP},{MARKUP},hap,10,tons,2025-04,2025-04,TOP""",
    "events": f'''kind,device,start,end,cause
        bypass,A,2025-03-03 07:00:30,2025-03-03 08:00,"{MARKUP}
        on two lines"''',
    "approvals": f"""operation,start,end,capture_pct,destruction_pct,reference
        TOP,2025-03-03 07:00,2025-03-03 08:00,50,50,{MARKUP}""",
    "metered": "month,operation,material,quantity,unit\n2025-03,TOP,RED,10,L",
    "shifts": "line,weekday,start,end\nL,monday,06:00,16:00",
    "running_checks": "line,month,through\nL,2025-03,2025-03-31",
    "officials": f"name,title\n{MARKUP},Plant manager",
    "permit_dates": f"period_end,due,next_due,permit\n2025-06-30,2025-09-15,2026-03-15,{MARKUP}",
    "report_changes": f"period,text\n2025-H1,{MARKUP}",
    "planned_tests": f"test,kind,date,device,plan\nNEXT,destruction,2030-01-02,A,{MARKUP}",
    "source_descriptions": f"description\n{MARKUP}",
    "checks": f"kind,date,device,passed,notes\ncar_seal,2025-03-03,A,yes,{MARKUP}",
}
# A monitored plant widens what a change marks stale, so these are kept apart.
TESTED_AND_MONITORED = {
    "operations": ROWS["operations"] + "\nWASH,,L,,cleaning",
    "purge_recovery": "month,operation,material,quantity,unit\n2025-04,WASH,RED,1,L",
    "tests": more(
        "tests",
        "PANELS,booth_panel,2024-01-01,,Z,,,",
        "RUNS,liquid_to_gas,2024-01-02,,Z,,,",
        "STACK,destruction,2024-01-03,,,A,,",
        "ROOM,enclosure,2024-01-04,,Z,,,",
    ),
    "panels": f"test,panel,blank_g,wet_g,baked_g\nPANELS,{MARKUP},100,105,104",
    "gun_times": f"test,applicator,in_zone,guns\nPANELS,{MARKUP},yes,2",
    "capture_runs": "test,run,minutes,uncaptured_kg\nRUNS,1,180,10",
    "run_materials": "test,run,material,volume,unit\nRUNS,1,RED,10,L",
    "stack_runs": f"test,run,location,duct\nSTACK,1,inlet,{MARKUP}",
    "enclosures": "test,measures,all_ducted\nROOM,us,yes",
    "openings": f"test,opening,width,height\nROOM,{MARKUP},2,3",
    "monitors": f"monitor,name,device,parameter,unit\nT,{MARKUP},A,combustion_temperature,F",
    "test_readings": "test,monitor,value\nDRE-A,T,1500",
    "limits": f"monitor,effective,limit,reference\nT,2025-04-02,1460,{MARKUP}",
    "entered_deviations": f"""reference,kind,equipment,start,end,description
        D-1,work_practice,{MARKUP},2025-03-04 07:00,2025-03-04 08:00,{MARKUP}""",
    "explanations": f"""kind,device,start,end,cause
        bypass,A,2025-03-03 07:00,2025-03-03 08:00,{MARKUP}""",
    "outside_filings": f"item,day,note\nSemiannual report 2025-H1,2025-07-21,{MARKUP}",
    "practice_plans": f"reference,kind,effective,changes\nP,storage,2025-01-01,{MARKUP}",
    "plan_items": f"plan,element,practice\nP,spills,{MARKUP}",
    "inspections": f"reference,time,inspector\nI,2025-03-04 07:30,{MARKUP}",
    "inspected_items": "inspection,element,outcome,deviation\nI,spills,failed,D-1",
    "estimates": f"""kind,device,start,end,quantity,unit,method,justification
        bypass,A,2025-03-03 07:00,2025-03-03 08:00,1,kg,{MARKUP},{MARKUP}""",
}


def import_every_table(folder):
    return import_booth(folder, **ROWS | TESTED_AND_MONITORED)


def samples(plant):
    """Each table that has rows, with its oldest."""
    oldest = ((table, table.rows(plant).order_by("pk").first()) for table in TABLES.values())
    return [(table, record) for table, record in oldest if record]


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return import_every_table(module_path)
