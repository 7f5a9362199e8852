"""Made-up people, places and habits. The same seed gives the same town."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from io import BytesIO
from random import Random

from PIL import Image, ImageDraw

from common.logos import as_logo

ACCOUNTS = 300

AUTHORITY = {
    "name": "Cedar Shoals Sewer Authority",
    "address": "100 Example Mill Road\nCedar Shoals, SC 29600",
    "remit_address": "PO Box 100\nCedar Shoals, SC 29600",
    "phone": "864-555-0100",
    "email": "billing@example.org",
    "website": "www.example.org",
    "bill_message": "Keep fats, oils and wipes out of the drain. They cause most sewer backups.",
}

# The providers are the schedule's. Their policies, fees and ZIP codes here are made up.
PROVIDERS = {
    "Seneca": ("29604", {"rounding": "none", "provider_fee": "2.5"}),
    "Walhalla": ("29602", {"rounding": "nearest", "rounding_gallons": "100", "provider_fee": "2"}),
    "Westminster": ("29603", {"rounding": "down", "rounding_gallons": "100", "provider_fee": "3"}),
    "West Union": ("29601", {"rounding": "none", "provider_fee": "1.75"}),
}

_GIVEN = (
    "Ada Amir Bea Calvin Dana Elias Faye Grant Hana Imani Jonah Kiara Luis Mina Noel Opal "
    "Perry Quinn Rosa Silas Tess Uma Victor Willa Yusuf Zoë"
)
_FAMILY = (
    "Alderman Birchfield Caldera Dunmore Eastlake Fairbrook Greenhill Hollowell Ironwood "
    "Juniper Kettleby Larkspur Millbrook Northcutt O'Rourke Peña Quarles Redfern Stonebridge "
    "Thistle Underhill Vale Whitlow Yarrow"
)
_STREETS = (
    "Bramble Chestnut Depot Foxglove Gristmill Heron Laurel Magnolia Orchard Persimmon "
    "Sassafras Tanyard"
)
_TRADES = "Bakery Clinic Diner Garage Hardware Inn Laundry Market Nursery Apartments"
# Use through the year, in percent of a customer's usual month.
_SEASONS = (88, 84, 92, 98, 108, 122, 130, 126, 110, 98, 92, 94)


@dataclass
class Dial:
    """A meter's register, and how fast it turns."""

    number: str
    usual: int
    register: int
    columns: dict[str, object]

    def turn(self, month: int, random: Random, times: int = 1) -> int:
        use = self.usual * _SEASONS[month - 1] * random.randint(85, 115) * times // 10_000
        self.register = (self.register + use) % 10 ** int(str(self.columns["dials"]))
        return self.register


@dataclass
class Household:
    number: str
    columns: dict[str, object]
    reliability: int
    dials: list[Dial] = field(default_factory=list)


def person(random: Random) -> str:
    return f"{random.choice(_GIVEN.split())} {random.choice(_FAMILY.split())}"


def households(random: Random) -> Iterator[Household]:
    for index in range(ACCOUNTS):
        is_business, is_well = index % 8 == 3, index % 25 == 9
        provider = random.choice(list(PROVIDERS))
        trade = f"{random.choice(_FAMILY.split())} {random.choice(_TRADES.split())}"
        street = f"{random.choice(_STREETS.split())} {random.choice(['St', 'Rd', 'Ln'])}"
        home = Household(
            number=f"{10001 + index:07}",
            reliability=random.choice([100] * 8 + [85, 60]),
            columns={
                "name": trade if is_business else person(random),
                "service_address": f"{100 + index * 3} {street}",
                "city": "Cedar Shoals",
                "state": "SC",
                "zip": PROVIDERS[provider][0],
                "phone": f"864-555-01{random.randint(1, 99):02}",
                "provider": provider,
                "area": "retail" if index % 5 == 2 else "wholesale",
                "class": "nonresidential" if is_business else "residential",
                "source": "well" if is_well else "metered",
            },
        )
        if index % 15 == 4:
            home.columns["mailing_address"] = f"PO Box {200 + index}, Cedar Shoals, SC 29600"
        if index % 12 == 6:
            home.columns["opening_balance"] = (
                f"{random.randint(20, 140)}.{random.randint(0, 99):02}"
            )
        if is_well and is_business:
            home.columns |= {"area": "wholesale", "agreed_volume_charge": "212.40"}
        if not is_well:
            home.dials = list(_dials(index, is_business, random))
        yield home


def _dials(index: int, is_business: bool, random: Random) -> Iterator[Dial]:
    def dial(suffix: str, usual: int, **columns: object) -> Dial:
        return Dial(
            f"M{52000 + index}{suffix}", usual, random.randint(1000, 90_000), {"dials": 7} | columns
        )

    if not is_business:
        unit = "cubic_feet" if index % 10 == 7 else "gallons"
        usual = random.randint(2200, 7000) // (7 if unit == "cubic_feet" else 1)
        yield dial("", usual, meter_size="5/8", unit=unit, dials=5 if index % 40 == 1 else 7)
        return
    yield dial(
        "", random.randint(150, 900), meter_size=random.choice(["1", "1.5", "2"]), multiplier=100
    )
    if index % 32 == 3:
        yield dial("B", random.randint(3000, 9000), meter_size="1")
    if index % 48 == 3:
        yield dial("D", random.randint(1500, 4000), meter_size="3/4", meter_kind="deduct")


def logo() -> bytes:
    """Three waves in a disc."""
    image = Image.new("RGBA", (900, 900))
    pen = ImageDraw.Draw(image)
    pen.ellipse((0, 0, 899, 899), fill="#0f5563")
    for top in 200, 350, 500:
        for left in 150, 350, 550:
            pen.arc((left - 12, top - 10, left + 212, top + 190), 25, 155, fill="white", width=42)
    output = BytesIO()
    image.save(output, "PNG")
    return as_logo(output)
