from plants.models.base import CodedRecord, PlantRecord
from plants.models.closed import ClosedMonth
from plants.models.controls import CreditChange, Device, Route, Zone
from plants.models.facilities import Facility
from plants.models.members import Membership, Role
from plants.models.months import AccountingMonth, StaleMark
from plants.models.operations import Group, Line, Operation, OptionChange
from plants.models.plant import Plant, Units
from plants.models.running import Running, RunningCheck, Shift, Weekday
from plants.models.sign_ins import Happening, SignInEvent
from plants.models.tokens import ApiToken

__all__ = [
    "AccountingMonth",
    "ApiToken",
    "ClosedMonth",
    "CodedRecord",
    "CreditChange",
    "Device",
    "Facility",
    "Group",
    "Happening",
    "Line",
    "Membership",
    "Operation",
    "OptionChange",
    "Plant",
    "PlantRecord",
    "Role",
    "Route",
    "Running",
    "RunningCheck",
    "Shift",
    "SignInEvent",
    "StaleMark",
    "Units",
    "Weekday",
    "Zone",
]
