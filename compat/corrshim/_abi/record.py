"""The record that a stub fills in: `struct corrshim_call` of capi/src/call.h.

Libraries built by earlier releases still send it, so fields may be added but never moved.
"""

import struct
from enum import IntEnum

PROTOCOL = 2

# protocol, integer bytes, name, arguments, their count, options, their count, stdout, stderr
REQUEST = struct.Struct("9q")

# Offsets of the reply's fields.
RESULT = 72
OUTPUT = 80
STOP = 88
HANDLER = 96  # its address, form, severity and code
HANDLER_NAME, NAME_CAPACITY = 128, 64
HANDLER_MESSAGE, MESSAGE_CAPACITY = 192, 1024
# From protocol 2 on: the address of the calling thread's state, which Python shares with the kernels.
STATE = 1216

# `struct corrshim_output`: next, channel, destination, length. The text follows.
OUTPUT_HEADER = struct.Struct("4q")


class Channel(IntEnum):
    STREAM = 0
    UNIT = 1
    ERROR_UNIT = 2


class HandlerForm(IntEnum):
    NAG = 0
    IMSL = 1
