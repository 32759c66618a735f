#!/usr/bin/env python3
"""The paper's step case from Python: a value, a flux and a moment, through ctypes."""

import json
from ctypes import CDLL, POINTER, byref, c_char_p, c_double, c_int, c_void_p

C, QX, MXX = 0, 1, 8  # from orthoref.h

lib = CDLL("liborthoref.so.0")
doubles = POINTER(c_double)
lib.orthoref_message.restype = c_char_p
lib.orthoref_problem_new.argtypes = [POINTER(c_void_p), POINTER(c_char_p), c_char_p]
lib.orthoref_problem_free.argtypes = [c_void_p]
lib.orthoref_problem_free.restype = None
lib.orthoref_get_d.argtypes = [doubles, c_void_p, c_int, doubles, doubles, c_double]


def check(status):
    if status != 0:
        raise ValueError(lib.orthoref_message().decode(errors="replace"))


def get(problem, what, t, at=None):
    out = c_double()
    point = (c_double * 3)(*at) if at else None
    check(lib.orthoref_get_d(byref(out), problem, what, point, None, t))
    return out.value


step = c_void_p()
check(lib.orthoref_problem_new(byref(step), None, json.dumps({"case": "step"}).encode()))
print(f"c {get(step, C, 6250, (0.002, 0.0035, 0.009)):.16e}")
print(f"qx {get(step, QX, 6250, (0.002, 0.0035, 0.009)):.16e}")
print(f"Mxx {get(step, MXX, 6250):.16e}")
lib.orthoref_problem_free(step)
