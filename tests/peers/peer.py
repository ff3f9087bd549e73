"""The other end of the tests: `peer.py FUNCTION` reads a JSON array of arguments and writes the result.

All bytes travel as hex.
"""

import json
import random
import struct
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from datetime import datetime, timedelta, timezone
from decimal import Decimal
from ipaddress import IPv4Address
from pathlib import Path
from typing import Any
from uuid import UUID

import cbor2
import cddl_verifier
import cwt


def notation(value: Any) -> str:
    """Says what cbor2 holds, in a form that does not pass through its encoder."""
    if isinstance(value, cbor2.CBORTag):
        return f"{value.tag}({notation(value.value)})"
    if isinstance(value, cbor2.CBORSimpleValue):
        return f"simple({value.value})"
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(map(notation, value)) + "]"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{notation(key)}: {notation(item)}" for key, item in value.items()) + "}"
    if isinstance(value, bytes):
        return f"h'{value.hex()}'"
    return "undefined" if value is cbor2.undefined else json.dumps(value)


def random_value(rng: random.Random, depth: int) -> Any:
    count = rng.randrange(5)
    kinds = [
        lambda: rng.choice([1, -1]) * rng.getrandbits(rng.randrange(100)),
        lambda: "".join(rng.choices('ab"\n\0é水𐅑', k=count * 7)),
        lambda: rng.randbytes(count * 70),
        lambda: rng.choice([None, True, False, cbor2.undefined, cbor2.CBORSimpleValue(99), float("inf"), -0.0]),
        lambda: struct.unpack(width := rng.choice("efd"), struct.pack(width, rng.uniform(-9, 9) ** -1))[0],
        lambda: [random_value(rng, depth - 1) for _ in range(count)],
        lambda: {rng.choice(kinds[:3])(): random_value(rng, depth - 1) for _ in range(count)},
        lambda: cbor2.CBORTag(3_000_000 + count, random_value(rng, depth - 1)),
    ]
    return rng.choice(kinds if depth else kinds[:5])()


def write_values(count: int) -> list[tuple[str, str, str]]:
    """Each value as notation, in cbor2's default encoding, and in its canonical one."""
    rng = random.Random(8949)
    values = [random_value(rng, 4) for _ in range(count)]
    return [(notation(value), cbor2.dumps(value).hex(), cbor2.dumps(value, canonical=True).hex()) for value in values]


def read_values(items: list[str]) -> list[str]:
    return [notation(cbor2.loads(bytes.fromhex(item))) for item in items]


def echo(items: list[str]) -> list[str]:
    return [cbor2.dumps(cbor2.loads(bytes.fromhex(item))).hex() for item in items]


def invoice(seed: int) -> dict[Any, Any]:
    rng = random.Random(seed)
    zone = timezone(timedelta(minutes=rng.randrange(-720, 720)))
    return {
        "total": Decimal(rng.randrange(-(10**12), 10**12)).scaleb(-rng.randrange(6)),
        -1: IPv4Address(rng.getrandbits(32)),
        2: datetime.fromtimestamp(rng.getrandbits(31), zone).replace(microsecond=rng.randrange(10**6)),
        1: UUID(int=rng.getrandbits(128)),
    }


def write_invoices(count: int) -> list[tuple[str, str]]:
    """Each invoice encoded, and its fields as text."""
    written = []
    for fields in map(invoice, range(count)):
        text = f"{fields[1]} {fields[2].isoformat(timespec='microseconds')} {fields[-1]} {fields['total']:f}"
        written.append((cbor2.dumps({**fields, -1: cbor2.CBORTag(52, fields[-1].packed)}).hex(), text))
    return written


def match_invoices(items: list[str]) -> list[bool]:
    loaded = [cbor2.loads(bytes.fromhex(item)) for item in items]
    return [{**fields, -1: IPv4Address(fields[-1].value)} == invoice(seed) for seed, fields in enumerate(loaded)]


def es256_key(point: str, secret: str | None = None) -> Any:
    x, y = bytes.fromhex(point)[1:33], bytes.fromhex(point)[33:]
    private = {-4: bytes.fromhex(secret)} if secret else {}
    return cwt.COSEKey.new({1: 2, 2: b"k1", 3: -7, -1: 1, -2: x, -3: y, **private})


def verify_token(token: str, point: str) -> str | None:
    try:
        return notation(cwt.decode(bytes.fromhex(token), es256_key(point)))
    except cwt.VerifyError:
        return None


def sign_token(point: str, secret: str) -> str:
    claims = {"iss": "coap://peer.example", "exp": 4_000_000_000, "cti": "id"}
    return cwt.encode(claims, es256_key(point, secret)).hex()


def cddl_accepts(schema: str, items: list[str]) -> list[bool]:
    """Asks cddl-verifier about the first rule."""
    root = next(line for line in schema.splitlines() if not line.startswith(";")).split()[0]
    return [cddl_verifier.validate(schema, bytes.fromhex(item), root_type=root).valid for item in items]


def zcbor_accepts(schema: str, items: list[str]) -> list[bool]:
    """Generates a C decoder for the rule `Report`, compiles it, and runs it on each item."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "schema.cddl").write_text(schema)
        generate = "code -c schema.cddl -t Report --decode --copy-sources --output-c report.c --output-h report.h"
        subprocess.run(["zcbor", *generate.split()], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        sources = [Path(__file__).with_name("read_report.c"), *Path(folder).glob("*.c")]
        subprocess.run(["cc", "-I.", "-o", "read_report", *sources], cwd=folder, check=True)
        runs = [subprocess.run(["./read_report"], cwd=folder, input=bytes.fromhex(item)) for item in items]
        return [run.returncode == 0 for run in runs]


if __name__ == "__main__":
    json.dump(globals()[sys.argv[1]](*json.load(sys.stdin)), sys.stdout)
