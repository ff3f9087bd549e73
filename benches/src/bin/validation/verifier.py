"""Reads [schema, rule, [hex, ...], rounds], and writes cddl-verifier's verdict and least seconds for each message.

A verdict is null where it cannot read the schema, fails on the message, or takes over half a second.
"""

import json
import signal
import sys
import time

import cddl_verifier


def judge(validator: cddl_verifier.Validator, rule: str, message: bytes) -> tuple[bool | None, float]:
    start = time.perf_counter()
    signal.setitimer(signal.ITIMER_REAL, 0.5)
    try:
        return validator.validate(message, root_type=rule).valid, time.perf_counter() - start
    except (Exception, KeyboardInterrupt):
        return None, 0.0
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def main() -> None:
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    schema, rule, messages, rounds = json.load(sys.stdin)
    try:
        validator = cddl_verifier.Validator(schema)
    except cddl_verifier.SchemaError:
        json.dump([(None, 0.0) for _ in messages], sys.stdout)
        return
    runs = [[judge(validator, rule, bytes.fromhex(message)) for _ in range(rounds)] for message in messages]
    json.dump([min(run, key=lambda result: result[1]) for run in runs], sys.stdout)


main()
